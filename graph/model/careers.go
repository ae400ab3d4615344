package model

import "muster/internal/hiring"

type HiringSettings struct{ record }

func (h *HiringSettings) CareersEnabled() bool  { return hiring.CareersEnabled.Always(h.s) }
func (h *HiringSettings) CareersIntro() *string { return hiring.CareersIntro.Shown(h.s) }
func (h *HiringSettings) ConsentText() string   { return hiring.ConsentText.Always(h.s) }
func (h *HiringSettings) RetentionDays() *int64 { return hiring.RetentionDays.Shown(h.s) }

type CareersPage struct {
	Organization, ConsentText string
	Intro                     *string
	Postings                  []*PublicPosting
}

type PublicPosting struct{ record }

func (p *PublicPosting) Title() string        { return hiring.Title.Always(p.s) }
func (p *PublicPosting) Description() *string { return hiring.Description.Shown(p.s) }

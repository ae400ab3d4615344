package hiring

import (
	"context"
	"maps"
	"time"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/identity"
)

const noteAppliedAgain = "apply_again"

var (
	careers = &engine.Task{Name: "Careers page", Grants: []engine.Default{
		engine.Holders{}.May(Postings, access.Read).Where(engine.Status, open).Only(Title.Name, Description.Name),
		engine.Holders{}.May(Candidates, access.Create),
	}}
	applicationsByAddress = engine.Allowance{Name: "applications from your network", Most: 10, Window: time.Hour}
	applicationsInAll     = engine.Allowance{Name: "applications", Most: 500, Window: time.Hour}

	errNoCareers = fault.New(fault.NotFound, "There is no such careers page.")
)

// CareersPage is what anyone may see of an organization that has switched it on.
type CareersPage struct {
	Organization, ConsentText string
	Intro                     *string
	Postings                  []*engine.Seen
}

func admitPublic(ctx context.Context, service *identity.Service, slug string) (*engine.Actor, *engine.Record, error) {
	a, err := service.AsTask(ctx, slug, careers)
	if fault.Is(err, fault.NotFound) {
		return nil, nil, errNoCareers
	} else if err != nil {
		return nil, nil, err
	}
	settings, err := loadSettings(ctx, a)
	if err == nil && (!CareersEnabled.Of(settings) || !a.Can(Candidates.Name, access.Create)) {
		err = errNoCareers
	}
	return a, settings, err
}

// Careers needs no sign-in. A page that is off looks like one that does not exist.
func Careers(ctx context.Context, service *identity.Service, slug string) (*CareersPage, error) {
	a, settings, err := admitPublic(ctx, service, slug)
	if err != nil {
		return nil, err
	}
	page := &CareersPage{Organization: a.World.Org.Name, ConsentText: ConsentText.Of(settings)}
	if intro, ok := CareersIntro.Lookup(settings); ok {
		page.Intro = &intro
	}
	page.Postings, err = a.Select(Postings).Narrow(engine.Status.Is(open)).All(ctx, engine.Order{By: Title})
	return page, err
}

// Apply needs no sign-in. It answers alike whether or not the e-mail has applied before, and a
// repeat changes nothing, since anyone can type anyone's address.
func Apply(ctx context.Context, service *identity.Service, in engine.Input, address string) error {
	slug, _ := in.Get("organization").(string)
	a, _, err := admitPublic(ctx, service, slug)
	if err != nil {
		return err
	}
	if in.Get("consent") != true {
		return fault.Invalid("consent", "Please agree to your application being stored.")
	}
	if err := a.Gate.Spend(ctx, applicationsByAddress, address); err != nil {
		return err
	}
	if err := a.Gate.Spend(ctx, applicationsInAll, a.Org.String()); err != nil {
		return err
	}
	in = maps.Clone(in)
	delete(in, "organization")
	delete(in, "consent")
	_, err = a.Write(ctx, engine.Shared, func(tx *engine.Tx) error {
		trial := tx.New(Candidates)
		if err := tx.Rehearse(ctx, trial, access.Create, in); err != nil {
			return err
		}
		earlier, err := tx.Records(ctx, Candidates, access.And(Posting.Is(Posting.Of(trial)), engine.SameText(Email, Email.Of(trial)), inPipeline))
		if err != nil {
			return err
		}
		if len(earlier) > 0 {
			tx.Note(Candidates, noteAppliedAgain, earlier[0].ID(), "")
			return nil
		}
		candidate := tx.New(Candidates)
		ConsentedAt.Set(candidate, tx.Now)
		_, err = tx.Create(ctx, candidate, access.Create, in)
		return err
	})
	if fault.Is(err, fault.Conflict) {
		return nil // Two at the same moment.
	}
	return err
}

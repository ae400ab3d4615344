package hiring

import (
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/lifecycle"
	"muster/internal/people"
)

const (
	open   = "open"
	closed = "closed"

	scopeHiringManager = "hiring_manager"
)

// The fields of a posting.
var (
	Title         = engine.Text("title", "Title", 200, engine.Required)
	Description   = engine.Text("description", "Description", 20_000)
	Department    = engine.Ref("department", "Department", "Department")
	HiringManager = engine.Ref("hiringManager", "Hiring manager", "Employee", engine.ShapesRights)
)

// Postings are vacancies.
var Postings = engine.Declare(&engine.Object{
	Name: "JobPosting", Label: "Postings", Noun: "posting", Table: "job_postings", Traits: engine.Exportable,
	Fields: []engine.AnyField{Title, Description, Department, HiringManager},
	Title:  engine.TitleFrom(Title),
	Scopes: []engine.Scope{
		hiringManagerScope(func(a *engine.Actor) access.Expr { return HiringManager.Is(people.Self(a)) }),
	},
	States: []lifecycle.State{{Name: open, Label: "Open", Color: "green"}, {Name: closed, Label: "Closed", Color: "slate"}},
	Actions: []*engine.Action{
		{Name: access.Create},
		{Name: access.Update},
		{Name: "close", Label: "Close", Done: "Closed", From: []string{open}, To: closed},
		{Name: "reopen", Label: "Reopen", Done: "Reopened", From: []string{closed}, To: open},
	},
})

func hiringManagerScope(records func(*engine.Actor) access.Expr) engine.Scope {
	return engine.Scope{Name: scopeHiringManager, Label: "Postings that they manage", Records: records}
}

// PostingFilter narrows a list of postings.
type PostingFilter struct {
	Status *string
	Search *string
}

// SelectPostings selects the postings that the actor may read.
func SelectPostings(a *engine.Actor, f PostingFilter) *engine.Selection {
	return a.Select(Postings).Search(f.Search, Title).InState(f.Status)
}

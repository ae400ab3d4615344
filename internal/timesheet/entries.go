package timesheet

import (
	"errors"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/lifecycle"
	"muster/internal/people"
)

const (
	logged    = "logged"
	submitted = "submitted"
	approved  = "approved"
	rejected  = "rejected"

	secondsPerDay = 24 * 3600
)

// The fields of a time entry.
var (
	Employee       = engine.Ref("employee", "Employee", "Employee", engine.Required, engine.SetOnce)
	Project        = engine.Ref("project", "Project", "Project", engine.Required)
	Date           = engine.Date("date", "Date", engine.Required)
	Seconds        = engine.Int("seconds", "Duration in seconds", engine.Required).Check(engine.Between(1, secondsPerDay))
	Description    = engine.Text("description", "Description", 500, engine.Required)
	RejectionNotes = engine.Text("rejectionNotes", "Notes on the rejection", 2000, engine.Derived)
	SubmittedAt    = engine.Time("submittedAt", "Submitted", engine.Derived)
	ApprovedAt     = engine.Time("approvedAt", "Approved", engine.Derived)
	ApprovedBy     = engine.Who("approvedBy", "Approved by")
	// ImportedAs is a digest of the row that the entry was imported from.
	ImportedAs = engine.Ref("importedAs", "Imported as", "", engine.Internal).In("imported_as")

	Hours = inHours(engine.Decimal("hours", "Hours"), Seconds, "seconds").Check(checkHours).
		TwinOf(Seconds, func(r *engine.Record, hours decimal.Decimal) { Seconds.Set(r, secondsOf(hours)) })
)

func secondsOf(hours decimal.Decimal) int64 { return hours.Mul(secondsPerHour).Round(0).IntPart() }

func checkHours(hours decimal.Decimal) (decimal.Decimal, error) {
	if !hours.IsPositive() || hours.GreaterThan(decimal.NewFromInt(24)) || secondsOf(hours) < 1 {
		return hours, errors.New("must be over 0 and at most 24")
	}
	return hours, nil
}

var (
	notSelfApproval = people.NotSelfApproval(Employee)
	onLedProjects   = ledProjectsScope(func(a *engine.Actor) access.Expr { return access.OneOf(Project.Name, ledProjects(a)) })
)

// Entries are time that one employee spent on one project on one day.
var Entries = engine.Declare(&engine.Object{
	Name: "TimeEntry", Label: "Time entries", Noun: "time entry", Table: "time_entries", Traits: engine.Exportable,
	Fields:  []engine.AnyField{Employee, Project, Date, Seconds, Hours, Description, RejectionNotes, SubmittedAt, ApprovedAt, ApprovedBy, ImportedAs},
	Title:   people.TitleByEmployee(Employee, Date),
	Strands: engine.Strands{By: Date, Refs: []engine.AnyField{Employee, Project}},
	Scopes:  people.Scopes(Employee, onLedProjects),
	Lends:   people.Lends(Employee, onLedProjects), Needs: []string{people.Employees.Name, Projects.Name},
	States: []lifecycle.State{
		{Name: logged, Label: "Logged", Color: "slate"},
		{Name: submitted, Label: "Submitted", Color: "amber"},
		{Name: approved, Label: "Approved", Color: "green"},
		{Name: rejected, Label: "Rejected", Color: "red"},
	},
	Actions: []*engine.Action{
		{
			Name: access.Create, Label: "Log", Done: "Logged", Prepare: prepareEntry,
			Serialize: Employee, Guards: []engine.Guard{periodOpen, withinDay},
		},
		{
			Name: access.Update, From: []string{logged}, Prepare: prepareEntry,
			Serialize: Employee, Guards: []engine.Guard{periodOpen, withinDay},
		},
		{Name: access.Delete, From: []string{logged}, Guards: []engine.Guard{periodOpen}},
		{
			Name: "submit", Label: "Submit", Done: "Submitted", From: []string{logged}, To: submitted,
			Guards: []engine.Guard{hasValidProject}, Effects: []engine.Effect{engine.StampTime(SubmittedAt), tellApprover, updateTotals},
		},
		{
			Name: "approve", Label: "Approve", Done: "Approved", Lent: true, From: []string{submitted}, To: approved, Decides: true,
			Guards:  []engine.Guard{notSelfApproval},
			Effects: []engine.Effect{updateTotals, engine.StampActor(ApprovedBy), engine.StampTime(ApprovedAt)},
		},
		{
			Name: "reject", Label: "Reject", Done: "Rejected", Lent: true, From: []string{logged, submitted}, To: rejected,
			Args: map[string]engine.AnyField{"notes": RejectionNotes}, Note: "notes",
			Effects: []engine.Effect{tellRejected, updateTotals},
		},
		{
			Name: "revoke", Label: "Revoke", Done: "Revoked", Lent: true, From: []string{approved}, To: logged,
			Args: map[string]engine.AnyField{"notes": RejectionNotes}, Note: "notes",
			Guards: []engine.Guard{notSelfApproval, periodOpen}, Effects: []engine.Effect{updateTotals, clearStamps},
		},
	},
	Landings: []*engine.Action{
		{To: submitted, Guards: []engine.Guard{periodOpen, withinDay}, Effects: []engine.Effect{engine.StampTime(SubmittedAt), updateTotals}},
		{To: approved, Guards: []engine.Guard{notSelfApproval, periodOpen, withinDay}, Effects: []engine.Effect{engine.StampTime(ApprovedAt), updateTotals}},
		{To: rejected, Args: map[string]engine.AnyField{RejectionNotes.Name: RejectionNotes}, Guards: []engine.Guard{periodOpen}},
	},
})

// EntryFilter narrows a list of time entries.
type EntryFilter struct {
	Status, EmployeeID, ProjectID *string
	From, To                      *day.Date
	AwaitingMe                    *bool
}

// SelectEntries selects the time entries that the actor may read.
func SelectEntries(a *engine.Actor, f EntryFilter) *engine.Selection {
	q := a.Select(Entries).InState(f.Status).Ref(Employee, f.EmployeeID).Ref(Project, f.ProjectID)
	engine.Filter(q, Date, access.Gte, f.From)
	engine.Filter(q, Date, access.Lte, f.To)
	people.AwaitingMe(a, q, Employee, f.AwaitingMe)
	return q
}

package timesheet

import (
	"context"
	"time"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/people"
)

// The actions on shifts.
const (
	clock   = "clock"
	Dismiss = "dismiss"

	noteClockOut  = "clock_out"
	noteForgotten = "miss_clock_out"
)

const (
	// A shift that has been open for longer was not worked: its clock-out was forgotten.
	longestShift = 16 * time.Hour
	forgotten    = "The clock-out was forgotten, so no time was logged."
)

// The fields of a shift.
var (
	ShiftEmployee = engine.Ref("employee", "Employee", "Employee", engine.Required, engine.Derived)
	ShiftProject  = engine.Ref("project", "Project", "Project", engine.Required, engine.Derived)
	StartedAt     = engine.Time("startedAt", "Clocked in", engine.Required, engine.Derived)
	EndedAt       = engine.Time("endedAt", "Clocked out", engine.Derived)
	problem       = engine.Text("problem", "Problem", 500, engine.Derived)
	shiftOpen     = engine.Bool("open", "Open", engine.Required, engine.Fixed, engine.Derived).Default(true)
)

// Shifts are the times between a clock-in and a clock-out.
var Shifts = engine.Declare(&engine.Object{
	Name: "Shift", Label: "Shifts", Noun: "shift", Table: "shifts", Traits: engine.Exportable,
	Fields: []engine.AnyField{ShiftEmployee, ShiftProject, StartedAt, EndedAt, problem, shiftOpen},
	Scopes: people.Scopes(ShiftEmployee),
	Notes:  map[string]string{noteClockOut: "Clocked out", noteForgotten: "Found the clock-out forgotten"},
	Actions: []*engine.Action{
		{Name: clock, Label: "Clock in and out", Done: "Clocked in", Creates: true},
		{Name: Dismiss, Label: "Dismiss a problem", Done: "Dismissed the problem", Serialize: ShiftEmployee, Prepare: dismiss},
	},
})

func overdue(now time.Time) access.Expr {
	return access.And(shiftOpen.Is(true), StartedAt.Compare(access.Lt, now.Add(-longestShift)))
}

func dismiss(_ context.Context, op *engine.Op) error {
	if !problem.Has(op.Record) && !overdue(op.Now).Holds(op.Record) {
		return fault.New(fault.Conflict, "This shift has no problem to dismiss.")
	}
	problem.Clear(op.Record)
	shiftOpen.Set(op.Record, false)
	return nil
}

// ProblemOf says why a shift made no entry, also where no later scan has noticed it yet.
func ProblemOf(shift *engine.Seen) *string {
	started := StartedAt.Shown(shift)
	if shiftOpen.Always(shift) && shift.Plain(problem) && started != nil && shift.Actor().Now.Sub(*started) > longestShift {
		return new(forgotten)
	}
	return problem.Shown(shift)
}

// ShiftFilter narrows a list of shifts.
type ShiftFilter struct {
	EmployeeID           *string
	NeedsAttention, Open *bool
}

// SelectShifts selects the shifts that the actor may read.
func SelectShifts(a *engine.Actor, f ShiftFilter) *engine.Selection {
	q := a.Select(Shifts).Ref(ShiftEmployee, f.EmployeeID)
	late := q.Visibly(StartedAt, overdue(a.Now))
	if f.NeedsAttention != nil && *f.NeedsAttention {
		q.Narrow(q.Visibly(problem, access.Or(problem.Present(), late)))
	}
	if f.Open != nil && *f.Open {
		q.Narrow(access.And(shiftOpen.Is(true), access.Not(late)))
	}
	return q
}

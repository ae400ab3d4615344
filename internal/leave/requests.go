package leave

import (
	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/lifecycle"
	"muster/internal/people"
)

const (
	pending   = "pending"
	approved  = "approved"
	rejected  = "rejected"
	cancelled = "cancelled"
)

// The fields of a leave request.
var (
	Employee        = engine.Ref("employee", "Employee", "Employee", engine.Required)
	Type            = engine.Text("leaveType", "Leave type", 40, engine.Required)
	StartDate       = engine.Date("startDate", "First day", engine.Required)
	EndDate         = engine.Date("endDate", "Last day", engine.Required)
	StartsAtNoon    = engine.Bool("startsAtNoon", "Starts at noon", engine.Required).Default(false)
	EndsAtNoon      = engine.Bool("endsAtNoon", "Ends at noon", engine.Required).Default(false)
	Days            = engine.Decimal("days", "Days", engine.Required, engine.Derived)
	Reason          = engine.Text("reason", "Reason", 2000)
	RejectionReason = engine.Text("rejectionReason", "Reason for the rejection", 2000, engine.Derived)
	ApprovedBy      = engine.Who("approvedBy", "Approved by")
	ApprovedAt      = engine.Time("approvedAt", "Approved", engine.Derived)
	RejectedAt      = engine.Time("rejectedAt", "Rejected", engine.Derived)
	CancelledAt     = engine.Time("cancelledAt", "Cancelled", engine.Derived)
)

// A balance is derived from the requests' states, so these effects have nothing more to do.
var (
	reserveDays = engine.Effect{Name: "reserve_days", Description: "Reserves the days."}
	chargeDays  = engine.Effect{Name: "charge_days", Description: "Charges the days."}
	freeDays    = engine.Effect{Name: "free_days", Description: "Gives the days back."}
)

var (
	notSelfApproval = people.NotSelfApproval(Employee)
	withReason      = map[string]engine.AnyField{RejectionReason.Name: RejectionReason}
)

// Requests ask for time off.
var Requests = engine.Declare(&engine.Object{
	Name: "LeaveRequest", Label: "Leave requests", Noun: "leave request", Table: "leave_requests", Traits: engine.Exportable,
	Fields: []engine.AnyField{
		Employee, Type, StartDate, EndDate, StartsAtNoon, EndsAtNoon, Days, Reason,
		RejectionReason, ApprovedBy, ApprovedAt, RejectedAt, CancelledAt,
	},
	Title:  people.TitleByEmployee(Employee, StartDate),
	Scopes: people.Scopes(Employee),
	Lends:  people.Lends(Employee), Needs: []string{people.Employees.Name, "LeaveBalance"},
	Notes: map[string]string{noteCorrected: "Corrected for a change of holidays, schedule or employment"},
	States: []lifecycle.State{
		{Name: pending, Label: "Pending", Color: "amber"},
		{Name: approved, Label: "Approved", Color: "green"},
		{Name: rejected, Label: "Rejected", Color: "red"},
		{Name: cancelled, Label: "Cancelled", Color: "slate"},
	},
	Actions: []*engine.Action{
		{
			Name: access.Create, Label: "Ask", Done: "Asked", Prepare: prepareRequest,
			Serialize: Employee, Guards: []engine.Guard{noOverlap, hasLeaveBalance}, Effects: []engine.Effect{reserveDays, tellApprover},
		},
		{
			Name: "approve", Label: "Approve", Done: "Approved", Lent: true, From: []string{pending}, To: approved, Decides: true,
			Serialize: Employee, Guards: []engine.Guard{notSelfApproval, hasLeaveBalance},
			Effects: []engine.Effect{chargeDays, engine.StampActor(ApprovedBy), engine.StampTime(ApprovedAt), tellApproved},
		},
		{
			Name: "reject", Label: "Reject", Done: "Rejected", Lent: true, From: []string{pending}, To: rejected,
			Args: map[string]engine.AnyField{"reason": RejectionReason}, Note: "reason",
			Effects: []engine.Effect{freeDays, engine.StampTime(RejectedAt), tellRejected},
		},
		{
			Name: "cancel", Label: "Cancel", Done: "Cancelled", From: []string{pending}, To: cancelled,
			Effects: []engine.Effect{freeDays, engine.StampTime(CancelledAt)},
		},
		{
			Name: "revoke", Label: "Revoke", Done: "Revoked", Lent: true, From: []string{approved}, To: cancelled,
			Args: map[string]engine.AnyField{"reason": RejectionReason}, Note: "reason",
			Guards: []engine.Guard{notSelfApproval}, Effects: []engine.Effect{freeDays, engine.StampTime(CancelledAt), tellRevoked},
		},
	},
	Landings: []*engine.Action{
		{To: approved, Guards: []engine.Guard{notSelfApproval, noOverlap, hasLeaveBalance}, Effects: []engine.Effect{engine.StampTime(ApprovedAt)}},
		{To: rejected, Args: withReason, Effects: []engine.Effect{engine.StampTime(RejectedAt)}},
		{To: cancelled, Args: withReason, Effects: []engine.Effect{engine.StampTime(CancelledAt)}},
	},
})

// RequestFilter narrows a list of leave requests.
type RequestFilter struct {
	Status, EmployeeID, DepartmentID, LeaveType *string
	From, To                                    *day.Date
	AwaitingMe, Standing                        *bool
}

// SelectRequests selects the leave requests that the actor may read.
func SelectRequests(a *engine.Actor, f RequestFilter) *engine.Selection {
	q := a.Select(Requests).InState(f.Status).Ref(Employee, f.EmployeeID)
	engine.Filter(q, Type, access.Eq, f.LeaveType)
	engine.Filter(q, EndDate, access.Gte, f.From)
	engine.Filter(q, StartDate, access.Lte, f.To)
	if f.Standing != nil && *f.Standing {
		q.Narrow(standing)
	}
	if f.DepartmentID != nil {
		q.Narrow(q.PointsInto(Employee, people.SelectEmployees(a, people.EmployeeFilter{DepartmentID: f.DepartmentID})))
	}
	people.AwaitingMe(a, q, Employee, f.AwaitingMe)
	return q
}

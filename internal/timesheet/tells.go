package timesheet

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/notify"
	"muster/internal/people"
)

var (
	timeWaits = notify.Declare(&notify.Kind{
		Name: "time_waiting", Object: "TimeEntry", Title: "Time waits for your approval", Path: "/approvals", While: submitted,
		Body: func(ctx context.Context, entry *engine.Seen) (string, error) {
			return notify.Whose(ctx, entry, Employee)
		},
	})
	timeRejected = notify.Declare(&notify.Kind{
		Name: "time_rejected", Object: "TimeEntry", Title: "Your time entry was rejected", Path: "/time", Body: notify.WhoseOn(Employee, Date),
	})

	tellApprover = notify.Tell("tell_approver", "Tells the approver and the project's lead, once per batch.", timeWaits,
		func(_ context.Context, op *engine.Op) ([]uuid.UUID, error) {
			r := op.Record
			return people.Approvers(op.Actor, r, people.NearestApprover(op.Actor, r, Employee.Of(r)), op.World.Links(Lead).To(Project.Of(r))), nil
		}, Employee)
	tellRejected = notify.TellEmployee(timeRejected, Employee)
)

package leave

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/notify"
	"muster/internal/people"
)

func newKind(name, title string) *notify.Kind {
	return notify.Declare(&notify.Kind{Name: "leave_" + name, Object: "LeaveRequest", Title: title, Path: "/leave", Body: whoAndWhenInWords})
}

var (
	waits = notify.Declare(&notify.Kind{
		Name: "leave_waiting", Object: "LeaveRequest", Title: "A leave request waits for you", Path: "/approvals", While: pending, Body: whoAndWhenInWords,
	})
	tellApprover = notify.Tell("tell_approver", "Tells the approver.", waits,
		func(_ context.Context, op *engine.Op) ([]uuid.UUID, error) {
			return people.Approvers(op.Actor, op.Record, people.NearestApprover(op.Actor, op.Record, Employee.Of(op.Record))), nil
		})
	tellApproved = notify.TellEmployee(newKind("approved", "Your leave was approved"), Employee)
	tellRejected = notify.TellEmployee(newKind("rejected", "Your leave was rejected"), Employee)
	tellRevoked  = notify.TellEmployee(newKind("revoked", "Your approved leave was revoked"), Employee)
)

// whoAndWhenInWords leaves out the type and the reason, which mail should not carry.
func whoAndWhenInWords(ctx context.Context, request *engine.Seen) (string, error) {
	body, err := notify.WhoseOn(Employee, StartDate)(ctx, request)
	if last := EndDate.Shown(request); last != nil && *last != StartDate.Always(request) {
		body += " to " + notify.LongDate(*last)
	}
	if days := Days.Shown(request); days != nil && days.String() == "1" {
		body += " (1 day)"
	} else if days != nil {
		body += fmt.Sprintf(" (%s days)", days)
	}
	return body, err
}

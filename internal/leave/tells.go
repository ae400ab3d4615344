package leave

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/notify"
	"muster/internal/people"
)

func newKind(name, title, path string) *notify.Kind {
	return notify.Declare(&notify.Kind{Name: "leave_" + name, Object: "LeaveRequest", Title: title, Path: path, Body: whoAndWhenInWords})
}

var (
	tellApprover = notify.Tell("tell_approver", "Tells the approver.", newKind("waiting", "A leave request waits for you", "/approvals"),
		func(_ context.Context, op *engine.Op) ([]uuid.UUID, error) {
			return people.Approvers(op.Actor, op.Record, people.NearestApprover(op.Actor, op.Record, Employee.Of(op.Record))), nil
		})
	tellApproved = notify.TellEmployee(newKind("approved", "Your leave was approved", "/leave"), Employee)
	tellRejected = notify.TellEmployee(newKind("rejected", "Your leave was rejected", "/leave"), Employee)
	tellRevoked  = notify.TellEmployee(newKind("revoked", "Your approved leave was revoked", "/leave"), Employee)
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

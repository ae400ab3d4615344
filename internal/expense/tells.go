package expense

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/notify"
	"muster/internal/people"
)

func kind(name, title string) *notify.Kind {
	return notify.Declare(&notify.Kind{Name: "expense_" + name, Object: "Expense", Title: title, Path: "/expenses", Body: notify.WhoseOn(Employee, Date)})
}

var (
	waits = notify.Declare(&notify.Kind{
		Name: "expense_waiting", Object: "Expense", Title: "An expense waits for you", Path: "/approvals", While: submitted, Body: notify.WhoseOn(Employee, Date),
	})
	tellApprover = notify.Tell("tell_approver", "Tells those who approve expenses, once per batch.", waits,
		func(_ context.Context, op *engine.Op) ([]uuid.UUID, error) {
			return people.Approvers(op.Actor, op.Record), nil
		}, Employee)
	tellApproved = notify.TellEmployee(kind("approved", "Your expense was approved"), Employee)
	tellRejected = notify.TellEmployee(kind("rejected", "Your expense was rejected"), Employee)
	tellPaid     = notify.TellEmployee(kind("paid", "Your expense was paid"), Employee)
)

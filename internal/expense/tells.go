package expense

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/notify"
	"muster/internal/people"
)

func kind(name, title, path string) *notify.Kind {
	return notify.Declare(&notify.Kind{Name: "expense_" + name, Object: "Expense", Title: title, Path: path, Body: notify.WhoseOn(Employee, Date)})
}

var (
	tellApprover = notify.Tell("tell_approver", "Tells those who approve expenses, once per batch.", kind("waiting", "An expense waits for you", "/approvals"),
		func(_ context.Context, op *engine.Op) ([]uuid.UUID, error) {
			return people.Approvers(op.Actor, op.Record), nil
		}, Employee)
	tellApproved = notify.TellEmployee(kind("approved", "Your expense was approved", "/expenses"), Employee)
	tellRejected = notify.TellEmployee(kind("rejected", "Your expense was rejected", "/expenses"), Employee)
	tellPaid     = notify.TellEmployee(kind("paid", "Your expense was paid", "/expenses"), Employee)
)

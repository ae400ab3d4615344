// Package expense holds the money that employees spend and ask to have back.
package expense

import (
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/people"
)

var (
	self    = engine.Holders{engine.Member, engine.SetOwnData}
	finance = engine.Holders{engine.FinanceManager}
	readers = engine.Holders{engine.SetReadOnly, engine.SetNormalUser}
)

// Module is expenses.
var Module = &engine.Module{
	Name: "expenses", Label: "Expenses", Optional: true,
	Objects: []*engine.Object{Expenses, Limits},
	Views:   []engine.View{{Name: "expenses", Label: "Expenses"}},
	Defaults: []engine.Default{
		self.May(Expenses, access.Read, access.Create, access.Update, access.Delete, "submit").In(people.ScopeLinked),
		self.May(Limits, access.Read),
		self.Open("expenses"),
		finance.May(Expenses, access.Read, "approve", "reject", "pay"),
		finance.May(Limits, access.Any),
		finance.Open("expenses"),
		readers.May(Expenses, access.Read),
		readers.Open("expenses"),
		engine.Holders{engine.SetNormalUser}.May(Expenses, access.Create, access.Update),
	},
}

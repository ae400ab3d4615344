// Package leave holds leave types, requests and balances.
package leave

import (
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/people"
)

var (
	self       = engine.Holders{engine.Member, engine.SetOwnData}
	whoAndWhen = engine.Names(Employee, StartDate, EndDate, StartsAtNoon, EndsAtNoon)
)

// Module is leave.
var Module = &engine.Module{
	Name: "leave", Label: "Leave", Optional: true,
	Objects: []*engine.Object{Requests, Balances, Types, Rules},
	Views:   []engine.View{{Name: "leave", Label: "Leave"}, {Name: "calendar", Label: "Team calendar"}, {Name: "leave_settings", Label: "Leave settings"}},
	Defaults: []engine.Default{
		self.May(Requests, access.Read, access.Create, "cancel").In(people.ScopeLinked),
		self.May(Balances, access.Read).In(people.ScopeLinked),
		engine.Holders{engine.Member}.May(Requests, access.Read).In(people.ScopeDepartment).Where(engine.Status, approved).Only(whoAndWhen...),
		engine.Holders{engine.Viewer}.May(Requests, access.Read).Where(engine.Status, approved).Only(whoAndWhen...),
		engine.Holders{engine.TeamLead}.May(Requests, access.Read, "approve", "reject", "revoke").In(people.ScopeTeam),
		engine.Holders{engine.TeamLead}.May(Balances, access.Read).In(people.ScopeTeam),
		engine.Holders{engine.HRAdmin}.May(Requests, access.Any),
		engine.Holders{engine.HRAdmin}.May(Balances, access.Any),
		engine.Holders{engine.HRAdmin}.May(Types, access.Any),
		engine.Holders{engine.HRAdmin}.May(Rules, access.Any),
		engine.Holders{engine.SetReadOnly}.May(Requests, access.Read),
		engine.Holders{engine.SetNormalUser}.May(Requests, access.Read, access.Create),
		engine.Holders{engine.SetReadOnly, engine.SetNormalUser}.May(Balances, access.Read),
		engine.Holders{engine.Member, engine.HRAdmin, engine.TeamLead, engine.Viewer, engine.SetOwnData, engine.SetReadOnly, engine.SetNormalUser}.Open("leave", "calendar"),
		engine.Holders{engine.HRAdmin}.Open("leave_settings"),
	},
	Install: installTypes,
	Hear:    correct,
}

// Package timesheet holds projects and the time that is logged on them.
package timesheet

import (
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/people"
)

var self = engine.Holders{engine.Member, engine.SetOwnData}

// Module is time.
var Module = &engine.Module{
	Name: "time", Label: "Time", Optional: true,
	Objects: []*engine.Object{Entries, Projects, Shifts, Badges},
	Views:   []engine.View{{Name: "time", Label: "Time"}, {Name: "projects", Label: "Projects"}, {Name: "kiosk", Label: "Kiosk"}},
	Attributes: []engine.Attribute{{
		Attribute: access.Attribute{Name: "ledProjectIds", Label: "the projects that they lead", RefersTo: Projects.Name, List: true},
		Of: func(a *engine.Actor) (*access.IDSet, bool) {
			led := ledProjects(a)
			return led, led.Len() > 0
		},
	}},
	Defaults: []engine.Default{
		self.May(Entries, access.Read, access.Create, access.Update, access.Delete, "submit").In(people.ScopeLinked),
		self.May(Projects, access.Read).Only(ProjectName.Name, Active.Name),
		engine.Holders{engine.TeamLead}.May(Entries, access.Read, "approve", "reject", "revoke").In(people.ScopeTeam, scopeLedProjects),
		engine.Holders{engine.TeamLead}.May(Projects, access.Read).In(scopeLedProjects),
		engine.Holders{engine.FinanceManager}.May(Projects, access.Any),
		engine.Holders{engine.FinanceManager, engine.Viewer, engine.SetReadOnly}.May(Entries, access.Read),
		engine.Holders{engine.FinanceManager}.May(Entries, engine.Export),
		engine.Holders{engine.Viewer, engine.SetReadOnly}.May(Projects, access.Read),
		engine.Holders{engine.SetNormalUser}.May(Entries, access.Read, access.Create, access.Update),
		engine.Holders{engine.SetNormalUser}.May(Projects, access.Read, access.Create, access.Update),
		self.May(Shifts, access.Read, Dismiss).In(people.ScopeLinked),
		engine.Holders{engine.TeamLead}.May(Shifts, access.Read, Dismiss).In(people.ScopeTeam),
		engine.Holders{engine.HRAdmin}.May(Badges, access.Any),
		engine.Holders{engine.Kiosk}.May(Shifts, clock),
		engine.Holders{engine.Kiosk}.Open("kiosk"),
		self.Open("time"),
		engine.Holders{engine.TeamLead, engine.FinanceManager, engine.Viewer, engine.SetReadOnly, engine.SetNormalUser}.Open("time", "projects"),
	},
}

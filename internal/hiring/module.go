// Package hiring holds postings and the candidates who move through their pipeline.
package hiring

import (
	"muster/internal/access"
	"muster/internal/engine"
)

var withoutPay = Candidates.FieldsExcept(OfferedSalary, OfferedCurrency)

// Module is hiring.
var Module = &engine.Module{
	Name: "hiring", Label: "Hiring", Optional: true,
	Objects: []*engine.Object{Candidates, Postings, Settings},
	Views:   []engine.View{{Name: "pipeline", Label: "Pipeline"}},
	Defaults: []engine.Default{
		engine.Holders{engine.HRAdmin}.May(Candidates, access.Any),
		engine.Holders{engine.HRAdmin}.May(Postings, access.Any),
		engine.Holders{engine.HRAdmin}.May(Settings, access.Any),
		engine.Holders{engine.TeamLead}.May(Candidates, access.Read).In(scopeHiringManager).Only(withoutPay...),
		engine.Holders{engine.TeamLead}.May(Candidates, access.Update).In(scopeHiringManager).Only(InterviewNotes.Name),
		engine.Holders{engine.TeamLead}.May(Postings, access.Read).In(scopeHiringManager),
		engine.Holders{engine.Viewer, engine.SetReadOnly}.May(Candidates, access.Read).Only(withoutPay...),
		engine.Holders{engine.Viewer, engine.SetReadOnly}.May(Postings, access.Read),
		engine.Holders{engine.SetNormalUser}.May(Candidates, access.Read, access.Create, access.Update),
		engine.Holders{engine.SetNormalUser}.May(Postings, access.Read, access.Create, access.Update),
		engine.Holders{engine.HRAdmin, engine.TeamLead, engine.Viewer, engine.SetReadOnly, engine.SetNormalUser}.Open("pipeline"),
	},
	Install:   installSettings,
	Housekeep: eraseExpired,
	DefaultRules: []engine.DefaultRule{{
		Rule: access.Rule{
			Name: "Hired and rejected candidates are read-only", Object: Candidates.Name, Deny: []string{access.Update},
			When: &access.Condition{Field: engine.Status.Name, Operator: access.In, Value: []any{hired, rejected}},
		},
		Except: []string{engine.Owner, engine.Admin},
	}},
}

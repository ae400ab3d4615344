package roles

import (
	"context"
	"slices"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
)

// Preview is what a change of access does.
type Preview struct {
	*engine.Preview
	// Refusal says why saving would be refused, or is "".
	Refusal string
	// Edits has a line for each difference of a YAML document.
	Edits []string
}

// PreviewPolicies works out what SetPolicies would do, with no write and no lock. It needs read on Policy.
func PreviewPolicies(ctx context.Context, a *engine.Actor, changes []Change) (*Preview, error) {
	edits, err := plan(a.World, changes)
	if err != nil {
		return nil, err
	}
	preview, spec := &Preview{}, a.World.Access.Spec
	spec.Cells = slices.Clone(spec.Cells)
	for _, e := range slices.DeleteFunc(edits, edit.idle) {
		spec.Cells = slices.DeleteFunc(spec.Cells, func(cell *access.Cell) bool { return cell == e.before })
		if e.after != nil {
			spec.Cells = append(spec.Cells, e.after)
		}
		if !trusted(a) && preview.Refusal == "" {
			preview.Refusal = access.Escalation(a.World.Access.LacksForChange(a.Subject(), e.before, e.after))
		}
	}
	after := a.World.WithAccess(spec)
	if decision := a.Grant(Policies.Name, access.Update).Possible(); !decision.Allowed {
		preview.Refusal = decision.Reason()
	} else if lockout := fault.From(keepsAnOwner(a, a.AsUser(a.User, after, a.Now))); lockout != nil && preview.Refusal == "" {
		preview.Refusal = lockout.Message
	}
	preview.Preview, err = a.Preview(ctx, after)
	return preview, err
}

package roles

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
)

var (
	ruleName    = engine.Text("name", "Name", 200, engine.Required)
	ruleObject  = engine.Text("object", "Object", 100, engine.Required)
	ruleWhen    = engine.JSON("when", "Condition", engine.Required).In("condition")
	ruleDeny    = engine.JSON("deny", "Denied actions", engine.Required)
	ruleExcept  = engine.JSON("exceptRoles", "Excepted roles", engine.Required)
	ruleValidTo = newValidTo()
)

// Rules deny actions while a condition holds.
var Rules = engine.Declare(&engine.Object{
	Name: "RecordRule", Label: "Record rules", Noun: "record rule", Table: "record_rules", Traits: configuration,
	Fields:  []engine.AnyField{ruleName, ruleObject, ruleWhen, ruleDeny, ruleExcept, ruleValidTo},
	Title:   engine.TitleFrom(ruleName),
	Unique:  map[string]engine.Duplicate{"record_rules_name": {Field: "name", Message: "There is already a record rule of that name."}},
	Actions: []*engine.Action{{Name: access.Create}, {Name: access.Update}, {Name: access.Delete}},
})

// replaceRule gives the new rule, if there is one, its id.
func replaceRule(ctx context.Context, tx *engine.Tx, before, after *access.Rule) error {
	action, old := access.Create, uuid.Nil
	if before != nil {
		action, old = access.Update, before.ID
	}
	var next *engine.Record
	if after == nil {
		action = access.Delete
	} else {
		next = tx.New(Rules)
		after.ID = next.ID()
		ruleName.Set(next, after.Name)
		ruleObject.Set(next, after.Object)
		setJSON(next, ruleWhen, after.When)
		setJSON(next, ruleDeny, after.Deny)
		setJSON(next, ruleExcept, append([]uuid.UUID{}, after.ExceptRoles...))
	}
	return dated{Rules, ruleValidTo}.replace(ctx, tx, action, old, next)
}

package timesheet

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/people"
)

const minBadgeCode = 4

// The fields of a badge.
var (
	BadgeEmployee = engine.Ref("employee", "Employee", "Employee", engine.Required)
	BadgeProject  = engine.Ref("project", "Project", "Project", engine.Required)
	codeHash      = engine.Text("codeHash", "Code", 64, engine.Required, engine.Internal)
	badgeCode     = engine.Text("code", "The badge code", 100, engine.Required)
)

// Badges are what employees clock in with.
var Badges = engine.Declare(&engine.Object{
	Name: "Badge", Label: "Badges", Noun: "badge", Table: "badges",
	Fields: []engine.AnyField{BadgeEmployee, BadgeProject, codeHash},
	Scopes: people.Scopes(BadgeEmployee),
	Unique: map[string]engine.Duplicate{"badges_code": {Field: "code", Message: "Another employee's badge has that code."}},
	Actions: []*engine.Action{
		{
			Name: access.Update, Label: "Set", Done: "Set", Key: []engine.AnyField{BadgeEmployee},
			Args: map[string]engine.AnyField{badgeCode.Name: nil}, Prepare: prepareBadge,
		},
		{Name: access.Delete},
	},
})

func prepareBadge(_ context.Context, op *engine.Op) error {
	code, err := badgeCode.Accept(badgeCode.Name, op.Input[badgeCode.Name])
	if err == nil && utf8.RuneCountInString(code) < minBadgeCode {
		return fault.Invalid(badgeCode.Name, "A badge code has at least %d characters.", minBadgeCode)
	}
	codeHash.Set(op.Record, hashCode(op.Actor, code))
	return err
}

// hashCode keeps codes out of plain sight. A short one can be guessed from it, but is of no use
// without a kiosk's token.
func hashCode(a *engine.Actor, code string) string {
	sum := sha256.Sum256([]byte(a.Org.String() + strings.ToLower(code)))
	return hex.EncodeToString(sum[:])
}

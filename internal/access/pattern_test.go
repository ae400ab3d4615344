package access_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/access"
)

func TestAPatternIsReadAsGoReadsIt(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		matches       bool
	}{
		{`b`, "abc", true}, {`^b`, "a\nb", false}, {`a$`, "a\n", false},
		{`a.b`, "a\nb", false}, {`(?s)a.b`, "a\nb", true}, {`a[^x]b`, "a\nb", true},
		{`^.$`, "🙂", true}, {`\w`, "é", false}, {`\d`, "٣", false},
		{`É`, "é", false}, {`(?i)É`, "é", true}, {`(?i)k`, "\u212a", true},
	} {
		test := &access.Condition{Field: "title", Operator: access.Matches, Value: c.pattern}
		assert.Equal(t, c.matches, holds(t, test, row{"title": c.text}), "%s on %q", c.pattern, c.text)
	}
}

func TestAPatternThatPostgreSQLCannotMatchAlikeOrCheaplyIsRefused(t *testing.T) {
	for _, source := range []string{`\bx`, `\Bx`, `(?m)^x`, `(?m)x$`, `\pL`, `(a)\1`, `(?=a)`, `[`, `a{101}`, `(a{30}){30}`, `[^\x00-\x{10FFFF}]`} {
		_, err := access.NewPattern(source)
		assert.Error(t, err, source)
	}
}

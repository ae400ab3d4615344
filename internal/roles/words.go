package roles

import (
	"cmp"
	"strings"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
)

// Configuration in words, for the log. Each falls back on the JSON where it cannot read it.

func coversInWords(policy *engine.Seen, encoded []byte) string {
	var covers []access.Cover
	if access.Decode(encoded, &covers) != nil {
		return string(encoded)
	}
	words := make([]string, len(covers))
	for i := range covers {
		words[i] = policy.Actor().World.Access.Catalog.DescribeCover(cellObject.Always(policy), &covers[i])
	}
	return strings.Join(words, ". ")
}

func conditionInWords(rule *engine.Seen, encoded []byte) string {
	var condition access.Condition
	if access.Decode(encoded, &condition) != nil {
		return string(encoded)
	}
	return rule.Actor().World.Access.Catalog.DescribeCondition(ruleObject.Always(rule), &condition)
}

// InWords names the roles in a stored list.
func InWords(record *engine.Seen, encoded []byte) string {
	var roles []uuid.UUID
	if access.Decode(encoded, &roles) != nil {
		return string(encoded)
	}
	return cmp.Or(record.Actor().World.Access.Names(roles), "nobody")
}

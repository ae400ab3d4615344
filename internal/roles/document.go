package roles

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"
	"go.yaml.in/yaml/v3"

	"muster/internal/access"
	"muster/internal/engine"
)

// document is the whole configuration as YAML holds it. Roles go by name.
// A nil list was left out, which is not the same as an empty one.
type document struct {
	Roles          *[]roleEntry     `yaml:"roles"`
	DefaultRole    yaml.Node        `yaml:"default_role"`
	FieldOverrides *[]overrideEntry `yaml:"field_overrides"`
	RecordRules    *[]ruleEntry     `yaml:"record_rules"`
}

type roleEntry struct {
	Name        string      `yaml:"name"`
	Description string      `yaml:"description,omitempty"`
	Policies    []cellEntry `yaml:"policies"`
}

type cellEntry struct {
	Object string        `yaml:"object"`
	Action string        `yaml:"action"`
	Effect string        `yaml:"effect"`
	Covers *[]coverEntry `yaml:"covers,omitempty"`
}

type coverEntry struct {
	Scope  string          `yaml:"scope"`
	Where  *conditionEntry `yaml:"where,omitempty"`
	Fields *[]string       `yaml:"fields,omitempty,flow"`
	Masked []string        `yaml:"masked,omitempty,flow"`
}

type conditionEntry struct {
	Field    string            `yaml:"field,omitempty"`
	Operator string            `yaml:"operator,omitempty"`
	Value    yaml.Node         `yaml:"value,omitempty"`
	Actor    string            `yaml:"actor,omitempty"`
	All      []*conditionEntry `yaml:"all,omitempty"`
	Any      []*conditionEntry `yaml:"any,omitempty"`
	Not      *conditionEntry   `yaml:"not,omitempty"`
}

type overrideEntry struct {
	Object     string    `yaml:"object"`
	Field      string    `yaml:"field"`
	ReadableBy *[]string `yaml:"readable_by,omitempty,flow"`
	WritableBy *[]string `yaml:"writable_by,omitempty,flow"`
	MaskedFor  []string  `yaml:"masked_for,omitempty,flow"`
}

type ruleEntry struct {
	Name        string          `yaml:"name"`
	Object      string          `yaml:"object"`
	When        *conditionEntry `yaml:"when"`
	Deny        []string        `yaml:"deny,flow"`
	ExceptRoles []string        `yaml:"except_roles,omitempty,flow"`
}

// ExportYAML writes the configuration in a fixed order, so that it can be reviewed in Git.
// It needs read on Role, Policy, FieldOverride and RecordRule.
func ExportYAML(ctx context.Context, a *engine.Actor) (string, error) {
	for _, o := range []*engine.Object{Roles, Policies, Overrides, Rules} {
		if err := a.Require(ctx, o.Name, access.Read, uuid.Nil); err != nil {
			return "", err
		}
	}
	w := a.World
	doc := document{Roles: &[]roleEntry{}, FieldOverrides: &[]overrideEntry{}, RecordRules: &[]ruleEntry{}, DefaultRole: valueNode(nil)}
	if role := w.Roles[w.Org.DefaultRoleID]; role != nil {
		doc.DefaultRole = valueNode(role.Name)
	}
	for _, role := range w.LiveRoles() {
		entry := roleEntry{Name: role.Name, Description: role.Description}
		for _, cell := range w.Access.CellsOf(role.ID) {
			entry.Policies = append(entry.Policies, entryOf(cell))
		}
		slices.SortFunc(entry.Policies, func(x, y cellEntry) int { return strings.Compare(x.Object+" "+x.Action, y.Object+" "+y.Action) })
		*doc.Roles = append(*doc.Roles, entry)
	}
	for _, o := range w.Access.Overrides {
		*doc.FieldOverrides = append(*doc.FieldOverrides,
			overrideEntry{o.Object, o.Field, given(liveNames(w, o.ReadableBy)), given(liveNames(w, o.WritableBy)), liveNames(w, o.MaskedFor)})
	}
	for _, r := range w.Access.Rules {
		*doc.RecordRules = append(*doc.RecordRules, ruleEntry{r.Name, r.Object, conditionEntryOf(r.When), r.Deny, liveNames(w, r.ExceptRoles)})
	}
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err := encoder.Encode(doc)
	return text.String(), err
}

func given[T any](list []T) *[]T {
	if list == nil {
		return nil
	}
	return &list
}

// liveNames lists the names of those roles that are not deleted. Nil stays nil.
func liveNames(w *engine.World, roles []uuid.UUID) []string {
	if roles == nil {
		return nil
	}
	names := []string{}
	for _, id := range roles {
		if Exists(w, "", id) == nil {
			names = append(names, w.Roles[id].Name)
		}
	}
	slices.Sort(names)
	return names
}

func entryOf(cell *access.Cell) cellEntry {
	entry := cellEntry{Object: cell.Object, Action: cell.Action, Effect: string(cell.Effect)}
	if len(cell.Covers) == 1 && cell.Covers[0].Whole() {
		return entry
	}
	entry.Covers = &[]coverEntry{}
	for _, c := range cell.Covers {
		*entry.Covers = append(*entry.Covers, coverEntry{c.Scope, conditionEntryOf(c.Where), given(c.Fields), c.Masked})
	}
	return entry
}

func conditionEntryOf(c *access.Condition) *conditionEntry {
	if c == nil {
		return nil
	}
	entry := &conditionEntry{Field: c.Field, Operator: string(c.Operator), Actor: c.Actor, Not: conditionEntryOf(c.Not)}
	if c.Value != nil {
		entry.Value = valueNode(c.Value)
	}
	for _, part := range c.All {
		entry.All = append(entry.All, conditionEntryOf(part))
	}
	for _, part := range c.Any {
		entry.Any = append(entry.Any, conditionEntryOf(part))
	}
	return entry
}

// valueNode writes a JSON value without passing numbers through floating point.
func valueNode(value any) yaml.Node {
	switch v := value.(type) {
	case nil:
		return yaml.Node{Kind: yaml.ScalarNode, Value: "null"}
	case bool, json.Number:
		return yaml.Node{Kind: yaml.ScalarNode, Value: fmt.Sprint(v)}
	case []any:
		list := yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
		for _, item := range v {
			list.Content = append(list.Content, new(valueNode(item)))
		}
		return list
	}
	return yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: fmt.Sprint(value)}
}

package access

import (
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"
)

// Reason says why, naming the role and the cell. It never quotes a condition, whose literals would
// tell the reader something about a value that may be hidden from them.
func (d Decision) Reason() string {
	g := d.grant
	what := fmt.Sprintf("“%s” on %s", g.Action.Label, strings.ToLower(g.Object.Label))
	switch {
	case g.bar != "":
		return g.bar
	case d.By != nil && d.By.Rule != nil:
		return fmt.Sprintf("The record rule “%s” denies %s like this one.", d.By.Rule.Name, what)
	case d.By != nil && d.By.lent != nil:
		return fmt.Sprintf("A delegation from %s permits %s, by their role %s (cell %s × %s).",
			d.By.Lender().Name, what, g.config.RoleNames[d.By.Cell.Role], d.By.Cell.Object, d.By.Cell.Action)
	case d.By != nil && d.By.Cell.Role == uuid.Nil:
		return fmt.Sprintf("The platform permits %s.", what)
	case d.By != nil:
		verb := map[Effect]string{Permit: "permits", Deny: "denies"}[d.By.Cell.Effect]
		return fmt.Sprintf("The role %s %s %s%s (cell %s × %s).", g.config.RoleNames[d.By.Cell.Role], verb, what,
			g.reach(d.By.Cover, " for "), d.By.Cell.Object, d.By.Cell.Action)
	case d.Allowed:
		return "No record rule stands in the way."
	case len(g.Permits) > 0:
		return fmt.Sprintf("No role permits %s like this one. %s", what, g.reaches())
	case len(g.subject.Roles) == 0 && g.subject.Type == User && g.subject.Declared != nil:
		return fmt.Sprintf("Platform staff only read. %s needs a role in this organization.", what)
	case len(g.subject.Roles) == 0:
		return fmt.Sprintf("No role is held, so nothing permits %s.", what)
	}
	reason := fmt.Sprintf("None of the roles held (%s) permits %s (cell %s × %s).", g.config.Names(g.subject.Roles), what, g.Object.Name, g.Action.Name)
	if g.subject.Type == Device || g.subject.Type == APIKey && g.Action.Event {
		reason += " A wildcard cell does not count here for a key or a device: the action needs a cell of its own."
	}
	return reason
}

// reaches says how far each permit goes, in a sentence for each role and each delegation.
func (g *Grant) reaches() string {
	var sources []string
	covered := map[string][]string{}
	for _, permit := range g.Permits {
		source, reach := "The role "+g.config.RoleNames[permit.Cell.Role], g.reach(permit.Cover, "")
		if lender := permit.Lender(); lender != nil {
			source, reach = "The delegation from "+lender.Name, "what they have lent"
		}
		if covered[source] == nil {
			sources = append(sources, source)
		}
		if !slices.Contains(covered[source], reach) {
			covered[source] = append(covered[source], reach)
		}
	}
	sentences := make([]string, len(sources))
	for i, source := range sources {
		sentences[i] = source + " covers only " + strings.Join(covered[source], " and ") + "."
	}
	return strings.Join(sentences, " ")
}

func (g *Grant) reach(cover *Cover, lead string) string {
	scope, _ := g.Object.Scope(cover.Scope)
	switch {
	case cover.Scope == ScopeAll && cover.Where == nil:
		return ""
	case cover.Scope == ScopeAll:
		return lead + "records that meet a condition"
	case cover.Where == nil:
		return lead + "“" + scope.Label + "”"
	}
	return lead + "“" + scope.Label + "” under a condition"
}

// Names lists roles by name.
func (c *Config) Names(roles []uuid.UUID) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = c.RoleNames[role]
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}

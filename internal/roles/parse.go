package roles

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"muster/internal/access"
	"muster/internal/fault"
)

// source is a YAML document with the tree that knows its lines.
type source struct {
	document
	tree *yaml.Node
}

var (
	errorLine    = regexp.MustCompile(`line (\d+): (.*)`)
	unknownKey   = regexp.MustCompile(`field (.{1,60}).* not found in type .*`)
	wrongKind    = regexp.MustCompile(`cannot unmarshal .* into (\S+)`)
	expectedKind = strings.NewReplacer("[]", "a list|", "roles.", "keys and values|", "string", "text|")
)

func mistakeAt(line int, message string) *fault.Error {
	return fault.Invalid("yaml", "Line %d: %s", line, message).With("line", line)
}

// parseYAML refuses all that it does not understand: unknown and repeated keys, aliases, a second document.
func parseYAML(text string) (*source, error) {
	s := &source{tree: &yaml.Node{}}
	trees := yaml.NewDecoder(strings.NewReader(text))
	if err := trees.Decode(s.tree); errors.Is(err, io.EOF) {
		return nil, mistakeAt(1, "The document is empty.")
	} else if err != nil {
		return nil, reword(err)
	}
	if extra := new(yaml.Node); !errors.Is(trees.Decode(extra), io.EOF) {
		return nil, mistakeAt(max(1, extra.Line), "There can be only one document.")
	}
	if err := refuseSurprises(s.tree); err != nil {
		return nil, err
	}
	strict := yaml.NewDecoder(strings.NewReader(text))
	strict.KnownFields(true)
	if err := strict.Decode(&s.document); err != nil {
		return nil, reword(err)
	}
	if s.Roles == nil {
		return nil, mistakeAt(1, "The document needs a list under roles.")
	}
	return s, nil
}

// refuseSurprises also refuses a key with nothing after it, which would be read as left out: a
// half-written `fields:` would then mean all fields.
func refuseSurprises(node *yaml.Node) error {
	if node.Kind == yaml.AliasNode {
		return mistakeAt(node.Line, "Aliases are not supported: write the value out.")
	}
	for i, child := range node.Content {
		mayBeNull := node.Kind == yaml.DocumentNode || node.Kind == yaml.MappingNode && i%2 == 1 &&
			(node.Content[i-1].Value == "default_role" || node.Content[i-1].Value == "description")
		if child.Tag == "!!null" && !mayBeNull {
			return mistakeAt(child.Line, "A value is missing. Give one, write [] for an empty list, or leave the key out.")
		}
		if err := refuseSurprises(child); err != nil {
			return err
		}
	}
	return nil
}

// reword takes Go's type names out of the library's error.
func reword(err error) error {
	match := errorLine.FindStringSubmatch(err.Error())
	if match == nil {
		return mistakeAt(1, "This is not YAML: "+strings.TrimPrefix(err.Error(), "yaml: ")+".")
	}
	line, _ := strconv.Atoi(match[1])
	if key := unknownKey.FindStringSubmatch(match[2]); key != nil {
		return mistakeAt(line, "The key "+key[1]+" is not known here.")
	}
	if kind := wrongKind.FindStringSubmatch(match[2]); kind != nil {
		expected, _, _ := strings.Cut(expectedKind.Replace(kind[1]), "|")
		return mistakeAt(line, "Expected "+expected+" here.")
	}
	return mistakeAt(line, "This is not valid YAML: "+match[2]+".")
}

// line returns the line of a path, or of as much of it as the document has.
func (s *source) line(path ...any) int {
	node := s.tree.Content[0]
	for _, step := range path {
		index, isIndex := step.(int)
		for i := 0; !isIndex && node.Kind == yaml.MappingNode && i < len(node.Content); i += 2 {
			if node.Content[i].Value == step {
				index, isIndex = i+1, true
			}
		}
		if !isIndex || index >= len(node.Content) {
			break
		}
		node = node.Content[index]
	}
	return node.Line
}

func (s *source) refuse(m *access.Mistake) error {
	refusal := mistakeAt(s.line(m.Path...), m.Message)
	if m.TooLarge {
		refusal.Code = fault.LimitExceeded
	}
	return refusal
}

// place adds a line to the refusal of one part of the document, which keeps its code.
func (s *source) place(err error, path ...any) error {
	refusal := fault.From(err)
	if refusal == nil {
		return err
	}
	placed := mistakeAt(s.line(path...), refusal.Message)
	placed.Code = refusal.Code
	for key, value := range refusal.Details {
		if key != "field" {
			placed.Details[key] = value
		}
	}
	return placed
}

func (e cellEntry) change() Change {
	change := Change{Object: e.Object, Action: e.Action, Effect: access.Effect(strings.ToLower(e.Effect))}
	if change.Effect == "" {
		change.Effect = "missing"
	}
	if e.Covers != nil {
		change.Covers = []access.Cover{}
		for _, c := range *e.Covers {
			cover := access.Cover{Scope: c.Scope, Where: c.Where.condition(), Masked: c.Masked}
			if c.Scope == "" {
				cover.Scope = access.ScopeAll
			}
			if c.Fields != nil {
				cover.Fields = append([]string{}, *c.Fields...)
			}
			change.Covers = append(change.Covers, cover)
		}
	}
	return change
}

func (e *conditionEntry) condition() *access.Condition {
	if e == nil {
		return nil
	}
	parts := func(entries []*conditionEntry) (conditions []*access.Condition) {
		if entries != nil {
			conditions = []*access.Condition{}
		}
		for _, entry := range entries {
			conditions = append(conditions, entry.condition())
		}
		return conditions
	}
	return &access.Condition{
		Field: e.Field, Operator: access.Operator(strings.ToUpper(e.Operator)), Value: nodeValue(&e.Value), Actor: e.Actor,
		All: parts(e.All), Any: parts(e.Any), Not: e.Not.condition(),
	}
}

// nodeValue is the inverse of valueNode. A date stays text.
func nodeValue(node *yaml.Node) any {
	switch {
	case node.IsZero():
		return nil
	case node.Kind == yaml.SequenceNode:
		list := []any{}
		for _, item := range node.Content {
			list = append(list, nodeValue(item))
		}
		return list
	case node.Kind == yaml.MappingNode:
		return map[string]any{} // No field has such values, so the check refuses it.
	case node.Tag == "!!bool":
		return strings.EqualFold(node.Value, "true")
	case (node.Tag == "!!int" || node.Tag == "!!float") && json.Valid([]byte(node.Value)):
		return json.Number(node.Value)
	}
	return node.Value
}

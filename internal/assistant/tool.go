package assistant

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
	"github.com/google/uuid"
	"github.com/modelcontextprotocol/go-sdk/mcp"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/ids"
)

// tool is declared once. Its schema and the checks of its arguments follow from its actions.
type tool struct {
	name, title, description string
	// module, where there is one, takes the tool with it when it is switched off.
	module *engine.Module
	// actions are chosen by the argument `action`, unless there is only one.
	actions []action
}

type action struct {
	name, description string
	// reads is the object that the GraphQL twin's @policy names.
	reads *engine.Object
	takes []*argument
	run   func(context.Context, *call) (object, error)
}

// object is a JSON object in an answer.
type object = map[string]any

// call is one use of a tool, with its arguments checked.
type call struct {
	actor  *engine.Actor
	values map[*argument]any
	// notes tell the reader where the answer is not simply what was asked for.
	notes []string
}

// chooser is the argument that picks an action, or nil.
func (t *tool) chooser() *argument {
	if len(t.actions) == 1 {
		return nil
	}
	var names, lines []string
	for _, a := range t.actions {
		names, lines = append(names, a.name), append(lines, a.name+": "+a.description)
	}
	return required(choice("action", strings.Join(lines, "\n"), names))
}

func (t *tool) describe() *mcp.Tool {
	input := &jsonschema.Schema{Type: "object", Properties: map[string]*jsonschema.Schema{}, AdditionalProperties: &jsonschema.Schema{Not: &jsonschema.Schema{}}}
	add := func(arg *argument, remark string) {
		property := arg.schema
		property.Description += remark
		input.Properties[arg.name], input.PropertyOrder = &property, append(input.PropertyOrder, arg.name)
		if arg.required {
			input.Required = append(input.Required, arg.name)
		}
	}
	if chooser := t.chooser(); chooser != nil {
		add(chooser, "")
	}
	for _, a := range t.actions {
		for _, arg := range a.takes {
			switch takers := t.takers(arg); {
			case input.Properties[arg.name] != nil:
			case len(takers) < len(t.actions):
				add(arg, " Only for "+strings.Join(takers, ", ")+".")
			default:
				add(arg, "")
			}
		}
	}
	return &mcp.Tool{
		Name: t.name, Title: t.title, Description: t.description, InputSchema: input,
		Annotations: &mcp.ToolAnnotations{Title: t.title, ReadOnlyHint: true, IdempotentHint: true, DestructiveHint: new(false), OpenWorldHint: new(false)},
	}
}

func (t *tool) takers(arg *argument) []string {
	var names []string
	for _, a := range t.actions {
		if slices.Contains(a.takes, arg) {
			names = append(names, a.name)
		}
	}
	return names
}

func (t *tool) run(ctx context.Context, a *engine.Actor, arguments json.RawMessage) (object, error) {
	c := &call{actor: a, values: map[*argument]any{}}
	chosen, err := t.read(c, arguments)
	if err == nil && chosen.reads != nil {
		err = a.Require(ctx, chosen.reads.Name, access.Read, uuid.Nil)
	}
	if err == nil {
		err = c.findEmployee(ctx)
	}
	if err != nil {
		return nil, err
	}
	answer, err := chosen.run(ctx, c)
	if err != nil {
		// The modules name a field as GraphQL does.
		if known := fault.From(err); known != nil {
			if field, ok := known.Details["field"].(string); ok {
				return nil, fault.New(known.Code, "%s", known.Message).With("field", ids.Snake(field))
			}
		}
		return nil, err
	}
	if len(c.notes) > 0 {
		answer["note"] = strings.Join(c.notes, " ")
	}
	return answer, nil
}

// read checks the arguments into the call. The SDK's own check would refuse a status in capitals, and words its errors for programmers.
func (t *tool) read(c *call, arguments json.RawMessage) (*action, error) {
	var sent object
	if len(arguments) > 0 && access.Decode(arguments, &sent) != nil {
		return nil, fault.New(fault.InvalidInput, "The arguments must be a JSON object.")
	}
	// Some models send null for each argument that they leave out.
	maps.DeleteFunc(sent, func(_ string, value any) bool { return value == nil })
	chosen, subject := &t.actions[0], t.name
	if chooser := t.chooser(); chooser != nil {
		if err := c.take(chooser, sent); err != nil {
			return nil, err
		}
		chosen = &t.actions[slices.IndexFunc(t.actions, func(a action) bool { return a.name == c.values[chooser] })]
		subject = "The action " + chosen.name
		delete(sent, chooser.name)
	}
	var known []string
	for _, arg := range chosen.takes {
		known = append(known, arg.name)
	}
	for _, name := range slices.Sorted(maps.Keys(sent)) {
		if !slices.Contains(known, name) {
			return nil, fault.Invalid(name, "%s does not take %.60q. It takes %s.", subject, name, strings.Join(known, ", "))
		}
	}
	for _, arg := range chosen.takes {
		if err := c.take(arg, sent); err != nil {
			return nil, err
		}
	}
	return chosen, c.checkPeriod()
}

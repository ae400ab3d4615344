package assistant

import (
	"context"
	"slices"

	"muster/internal/engine"
)

func lifecycles(g *engine.Gate) *tool {
	var names []string
	for _, o := range g.Objects() {
		if o.Machine != nil {
			names = append(names, o.Name)
		}
	}
	only := choice("object", "Only this kind of record.", names)
	return &tool{
		name: "describe_lifecycles", title: "Lifecycles",
		description: "Describes each kind of record's states, and the events between them with their guards (what must hold) and effects.",
		actions: []action{{takes: []*argument{only}, run: func(ctx context.Context, c *call) (object, error) {
			if name := c.text(only); name != nil {
				return object{"lifecycles": []object{describeLifecycle(g.Object(*name))}}, c.actor.RequireOn(ctx, g.Object(*name))
			}
			described := []object{}
			for _, m := range g.Modules {
				for _, o := range m.Objects {
					if c.actor.World.On(m) && slices.Contains(names, o.Name) {
						described = append(described, describeLifecycle(o))
					}
				}
			}
			return object{"lifecycles": described}, nil
		}}},
	}
}

func describeLifecycle(o *engine.Object) object {
	var states, events []object
	for _, s := range o.States {
		states = append(states, object{"name": s.Name, "label": s.Label, "initial": s.Name == o.Machine.Initial(), "terminal": o.Machine.Terminal(s.Name)})
	}
	for _, t := range o.Machine.Transitions {
		event, guards, effects := o.Action(t.Name), []object{}, []object{}
		for _, guard := range event.Guards {
			guards = append(guards, object{"name": guard.Name, "description": guard.Description})
		}
		for _, effect := range event.Effects {
			effects = append(effects, object{"name": effect.Name, "description": effect.Description})
		}
		events = append(events, object{"name": t.Name, "label": event.Label, "from": t.From, "to": t.To, "guards": guards, "effects": effects})
	}
	return object{"object": o.Name, "states": states, "events": events}
}

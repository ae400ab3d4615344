package model

import "muster/internal/engine"

type Lifecycle struct {
	Object  string
	States  []*LifecycleState
	Events  []*LifecycleEvent
	Mermaid string
}

type LifecycleState struct {
	Name, Label, Color string
	Initial, Terminal  bool
}

type LifecycleEvent struct {
	Name, Label, To string
	From            []string
	Guards, Effects []*Described
}

type StateCount struct {
	State string
	Count int
}

type Described struct{ Name, Description string }

type FireResult struct {
	ID            string
	Record        Stateful
	Code, Message *string
}

// Lifecycles describes every object that has one.
func Lifecycles(g *engine.Gate) []*Lifecycle {
	var lifecycles []*Lifecycle
	for _, o := range g.Objects() {
		if o.Machine == nil {
			continue
		}
		l := &Lifecycle{Object: o.Name, Mermaid: o.Machine.Mermaid()}
		for _, s := range o.States {
			l.States = append(l.States, &LifecycleState{s.Name, s.Label, s.Color, s.Name == o.Machine.Initial(), o.Machine.Terminal(s.Name)})
		}
		for _, t := range o.Machine.Transitions {
			action := o.Action(t.Name)
			l.Events = append(l.Events, &LifecycleEvent{
				Name: t.Name, Label: action.Label, From: t.From, To: t.To,
				Guards:  each(action.Guards, func(g engine.Guard) *Described { return &Described{g.Name, g.Description} }),
				Effects: each(action.Effects, func(e engine.Effect) *Described { return &Described{e.Name, e.Description} }),
			})
		}
		lifecycles = append(lifecycles, l)
	}
	return lifecycles
}

// Package lifecycle is the state machine: which events lead from which state to which.
package lifecycle

import (
	"fmt"
	"slices"
	"strings"
)

// State is a stage in a record's life.
type State struct {
	Name  string
	Label string
	Color string
}

// Transition is an event that moves a record from one of some states to another.
type Transition struct {
	Name string
	From []string
	To   string
}

// Machine is a set of states, of which the first is the initial one, and the events between them.
type Machine struct {
	States      []State
	Transitions []Transition
}

// New refuses a machine that names an unknown state or has one that cannot be reached.
func New(states []State, transitions []Transition) (*Machine, error) {
	m := &Machine{States: states, Transitions: transitions}
	for _, t := range transitions {
		for _, name := range append([]string{t.To}, t.From...) {
			if m.State(name) == nil {
				return nil, fmt.Errorf("event %s names the unknown state %q", t.Name, name)
			}
		}
	}
	reached := []string{m.Initial()}
	for i := 0; i < len(reached); i++ {
		for _, t := range m.Leaving(reached[i]) {
			if !slices.Contains(reached, t.To) {
				reached = append(reached, t.To)
			}
		}
	}
	for _, s := range states {
		if !slices.Contains(reached, s.Name) {
			return nil, fmt.Errorf("no event reaches the state %q", s.Name)
		}
	}
	return m, nil
}

// Initial names the state of a new record.
func (m *Machine) Initial() string { return m.States[0].Name }

// State returns the named state, or nil.
func (m *Machine) State(name string) *State {
	for i := range m.States {
		if m.States[i].Name == name {
			return &m.States[i]
		}
	}
	return nil
}

// Leaving lists the events that can fire in a state.
func (m *Machine) Leaving(state string) []Transition {
	var leaving []Transition
	for _, t := range m.Transitions {
		if slices.Contains(t.From, state) {
			leaving = append(leaving, t)
		}
	}
	return leaving
}

// Terminal reports whether no event leaves the state.
func (m *Machine) Terminal(state string) bool { return len(m.Leaving(state)) == 0 }

// Mermaid draws the machine as a Mermaid state diagram.
func (m *Machine) Mermaid() string {
	var b strings.Builder
	fmt.Fprintf(&b, "stateDiagram-v2\n    [*] --> %s\n", m.Initial())
	for _, t := range m.Transitions {
		for _, from := range t.From {
			fmt.Fprintf(&b, "    %s --> %s: %s\n", from, t.To, t.Name)
		}
	}
	for _, s := range m.States {
		if m.Terminal(s.Name) {
			fmt.Fprintf(&b, "    %s --> [*]\n", s.Name)
		}
	}
	return b.String()
}

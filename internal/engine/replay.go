package engine

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"muster/internal/access"
)

// step is an event as a replay needs it. No state is "".
type step struct {
	Action, From, To string
	Changes          []struct {
		Field string
		To    json.RawMessage
	}
}

// replay is what a log says that its record should be.
type replay struct {
	state   string
	version int64
	values  map[string]json.RawMessage
	erased  bool
}

// contradiction says how a record, which is nil if it is gone, does not follow from its log; or "".
func contradiction(o *Object, r *Record, log []byte) string {
	var steps []step
	if json.Unmarshal(log, &steps) != nil {
		return "its log cannot be read"
	}
	if len(steps) == 0 {
		return "it has no log"
	}
	p := &replay{values: map[string]json.RawMessage{}}
	for i, s := range steps {
		switch action := o.Action(s.Action); {
		case i == 0 && (action == nil || !action.creates() || s.From != "" || s.To != o.Machine.Initial()):
			return "its log does not begin with its creation"
		case i > 0 && s.From != p.state:
			return fmt.Sprintf("event %d (%s) starts at %q, but the one before ended at %q", i+1, s.Action, s.From, p.state)
		case i > 0 && !o.allows(s, i):
			return fmt.Sprintf("event %d (%s, from %q to %q) is not in the lifecycle", i+1, s.Action, s.From, s.To)
		}
		p.take(o, s)
	}
	return p.compare(r)
}

// allows reports whether a step after the first is one that the declaration has.
func (o *Object) allows(s step, place int) bool {
	switch action := o.Action(s.Action); {
	case s.From == "":
		return false
	case action == nil:
		return o.Notes[s.Action] != "" && s.To == s.From
	case action.Name == Import:
		return place == 1 && o.Landing(s.To) != nil
	case action.creates() && action.Key == nil, len(action.From) > 0 && !slices.Contains(action.From, s.From):
		return false
	case action.Name == access.Delete && !o.is(Retired):
		return s.To == ""
	default:
		return s.To == cmp.Or(action.To, s.From)
	}
}

func (p *replay) take(o *Object, s step) {
	p.state = s.To
	// An imported record is stored once, with two events.
	if s.Action != Import {
		p.version++
	}
	if action := o.Action(s.Action); action != nil && action.Erases {
		p.erased = true
	}
	for _, c := range s.Changes {
		p.values[c.Field] = c.To
	}
}

func (p *replay) compare(r *Record) string {
	switch {
	case r == nil && p.state == "":
		return ""
	case r == nil:
		return "it is missing, and its log has no deletion"
	case p.state == "":
		return "its log ends with its deletion, but it is there"
	case Status.Of(r) != p.state:
		return fmt.Sprintf("it is at %q, but its log ends at %q", Status.Of(r), p.state)
	case Version.Of(r) != p.version:
		return fmt.Sprintf("it is at version %d, but its log ends at version %d", Version.Of(r), p.version)
	}
	if fields := p.differing(r); len(fields) > 0 {
		return "it differs from its log in " + strings.Join(fields, ", ")
	}
	return ""
}

// differing names the fields that do not hold what was last logged. One that the log never names must be
// empty, or have its default, as after a migration that added it; unless erasure has emptied the log.
func (p *replay) differing(r *Record) (names []string) {
	for _, f := range r.Object.stored {
		if f.owner == nil || f.is(Internal) {
			continue
		}
		value := stored(f, r)
		last, logged := p.values[f.Name]
		if logged && !f.loggedAs(value, last) || !logged && !p.erased && value != nil && !access.Same(value, f.initial) {
			names = append(names, f.Name)
		}
	}
	if r.Object.is(Extensible) && !p.sameCustomValues(r) {
		names = append(names, access.CustomFields)
	}
	return names
}

func (p *replay) sameCustomValues(r *Record) bool {
	values := r.customValues()
	for key := range values {
		if _, logged := p.values[CustomName(key)]; !logged && !p.erased {
			return false
		}
	}
	for name, last := range p.values {
		if key, ok := access.CustomKey(name); ok && !custom.loggedAs(values[key], last) {
			return false
		}
	}
	return true
}

func (f *Field) loggedAs(value any, logged json.RawMessage) bool {
	encoded, err := json.Marshal(f.encode(value))
	if err != nil || bytes.Equal(encoded, logged) {
		return err == nil
	}
	if number, ok := value.(decimal.Decimal); ok {
		var other decimal.NullDecimal
		return json.Unmarshal(logged, &other) == nil && other.Valid && number.Equal(other.Decimal)
	}
	return sameJSON(encoded, logged)
}

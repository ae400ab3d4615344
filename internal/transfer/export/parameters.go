package export

import (
	"fmt"
	"maps"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

// parameters reads a query string, and gathers all that is wrong with it.
type parameters struct {
	sent            url.Values
	known, problems []string
}

// choices gives the values of those text parameters that have a fixed set of them.
type choices map[string][]string

func statesOf(o *engine.Object) choices {
	var names []string
	for _, state := range o.States {
		names = append(names, strings.ToUpper(state.Name))
	}
	return choices{engine.Status.Name: names}
}

// filter fills one of the modules' filters, whose fields the API knows by the same names.
func filter[F any](p *parameters, among choices) F {
	var filled F
	for field, value := range reflect.ValueOf(&filled).Elem().Fields() {
		name := strings.ToLower(field.Name[:1]) + strings.Replace(field.Name[1:], "ID", "Id", 1)
		if text, sent := p.take(name); sent {
			if parsed := p.parse(name, text, field.Type.Elem(), among[name]); parsed != nil {
				value.Set(reflect.New(field.Type.Elem()))
				value.Elem().Set(reflect.ValueOf(parsed))
			}
		}
	}
	return filled
}

// choice reads one of some words.
func (p *parameters) choice(name, usual string, among ...string) string {
	if text, sent := p.take(name); sent {
		if chosen, ok := p.parse(name, text, reflect.TypeFor[string](), among).(string); ok {
			return chosen
		}
	}
	return usual
}

// several reads words that are separated by commas or sent one by one.
func (p *parameters) several(name string, among ...string) (chosen []string) {
	p.known = append(p.known, name)
	for _, sent := range p.sent[name] {
		for text := range strings.SplitSeq(sent, ",") {
			if word, ok := p.parse(name, text, reflect.TypeFor[string](), among).(string); ok {
				chosen = append(chosen, word)
			}
		}
	}
	return chosen
}

func (p *parameters) take(name string) (string, bool) {
	p.known = append(p.known, name)
	if len(p.sent[name]) > 1 {
		p.problems = append(p.problems, name+" is given more than once.")
	}
	return p.sent.Get(name), p.sent.Has(name)
}

var kinds = map[reflect.Type]access.Kind{
	reflect.TypeFor[string](): access.Text, reflect.TypeFor[bool](): access.Bool, reflect.TypeFor[decimal.Decimal](): access.Number,
	reflect.TypeFor[day.Date](): access.Date, reflect.TypeFor[time.Time](): access.Time,
}

// parse returns a value of the wanted type, or notes a problem and returns nil.
func (p *parameters) parse(name, text string, wanted reflect.Type, among []string) any {
	field, sent := access.Field{Kind: kinds[wanted], Choices: among}, any(text)
	switch {
	case wanted.Kind() == reflect.Int64:
		if number, err := strconv.ParseInt(text, 10, 32); err == nil {
			return number
		}
		p.problems = append(p.problems, name+" is not a whole number.")
		return nil
	case among != nil:
		field.Kind = access.Choice
	case field.Kind == access.Bool && (text == "true" || text == "false"):
		sent = text == "true"
	}
	value, err := field.Parse(sent)
	if err != nil {
		p.problems = append(p.problems, fmt.Sprintf("%s is %v.", name, err))
		return nil
	}
	return value
}

func (p *parameters) err() error {
	var unknown []string
	for _, name := range slices.Sorted(maps.Keys(p.sent)) {
		if !slices.Contains(p.known, name) {
			unknown = append(unknown, fmt.Sprintf("%.60q", name))
		}
	}
	problems := slices.Compact(p.problems)
	if len(unknown) > 0 {
		problems = append(problems, fmt.Sprintf("This export has no parameter %s. It takes %s.", strings.Join(unknown, " or "), strings.Join(p.known, ", ")))
	}
	if len(problems) == 0 {
		return nil
	}
	return fault.New(fault.InvalidInput, "%s", strings.Join(problems, " "))
}

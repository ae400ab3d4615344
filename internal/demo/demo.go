// Package demo builds a made-up company. It uses only the public API, as the company's own people,
// with a clock that walks through the last months, so every record has a true history.
package demo

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"muster/graph"
	"muster/internal/app"
	"muster/internal/day"
	"muster/internal/fault"
	"muster/internal/identity"
)

const (
	companyName = "Larkspur Instruments"
	slug        = "larkspur"
	foundedAgo  = 120
)

// SignIn is a way into the demo company.
type SignIn struct{ Role, Name, Email, Password string }

type values = map[string]any

type step struct {
	at  time.Time
	run func()
}

// builder keeps the first error and does nothing after it, so that the story reads straight.
type builder struct {
	ctx      context.Context
	app      *app.App
	executor graphql.GraphExecutor
	end, now time.Time
	steps    []step
	err      error
	// tokens are by first name; ids by the name of the person, project or whatever else.
	tokens, ids map[string]string
	signIns     []SignIn
}

// Build makes the company and returns a sign-in for each default role, or nothing if it is there already.
func Build(ctx context.Context, a *app.App) ([]SignIn, error) {
	b := &builder{ctx: ctx, end: a.Gate.Now(), tokens: map[string]string{}, ids: map[string]string{}}
	b.now = b.end.AddDate(0, 0, -foundedAgo)
	if b.app, b.err = a.WithClock(ctx, b.tick); b.err != nil {
		return nil, b.err
	}
	b.executor = b.app.Executor()
	owner, password := staff[0], newPassword()
	err := b.app.Identity.CreateOrganization(ctx, identity.NewOrganization{
		Name: companyName, Slug: slug, OwnerName: owner.name, OwnerEmail: emailOf(owner.name), Password: password,
	})
	if fault.Is(err, fault.Conflict) || fault.Is(err, fault.Unauthenticated) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	b.signedUp(owner, password)
	b.hireStaff()
	b.planHiring()
	b.planLeave()
	b.planTime()
	b.planExpenses()
	b.planKiosk()
	b.planTerms()
	slices.SortStableFunc(b.steps, func(x, y step) int { return x.at.Compare(y.at) })
	for _, s := range b.steps {
		if s.at.After(b.now) {
			b.now = s.at
		}
		s.run()
	}
	for name := range b.tokens {
		b.do(name, "logout", nil)
	}
	return b.signIns, b.err
}

func (b *builder) tick() time.Time {
	b.now = b.now.Add(time.Millisecond)
	return b.now
}

func newPassword() string {
	text := strings.ToLower(rand.Text())
	return text[:4] + "-" + text[4:8] + "-" + text[8:12] + "-" + text[12:16]
}

func (b *builder) today() day.Date { return day.Of(b.end) }

// on plans something for a working hour of a day. What would lie ahead happens just before now.
func (b *builder) on(d day.Date, run func()) {
	at := d.Time().Add(9*time.Hour + time.Duration(len(b.steps)*37%480)*time.Minute)
	if latest := b.end.Add(-5 * time.Minute); at.After(latest) {
		at = latest
	}
	b.steps = append(b.steps, step{at, run})
}

func (b *builder) ago(days int, run func()) { b.on(b.today().Add(-days), run) }

// do runs a mutation as a person, and returns the id of its result if it has one.
func (b *builder) do(who, mutation string, arguments values) string {
	field := graph.Schema().Mutation.Fields.ForName(mutation)
	var declared, passed []string
	for name := range arguments {
		declared = append(declared, "$"+name+": "+field.Arguments.ForName(name).Type.String())
		passed = append(passed, name+": $"+name)
	}
	query := "mutation { result: " + mutation + " }"
	if len(arguments) > 0 {
		selection := "__typename"
		for _, key := range []string{"id", "token"} {
			if graph.Schema().Types[field.Type.Name()].Fields.ForName(key) != nil {
				selection = "id: " + key
			}
		}
		query = fmt.Sprintf("mutation(%s) { result: %s(%s) { %s } }", strings.Join(declared, ", "), mutation, strings.Join(passed, ", "), selection)
	}
	var data struct{ Result any }
	b.run(who, query, arguments, &data)
	result, _ := data.Result.(values)
	id, _ := result["id"].(string)
	return id
}

func (b *builder) run(who, query string, variables values, into any) {
	if b.err != nil {
		return
	}
	ctx := graphql.StartOperationTrace(graph.WithCaller(b.ctx, &graph.Caller{Token: b.tokens[who]}))
	operation, errs := b.executor.CreateOperationContext(ctx, &graphql.RawParams{Query: query, Variables: variables})
	if errs == nil {
		respond, ctx := b.executor.DispatchOperation(ctx, operation)
		response := respond(ctx)
		errs, b.err = response.Errors, json.Unmarshal(response.Data, into)
	}
	if len(errs) > 0 {
		b.err = fmt.Errorf("as %s, %s: %w", who, query, errs)
	}
}

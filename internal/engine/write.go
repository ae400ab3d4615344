package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/internal/access"
	"muster/internal/fault"
)

// Call is one action, on the record with a public id or on a new one.
type Call struct {
	Object *Object
	Action string
	ID     string
	// Version, if given, must be the record's.
	Version *int
	Input   Input
}

// Do takes a call through the write path in a transaction of its own, and returns the record as
// the actor sees it afterwards.
func (a *Actor) Do(ctx context.Context, call Call) (*Seen, error) {
	after, record, err := a.do(ctx, call)
	if err != nil {
		return nil, err
	}
	return after.Show(record)[0], nil
}

func (a *Actor) do(ctx context.Context, call Call) (after *Actor, record *Record, err error) {
	o, action := call.Object, call.Object.Action(call.Action)
	var id uuid.UUID
	if !action.creates() {
		if id, err = o.ParseID("id", call.ID); err != nil {
			return nil, nil, err
		}
	}
	after, err = a.Write(ctx, o.lockFor(action, call.Input), func(tx *Tx) (err error) {
		if action.creates() {
			record, err = tx.Create(ctx, tx.New(o), action.Name, call.Input)
			return err
		}
		if record, err = tx.Lock(ctx, o, id); err != nil {
			return err
		}
		if version := Version.Of(record); call.Version != nil && int64(*call.Version) != version {
			return fault.New(fault.Conflict, "This %s has changed since you read it (version %d, not %d). Reload it and try again.", o.Noun, version, *call.Version)
		}
		record, err = tx.Act(ctx, record, action.Name, call.Input)
		return err
	})
	return after, record, err
}

func (o *Object) lockFor(action *Action, in Input) Lock {
	if action.Exclusive || o.is(Administrative) {
		return Exclusive
	}
	for _, f := range o.stored {
		if _, named := in[f.InputName()]; f.is(ShapesRights) && (named || action.Name == access.Delete) {
			return Exclusive
		}
	}
	return Shared
}

// Lock locks a record that the actor may read. Any other is NOT_FOUND.
func (tx *Tx) Lock(ctx context.Context, o *Object, id uuid.UUID) (*Record, error) {
	records, err := tx.LockAll(ctx, o, ID.Is(id))
	if err != nil {
		return nil, err
	}
	if len(records) == 0 || !o.is(Listed) && !tx.May(access.Read, records[0]) {
		return nil, o.NotFound()
	}
	return records[0], nil
}

// LockAll locks records for an effect, whatever the actor may read.
func (tx *Tx) LockAll(ctx context.Context, o *Object, where access.Expr) ([]*Record, error) {
	s := tx.statement(o)
	return tx.query(ctx, s, s.from(where)+" ORDER BY id FOR NO KEY UPDATE")
}

// Create takes a new record through the write path.
func (tx *Tx) Create(ctx context.Context, r *Record, name string, in Input) (*Record, error) {
	action := r.Object.Action(name)
	if err := action.apply(r, in); err != nil {
		return nil, err
	}
	// Policies may test what Prepare works out, so it runs first; but what it has to say is only
	// for those who may create the record.
	unfit := tx.prepare(ctx, action, r, in)
	if unfit != nil && fault.From(unfit) == nil {
		return nil, unfit
	}
	if err := tx.authorize(ctx, action, r, in); err != nil {
		return nil, err
	}
	if unfit != nil {
		return nil, unfit
	}
	return r, tx.finish(ctx, action, r, in)
}

// Act takes an action on a locked record through the write path.
func (tx *Tx) Act(ctx context.Context, before *Record, name string, in Input) (*Record, error) {
	action := before.Object.Action(name)
	if reason := action.outOfState(before); reason != "" {
		return nil, fault.New(fault.InvalidTransition, "%s", reason).With("state", Status.Of(before))
	}
	if err := tx.authorize(ctx, action, before, in); err != nil {
		return nil, err
	}
	r := before.Edit()
	if err := action.apply(r, in); err != nil {
		return nil, err
	}
	if err := tx.prepare(ctx, action, r, in); err != nil {
		return nil, err
	}
	if name == access.Update && !tx.Grant(r.Object.Name, name).ByPolicy(r).Allowed {
		return nil, tx.Refuse(ctx, r.Object.Name, name, r.ID(), "This change would take the "+r.Object.Noun+" out of the records that you may edit.")
	}
	return r, tx.finish(ctx, action, r, in)
}

// Cause carries out an action that follows from one that was permitted, such as the employee that a
// hire creates. Policy is not asked again; guards, effects and the log apply as ever. The record is
// from New or Edit.
func (tx *Tx) Cause(ctx context.Context, r *Record, name string) error {
	action := r.Object.Action(name)
	if err := tx.prepare(ctx, action, r, nil); err != nil {
		return err
	}
	return tx.finish(ctx, action, r, nil)
}

func (a *Action) inState(r *Record) bool {
	return len(a.From) == 0 || slices.Contains(a.From, Status.Of(r))
}

// outOfState says why the record's state does not allow the action, or "".
func (a *Action) outOfState(r *Record) string {
	if a.inState(r) {
		return ""
	}
	label := func(state string) string { return strings.ToLower(r.Object.Machine.State(state).Label) }
	from := make([]string, len(a.From))
	for i, state := range a.From {
		from[i] = "“" + label(state) + "”"
	}
	return fmt.Sprintf("This %s is at “%s”, and “%s” works only from %s.", r.Object.Noun, label(Status.Of(r)), a.Label, strings.Join(from, " or "))
}

func (tx *Tx) authorize(ctx context.Context, action *Action, r *Record, in Input) error {
	id := r.ID()
	if action.creates() {
		id = uuid.Nil
	}
	grant := tx.Grant(r.Object.Name, action.Name)
	if decision := grant.Decide(r); !decision.Allowed {
		return tx.Refuse(ctx, r.Object.Name, action.Name, id, decision.Reason())
	}
	for _, name := range in.names() {
		if field, reason := tx.unwritable(grant, action, r, name, in.Get(name)); reason != "" {
			err := tx.Refuse(ctx, r.Object.Name, action.Name, id, reason)
			if refusal := fault.From(err); refusal != nil {
				return refusal.With("field", field)
			}
			return err
		}
	}
	return nil
}

// unwritable says which field under an input name the actor may not write, and why; or "".
func (a *Actor) unwritable(grant *access.Grant, action *Action, r *Record, name string, sent any) (field, reason string) {
	closed := func(name string) (string, string) {
		return name, fmt.Sprintf("You may not write the field %s of this %s.", name, r.Object.Noun)
	}
	f, isArg := action.target(r.Object, name)
	switch {
	case f == nil && name == access.CustomFields && (sent != nil || !action.creates()):
		for _, key := range r.customKeys(sent) {
			if grant.Sight(r).Of(CustomName(key)) != access.Plain {
				return closed(CustomName(key))
			}
		}
	case f == nil, isArg && sent == nil, action.creates() && sent == f.initial:
	case isArg || !access.TakesFields(action.Name):
		if grant.Overridden(f.Name) {
			return closed(f.Name)
		}
	case grant.Sight(r).Of(f.Name) != access.Plain:
		return closed(name)
	case f.veto != nil:
		return name, f.veto(a, r)
	}
	return "", ""
}

func (tx *Tx) prepare(ctx context.Context, action *Action, r *Record, in Input) error {
	if err := tx.checkReferences(ctx, r, in); err != nil {
		return err
	}
	if action.Prepare != nil {
		if err := action.Prepare(ctx, &Op{Tx: tx, Record: r, Input: in}); err != nil {
			return err
		}
	}
	return r.checkComplete()
}

// checkReferences refuses an id in the input that names nothing in this organization.
func (tx *Tx) checkReferences(ctx context.Context, r *Record, in Input) error {
	var missing []*Field
	asked := false
	for _, f := range r.Object.stored {
		id, isRef := r.values[f.index].(uuid.UUID)
		if !isRef || in.Get(f.InputName()) == nil {
			continue
		}
		asked = true
		s := tx.statement(tx.Gate.objects[f.RefersTo])
		query := "SELECT 1 WHERE NOT EXISTS (SELECT" + s.from(ID.Is(id)) + ")"
		tx.db.LaterEach(query, s.args, func(pgx.Rows) error {
			missing = append(missing, f)
			return nil
		})
	}
	if !asked {
		return nil
	}
	if err := tx.db.Flush(ctx); err != nil || len(missing) == 0 {
		return err
	}
	return tx.Gate.objects[missing[0].RefersTo].Unknown(missing[0].InputName())
}

// finish runs the guards, changes the state, runs the effects, saves the record and logs the event.
func (tx *Tx) finish(ctx context.Context, action *Action, r *Record, in Input) error {
	if action.Serialize != nil {
		id, _ := r.get(action.Serialize.field()).(uuid.UUID)
		tx.Serialize(id)
	}
	for _, guard := range action.Guards {
		reasons, err := guard.check(ctx, tx.Actor, []*Record{r})
		if err != nil {
			return err
		}
		if reasons[0] != "" {
			return fault.Guard(guard.Name, "%s", reasons[0])
		}
	}
	if action.To != "" {
		Status.Set(r, action.To)
	}
	for _, effect := range action.Effects {
		if effect.Run != nil {
			if err := effect.Run(ctx, &Op{Tx: tx, Record: r, Input: in}); err != nil {
				return err
			}
		}
	}
	return tx.save(action, r)
}

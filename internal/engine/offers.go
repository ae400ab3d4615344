package engine

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/access"
)

// Offer is an event that leaves a record's state, with whether the actor can fire it now.
type Offer struct {
	Name, Label, To string
	// Permitted is policy's answer. Guards are asked, and their reasons shown, only when it is true.
	Permitted bool
	// Allowed is true when firing the event would work. Otherwise there are Reasons.
	Allowed bool
	Reasons []string
}

// Offers lists the events that leave the record's state.
func (s *Seen) Offers(ctx context.Context) ([]*Offer, error) {
	offers, err := Share(s, "offers", func(all []*Seen) (map[uuid.UUID][]*Offer, error) {
		offers := make(map[uuid.UUID][]*Offer, len(all))
		for _, action := range s.Object().Actions {
			if action.To != "" {
				if err := s.Actor().offer(ctx, action, all, offers); err != nil {
					return nil, err
				}
			}
		}
		return offers, nil
	})
	return offers[s.ID()], err
}

func (a *Actor) offer(ctx context.Context, action *Action, all []*Seen, offers map[uuid.UUID][]*Offer) error {
	var permitted []*Record
	var theirs []*Offer
	for _, s := range all {
		if !action.inState(s.record) {
			continue
		}
		offer := &Offer{Name: action.Name, Label: action.Label, To: action.To}
		offers[s.ID()] = append(offers[s.ID()], offer)
		switch decision := a.Grant(s.Object().Name, action.Name).Decide(s.record); {
		case !decision.Allowed:
			offer.Reasons = []string{decision.Reason()}
		case !s.readable:
			offer.Reasons = []string{"You may not see this " + s.Object().Noun + "."}
		default:
			offer.Permitted, offer.Allowed = true, true
			permitted, theirs = append(permitted, s.record), append(theirs, offer)
		}
	}
	if len(permitted) == 0 {
		return nil
	}
	for _, guard := range action.Guards {
		reasons, err := guard.check(ctx, a, permitted)
		if err != nil {
			return err
		}
		for i, reason := range reasons {
			if reason != "" {
				theirs[i].Allowed, theirs[i].Reasons = false, append(theirs[i].Reasons, reason)
			}
		}
	}
	return nil
}

// RecordAccess is what the actor may do with one record and its fields.
type RecordAccess struct {
	CanUpdate, CanDelete                       bool
	HiddenFields, MaskedFields, WritableFields []string
}

// Access works out what a client should offer. Guards that depend on the input are not asked.
func (s *Seen) Access() *RecordAccess {
	a, r := s.Actor(), s.record
	rights := &RecordAccess{CanUpdate: s.Can(access.Update), CanDelete: s.Can(access.Delete)}
	var writable *access.Sight
	if rights.CanUpdate {
		writable = a.Grant(r.Object.Name, access.Update).Sight(r)
	}
	for _, field := range r.info.Fields {
		declared := r.Object.byName[field.Name]
		if declared == nil && !field.Writable {
			continue // An archived custom field.
		}
		switch s.sight.Of(field.Name) {
		case access.Hidden:
			rights.HiddenFields = append(rights.HiddenFields, field.Name)
		case access.Masked:
			rights.MaskedFields = append(rights.MaskedFields, field.Name)
		case access.Plain:
		}
		if writable == nil || !field.Writable || writable.Of(field.Name) != access.Plain {
			continue
		}
		if declared == nil || !declared.is(SetOnce) && (declared.veto == nil || declared.veto(a, r) == "") {
			rights.WritableFields = append(rights.WritableFields, field.Name)
		}
	}
	return rights
}

// Can reports whether state, policy and the guards that need no query allow the action.
func (s *Seen) Can(name string) bool {
	action := s.Object().Action(name)
	if action == nil || !s.readable || !action.inState(s.record) || !s.Actor().May(name, s.record) {
		return false
	}
	for _, guard := range action.Guards {
		if guard.Each != nil && guard.Each(s.Actor(), s.record) != "" {
			return false
		}
	}
	return true
}

package notify

import (
	"context"

	"github.com/google/uuid"

	"muster/ent/mailoptout"
	"muster/ent/notification"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/identity"
	"muster/internal/ids"
)

var (
	noteUser   = engine.Ref("user", "User", "User", engine.Required, engine.Fixed)
	noteKind   = engine.Text("kind", "Kind", 100, engine.Required, engine.Fixed)
	noteRecord = engine.Ref("record", "Record", "", engine.Required, engine.Fixed)
	noteBatch  = engine.Ref("batch", "Batch", "", engine.Internal)
	// ReadAt is when a notification was marked read.
	ReadAt = engine.Time("readAt", "Read", engine.Fixed)
)

// Notifications are each user's own, whatever their roles.
var Notifications = engine.Declare(&engine.Object{
	Name: "Notification", Label: "Notifications", Noun: "notification", Table: "notifications", Traits: engine.Indivisible | engine.Private,
	Fields: []engine.AnyField{noteUser, noteKind, noteRecord, noteBatch, ReadAt},
	Own:    func(a *engine.Actor) access.Expr { return noteUser.Is(a.User) },
})

// Notification is one as its user sees it.
type Notification struct{ *engine.Seen }

func (n Notification) kind() *Kind { return kinds[noteKind.Always(n.Seen)] }

// Title says what happened.
func (n Notification) Title() string { return n.kind().Title }

// RecordID is the public id of what it is about.
func (n Notification) RecordID() string {
	return ids.Format(n.kind().Object, noteRecord.Always(n.Seen))
}

// Path is the page on which to follow it up.
func (n Notification) Path() string { return n.kind().path(n.RecordID()) }

// Body names the record as the user may see it now.
func (n Notification) Body(ctx context.Context) (string, error) {
	record, err := about(ctx, n.Seen, n.kind(), noteKind, noteRecord)
	if err != nil {
		return "", err
	}
	return n.kind().body(ctx, record)
}

// about loads the record that a notification or a mail is about, together with those of its page.
func about(ctx context.Context, message *engine.Seen, k *Kind, kind engine.Col[string], record engine.Col[uuid.UUID]) (*engine.Seen, error) {
	o := message.Actor().Gate.Object(k.Object)
	return message.Related(ctx, o, o, func(other *engine.Seen) uuid.UUID {
		if theirs := kinds[kind.Always(other)]; theirs == nil || theirs.Object != k.Object {
			return uuid.Nil
		}
		return record.Always(other)
	})
}

// SelectInbox selects the actor's notifications.
func SelectInbox(ctx context.Context, a *engine.Actor, unread *bool) *engine.Selection {
	q := a.Select(Notifications).Fail(a.RequireOn(ctx, Notifications))
	if unread != nil && *unread {
		q.Narrow(access.Not(ReadAt.Present()))
	}
	return q
}

// MarkRead marks some of the actor's notifications read, or with nil all, and counts those that were not yet.
func MarkRead(ctx context.Context, a *engine.Actor, publicIDs []string) (count int, err error) {
	if err := a.RequireOn(ctx, Notifications); err != nil {
		return 0, err
	}
	if len(publicIDs) > engine.MaxPage {
		return 0, fault.New(fault.LimitExceeded, "At most %d notifications can be named at once.", engine.MaxPage)
	}
	named := make([]uuid.UUID, len(publicIDs))
	for i, public := range publicIDs {
		if named[i], err = Notifications.ParseID("ids", public); err != nil {
			return 0, err
		}
	}
	_, err = a.Write(ctx, engine.Shared, func(tx *engine.Tx) (err error) {
		unread := tx.DB().Notification.Update().Where(notification.UserID(tx.User), notification.ReadAtIsNil())
		if publicIDs != nil {
			unread.Where(notification.IDIn(named...))
		}
		if count, err = unread.SetReadAt(tx.Now).Save(ctx); err == nil && count == 0 {
			return engine.ErrNoChange
		}
		tx.Note(identity.Users, identity.NoteReadInbox, tx.User, "")
		return err
	})
	return count, err
}

// RoutineMail reports whether the actor gets the mail that goes with their notifications.
func RoutineMail(ctx context.Context, a *engine.Actor) (bool, error) {
	optedOut, err := a.DB().MailOptOut.Query().Where(mailoptout.ID(a.User)).Exist(ctx)
	return !optedOut && a.User != uuid.Nil, err
}

// SetRoutineMail is for any user, about themselves.
func SetRoutineMail(ctx context.Context, a *engine.Actor, enabled bool) error {
	if a.User == uuid.Nil {
		return a.Refuse(ctx, identity.Users.Name, identity.NoteMailChoice, uuid.Nil, "Only a user of this organization gets mail.")
	}
	_, err := a.Write(ctx, engine.Shared, func(tx *engine.Tx) error {
		if enabled {
			tx.Later("DELETE FROM mail_opt_outs WHERE organization_id = $1 AND id = $2", tx.User)
		} else {
			tx.Later("INSERT INTO mail_opt_outs (organization_id, id) VALUES ($1, $2) ON CONFLICT DO NOTHING", tx.User)
		}
		tx.Note(identity.Users, identity.NoteMailChoice, tx.User, "")
		return nil
	})
	return err
}

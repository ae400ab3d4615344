package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// checkEvents holds the log to what the clients were told. Entries are told apart by their
// descriptions, so one that was created twice counts twice.
func (t *trial) checkEvents(ctx context.Context) error {
	// A kill rarely falls between a commit and its answer, so some answered changes are repeated too.
	replayed := 0
	for i, a := range t.acknowledged {
		if i%25 != 0 && !a.retried {
			continue
		}
		again, err := t.servers[i%2].insist(ctx, a.mutation)
		if err != nil {
			return err
		}
		if again.ID != a.ID {
			return fmt.Errorf("%s %q answered %s, and its repeat %s", a.action, a.description, a.ID, again.ID)
		}
		replayed++
	}

	var logged map[string][]time.Time
	err := t.query(ctx, `
SELECT jsonb_object_agg(change, times) FROM (
    SELECT concat(e.action, ' ', t.description) AS change, jsonb_agg(e.created_at) AS times
    FROM events e LEFT JOIN time_entries t ON (t.organization_id, t.id) = (e.organization_id, e.record_id)
    WHERE e.object = 'TimeEntry' GROUP BY 1
) changes`, &logged)
	if err != nil {
		return err
	}
	answersLost := 0
	for _, a := range t.acknowledged {
		times := logged[a.action+" "+a.description]
		if len(times) != 1 {
			return fmt.Errorf("%s %q was acknowledged, and is in the log %d times", a.action, a.description, len(times))
		}
		if a.retried && times[0].Before(a.asked) {
			answersLost++
		}
	}
	if len(logged) != len(t.acknowledged) {
		return fmt.Errorf("the log has %d changes, and %d were acknowledged", len(logged), len(t.acknowledged))
	}
	t.report("Events", "%d acknowledged (%d approvals), each logged exactly once, and no others", len(t.acknowledged), t.approvals.Load())
	t.report("Retries", "%d; %d found their change already committed; %d later repeats did nothing", t.repeats.Load(), answersLost, replayed)
	return nil
}

// checkLive runs on servers that have outlived their PostgreSQL.
func (t *trial) checkLive(ctx context.Context) error {
	for i := range t.servers {
		if err := t.hear(ctx, &t.servers[i], &t.servers[1-i]); err != nil {
			return err
		}
	}
	t.report("Live updates", "each server heard a change made on the other")
	return nil
}

func (t *trial) hear(ctx context.Context, listener, writer *server) error {
	url := listener.url.Load()
	if url == nil {
		return errNoAnswer
	}
	//nolint:bodyclose // The library owns the response of an upgrade.
	socket, _, err := websocket.Dial(ctx, *url+"/graphql", &websocket.DialOptions{Subprotocols: []string{"graphql-transport-ws"}})
	if err != nil {
		return err
	}
	defer socket.CloseNow() //nolint:errcheck // Nothing more is wanted of it.
	var message struct {
		Type    string
		Payload struct {
			Data struct{ Events struct{ RecordID string } }
		}
	}
	await := func(kind string) (err error) {
		for message.Type = ""; err == nil && message.Type != kind; {
			err = wsjson.Read(ctx, socket, &message)
		}
		return err
	}
	if err := errors.Join(
		wsjson.Write(ctx, socket, values{"type": "connection_init", "payload": values{"Authorization": "Bearer " + t.owner}}),
		await("connection_ack"),
		wsjson.Write(ctx, socket, values{"type": "subscribe", "id": "1", "payload": values{"query": `subscription { events(object: "TimeEntry") { recordId } }`}}),
		wsjson.Write(ctx, socket, values{"type": "ping"}),
		await("pong"),
	); err != nil {
		return err
	}
	entry, err := writer.insist(ctx, t.logTime(t.owner, 0, "live"))
	for err == nil && message.Payload.Data.Events.RecordID != entry.ID {
		err = await("next")
	}
	return err
}

func (t *trial) verify(ctx context.Context) error {
	if output, err := t.muster(ctx, "verify").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	var changed string
	err := t.query(ctx, "UPDATE time_entries SET seconds = seconds + 3600 WHERE description = 'load 0-0' RETURNING id::text", &changed)
	if err != nil {
		return err
	}
	culprit := ""
	for _, a := range t.acknowledged {
		if a.description == "load 0-0" {
			culprit = a.ID
		}
	}
	output, err := t.muster(ctx, "verify").CombinedOutput()
	if _, failed := errors.AsType[*exec.ExitError](err); !failed || !strings.Contains(string(output), culprit) && !strings.Contains(string(output), changed) {
		return fmt.Errorf("%s was changed by hand, and verify did not fail on it: %s", culprit, output)
	}
	t.report("Verify", "clean; then it named a row that was changed by hand")
	return nil
}

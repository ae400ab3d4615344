package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"sync"
	"time"
)

// A receiver that takes a moment has deliveries under way when a server dies.
const receiverDelay = 20 * time.Millisecond

type receiver struct {
	*httptest.Server
	mu sync.Mutex
	// calls has, for each record, the Webhook-Id of every call about it.
	calls map[string][]string
}

func newReceiver() *receiver {
	r := &receiver{calls: map[string][]string{}}
	r.Server = httptest.NewServer(r)
	return r
}

// ServeHTTP counts a call only if its sender is still there for the answer.
func (r *receiver) ServeHTTP(w http.ResponseWriter, call *http.Request) {
	var body struct{ Data struct{ RecordID string } }
	if err := json.NewDecoder(call.Body).Decode(&body); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	select {
	case <-call.Context().Done():
	case <-time.After(receiverDelay):
		r.mu.Lock()
		defer r.mu.Unlock()
		r.calls[body.Data.RecordID] = append(r.calls[body.Data.RecordID], call.Header.Get("Webhook-Id"))
	}
}

func (t *trial) checkDeliveries(ctx context.Context) error {
	var open, retaken int
	err := until(ctx, func() (bool, error) {
		err := t.query(ctx, "SELECT count(*) FROM deliveries WHERE channel = 'webhook' AND state IN ('waiting', 'retrying')", &open)
		return open == 0, err
	})
	if err != nil {
		return fmt.Errorf("%d are still open: %w", open, err)
	}
	var longest float64
	err = t.query(ctx, `
SELECT (SELECT count(*) FROM river.river_job WHERE attempt > 1), extract(epoch FROM max(sent_at - created_at))::float8
FROM deliveries WHERE channel = 'webhook'`, &retaken, &longest)
	if err != nil {
		return err
	}
	t.receiver.mu.Lock()
	defer t.receiver.mu.Unlock()
	repeated := 0
	for _, a := range t.acknowledged {
		if a.action != "approve" {
			continue
		}
		calls := t.receiver.calls[a.ID]
		if len(calls) == 0 {
			return fmt.Errorf("the approval of %s was never delivered", a.ID)
		}
		for _, id := range calls[1:] {
			if id != calls[0] {
				return fmt.Errorf("the approval of %s was delivered under two ids", a.ID)
			}
		}
		repeated += min(len(calls)-1, 1)
	}
	t.report("Deliveries", "all %d made, %d more than once; %d jobs taken up again; the slowest after %.0f s", t.approvals.Load(), repeated, retaken, longest)
	return nil
}

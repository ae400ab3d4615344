package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

type variables = map[string]any

type request struct {
	body       []byte
	token, key string
	// The answer must have this text, so many times or more.
	want  string
	times int
}

func encode(query string, values variables) []byte {
	body, _ := json.Marshal(variables{"query": query, "variables": values})
	return body
}

// post fails on an answer with errors, or without what is wanted. It reads into the buffer, if there is one.
func (s *server) post(ctx context.Context, client *http.Client, r request, buffer *bytes.Buffer) ([]byte, error) {
	sent, err := http.NewRequestWithContext(ctx, http.MethodPost, s.url, bytes.NewReader(r.body))
	if err != nil {
		return nil, err
	}
	sent.Header.Set("Content-Type", "application/json")
	if r.token != "" {
		sent.Header.Set("Authorization", "Bearer "+r.token)
	}
	if r.key != "" {
		sent.Header.Set("Idempotency-Key", r.key)
	}
	response, err := client.Do(sent)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if buffer == nil {
		buffer = new(bytes.Buffer)
	}
	buffer.Reset()
	if _, err := buffer.ReadFrom(response.Body); err != nil {
		return nil, err
	}
	body := buffer.Bytes()
	if response.StatusCode != http.StatusOK || bytes.Contains(body, []byte(`"errors"`)) || r.times > 0 && bytes.Count(body, []byte(r.want)) < r.times {
		return nil, fmt.Errorf("%s answered %d, and not with %d of %s: %.600s", s.url, response.StatusCode, r.times, r.want, body)
	}
	return body, nil
}

// load sends requests over all connections, each as soon as the last is answered, and returns how many a second.
// With no time limit it sends each once; with one it goes round them until then.
func load(ctx context.Context, servers []*server, requests []request, limit time.Duration) (float64, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var next, done atomic.Int64
	var running sync.WaitGroup
	began := time.Now()
	for i := range connections {
		running.Go(func() {
			// The peer does not compress, so neither is asked to.
			client, buffer := &http.Client{Transport: &http.Transport{DisableCompression: true}}, new(bytes.Buffer)
			defer client.CloseIdleConnections()
			for ctx.Err() == nil {
				n := int(next.Add(1) - 1)
				if limit == 0 && n >= len(requests) || limit > 0 && time.Since(began) > limit {
					return
				}
				if _, err := servers[i%len(servers)].post(ctx, client, requests[n%len(requests)], buffer); err != nil {
					fail(err)
				}
				done.Add(1)
			}
		})
	}
	running.Wait()
	return float64(done.Load()) / time.Since(began).Seconds(), context.Cause(ctx)
}

// contender is one way to do some work. It returns how much it did a second.
type contender struct {
	name string
	run  func() (float64, error)
}

// alternate gives each contender a round to warm up in, and then takes their rounds in turn, starting with another each time.
func (b *bench) alternate(contenders ...contender) error {
	for round := range *rounds + 1 {
		for i := range contenders {
			c := contenders[(i+round)%len(contenders)]
			rate, err := c.run()
			if err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			if round > 0 {
				say("round %d: %-20s %8.0f a second", round, c.name, rate)
				b.samples[c.name] = append(b.samples[c.name], rate)
			}
		}
	}
	return nil
}

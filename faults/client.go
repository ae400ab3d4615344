package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
)

type values = map[string]any

// mutation has one root field, aliased as `result`.
type mutation struct {
	token, key, query string
	variables         values
}

type result struct {
	ID, Token string
	Version   int
	Key       struct{ ID string }
}

// refusal is an error that a server answered.
type refusal struct{ code, message string }

func (r refusal) Error() string { return r.code + ": " + r.message }

func refusedWith(err error, codes ...string) bool {
	r, ok := errors.AsType[refusal](err)
	return ok && slices.Contains(codes, r.code)
}

var errNoAnswer = errors.New("no answer")

func passing(err error) bool {
	return errors.Is(err, errNoAnswer) || refusedWith(err, "UNAVAILABLE", "RATE_LIMITED")
}

var web = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 2 * clients}}

// send makes one attempt.
func (s *server) send(ctx context.Context, m mutation) (r result, err error) {
	url := s.url.Load()
	if url == nil {
		return r, errNoAnswer
	}
	body, err := json.Marshal(values{"query": m.query, "variables": m.variables})
	if err != nil {
		return r, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, *url+"/graphql", bytes.NewReader(body))
	if err != nil {
		return r, err
	}
	// Given a key, net/http would otherwise repeat a cut request by itself, uncounted.
	request.GetBody = nil
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("Authorization", "Bearer "+m.token)
	if m.key != "" {
		request.Header.Set("Idempotency-Key", m.key)
	}
	response, err := web.Do(request)
	if err != nil {
		return r, errors.Join(errNoAnswer, err)
	}
	defer response.Body.Close()
	var answer struct {
		Data   struct{ Result json.RawMessage }
		Errors []struct {
			Message    string
			Extensions struct{ Code string }
		}
	}
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		return r, errors.Join(errNoAnswer, err)
	}
	if len(answer.Errors) > 0 {
		return r, refusal{answer.Errors[0].Extensions.Code, answer.Errors[0].Message}
	}
	if bytes.HasPrefix(answer.Data.Result, []byte("[")) {
		return r, nil
	}
	return r, json.Unmarshal(answer.Data.Result, &r)
}

// insist repeats a mutation on one server, under one key, until it is done or refused for good.
func (s *server) insist(ctx context.Context, m mutation) (r result, err error) {
	if m.key == "" {
		m.key = rand.Text()
	}
	var last error
	err = until(ctx, func() (bool, error) {
		r, last = s.send(ctx, m)
		return !passing(last), nil
	})
	if err = errors.Join(err, last); err != nil {
		return r, fmt.Errorf("%s: %w", m.query, err)
	}
	return r, nil
}

// withInput calls a mutation whose one argument is an input of the given type.
func withInput(token, name, inputType, selection string, input values) mutation {
	return mutation{
		token: token, variables: values{"input": input},
		query: fmt.Sprintf("mutation($input: %s!) { result: %s(input: $input) { %s } }", inputType, name, selection),
	}
}

func withID(token, name, selection, id string) mutation {
	return mutation{
		token: token, variables: values{"id": id},
		query: fmt.Sprintf("mutation($id: ID!) { result: %s(id: $id) { %s } }", name, selection),
	}
}

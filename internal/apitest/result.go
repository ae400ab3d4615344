package apitest

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// Error is one GraphQL error.
type Error struct {
	Message    string
	Extensions V
}

// Result is a response.
type Result struct {
	t      testing.TB
	Body   string
	Data   any
	Errors []Error
}

// OK requires that there is no error.
func (r *Result) OK() *Result {
	r.t.Helper()
	require.Empty(r.t, r.Errors, r.Body)
	return r
}

// Code returns the first error's code, or "".
func (r *Result) Code() string {
	if len(r.Errors) == 0 {
		return ""
	}
	code, _ := r.Errors[0].Extensions["code"].(string)
	return code
}

// Refused requires an error with a code and with extensions, given as keys and values. It returns the message.
func (r *Result) Refused(code string, extensions ...string) string {
	r.t.Helper()
	require.Equal(r.t, code, r.Code(), r.Body)
	for pair := range slices.Chunk(extensions, 2) {
		require.Equal(r.t, pair[1], r.Errors[0].Extensions[pair[0]], r.Body)
	}
	return r.Errors[0].Message
}

// Get follows a dotted path of keys and indexes. A * takes the rest of the path from each item of a list.
func (r *Result) Get(path string) any {
	if path == "" {
		return r.Data
	}
	return dig(r.Data, strings.Split(path, "."))
}

func dig(value any, path []string) any {
	if len(path) == 0 {
		return value
	}
	switch v := value.(type) {
	case V:
		return dig(v[path[0]], path[1:])
	case []any:
		if path[0] == "*" {
			all := make([]any, len(v))
			for i, item := range v {
				all[i] = dig(item, path[1:])
			}
			return all
		}
		if i, err := strconv.Atoi(path[0]); err == nil && i < len(v) {
			return dig(v[i], path[1:])
		}
	}
	return nil
}

// Text returns the value at a path as text; null is "<nil>".
func (r *Result) Text(path string) string { return fmt.Sprint(r.Get(path)) }

// Texts returns the list at a path, each item as text.
func (r *Result) Texts(path string) []string {
	list, _ := r.Get(path).([]any)
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = fmt.Sprint(item)
	}
	return texts
}

// Is requires that the data equals some JSON.
func (r *Result) Is(expected string) {
	r.t.Helper()
	actual, err := json.Marshal(r.OK().Data)
	require.NoError(r.t, err)
	require.JSONEq(r.t, expected, string(actual))
}

// AtOnce starts n calls together and counts their error codes; success counts under "".
func AtOnce(n int, call func(i int) *Result) map[string]int {
	results, start := make([]*Result, n), make(chan struct{})
	var group sync.WaitGroup
	for i := range n {
		group.Go(func() {
			<-start
			results[i] = call(i)
		})
	}
	close(start)
	group.Wait()
	codes := map[string]int{}
	for _, result := range results {
		codes[result.Code()]++
	}
	return codes
}

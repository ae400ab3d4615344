package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"net/url"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/99designs/gqlgen/graphql"

	"muster/internal/fault"
)

// parameters are the members of a request, each still as JSON.
type parameters map[string]json.RawMessage

func readRequest(w http.ResponseWriter, r *http.Request) (*graphql.RawParams, *refusal) {
	var sent parameters
	var refusal *refusal
	switch r.Method {
	case http.MethodPost:
		if isMultipart(r) {
			return readMultipart(w, r)
		}
		sent, refusal = readBody(w, r)
	case http.MethodGet:
		sent, refusal = readQueryString(r)
	default:
		w.Header().Set("Allow", "GET, POST")
		refusal = refuse(http.StatusMethodNotAllowed, fault.InvalidInput, "Send the request with POST, or a query with GET.")
	}
	if refusal != nil {
		return nil, refusal
	}
	return sent.params(r)
}

func (sent parameters) params(r *http.Request) (*graphql.RawParams, *refusal) {
	params := &graphql.RawParams{Headers: r.Header}
	for _, member := range []struct {
		name, kind string
		into       any
	}{
		{"query", "a string", &params.Query},
		{"operationName", "a string", &params.OperationName},
		{"variables", "a JSON object", &params.Variables},
		{"extensions", "a JSON object", &params.Extensions},
	} {
		if raw, ok := sent[member.name]; ok && !decode(raw, member.into) {
			return nil, malformed(`"` + member.name + `" must be ` + member.kind + ".").about(member.name)
		}
	}
	if params.Query == "" {
		return nil, malformed(`The request needs a "query". Try one at /playground.`).about("query")
	}
	return params, nil
}

func readBody(w http.ResponseWriter, r *http.Request) (parameters, *refusal) {
	mediaType, options, err := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if charset := options["charset"]; err != nil || mediaType != jsonType || charset != "" && !strings.EqualFold(charset, "utf-8") {
		return nil, refuse(http.StatusUnsupportedMediaType, fault.InvalidInput, "Send the request as Content-Type: application/json, in UTF-8.")
	}
	return readParameters(w, r.Body)
}

func readParameters(w http.ResponseWriter, from io.ReadCloser) (parameters, *refusal) {
	body, err := io.ReadAll(http.MaxBytesReader(w, from, maxRequestBytes))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, &refusal{http.StatusRequestEntityTooLarge, limitExceeded("size", "The request is over the size limit of 1 MB.")}
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return nil, tooSlow()
	}
	if err != nil {
		return nil, malformed("The request's body did not arrive in full.")
	}
	// The decoder would swap bad bytes for U+FFFD, and damaged text would be stored.
	if !utf8.Valid(body) {
		return nil, malformed("The request is not valid UTF-8.")
	}
	var sent parameters
	if err := json.Unmarshal(body, &sent); err != nil {
		return nil, malformed(`The body must be one JSON object, such as {"query": "{ __typename }"}.`)
	}
	return sent, nil
}

func readQueryString(r *http.Request) (parameters, *refusal) {
	values, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return nil, malformed("The query string is not correctly URL-encoded.")
	}
	sent := parameters{}
	for name := range values {
		value := values.Get(name)
		switch {
		case !utf8.ValidString(value):
			return nil, malformed("The request is not valid UTF-8.")
		case value == "":
		case name == "variables" || name == "extensions":
			sent[name] = json.RawMessage(value)
		default:
			sent[name], _ = json.Marshal(value)
		}
	}
	return sent, nil
}

// decode keeps numbers as their digits, so that a Decimal never passes through a float.
func decode(raw json.RawMessage, into any) bool {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	decoder.UseNumber()
	if decoder.Decode(into) != nil {
		return false
	}
	_, err := decoder.Token()
	return errors.Is(err, io.EOF)
}

func tooSlow() *refusal {
	return refuse(http.StatusRequestTimeout, fault.Unavailable, "The request took too long to arrive. Try again on a faster connection.")
}

func malformed(message string) *refusal {
	return refuse(http.StatusBadRequest, fault.InvalidInput, message)
}

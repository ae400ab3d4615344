package server

import (
	"encoding/json"
	"mime"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"muster/internal/fault"
)

const (
	jsonType            = "application/json"
	graphQLResponseType = "application/graphql-response+json"
)

// errorsOnly answers a request that never ran. The absence of "data" is what tells a client so.
type errorsOnly struct {
	Errors gqlerror.List `json:"errors"`
}

// refusal is a request turned away for its HTTP, before any GraphQL is read.
type refusal struct {
	status int
	err    *gqlerror.Error
}

func refuse(status int, code fault.Code, message string) *refusal {
	return &refusal{status, &gqlerror.Error{Message: message, Extensions: map[string]any{"code": code}}}
}

func (f *refusal) about(field string) *refusal {
	setExtension(f.err, "field", field)
	return f
}

func (f *refusal) write(w http.ResponseWriter, r *http.Request) {
	respondWithErrors(w, r, f.status, gqlerror.List{f.err})
}

func respondWithErrors(w http.ResponseWriter, r *http.Request, status int, errs gqlerror.List) {
	if code, ok := errs[0].Extensions["code"].(fault.Code); ok {
		fault.TrailOf(r.Context()).Note(code)
	}
	respond(w, r, status, errorsOnly{errs})
}

func respond(w http.ResponseWriter, r *http.Request, status int, body any) {
	encoded, err := json.Marshal(body)
	if err != nil {
		panic(err)
	}
	send(w, r, status, append(encoded, '\n'))
}

// respondWithResult does not have the encoder read the data again, which is JSON already.
func respondWithResult(w http.ResponseWriter, r *http.Request, result *graphql.Response) {
	if len(result.Errors) > 0 {
		respond(w, r, http.StatusOK, result)
		return
	}
	send(w, r, http.StatusOK, slices.Concat([]byte(`{"data":`), result.Data, []byte("}\n")))
}

func send(w http.ResponseWriter, r *http.Request, status int, body []byte) {
	w.Header().Set("Content-Type", responseType(r)+"; charset=utf-8")
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

// responseType picks the type that the client likes best, and plain JSON when it names neither.
func responseType(r *http.Request) string {
	best, bestQuality := jsonType, 0.0
	for offer := range strings.SplitSeq(r.Header.Get("Accept"), ",") {
		mediaType, options, err := mime.ParseMediaType(offer)
		if err != nil || mediaType != jsonType && mediaType != graphQLResponseType {
			continue
		}
		quality, err := strconv.ParseFloat(options["q"], 64)
		if err != nil {
			quality = 1
		}
		if quality > bestQuality {
			best, bestQuality = mediaType, quality
		}
	}
	return best
}

package server

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"time"

	"muster/internal/fault"
	"muster/internal/transfer/export"
)

// exportPatience is how long an export waits for a reader who has stopped reading.
const exportPatience = 2 * time.Minute

// export streams a list or a report as a file.
func (e *endpoint) export(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet {
		// A HEAD would be logged as an export that never left.
		w.Header().Set("Allow", "GET")
		http.Error(w, "An export only answers GET.", http.StatusMethodNotAllowed)
		return
	}
	out := &attachment{response: w}
	switch err := e.sendExport(out, r); {
	case err == nil:
	case out.begun:
		if !errors.Is(r.Context().Err(), context.Canceled) {
			slog.ErrorContext(r.Context(), "export broken off", "file", r.PathValue("file"), "error", err)
		}
		// Returning would end the response as if the file were whole.
		panic(http.ErrAbortHandler)
	default:
		refusePlainly(w, r, err)
	}
}

func (e *endpoint) sendExport(out *attachment, r *http.Request) error {
	actor, err := e.identity.Authenticate(r.Context(), token(r), e.callers.address(r))
	if err != nil {
		return err
	}
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return fault.New(fault.InvalidInput, "The query string is not correctly URL-encoded.")
	}
	if out.file, err = export.Prepare(r.Context(), actor, r.PathValue("file"), query); err != nil {
		return err
	}
	return out.file.Send(r.Context(), out)
}

// attachment sends its headers with the first byte, so that until then a refusal can take its place.
type attachment struct {
	response http.ResponseWriter
	file     *export.File
	begun    bool
}

func (a *attachment) Write(p []byte) (int, error) {
	if !a.begun {
		a.begun = true
		attach(a.response.Header(), a.file.Name, a.file.MediaType)
	}
	// Where this fails, the server's own deadline stands.
	_ = http.NewResponseController(a.response).SetWriteDeadline(time.Now().Add(exportPatience))
	return a.response.Write(p)
}

package server

import (
	"io"
	"net/http"

	"muster/internal/fault"
	"muster/internal/leave"
)

// download serves a record's file to those who may read it.
func (e *endpoint) download(w http.ResponseWriter, r *http.Request) {
	actor, err := e.identity.Authenticate(r.Context(), token(r), e.callers.address(r))
	if err != nil {
		refusePlainly(w, r, err)
		return
	}
	file, content, err := actor.Download(r.Context(), r.PathValue("record"), r.PathValue("field"))
	if err != nil {
		refusePlainly(w, r, err)
		return
	}
	attach(w.Header(), file.Name, file.MediaType)
	_, _ = w.Write(content)
}

func (e *endpoint) feed(w http.ResponseWriter, r *http.Request) {
	actor, err := e.identity.AuthenticateFeed(r.Context(), r.PathValue("secret"), e.callers.address(r))
	if fault.Is(err, fault.Unauthenticated) {
		// A 401 would make a calendar program ask for a password.
		err = fault.New(fault.NotFound, "This calendar feed has ended. Make a new one on the team calendar.")
	}
	var calendar string
	if err == nil {
		calendar, err = leave.Feed(r.Context(), actor)
	}
	if err != nil {
		refusePlainly(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "text/calendar; charset=utf-8")
	_, _ = io.WriteString(w, calendar)
}

package server

import (
	"net/http"

	"muster/internal/assistant"
	"muster/internal/fault"
)

// assistant serves MCP to programs that hold a token. No page of another origin may call it, whatever --cors-origins allows.
func (e *endpoint) assistant() http.Handler {
	return http.NewCrossOriginProtection().Handler(e.plain(e.lanes.requests, func(w http.ResponseWriter, r *http.Request) {
		// Never the cookie: a browser sends that by itself, and assistant.Serve relies on a credential that none does.
		value, sent := bearer(r)
		if !sent {
			w.Header().Set("WWW-Authenticate", `Bearer realm="Muster"`)
			http.Error(w, "Send a token as Authorization: Bearer TOKEN. Make one on your profile.", http.StatusUnauthorized)
			return
		}
		switch actor, err := e.identity.Authenticate(r.Context(), value, e.callers.address(r)); {
		case err == nil:
			assistant.Serve(w, r, actor, maxRequestBytes)
		case fault.Is(err, fault.Unauthenticated):
			fault.TrailOf(r.Context()).Note(fault.Unauthenticated)
			w.Header().Set("WWW-Authenticate", `Bearer realm="Muster", error="invalid_token"`)
			http.Error(w, "This token is not valid, or has ended. Make a new one on your profile.", http.StatusUnauthorized)
		default:
			refusePlainly(w, r, err)
		}
	}))
}

package server

import (
	"cmp"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"strings"

	"muster/graph"
	"muster/internal/identity"
)

const (
	flowCookie   = "muster_sso"
	callbackPath = "/sso/callback"
	// maxReturnPath keeps the flow within what a cookie can hold.
	maxReturnPath = 1000
)

func (e *endpoint) routeSingleSignOn(mux *http.ServeMux) {
	mux.Handle("/sso/start", readOnly(e.plain(e.lanes.requests, e.startSignOn)))
	mux.Handle(callbackPath, readOnly(e.plain(e.lanes.requests, e.finishSignOn)))
}

func (e *endpoint) startSignOn(w http.ResponseWriter, r *http.Request) {
	caller, query := e.callers.read(r), r.URL.Query()
	departure := identity.Departure{Callback: caller.BaseURL + callbackPath, Page: query.Get("return"), Invitation: query.Get("invitation")}
	departure.Page = localPage(departure.Page).String()
	provider, sealed, err := e.identity.BeginFlow(r.Context(), departure, caller.Token, caller.Address)
	if err != nil {
		refuseSignOn(w, r, departure, err)
		return
	}
	e.keepFlow(w, sealed, int(identity.FlowLifetime.Seconds()))
	http.Redirect(w, r, provider, http.StatusSeeOther)
}

func (e *endpoint) finishSignOn(w http.ResponseWriter, r *http.Request) {
	var flow *identity.Flow
	answer := r.URL.Query()
	if cookie, err := r.Cookie(flowCookie); err == nil {
		flow = e.identity.OpenFlow(cookie.Value, answer.Get("state"))
	}
	if flow == nil {
		refuseSignOn(w, r, identity.Departure{}, identity.ErrFlowOver)
		return
	}
	e.keepFlow(w, "", -1)
	session, err := e.identity.FinishFlow(r.Context(), flow, answer, e.callers.address(r))
	if err != nil {
		refuseSignOn(w, r, flow.Departure, err)
		return
	}
	// The browser keeps a Strict cookie from the page that follows, as the provider's site led there.
	// That page is only the web app's shell, and its own requests carry the cookie.
	e.callers.writeCookie(w, &graph.Caller{Issued: &graph.Issued{Token: session.Token, ExpiresAt: session.ExpiresAt}})
	http.Redirect(w, r, flow.Page, http.StatusSeeOther)
}

// keepFlow's cookie is Lax, because it must come back with the provider's redirect.
func (e *endpoint) keepFlow(w http.ResponseWriter, sealed string, seconds int) {
	http.SetCookie(w, &http.Cookie{
		Name: flowCookie, Value: sealed, Path: callbackPath, MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: isHTTPS(e.callers.publicURL),
	})
}

// refuseSignOn sends the browser back with a code and not a sentence, so that no link can put words on the page.
func refuseSignOn(w http.ResponseWriter, r *http.Request, from identity.Departure, err error) {
	problem, foreseen := errors.AsType[identity.Problem](err)
	// The log takes quotations out of an "error". A foreseen cause quotes only the provider, which an operator needs.
	key := "error"
	if foreseen {
		key = "cause"
	}
	slog.WarnContext(r.Context(), "single sign-on refused", key, err)
	page := localPage(from.Page)
	query := page.Query()
	if from.Invitation != "" {
		page, query = &url.URL{Path: "/invite"}, url.Values{"token": {from.Invitation}}
	}
	query.Set("sso", string(cmp.Or(problem, identity.ErrFailed)))
	page.RawQuery = query.Encode()
	http.Redirect(w, r, page.String(), http.StatusSeeOther)
}

// localPage gives the home page for anything that a browser could read as another site's address.
func localPage(path string) *url.URL {
	page, err := url.Parse(path)
	if err != nil || len(path) > maxReturnPath || !strings.HasPrefix(path, "/") || page.Host != "" ||
		!strings.HasPrefix(page.Path, "/") || strings.HasPrefix(page.Path, "//") || strings.Contains(page.Path, `\`) {
		return &url.URL{Path: "/"}
	}
	return &url.URL{Path: page.Path, RawQuery: page.Query().Encode()}
}

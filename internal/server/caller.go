package server

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"muster/graph"
)

const cookieName = "muster_session"

// callers translates between HTTP and graph.Caller.
type callers struct {
	publicURL string
	proxies   []netip.Prefix
}

func (c callers) read(r *http.Request) *graph.Caller {
	caller := &graph.Caller{Token: token(r), Address: c.address(r), BaseURL: c.publicURL}
	if caller.BaseURL == "" {
		caller.BaseURL = "http://" + r.Host
	}
	return caller
}

// bearer reads the Authorization header. Other schemes, such as a proxy's Basic, are not ours.
func bearer(r *http.Request) (token string, sent bool) {
	scheme, value, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	return strings.TrimSpace(value), strings.EqualFold(scheme, "Bearer")
}

// token prefers the header even when its token is bad: a script must never act as whoever is signed in beside it.
func token(r *http.Request) string {
	if value, sent := bearer(r); sent {
		return value
	}
	if cookie, err := r.Cookie(cookieName); err == nil {
		return cookie.Value
	}
	return ""
}

// address walks X-Forwarded-For from the right, because a client can write anything on its left.
func (c callers) address(r *http.Request) string {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	if err != nil {
		return r.RemoteAddr
	}
	address := peer.Addr().Unmap()
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		forwarded, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil || !slices.ContainsFunc(c.proxies, func(p netip.Prefix) bool { return p.Contains(address) }) {
			break
		}
		address = forwarded.Unmap()
	}
	return address.WithZone("").String()
}

func (c callers) writeCookie(w http.ResponseWriter, caller *graph.Caller) {
	cookie := &http.Cookie{
		Name:     cookieName,
		Path:     "/",
		HttpOnly: true,
		SameSite: http.SameSiteStrictMode,
		Secure:   isHTTPS(c.publicURL),
	}
	switch {
	case caller.Issued != nil:
		cookie.Value, cookie.Expires = caller.Issued.Token, caller.Issued.ExpiresAt
	case caller.SignedOut:
		cookie.MaxAge = -1
	default:
		return
	}
	http.SetCookie(w, cookie)
}

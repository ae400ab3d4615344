package server

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/rs/cors"

	"muster/internal/fault"
)

// ParseOrigin checks a configured origin and returns it as a browser would send it.
func ParseOrigin(text string) (string, error) {
	u, err := url.Parse(strings.TrimSpace(text))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Hostname() == "" || strings.Contains(u.Host, "*") ||
		u.User != nil || strings.Trim(u.Path, "/") != "" || u.RawQuery != "" || u.Fragment != "" {
		return "", fmt.Errorf("%q is not an origin such as https://hr.example.com, with no path or wildcard", text)
	}
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
	return u.Scheme + "://" + strings.TrimSuffix(strings.ToLower(u.Host), defaultPort), nil
}

// guardOrigins refuses what a browser sends for a page of another origin, unless that origin is
// allowed. Scripts send neither Origin nor Sec-Fetch-Site, and pass.
func guardOrigins(next http.Handler, publicURL string, allowed []string) http.Handler {
	protection := http.NewCrossOriginProtection()
	for _, origin := range append([]string{publicURL}, allowed...) {
		if err := protection.AddTrustedOrigin(origin); err != nil && origin != "" {
			panic(err)
		}
	}
	guarded := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The check passes any GET, but one with a cookie acts as its owner and can write a denial to the log.
		probe := *r
		if _, err := r.Cookie(cookieName); err == nil {
			probe.Method = http.MethodPost
		}
		if protection.Check(&probe) != nil {
			refusal := refuse(http.StatusForbidden, fault.Forbidden, "This page's origin may not call the API. An administrator can allow it with --cors-origins.")
			refusal.err.Extensions["reason"] = "cross-origin request"
			refusal.write(w, r)
			return
		}
		next.ServeHTTP(w, r)
	})
	// To rs/cors, an empty list means every origin.
	if len(allowed) == 0 {
		return guarded
	}
	return cors.New(cors.Options{
		AllowedOrigins:   allowed,
		AllowedMethods:   []string{http.MethodGet, http.MethodPost},
		AllowedHeaders:   []string{"Authorization", "Content-Type", "Idempotency-Key", requestIDHeader},
		ExposedHeaders:   []string{"Retry-After", requestIDHeader},
		AllowCredentials: true,
		MaxAge:           600,
	}).Handler(guarded)
}

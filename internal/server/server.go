// Package server is Muster's HTTP surface: the GraphQL endpoint with its limits and credentials,
// the health checks, and the embedded web app.
package server

import (
	"context"
	"io/fs"
	"net/http"
	"net/netip"
	"strings"

	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/klauspost/compress/gzhttp"

	"muster/internal/identity"
	"muster/internal/live"
)

// Options configures the handler. Only Executor, Identity, Hub and Ready are required.
type Options struct {
	// Executor runs operations. New adds the limits to it, so each handler needs its own.
	Executor *executor.Executor
	// Identity admits those who upload, download a file or fetch a calendar feed.
	Identity *identity.Service
	// Hub feeds subscriptions.
	Hub *live.Hub
	// Ready reports whether requests can be served now.
	Ready func(context.Context) error
	// PublicURL is the origin at which people reach Muster. Empty means each request's own host.
	PublicURL string
	// CORSOrigins are the other origins whose pages may call the API, each as ParseOrigin returns it.
	CORSOrigins []string
	// TrustedProxies are the peers whose X-Forwarded-For header is believed.
	TrustedProxies []netip.Prefix
	// SPA replaces the embedded web app.
	SPA fs.FS
}

// New returns the handler of every route. It panics on an origin that ParseOrigin would refuse.
func New(o Options) http.Handler {
	o.PublicURL = strings.TrimSuffix(o.PublicURL, "/")
	if o.SPA == nil {
		o.SPA = embeddedSPA()
	}
	applyLimits(o.Executor)
	api := &endpoint{
		executor:  o.Executor,
		identity:  o.Identity,
		hub:       o.Hub,
		strangers: make(chan struct{}, maxStrangersUploads),
		callers:   callers{publicURL: o.PublicURL, proxies: o.TrustedProxies},
	}
	pages := spa{o.SPA}

	mux := http.NewServeMux()
	mux.Handle("/graphql", guardOrigins(api, o.PublicURL, o.CORSOrigins))
	mux.Handle("/files/{record}/{field}", readOnly(api.download))
	mux.Handle("/calendar/{secret}/away.ics", readOnly(api.feed))
	mux.Handle("/export/{file}", readOnly(api.export))
	mux.Handle("/mcp", api.assistant(o))
	api.routeSingleSignOn(mux)
	mux.Handle("/healthz", readOnly(alive))
	mux.Handle("/readyz", readOnly(ready(o.Ready)))
	mux.Handle("/playground", readOnly(pages.playground))
	mux.Handle("/", readOnly(pages.serve))
	return secureHeaders(gzhttp.GzipHandler(mux), isHTTPS(o.PublicURL))
}

func readOnly(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "This address only answers GET. The API is at /graphql.", http.StatusMethodNotAllowed)
			return
		}
		next(w, r)
	}
}

func isHTTPS(url string) bool { return strings.HasPrefix(url, "https://") }

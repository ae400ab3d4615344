package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
)

func guardMetrics(metrics http.Handler, secret string) http.HandlerFunc {
	wanted := sha256.Sum256([]byte(secret))
	return func(w http.ResponseWriter, r *http.Request) {
		value, sent := bearer(r)
		digest := sha256.Sum256([]byte(value))
		switch {
		case secret == "":
			http.Error(w, "Metrics are off. An operator turns them on with --metrics-token.", http.StatusNotFound)
		case !sent || subtle.ConstantTimeCompare(digest[:], wanted[:]) != 1:
			w.Header().Set("WWW-Authenticate", `Bearer realm="Muster metrics"`)
			http.Error(w, "Send the metrics token as Authorization: Bearer TOKEN.", http.StatusUnauthorized)
		default:
			metrics.ServeHTTP(w, r)
		}
	}
}

package server

import (
	"cmp"
	"maps"
	"net/http"
	"strconv"

	"muster/internal/engine"
	"muster/internal/fault"
)

var statuses = map[fault.Code]int{
	fault.Unauthenticated: http.StatusUnauthorized, fault.Forbidden: http.StatusForbidden, fault.NotFound: http.StatusNotFound,
	fault.InvalidInput: http.StatusBadRequest, fault.LimitExceeded: http.StatusUnprocessableEntity,
	fault.RateLimited: http.StatusTooManyRequests, fault.Unavailable: http.StatusServiceUnavailable,
}

func present(w http.ResponseWriter, r *http.Request, err error) (*fault.Error, int) {
	// The route, not the path: a feed's path is its secret.
	known := engine.Presentable(r.Context(), r.Pattern, err)
	adviseRetry(w, known.Details)
	return known, cmp.Or(statuses[known.Code], http.StatusInternalServerError)
}

func adviseRetry(w http.ResponseWriter, details map[string]any) {
	if seconds, ok := details["retryAfter"].(int); ok {
		w.Header().Set("Retry-After", strconv.Itoa(seconds))
	}
}

func refusePlainly(w http.ResponseWriter, r *http.Request, err error) {
	known, status := present(w, r, err)
	http.Error(w, known.Message, status)
}

func refuseInJSON(w http.ResponseWriter, r *http.Request, err error) {
	known, status := present(w, r, err)
	refusal := refuse(status, known.Code, known.Message)
	maps.Copy(refusal.err.Extensions, known.Details)
	refusal.write(w, r)
}

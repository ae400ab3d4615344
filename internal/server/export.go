package server

import "net/http"

func (*endpoint) export(w http.ResponseWriter, r *http.Request) { http.NotFound(w, r) }

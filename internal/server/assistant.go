package server

import "net/http"

func (*endpoint) assistant(Options) http.Handler { return http.NotFoundHandler() }

package server

import "net/http"

func (*endpoint) routeSingleSignOn(*http.ServeMux) {}

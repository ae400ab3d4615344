package server

import (
	"embed"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"strings"
)

//go:embed all:spa
var embedded embed.FS

const noSPA = "This build of Muster has no web app in it. Run `make build` to get one that has.\nThe API works, at /graphql."

func embeddedSPA() fs.FS {
	files, err := fs.Sub(embedded, "spa/dist")
	if err != nil {
		panic(err)
	}
	return files
}

// HasSPA reports whether the web app was built before this executable was.
func HasSPA() bool { return spa{&assets{files: embeddedSPA()}}.has("index.html") }

type spa struct{ *assets }

// serve answers with a file of the build, or else with the app, whose router knows the addresses.
func (s spa) serve(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	isAsset := strings.HasPrefix(name, "assets/")
	switch {
	case s.has(name) && isAsset:
		s.assets.serve(w, r, name)
	case s.has(name):
		s.page(w, r, name)
	case isAsset || mime.TypeByExtension(path.Ext(name)) != "" && !strings.Contains(name, "/"):
		http.NotFound(w, r)
	default:
		s.page(w, r, "index.html")
	}
}

func (s spa) playground(w http.ResponseWriter, r *http.Request) { s.page(w, r, "playground.html") }

func (s spa) page(w http.ResponseWriter, r *http.Request, name string) {
	if !s.has(name) {
		http.Error(w, noSPA, http.StatusNotFound)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	http.ServeFileFS(w, r, s.files, name)
}

func (s spa) has(name string) bool {
	info, err := fs.Stat(s.files, name)
	return err == nil && !info.IsDir()
}

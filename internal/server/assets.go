package server

import (
	"bytes"
	"compress/gzip"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"
)

// assets serves the files whose names hold a hash of their content. Scripts and styles are compressed
// once and thoroughly, which makes them a tenth smaller than compressing each answer does.
type assets struct {
	files   fs.FS
	gzipped sync.Map // name → func() ([]byte, error)
}

func (a *assets) serve(w http.ResponseWriter, r *http.Request, name string) {
	w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	accepted := r.Header.Get("Accept-Encoding")
	// A client that weighs its encodings is left to the general compressor.
	if kind := path.Ext(name); (kind == ".js" || kind == ".css") && strings.Contains(accepted, "gzip") && !strings.Contains(accepted, ";") {
		if content, err := a.compressed(name); err == nil {
			w.Header().Set("Content-Type", mime.TypeByExtension(kind))
			w.Header().Set("Content-Encoding", "gzip")
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
			return
		}
	}
	http.ServeFileFS(w, r, a.files, name)
}

func (a *assets) compressed(name string) ([]byte, error) {
	kept, _ := a.gzipped.LoadOrStore(name, sync.OnceValues(func() ([]byte, error) {
		content, err := fs.ReadFile(a.files, name)
		var out bytes.Buffer
		packer, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
		_, _ = packer.Write(content) // Writing to memory cannot fail.
		_ = packer.Close()
		return out.Bytes(), err
	}))
	compress, _ := kept.(func() ([]byte, error))
	return compress()
}

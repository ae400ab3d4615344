package bundle

import (
	"archive/tar"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// tarPackage writes the package's native folder as a tar stream that has no dates or owners, so
// that the same package always packs to the same bytes.
func tarPackage(w io.Writer, native string) error {
	files := os.DirFS(native)
	archive := tar.NewWriter(w)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || onlyForCompiling(name) {
			return err
		}
		content, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		header := &tar.Header{Name: name, Size: int64(len(content)), Mode: 0o644}
		if !strings.HasPrefix(name, "share/") {
			header.Mode = 0o755
		}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		_, err = archive.Write(content)
		return err
	})
	if err != nil {
		return err
	}
	if err := tarLinks(archive, files); err != nil {
		return err
	}
	return archive.Close()
}

func onlyForCompiling(name string) bool {
	return path.Ext(name) == ".a" || strings.Contains(name, "/pgxs/") || strings.Contains(name, "/pkgconfig/")
}

// tarLinks takes the symbolic links from the package's list of them: npm packages cannot hold
// links, and npm may not have run the install script that makes them.
func tarLinks(archive *tar.Writer, files fs.FS) error {
	list, err := fs.ReadFile(files, "pg-symlinks.json")
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	var links []struct {
		File string `json:"source"`
		Link string `json:"target"`
	}
	if err := json.Unmarshal(list, &links); err != nil {
		return err
	}
	for _, link := range links {
		target, err := filepath.Rel(path.Dir(link.Link), link.File)
		if err != nil {
			return err
		}
		header := &tar.Header{Typeflag: tar.TypeSymlink, Name: strings.TrimPrefix(link.Link, "native/"), Linkname: target}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
	}
	return nil
}

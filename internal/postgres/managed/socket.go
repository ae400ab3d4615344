package managed

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

const (
	port       = "5432"
	socketName = ".s.PGSQL." + port
	// maxSocketPath is below the limit of both Linux (107) and macOS (103).
	maxSocketPath = 100
)

// shortPath returns a name for dir by which a client can reach the socket in it. The socket itself
// never leaves the data folder, where nobody else can reach it and no cleaner of /tmp removes it.
func shortPath(dir string) (path string, release func() error, err error) {
	// A comma would be read as a list of hosts.
	if len(filepath.Join(dir, socketName)) <= maxSocketPath && !strings.Contains(dir, ",") {
		return dir, func() error { return nil }, nil
	}
	if !hasProcFS() {
		return linkFromTemp(dir)
	}
	file, err := os.Open(dir)
	if err != nil {
		return "", nil, err
	}
	return fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), file.Fd()), file.Close, nil
}

func linkFromTemp(dir string) (path string, release func() error, err error) {
	// Not TMPDIR, which may be too long itself.
	private, err := os.MkdirTemp("/tmp", "muster-")
	if err != nil {
		return "", nil, err
	}
	release = func() error { return os.RemoveAll(private) }
	path = filepath.Join(private, "postgres")
	if err := os.Symlink(dir, path); err != nil {
		return "", nil, errors.Join(err, release())
	}
	return path, release, nil
}

func hasProcFS() bool {
	_, err := os.Stat("/proc/self/fd")
	return err == nil
}

// encodeQuery avoids "+", which libpq's URL syntax does not read as a space.
func encodeQuery(query url.Values) string {
	return strings.ReplaceAll(query.Encode(), "+", "%20")
}

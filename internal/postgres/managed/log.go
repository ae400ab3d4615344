package managed

import (
	"io"
	"os"
	"strings"
	"syscall"
)

const (
	maxLogBytes  = 10 << 20
	tailLogBytes = 2 << 10
)

// serverLog is the file to which PostgreSQL writes.
type serverLog struct {
	path string
	// start is where the present run's lines begin.
	start int64
}

func (l *serverLog) open() (*os.File, error) {
	if info, err := os.Stat(l.path); err == nil {
		l.start = info.Size()
	}
	if l.start > maxLogBytes {
		if err := os.Rename(l.path, l.path+".old"); err != nil {
			return nil, err
		}
		l.start = 0
	}
	return os.OpenFile(l.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND|syscall.O_NOFOLLOW, 0o600)
}

func (l *serverLog) tail() string {
	file, err := os.Open(l.path)
	if err != nil {
		return err.Error()
	}
	defer file.Close()
	end, _ := file.Seek(0, io.SeekEnd)
	text, _ := io.ReadAll(io.NewSectionReader(file, max(l.start, end-tailLogBytes), tailLogBytes))
	return strings.TrimSpace(string(text))
}

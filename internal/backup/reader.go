package backup

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
)

const maxManifest = 1 << 20

// Reader is a backup whose manifest has been read.
type Reader struct {
	Manifest
	file    *sealed
	content *bufio.Reader
}

// Open reads the manifest, and refuses a backup from a newer Muster.
func Open(file io.Reader) (*Reader, error) {
	s, err := unseal(file)
	if err != nil {
		return nil, err
	}
	// With a concurrency of one, the decoder starts no goroutine and needs no closing.
	content, err := zstd.NewReader(s, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, err
	}
	r := &Reader{file: s, content: bufio.NewReaderSize(content, maxManifest)}
	if err := r.readManifest(); err != nil {
		return nil, cmp.Or(r.Check(), err)
	}
	return r, nil
}

func (r *Reader) readManifest() error {
	line, err := r.content.ReadSlice('\n')
	if err == nil {
		err = json.Unmarshal(line, &r.Manifest)
	}
	switch {
	case r.Format > format:
		return fmt.Errorf("the backup was written by a newer Muster (format %d; this one knows %d): upgrade Muster", r.Format, format)
	case err != nil:
		return fmt.Errorf("read the backup's manifest: %w", err)
	case r.Format < 1 || r.Schema < 1 || r.Jobs < 1:
		return errors.New("the backup's manifest names no versions")
	}
	return r.RefuseNewer("backup")
}

// Check reads the rest of the file, and fails if it is cut off or altered. Nothing can be restored from r afterwards.
func (r *Reader) Check() error { return r.file.finish() }

// rows reads one table's part of the content.
type rows struct {
	content *bufio.Reader
	pending []byte
	// midLine is true within a row that is longer than the buffer.
	midLine, ended bool
}

func (r *rows) Read(p []byte) (n int, err error) {
	for n < len(p) && !r.ended {
		if len(r.pending) == 0 {
			if err := r.next(); err != nil {
				return n, err
			}
		}
		copied := copy(p[n:], r.pending)
		n, r.pending = n+copied, r.pending[copied:]
	}
	if r.ended {
		return n, io.EOF
	}
	return n, nil
}

func (r *rows) next() error {
	line, err := r.content.ReadSlice('\n')
	switch {
	case errors.Is(err, io.EOF):
		return io.ErrUnexpectedEOF
	case err != nil && !errors.Is(err, bufio.ErrBufferFull):
		return err
	case !r.midLine && string(line) == endOfTable:
		r.ended = true
	default:
		r.pending, r.midLine = line, err != nil
	}
	return nil
}

package backup

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"

	"github.com/klauspost/compress/zstd"
)

// A file is the label, compressed content, and the SHA-256 of both. The first and the last are
// Zstandard's skippable frames, each a magic number and a length, so `zstdcat` shows the content.
const (
	label      = "\x50\x2a\x4d\x18\x0e\x00\x00\x00Muster backup\n"
	sealHeader = "\x51\x2a\x4d\x18\x20\x00\x00\x00"
	sealSize   = len(sealHeader) + sha256.Size

	bufferSize = 1 << 16
	maxWindow  = 1 << 27
)

var (
	errForeign = errors.New("this file is not a Muster backup")
	errDamaged = errors.New("the backup is cut off or altered: its checksum does not match")
)

// seal writes a file around some content. After a failure the file has no checksum.
func seal(w io.Writer, content func(io.Writer) error) error {
	sum := sha256.New()
	summed := io.MultiWriter(w, sum)
	if _, err := io.WriteString(summed, label); err != nil {
		return err
	}
	compressed, err := zstd.NewWriter(summed, zstd.WithEncoderConcurrency(1))
	if err != nil {
		return err
	}
	if err := content(compressed); err != nil {
		return err
	}
	if err := compressed.Close(); err != nil {
		return err
	}
	_, err = w.Write(sum.Sum([]byte(sealHeader)))
	return err
}

// sealed reads what lies between a file's label and its checksum. It ends with io.EOF only if they agree.
type sealed struct {
	file *bufio.Reader
	sum  hash.Hash
}

func unseal(r io.Reader) (*sealed, error) {
	s := &sealed{file: bufio.NewReaderSize(r, bufferSize), sum: sha256.New()}
	start := make([]byte, len(label))
	if _, err := io.ReadFull(s.file, start); err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, fmt.Errorf("read the backup: %w", err)
	}
	if string(start) != label {
		return nil, errForeign
	}
	s.sum.Write(start)
	return s, nil
}

func (s *sealed) Read(p []byte) (int, error) {
	ahead, err := s.file.Peek(min(len(p)+sealSize, bufferSize))
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return 0, fmt.Errorf("read the backup: %w", err)
	case err == nil || len(ahead) > sealSize:
		n := copy(p, ahead[:len(ahead)-sealSize])
		s.sum.Write(p[:n])
		return s.file.Discard(n)
	case bytes.Equal(ahead, s.sum.Sum([]byte(sealHeader))):
		return 0, io.EOF
	default:
		return 0, errDamaged
	}
}

// finish reads on to the checksum.
func (s *sealed) finish() error {
	_, err := io.Copy(io.Discard, s)
	return err
}

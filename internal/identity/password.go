package identity

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"runtime"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"muster/internal/fault"
)

// argon2id at 19 MiB and two passes, the least that OWASP recommends. Each hash names its own
// settings, so they can be raised without ending anyone's password.
const (
	hashMemoryKiB = 19 * 1024
	hashPasses    = 2
	hashLength    = 32
	saltLength    = 16
	hashFormat    = "$argon2id$v=19$m=%d,t=%d,p=1$%s"

	minPassword = 10
	maxPassword = 256
)

// hashing bounds the memory that simultaneous sign-ins take.
var hashing = make(chan struct{}, runtime.GOMAXPROCS(0))

func derive(ctx context.Context, password string, salt []byte, memory, passes uint32) ([]byte, error) {
	select {
	case hashing <- struct{}{}:
		defer func() { <-hashing }()
		return argon2.IDKey([]byte(norm.NFC.String(password)), salt, passes, memory, 1, hashLength), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// hashPassword checks a new password that was sent in the named input field, and hashes it.
func hashPassword(ctx context.Context, field, password string) (string, error) {
	if length := utf8.RuneCountInString(password); length < minPassword || length > maxPassword || strings.TrimSpace(password) == "" {
		return "", fault.Invalid(field, "A password has %d to %d characters.", minPassword, maxPassword)
	}
	salt := make([]byte, saltLength)
	_, _ = rand.Read(salt) // It never fails.
	sum, err := derive(ctx, password, salt, hashMemoryKiB, hashPasses)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(hashFormat, hashMemoryKiB, hashPasses, encode(salt)+"$"+encode(sum)), err
}

// passwordMatches takes as long for an empty hash, so that its time does not tell who has an account.
func passwordMatches(ctx context.Context, hash, password string) (bool, error) {
	var memory, passes uint32 = hashMemoryKiB, hashPasses
	var rest string
	if _, err := fmt.Sscanf(hash, hashFormat, &memory, &passes, &rest); err != nil && hash != "" {
		return false, fmt.Errorf("read a password hash: %w", err)
	}
	encodedSalt, encodedSum, _ := strings.Cut(rest, "$")
	salt, err := base64.RawStdEncoding.DecodeString(encodedSalt)
	if err != nil {
		return false, fmt.Errorf("read a password hash: %w", err)
	}
	sum, err := derive(ctx, password, salt, memory, passes)
	return subtle.ConstantTimeCompare([]byte(base64.RawStdEncoding.EncodeToString(sum)), []byte(encodedSum)) == 1 && err == nil, err
}

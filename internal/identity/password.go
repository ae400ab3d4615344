package identity

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"muster/internal/fault"
)

// argon2id at 19 MiB and two passes, the least that OWASP recommends. Each hash names its own
// settings, so they can be raised without ending anyone's password.
var hashMemoryKiB, hashPasses uint32 = 19 * 1024, 2

// WeakenHashes is for TestMain alone. A test that makes hundreds of people would spend half of its time hashing.
func WeakenHashes() { hashMemoryKiB, hashPasses = 8, 1 }

const (
	hashLength = 32
	saltLength = 16
	hashFormat = "$argon2id$v=19$m=%d,t=%d,p=1$%s"

	minPassword = 10
	maxPassword = 256
)

// derive is for those who have entered the hashing queue.
func derive(password string, salt []byte, memory, passes uint32) []byte {
	return argon2.IDKey([]byte(norm.NFC.String(password)), salt, passes, memory, 1, hashLength)
}

// hashPassword checks a new password that was sent in the named input field, and hashes it.
func hashPassword(ctx context.Context, field, password string) (string, error) {
	if length := utf8.RuneCountInString(password); length < minPassword || length > maxPassword || strings.TrimSpace(password) == "" {
		return "", fault.Invalid(field, "A password has %d to %d characters.", minPassword, maxPassword)
	}
	if err := hashing.enter(ctx); err != nil {
		return "", err
	}
	defer hashing.leave()
	salt := make([]byte, saltLength)
	_, _ = rand.Read(salt) // It never fails.
	sum := derive(password, salt, hashMemoryKiB, hashPasses)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(hashFormat, hashMemoryKiB, hashPasses, encode(salt)+"$"+encode(sum)), nil
}

// passwordMatches takes as long for an empty hash, so that its time does not tell who has an account.
func passwordMatches(hash, password string) (bool, error) {
	memory, passes := hashMemoryKiB, hashPasses
	var rest string
	if _, err := fmt.Sscanf(hash, hashFormat, &memory, &passes, &rest); err != nil && hash != "" {
		return false, fmt.Errorf("read a password hash: %w", err)
	}
	encodedSalt, encodedSum, _ := strings.Cut(rest, "$")
	salt, err := base64.RawStdEncoding.DecodeString(encodedSalt)
	if err != nil {
		return false, fmt.Errorf("read a password hash: %w", err)
	}
	sum := derive(password, salt, memory, passes)
	return subtle.ConstantTimeCompare([]byte(base64.RawStdEncoding.EncodeToString(sum)), []byte(encodedSum)) == 1, nil
}

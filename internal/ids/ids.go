// Package ids writes and reads public ids: the object's name in snake case, then a UUID in hex.
package ids

import (
	"encoding/hex"
	"strings"
	"unicode"

	"github.com/google/uuid"
)

const hexLength = 32

// Snake turns LeaveRequest or leaveRequest into leave_request.
func Snake(name string) string {
	var b strings.Builder
	b.Grow(len(name) + 4)
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			b.WriteByte('_')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

// Format returns the public id of a record of the named object.
func Format(object string, id uuid.UUID) string {
	return Join(Snake(object), id)
}

// Join is the inverse of Split.
func Join(prefix string, id uuid.UUID) string {
	var digits [hexLength]byte
	hex.Encode(digits[:], id[:])
	return prefix + "_" + string(digits[:])
}

// Split returns the prefix and the UUID of a public id.
func Split(public string) (prefix string, id uuid.UUID, ok bool) {
	cut := len(public) - hexLength - 1
	if cut < 1 || public[cut] != '_' {
		return "", uuid.Nil, false
	}
	if _, err := hex.Decode(id[:], []byte(public[cut+1:])); err != nil {
		return "", uuid.Nil, false
	}
	return public[:cut], id, true
}

// Parse reads the public id of a record of the named object.
func Parse(object, public string) (uuid.UUID, bool) {
	if prefix, id, ok := Split(public); ok && prefix == Snake(object) {
		return id, true
	}
	return uuid.Nil, false
}

package telemetry

import (
	"errors"
	"fmt"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/stretchr/testify/assert"
)

func TestAnErrorLosesItsValuesAndKeepsItsCause(t *testing.T) {
	for sent, want := range map[string]string{
		`parse "Ada "A" Lovelace": bad`:                   `parse "…": bad`,
		"550 <ada@example.com>: no such user":             "550 <…>: no such user",
		"can't convert 98765.43 to decimal":               "can't convert … to decimal",
		"unable to encode Ada into binary format":         "unable to encode … into binary format",
		"token eyJhbGci.eyJzdWIi.c2ln is bad":             "token … is bad",
		"dial tcp 127.0.0.1:5432: connection refused":     "dial tcp 127.0.0.1:5432: connection refused",
		"\tgithub.com/x/y@v0.17.98/field.go:1234 +0x1c\n": "\tgithub.com/x/y@v0.17.98/field.go:1234 +0x1c\n",
	} {
		assert.Equal(t, want, scrub(errors.New(sent)))
	}
	assert.Equal(t, "save: SQLSTATE 22P02, table candidates",
		scrub(fmt.Errorf("save: %w", &pgconn.PgError{Code: "22P02", Message: "invalid input: Ada", TableName: "candidates"})))
	assert.Equal(t, "SQLSTATE 53100: disk full", scrub(&pgconn.PgError{Code: "53100", Message: "disk full"}))
}

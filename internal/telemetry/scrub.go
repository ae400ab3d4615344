package telemetry

import (
	"errors"
	"regexp"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// The ways in which libraries put a value into an error's text, each with what is left in its place.
var values = []struct {
	pattern *regexp.Regexp
	left    string
}{
	{regexp.MustCompile(`(?s)unable to encode .* into `), "unable to encode … into "},
	{regexp.MustCompile(`(?s)".*"`), `"…"`},
	{regexp.MustCompile(`(?s)“.*”`), "“…”"},
	{regexp.MustCompile(`[^\s<(/]+@[^\s>)@/]*\.\pL{2,}|eyJ[\w.-]+`), "…"},
	{regexp.MustCompile(`(^|[\s=(])-?(?:\d{4,}(?:\.\d+)?|\d+\.\d\d)([\s,):]|$)`), "$1…$2"},
}

// scrub returns an error's text without the values that it may quote.
func scrub(err error) string {
	text, database := err.Error(), ""
	if failure, ok := errors.AsType[*pgconn.PgError](err); ok {
		text, _, _ = strings.Cut(text, failure.Error())
		database = describe(failure)
	}
	for _, value := range values {
		text = value.pattern.ReplaceAllString(text, value.left)
	}
	return text + database
}

// describe keeps PostgreSQL's message only in the classes of error that are about the server or the schema.
func describe(e *pgconn.PgError) string {
	text := "SQLSTATE " + e.Code
	switch e.Code[:min(2, len(e.Code))] {
	case "08", "25", "28", "3D", "40", "53", "55", "57", "58":
		return text + ": " + e.Message
	}
	switch e.Code {
	case "42501", "42703", "42P01": // no privilege, no such column, no such table
		return text + ": " + e.Message
	}
	for _, part := range [][2]string{{"table", e.TableName}, {"column", e.ColumnName}, {"constraint", e.ConstraintName}, {"routine", e.Routine}} {
		if part[1] != "" {
			text += ", " + part[0] + " " + part[1]
		}
	}
	return text
}

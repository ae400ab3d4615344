// Package fault holds the errors that Muster shows to people. Any other error is internal.
package fault

import (
	"errors"
	"fmt"
)

// Code is an error's `extensions.code`.
type Code string

// The codes of the public API.
const (
	Unauthenticated   Code = "UNAUTHENTICATED"
	Forbidden         Code = "FORBIDDEN"
	NotFound          Code = "NOT_FOUND"
	InvalidInput      Code = "INVALID_INPUT"
	InvalidTransition Code = "INVALID_TRANSITION"
	GuardFailed       Code = "GUARD_FAILED"
	Conflict          Code = "CONFLICT"
	LimitExceeded     Code = "LIMIT_EXCEEDED"
	RateLimited       Code = "RATE_LIMITED"
	Unavailable       Code = "UNAVAILABLE"
	Internal          Code = "INTERNAL"
)

// Error is a refusal with a sentence that a person can act on.
type Error struct {
	Code    Code
	Message string
	Details map[string]any
}

func (e *Error) Error() string { return e.Message }

// New returns an error with no details.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// With adds a detail, which the API serves under `extensions`.
func (e *Error) With(key string, value any) *Error {
	if e.Details == nil {
		e.Details = map[string]any{}
	}
	e.Details[key] = value
	return e
}

// Invalid refuses the value of an input field.
func Invalid(field, format string, args ...any) *Error {
	return New(InvalidInput, format, args...).With("field", field)
}

// Guard reports that the named guard does not hold.
func Guard(name, format string, args ...any) *Error {
	return New(GuardFailed, format, args...).With("guard", name)
}

// From returns the Error in err's chain, or nil.
func From(err error) *Error {
	found, _ := errors.AsType[*Error](err)
	return found
}

// Is reports whether err is an Error with this code.
func Is(err error, code Code) bool {
	found := From(err)
	return found != nil && found.Code == code
}

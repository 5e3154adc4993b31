package introot

import "errors"

// The errors of this package, for use with [errors.Is].
var (
	// ErrDegree is returned for a root of degree below 1, and a negative exponent.
	ErrDegree = errors.New("degree out of range")
	// ErrNegative is returned for an even root of a negative number.
	ErrNegative = errors.New("even root of a negative number")
	// ErrSyntax is returned for text that is not an integer in the given base.
	ErrSyntax = errors.New("not an integer")
	// ErrRange is returned for any other argument that its function does not take.
	ErrRange = errors.New("argument out of range")
	// ErrTooLarge is returned when a result or a job would exceed a stated limit.
	ErrTooLarge = errors.New("too large")
)

// A causedError is a sentinel with its own wording.
type causedError struct {
	text string
	kind error
}

func (e *causedError) Error() string { return e.text }
func (e *causedError) Unwrap() error { return e.kind }

var (
	errDegree = &causedError{"the degree of a root must be at least 1", ErrDegree}
	errNil    = &causedError{"the number is nil", ErrRange}
)

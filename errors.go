package introot

import (
	"github.com/introot/introot/internal/cause"
)

// The errors of this package, for use with [errors.Is].
var (
	// ErrDegree is returned for a root of degree below 1, and a negative exponent.
	ErrDegree = cause.ErrDegree
	// ErrNegative is returned for an even root of a negative number.
	ErrNegative = cause.ErrNegative
	// ErrSyntax is returned for text that is not an integer in the given base, or in packages radical and formula is no expression.
	ErrSyntax = cause.ErrSyntax
	// ErrRange is returned, by every package of this module, for any other
	// argument that a function does not take, such as a nil number.
	ErrRange = cause.ErrRange
	// ErrTooLarge is returned, by every package of this module, when a result or
	// a job would exceed a stated limit.
	ErrTooLarge = cause.ErrTooLarge
)

var (
	errDegree = cause.ErrLowDegree
	errNil    = cause.ErrNil

	errZeroDivisor     = cause.ErrZeroDivisor
	errSameDestination = cause.New(ErrRange, "the result and the remainder need distinct destinations")
)

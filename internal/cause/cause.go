// Package cause holds the sentinel errors that the public packages share, and
// makes errors that word their own cause.
package cause

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
)

// The sentinels. The public packages document them.
var (
	ErrSyntax   = errors.New("not an integer")
	ErrRange    = errors.New("argument out of range")
	ErrTooLarge = errors.New("too large")
	ErrDegree   = errors.New("degree out of range")
	ErrNegative = errors.New("even root of a negative number")
	ErrNotPrime = errors.New("not a prime")
	ErrNotRoot  = errors.New("not a root")
	ErrNoLift   = errors.New("the root does not lift")
	ErrNotUnit  = errors.New("not invertible")
	ErrEffort   = errors.New("beyond the stated effort")
)

// ErrNil is for a nil *big.Int.
var ErrNil = New(ErrRange, "a number is nil")

// ErrZeroDivisor is for a division by zero, and a negative power of zero.
var ErrZeroDivisor = New(ErrRange, "division by zero")

// ErrLowDegree is for a root of a degree below 1.
var ErrLowDegree = New(ErrDegree, "the degree of a root must be at least 1")

type worded struct {
	text string
	kind error
}

func (e *worded) Error() string { return e.text }
func (e *worded) Unwrap() error { return e.kind }

// New returns an error that is kind to errors.Is and reads as the formatted text.
func New(kind error, format string, args ...any) error {
	return &worded{fmt.Sprintf(format, args...), kind}
}

// Brief names x in a message: in full if it is short, and else by its size.
func Brief(x *big.Int) string {
	if CheckLength(x) != nil {
		return "a very long number"
	}
	if x.BitLen() > 256 {
		return fmt.Sprintf("a number of %d bits", x.BitLen())
	}
	return x.String()
}

// CheckLength refuses a number whose bits an int cannot count, as math/big and
// the exponents of this module must. Only a 32-bit platform has such numbers.
func CheckLength(x *big.Int) error {
	if len(x.Bits()) > math.MaxInt/bits.UintSize {
		return New(ErrTooLarge, "a number of 2^%d bits is too long for this platform", bits.UintSize-1)
	}
	return nil
}

// Exponent returns e as an int, if it is one on this platform.
func Exponent(e uint64) (int, error) {
	if e > math.MaxInt {
		return 0, New(ErrTooLarge, "the exponent %d does not fit an int on this platform", e)
	}
	return int(e), nil
}

// ErrMaxBits is the ErrTooLarge for a limit on bits that the caller has chosen, and so can raise.
var ErrMaxBits = New(ErrTooLarge, "the limit on bits is exceeded")

// OverLimit returns the ErrMaxBits for something that has or needs more bits than the limit.
func OverLimit(what string, limit int64) error {
	return New(ErrMaxBits, "%s the limit of %d bits", what, limit)
}

// CheckBits refuses a result of that many bits.
func CheckBits(bits float64, limit int64) error {
	if bits > float64(limit) {
		return OverLimit("the result would exceed", limit)
	}
	return nil
}

// Limits bound the memory of a job.
type Limits struct {
	Bits int64 // of any one value
	Held int64 // of all the values that are held at one time
}

// MinHeldBits keeps a low limit on one value from refusing a job with many. Tests lower it.
var MinHeldBits int64 = 1 << 30

// LimitsOf returns those that go with a limit on one value.
func LimitsOf(bits int64) Limits { return Limits{bits, max(12*bits, MinHeldBits)} }

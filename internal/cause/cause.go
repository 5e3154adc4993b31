// Package cause holds the sentinel errors that the public packages share, and
// makes errors that word their own cause.
package cause

import (
	"errors"
	"fmt"
	"math/big"
)

// The sentinels. The public packages document them.
var (
	ErrRange    = errors.New("argument out of range")
	ErrTooLarge = errors.New("too large")
	ErrNotPrime = errors.New("not a prime")
	ErrNotRoot  = errors.New("not a root")
	ErrNoLift   = errors.New("the root does not lift")
	ErrEffort   = errors.New("beyond the stated effort")
)

// ErrNil is for a nil *big.Int.
var ErrNil = New(ErrRange, "a number is nil")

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
	if x.BitLen() > 256 {
		return fmt.Sprintf("a number of %d bits", x.BitLen())
	}
	return x.String()
}

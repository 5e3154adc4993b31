package surd

import (
	"errors"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// A Calculator answers questions about Exprs, within limits. Limits.Bits bounds the precision, every
// integer, and the integer part of a result.
//
// The errors are cause.ErrZeroDivisor and cause.ErrNegative for an undefined number, and cause.ErrTooLarge.
type Calculator struct {
	Work *work.Work
	cause.Limits

	known map[*Expr]approximation // the short balls of the parts of large trees
	span  float64                 // the sum of the binary exponents of the powers in the last evaluation, in magnitude
	bases
	budget float64 // the products of terms that an expansion may still take, if it is positive
}

// try reports whether f ran to its end within the limits. Any other failure goes on unwinding.
func (c *Calculator) try(f func()) bool {
	defer c.Work.Release(c.Work.Mark())
	var err error
	func() {
		defer cause.Catch(&err)
		f()
	}()
	if !errors.Is(err, cause.ErrTooLarge) {
		cause.Check(err)
	}
	return err == nil
}

func (c *Calculator) errTooLong() error { return cause.OverLimit("the value exceeds", c.Bits) }

// checkHeld refuses to hold values of that many bits together.
func (c *Calculator) checkHeld(bits int64) {
	if bits > c.Held {
		cause.Check(cause.OverLimit("the values held at one time exceed", c.Held))
	}
}

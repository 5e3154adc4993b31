package introot

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/reals"
)

// RootFloat sets z to the k-th root of x, correctly rounded to z's precision in
// z's mode, and returns it. z.Acc() says on which side of the true root it lies.
// If z is nil or has precision 0, it gets x's precision; a nil z rounds to nearest even.
//
// The root of ±0 or ±Inf is that value. The errors are [ErrDegree] for k < 1,
// [ErrNegative] for an even root of a negative x, -Inf included, and [ErrTooLarge]
// for a precision above 2^30 - 128 bits. The cost does not depend on x's exponent.
func RootFloat(z, x *big.Float, k int) (*big.Float, error) {
	w := work.Get()
	z, err := reals.RootFloat(w, z, x, k)
	w.Put()
	return z, err
}

// RootFloatContext is like [RootFloat], but returns the context's error soon after the context ends.
func RootFloatContext(ctx context.Context, z, x *big.Float, k int) (result *big.Float, err error) {
	err = work.RunWithin(ctx, precisionOf(z, x), func(w *work.Work) (err error) {
		result, err = reals.RootFloat(w, z, x, k)
		return err
	})
	return result, err
}

// PowFloat sets z to x^e, correctly rounded, and returns it. The precision, the mode and z.Acc() are
// as for [RootFloat]. The exponent may have any length, and the time grows with
// that length, not with its value. An exponent with many decimals is therefore cheap.
//
// x^0 is 1 for every x. A negative x needs an odd denominator, and the result is then negative if the
// numerator is odd. A power of ±Inf is infinite for e > 0, and zero for e < 0.
//
// The errors are [ErrNegative] for a negative x and an even denominator, [ErrRange] for a negative power of 0,
// and [ErrTooLarge] for a result whose exponent does not fit a big.Float, and as for RootFloat.
// For a decimal x, use [PowDigitsRat], since most decimals are no binary floats.
//
// A long denominator makes PowFloat fill a table of logarithms, which takes at most 7 MB.
// The first calls at a precision are therefore slower than the later ones.
func PowFloat(z, x *big.Float, e *big.Rat) (*big.Float, error) {
	w := work.Get()
	z, err := reals.PowFloat(w, z, x, e)
	w.Put()
	return z, err
}

// PowFloatContext is like [PowFloat], but returns the context's error soon after the context ends.
func PowFloatContext(ctx context.Context, z, x *big.Float, e *big.Rat) (result *big.Float, err error) {
	err = work.RunWithin(ctx, max(precisionOf(z, x), lengthOf(e)), func(w *work.Work) (err error) {
		result, err = reals.PowFloat(w, z, x, e)
		return err
	})
	return result, err
}

// precisionOf returns the greatest of some floats, which may be nil.
func precisionOf(floats ...*big.Float) (bits int64) {
	for _, x := range floats {
		if x != nil {
			bits = max(bits, int64(x.Prec()))
		}
	}
	return bits
}

func lengthOf(e *big.Rat) int64 {
	if e == nil {
		return 0
	}
	return bigint.Longest(e.Num(), ratio.FromRat(e).Den)
}

package introot

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/root"
)

// RootDigits sets z to the k-th root of x times 10^digits, rounded toward zero:
// the root cut to that many exact decimals, without its point.
//
// The errors are those of [RootContext]; [ErrRange] for negative digits; and
// [ErrTooLarge] if 10^digits is above 2^35 bits (2^29 on a 32-bit platform).
func RootDigits(ctx context.Context, z, x *big.Int, k, digits int) (result *big.Int, err error) {
	if digits == 0 {
		return RootContext(ctx, z, x, k)
	}
	result, _, err = rootDigits(ctx, z, ratio.Ratio{Num: x}, k, digits, big.ToZero)
	return result, err
}

// RootDigitsRat is [RootDigits] for a rational and any rounding mode. It also says
// on which side of the true value z lies. A rational root can be halfway between
// two results, so the two nearest modes differ: to no decimals, the square root of
// 25/4 is 2 in big.ToNearestEven and 3 in big.ToNearestAway.
//
// The error for a mode that math/big does not define is [ErrRange].
func RootDigitsRat(ctx context.Context, z *big.Int, x *big.Rat, k, digits int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	if x == nil {
		return nil, big.Exact, errNil
	}
	return rootDigits(ctx, z, ratio.FromRat(x), k, digits, mode)
}

func checkDigits(digits int) error {
	switch {
	case digits < 0:
		return cause.New(ErrRange, "the number of decimals must not be negative")
	case 2*float64(digits)*math.Log2(10) > bigint.MaxBits:
		return cause.New(ErrTooLarge, "%d decimals would exceed %d bits", digits, int64(bigint.MaxBits/2))
	}
	return nil
}

func rootDigits(ctx context.Context, z *big.Int, x ratio.Ratio, k, digits int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	if err := root.Check(x.Num, k); err != nil {
		return nil, big.Exact, err
	}
	return powDigits(ctx, z, x, ratio.Of(int64(k)).Inverse(), digits, mode)
}

// PowDigitsRat sets z to x^e times 10^digits, rounded to an integer as [RootDigitsRat] rounds. It is the
// Pow of a decimal type: 1.331² to 18 decimals is exactly 1771561·10^12. The exponent may have any
// length, and the time grows with that length, not with its value.
//
// x^0 is 1 for every x. A negative x needs an odd denominator, and the result is then negative if the numerator is odd.
//
// The errors are the context's; [ErrNegative] for a negative x and an even denominator; [ErrRange] for a negative power of 0,
// negative digits or an unknown mode; and [ErrTooLarge] for a result above 2^36 bits (2^30 on a 32-bit platform), and as for [RootDigits].
func PowDigitsRat(ctx context.Context, z *big.Int, x, e *big.Rat, digits int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	if x == nil || e == nil {
		return nil, big.Exact, errNil
	}
	return powDigits(ctx, z, ratio.FromRat(x), ratio.FromRat(e), digits, mode)
}

func powDigits(ctx context.Context, z *big.Int, x, e ratio.Ratio, digits int, mode big.RoundingMode) (result *big.Int, accuracy big.Accuracy, err error) {
	if err := cmp.Or(checkDigits(digits), checkMode(mode)); err != nil {
		return nil, big.Exact, err
	}
	d := reals.Digits{Count: digits, Base: 10, Mode: mode}
	err = work.RunWithin(ctx, max(float64(bigint.Longest(x.Num, x.Den, e.Num, e.Den)), d.ScaleBits()), func(w *work.Work) (err error) {
		result, accuracy, err = d.Round(w, z, x, e, w.Limits(bigint.Limits).Bits)
		return err
	})
	return result, accuracy, err
}

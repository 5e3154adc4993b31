package introot

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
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
	result, _, err = rootDigits(ctx, z, x, big.NewInt(1), k, digits, big.ToZero)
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
	return rootDigits(ctx, z, x.Num(), x.Denom(), k, digits, mode)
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

func rootDigits(ctx context.Context, z, num, den *big.Int, k, digits int, mode big.RoundingMode) (result *big.Int, accuracy big.Accuracy, err error) {
	if err := cmp.Or(root.Check(num, k), checkDigits(digits), checkMode(mode)); err != nil {
		return nil, big.Exact, err
	}
	err = work.Run(ctx, func(w *work.Work) error {
		size := max(0, bigint.BitLen(num)-bigint.BitLen(den))/int64(k) + int64(float64(digits)*math.Log2(10))
		w.BeginProducts("taking the root", root.TransformLimbs(size, uint64(k))+float64(size)/16) // the scale and its product too
		w.Reserve(nat.NewtonScratch * limb.For(size))
		negative := num.Sign() < 0
		scale := w.Word(1)
		if digits > 0 {
			scale = nat.Pow(w, w.Word(5), uint64(digits))
		}
		scale = nat.Shift(w, scale, int64(digits)+1) // 2·10^digits
		halves, whole := scaledRoot(w, num, den, uint64(k), scale)
		var r []uint64
		if len(halves) > 0 {
			r = nat.Shift(w, halves, -1)
		}
		half := limb.At(halves, 0)&1 == 1
		away := reals.RoundsAway(limb.At(halves, 0), whole, negative, mode)
		result, accuracy = root.StoreRounded(w, z, r, negative, whole && !half, away)
		return nil
	})
	return result, accuracy, err
}

// scaledRoot returns the floor of scale times the k-th root of num/den, which is in
// lowest terms, and whether nothing was cut.
func scaledRoot(w *work.Work, num, den *big.Int, k uint64, scale []uint64) (r []uint64, whole bool) {
	above, below, rational := power.ExactRatio(w, num, den, k)
	if !rational {
		return root.Scaled(w, bigint.Limbs(num), bigint.Limbs(den), k, scale), false
	}
	r, rest := nat.QuoRem(w, nat.Product(w, bigint.Limbs(above), scale), bigint.Limbs(below))
	return r, len(rest) == 0
}

package introot

import (
	"context"
	"iter"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

// The functions here concern the positive perfect powers 1, 4, 8, 9, 16, 25, ...
// Each takes a root for up to every exponent below the bit length, in nearly
// linear time all told.

// sequence runs one of them.
func sequence(ctx context.Context, z, x *big.Int, f func(*work.Work, *big.Int) *big.Int) (result *big.Int, err error) {
	if x == nil {
		return nil, errNil
	}
	if err := cause.CheckLength(x); err != nil {
		return nil, err
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		y := f(w, x)
		err := work.CheckBits(ctx, bigint.BitLen(y))
		if err == nil {
			result = set(z, y)
		}
		return err
	})
	return result, err
}

// CountPowers sets z to the number of perfect powers from 1 to n. It fails only for a nil number or if the context ends.
func CountPowers(ctx context.Context, z, n *big.Int) (*big.Int, error) {
	return sequence(ctx, z, n, power.Count)
}

// NextPower sets z to the least positive perfect power above x. It fails only for a nil number or if the context ends.
func NextPower(ctx context.Context, z, x *big.Int) (*big.Int, error) {
	return sequence(ctx, z, x, power.Next)
}

// PrevPower sets z to the greatest positive perfect power below x. The error for x < 2 is [ErrRange].
func PrevPower(ctx context.Context, z, x *big.Int) (*big.Int, error) {
	if x != nil && (x.Sign() < 0 || bigint.BitLen(x) < 2) {
		return nil, cause.New(ErrRange, "no positive perfect power is below %s", cause.Brief(x))
	}
	return sequence(ctx, z, x, power.Previous)
}

// NthPower sets z to the n-th positive perfect power; the first is 1. The error for n < 1 is [ErrRange].
func NthPower(ctx context.Context, z, n *big.Int) (*big.Int, error) {
	if n != nil && n.Sign() < 1 {
		return nil, cause.New(ErrRange, "perfect powers are numbered from 1, not %s", cause.Brief(n))
	}
	if err := work.CheckBits(ctx, 2*bigint.Longest(n)-4); err != nil { // there are at most 2√x powers up to x
		return nil, err
	}
	return sequence(ctx, z, n, power.Nth)
}

// Powers yields the positive perfect powers that are at least from, ascending
// and without end; a nil from starts at 1. The caller may keep and change the numbers.
func Powers(from *big.Int) iter.Seq[*big.Int] {
	before := new(big.Int)
	if from != nil {
		before.Sub(from, big.NewInt(1))
	}
	return func(yield func(*big.Int) bool) {
		w := work.Get()
		defer w.Put()
		for x := range power.Above(w, before) {
			if !yield(new(big.Int).Set(x)) {
				return
			}
		}
	}
}

// set returns x itself for a nil z.
func set(z, x *big.Int) *big.Int {
	if z == nil {
		return x
	}
	return z.Set(x)
}

package introot

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// Sqrt sets z to ⌊√x⌋ and returns it. The error for a negative x is [ErrNegative].
func Sqrt(z, x *big.Int) (*big.Int, error) { return root.Int(nil, z, x, 2) }

// Root sets z to the k-th root of x, rounded toward zero, and returns it.
// The errors are [ErrDegree] for k < 1 and [ErrNegative] for an even root of a negative x.
func Root(z, x *big.Int, k int) (*big.Int, error) { return root.Int(nil, z, x, k) }

// RootContext is like [Root], but returns the context's error soon after the context ends.
func RootContext(ctx context.Context, z, x *big.Int, k int) (result *big.Int, err error) {
	if err := root.Check(x, k); err != nil {
		return nil, err
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) (err error) {
		root.Begin(w, bigint.Limbs(x), uint64(k), false)
		result, err = root.Int(w, z, x, k)
		return err
	})
	return result, err
}

// RootRem sets z as [Root] does and r to x - z^k, which has x's sign, and returns both.
// The errors are those of [Root], and [ErrRange] if z and r are the same but not nil.
func RootRem(z, r, x *big.Int, k int) (result, rem *big.Int, err error) {
	if err := checkRootRem(z, r, x, k); err != nil {
		return nil, nil, err
	}
	result, rem = root.IntRem(nil, z, r, x, uint64(k))
	return result, rem, nil
}

// RootRemContext is like [RootRem], but returns the context's error soon after the context ends.
func RootRemContext(ctx context.Context, z, r, x *big.Int, k int) (result, rem *big.Int, err error) {
	if err := checkRootRem(z, r, x, k); err != nil {
		return nil, nil, err
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		root.Begin(w, bigint.Limbs(x), uint64(k), true)
		result, rem = root.IntRem(w, z, r, x, uint64(k))
		return nil
	})
	return result, rem, err
}

func checkRootRem(z, r, x *big.Int, k int) error {
	if err := root.Check(x, k); err != nil {
		return err
	}
	if z != nil && z == r {
		return errSameDestination
	}
	return nil
}

// RootRound sets z to the k-th root of x, rounded to an integer in the given
// mode, and says on which side of the true root z lies. A root is never halfway
// between two integers, so the two nearest modes agree. The errors are those of
// [Root], and [ErrRange] for a mode that math/big does not define.
func RootRound(z, x *big.Int, k int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	if err := checkRootRound(x, k, mode); err != nil {
		return nil, big.Exact, err
	}
	w := work.Get()
	z, accuracy := root.IntRound(w, z, x, uint64(k), mode)
	w.Put()
	return z, accuracy, nil
}

// RootRoundContext is like [RootRound], but returns the context's error soon after the context ends.
func RootRoundContext(ctx context.Context, z, x *big.Int, k int, mode big.RoundingMode) (result *big.Int, accuracy big.Accuracy, err error) {
	if err := checkRootRound(x, k, mode); err != nil {
		return nil, big.Exact, err
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		root.Begin(w, bigint.Limbs(x), uint64(k), false)
		result, accuracy = root.IntRound(w, z, x, uint64(k), mode)
		return nil
	})
	return result, accuracy, err
}

func checkRootRound(x *big.Int, k int, mode big.RoundingMode) error {
	if err := root.Check(x, k); err != nil {
		return err
	}
	return checkMode(mode)
}

func checkMode(mode big.RoundingMode) error {
	if mode > big.ToPositiveInf {
		return fmt.Errorf("%w: unknown rounding mode %d", ErrRange, mode)
	}
	return nil
}

// ExactRoot sets z to the integer whose k-th power is x, and reports whether there is one. For an even k it
// takes the root that is not negative. It returns nil and false if there is no such integer, and for k < 1.
// Most numbers that have no exact root are recognized in much less time than [Root] takes.
func ExactRoot(z, x *big.Int, k int) (*big.Int, bool) {
	if root.Check(x, k) != nil {
		return nil, false
	}
	w := work.Get()
	z = power.ExactInt(w, z, x, uint64(k))
	w.Put()
	return z, z != nil
}

// ExactRootContext is like [ExactRoot], but returns the context's error soon after the context ends.
// It also returns [ErrDegree] for k < 1 and [ErrRange] for a nil x.
func ExactRootContext(ctx context.Context, z, x *big.Int, k int) (result *big.Int, ok bool, err error) {
	invalid := root.Check(x, k)
	if invalid != nil && !errors.Is(invalid, ErrNegative) {
		return nil, false, invalid
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		if invalid == nil {
			result = power.ExactInt(w, z, x, uint64(k))
		}
		return nil
	})
	return result, result != nil, err
}

// IsSquare reports whether x is the square of an integer.
func IsSquare(x *big.Int) bool { return x != nil && x.Sign() >= 0 && power.IsSquare(bigint.Limbs(x)) }

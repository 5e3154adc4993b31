package introot

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/root"
)

func checkRoot(x *big.Int, k int) error {
	switch {
	case x == nil:
		return errNil
	case k < 1:
		return errDegree
	case k&1 == 0 && x.Sign() < 0:
		return ErrNegative
	}
	return nil
}

// Sqrt sets z to ⌊√x⌋ and returns it. The error for a negative x is [ErrNegative].
func Sqrt(z, x *big.Int) (*big.Int, error) { return floorRoot(nil, z, x, 2) }

// Root sets z to the k-th root of x, rounded toward zero, and returns it.
// The errors are [ErrDegree] for k < 1 and [ErrNegative] for an even root of a negative x.
func Root(z, x *big.Int, k int) (*big.Int, error) { return floorRoot(nil, z, x, k) }

// RootContext is like [Root], but returns the context's error soon after the context ends.
func RootContext(ctx context.Context, z, x *big.Int, k int) (result *big.Int, err error) {
	if err := checkRoot(x, k); err != nil {
		return nil, err
	}
	err = nat.Run(ctx, func(w *nat.Work) (err error) {
		beginRoot(w, x, k, false)
		result, err = floorRoot(w, z, x, k)
		return err
	})
	return result, err
}

// floorRoot is Root. A nil w is fetched if it is needed.
func floorRoot(w *nat.Work, z, x *big.Int, k int) (*big.Int, error) {
	if err := checkRoot(x, k); err != nil {
		return nil, err
	}
	a := nat.Limbs(x)
	if k == 2 {
		if s, ok := root.QuickSqrt(a); ok {
			return nat.StoreWord(z, s), nil
		}
		s := nat.Room(z, root.Limbs(a, 2))
		root.Sqrt(w, a, root.AnyNumber, s, nil)
		return nat.Commit(z, s), nil
	}
	if root.KeySized(a, uint64(k)) {
		s := nat.Room(z, root.Limbs(a, 3))
		negative := x.Sign() < 0
		root.OfKey(s, nil, a, 3)
		return nat.CommitSigned(z, s, negative), nil
	}
	if hi, lo, ok := root.Quick(a, uint64(k)); ok {
		return nat.StorePair(z, hi, lo, x.Sign() < 0), nil
	}
	own := w == nil
	if own {
		w = nat.Get()
	}
	r, _ := root.Floor(w, a, uint64(k))
	z = nat.Store(z, r, x.Sign() < 0)
	if own {
		w.Put()
	}
	return z, nil
}

// RootRem sets z as [Root] does and r to x - z^k, which has x's sign, and returns both.
// The errors are those of [Root], and [ErrRange] if z and r are the same but not nil.
func RootRem(z, r, x *big.Int, k int) (root, rem *big.Int, err error) {
	if err := checkRootRem(z, r, x, k); err != nil {
		return nil, nil, err
	}
	root, rem = rootRem(nil, z, r, x, uint64(k))
	return root, rem, nil
}

// RootRemContext is like [RootRem], but returns the context's error soon after the context ends.
func RootRemContext(ctx context.Context, z, r, x *big.Int, k int) (root, rem *big.Int, err error) {
	if err := checkRootRem(z, r, x, k); err != nil {
		return nil, nil, err
	}
	err = nat.Run(ctx, func(w *nat.Work) error {
		beginRoot(w, x, k, true)
		root, rem = rootRem(w, z, r, x, uint64(k))
		return nil
	})
	return root, rem, err
}

// beginRoot starts reporting the progress of a root. checked says that its power will be computed too.
func beginRoot(w *nat.Work, x *big.Int, k int, checked bool) {
	root.Begin(w, nat.Limbs(x), uint64(k), checked)
}

func checkRootRem(z, r, x *big.Int, k int) error {
	if err := checkRoot(x, k); err != nil {
		return err
	}
	if z != nil && z == r {
		return errSameDestination
	}
	return nil
}

// rootRem is RootRem. A nil w is fetched if it is needed.
func rootRem(w *nat.Work, z, r, x *big.Int, k uint64) (*big.Int, *big.Int) {
	a := nat.Limbs(x)
	if k == 2 {
		if s, ok := root.QuickSqrt(a); ok {
			hi, lo := word.LessSquare(a[1], a[0], s)
			return nat.StoreWord(z, s), nat.StorePair(r, hi, lo, false)
		}
		s := nat.Room(z, root.Limbs(a, 2))
		rest := nat.Room(r, len(s)+1)
		root.Sqrt(w, a, root.AnyNumber, s, rest)
		return nat.Commit(z, s), nat.Commit(r, rest)
	}
	negative := x.Sign() < 0
	if root.KeySized(a, k) {
		s := nat.Room(z, root.Limbs(a, 3))
		rest := nat.Room(r, 2*len(s)+1)
		root.OfKey(s, rest, a, 3)
		return nat.CommitSigned(z, s, negative), nat.CommitSigned(r, rest, negative)
	}
	var room [root.QuickLimbs]uint64
	if s, ok := root.QuickRemainder(room[:], a, k); ok {
		rest := room[:len(a)]
		return nat.StorePair(z, 0, s, negative), nat.Store(r, rest, negative)
	}
	if w == nil {
		w = nat.Get()
		defer w.Put()
	}
	s, rest := root.Remainder(w, a, k)
	return nat.Store(z, s, negative), nat.Store(r, rest, negative)
}

// RootRound sets z to the k-th root of x, rounded to an integer in the given
// mode, and says on which side of the true root z lies. A root is never halfway
// between two integers, so the two nearest modes agree. The errors are those of
// [Root], and [ErrRange] for a mode that math/big does not define.
func RootRound(z, x *big.Int, k int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	if err := checkRootRound(x, k, mode); err != nil {
		return nil, big.Exact, err
	}
	w := nat.Get()
	z, accuracy := rootRound(w, z, x, uint64(k), mode)
	w.Put()
	return z, accuracy, nil
}

// RootRoundContext is like [RootRound], but returns the context's error soon after the context ends.
func RootRoundContext(ctx context.Context, z, x *big.Int, k int, mode big.RoundingMode) (result *big.Int, accuracy big.Accuracy, err error) {
	if err := checkRootRound(x, k, mode); err != nil {
		return nil, big.Exact, err
	}
	err = nat.Run(ctx, func(w *nat.Work) error {
		beginRoot(w, x, k, false)
		result, accuracy = rootRound(w, z, x, uint64(k), mode)
		return nil
	})
	return result, accuracy, err
}

func checkRootRound(x *big.Int, k int, mode big.RoundingMode) error {
	if err := checkRoot(x, k); err != nil {
		return err
	}
	return checkMode(mode)
}

func rootRound(w *nat.Work, z, x *big.Int, k uint64, mode big.RoundingMode) (*big.Int, big.Accuracy) {
	negative := x.Sign() < 0
	var r []uint64
	var exact, away bool
	if reals.IsNearest(mode) {
		r, exact, away = root.Nearest(w, nat.Limbs(x), k)
	} else {
		r, exact = root.Floor(w, nat.Limbs(x), k)
		away = root.AwayFromZero(mode, negative)
	}
	return storeRounded(w, z, r, negative, exact, away)
}

func checkMode(mode big.RoundingMode) error {
	if mode > big.ToPositiveInf {
		return fmt.Errorf("%w: unknown rounding mode %d", ErrRange, mode)
	}
	return nil
}

// storeRounded sets z from the floor r of a magnitude, which is raised if it is not exact and is rounded away from zero.
func storeRounded(w *nat.Work, z *big.Int, r []uint64, negative, exact, away bool) (*big.Int, big.Accuracy) {
	if exact {
		return nat.Store(z, r, negative), big.Exact
	}
	accuracy := big.Below
	if away != negative {
		accuracy = big.Above
	}
	if away {
		next := w.Alloc(len(r) + 1)
		limb.Set(next, r)
		limb.Inc(next, 1)
		r = next
	}
	return nat.Store(z, r, negative), accuracy
}

// ExactRoot sets z to the integer whose k-th power is x, and reports whether there is one. For an even k it
// takes the root that is not negative. It returns nil and false if there is no such integer, and for k < 1.
// Most numbers that have no exact root are recognized in much less time than [Root] takes.
func ExactRoot(z, x *big.Int, k int) (*big.Int, bool) {
	if checkRoot(x, k) != nil {
		return nil, false
	}
	w := nat.Get()
	z = exactRoot(w, z, x, k)
	w.Put()
	return z, z != nil
}

// ExactRootContext is like [ExactRoot], but returns the context's error soon after the context ends.
// It also returns [ErrDegree] for k < 1 and [ErrRange] for a nil x.
func ExactRootContext(ctx context.Context, z, x *big.Int, k int) (result *big.Int, ok bool, err error) {
	invalid := checkRoot(x, k)
	if invalid != nil && !errors.Is(invalid, ErrNegative) {
		return nil, false, invalid
	}
	err = nat.Run(ctx, func(w *nat.Work) error {
		if invalid == nil {
			result = exactRoot(w, z, x, k)
		}
		return nil
	})
	return result, result != nil, err
}

// exactRoot returns nil if there is no exact root.
func exactRoot(w *nat.Work, z, x *big.Int, k int) *big.Int {
	r, ok := power.ExactRoot(w, nat.Limbs(x), uint64(k))
	if !ok {
		return nil
	}
	return nat.Store(z, r, x.Sign() < 0)
}

// IsSquare reports whether x is the square of an integer.
func IsSquare(x *big.Int) bool { return x != nil && x.Sign() >= 0 && power.IsSquare(nat.Limbs(x)) }

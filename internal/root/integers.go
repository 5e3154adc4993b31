package root

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// These functions take and give math/big's integers, with their signs.

// Check returns the error for an x that has no real k-th root, or for a k below 1.
func Check(x *big.Int, k int) error {
	switch {
	case x == nil:
		return cause.ErrNil
	case k < 1:
		return cause.ErrLowDegree
	case k&1 == 0 && x.Sign() < 0:
		return cause.ErrNegative
	}
	return nil
}

// Int sets z to the k-th root of x, rounded toward zero. A nil w is fetched if it is needed.
func Int(w *work.Work, z, x *big.Int, k int) (*big.Int, error) {
	if err := Check(x, k); err != nil {
		return nil, err
	}
	a := bigint.Limbs(x)
	if k == 2 {
		if s, ok := QuickSqrt(a); ok {
			return bigint.StoreWord(z, s), nil
		}
		s := bigint.Room(z, Limbs(a, 2))
		Sqrt(w, a, s, nil)
		return bigint.Commit(z, s), nil
	}
	if keySized(a, uint64(k)) {
		s := bigint.Room(z, Limbs(a, 3))
		negative := x.Sign() < 0
		ofKey(s, nil, a, 3)
		return bigint.CommitSigned(z, s, negative), nil
	}
	if hi, lo, ok := Quick(a, uint64(k)); ok {
		return bigint.StorePair(z, hi, lo, x.Sign() < 0), nil
	}
	own := w == nil
	if own {
		w = work.Get()
	}
	r, _ := Floor(w, a, uint64(k))
	z = bigint.Store(z, r, x.Sign() < 0)
	if own {
		w.Put()
	}
	return z, nil
}

// IntRem is Int for checked arguments, and also sets r ≠ z to the remainder. A nil w is fetched if it is needed.
func IntRem(w *work.Work, z, r, x *big.Int, k uint64) (*big.Int, *big.Int) {
	a := bigint.Limbs(x)
	if k == 2 {
		if s, ok := QuickSqrt(a); ok {
			hi, lo := word.LessSquare(a[1], a[0], s)
			root, rest := bigint.Room(z, 1), bigint.Room(r, 2)
			root[0], rest[0], rest[1] = s, lo, hi
			return bigint.Commit(z, root), bigint.Commit(r, rest[:1+hi]) // a branch on hi would often be mispredicted
		}
		s := bigint.Room(z, Limbs(a, 2))
		rest := bigint.Room(r, len(s)+1)
		Sqrt(w, a, s, rest)
		return bigint.Commit(z, s), bigint.Commit(r, rest)
	}
	negative := x.Sign() < 0
	if keySized(a, k) {
		s := bigint.Room(z, Limbs(a, 3))
		rest := bigint.Room(r, 2*len(s)+1)
		ofKey(s, rest, a, 3)
		return bigint.CommitSigned(z, s, negative), bigint.CommitSigned(r, rest, negative)
	}
	if s, rest, ok := quickRemainder(z, r, a, k, negative); ok {
		return s, rest
	}
	if w == nil {
		w = work.Get()
		defer w.Put()
	}
	s, rest := Remainder(w, a, k)
	return bigint.Store(z, s, negative), bigint.Store(r, rest, negative)
}

// IntRound is Int for checked arguments, in any rounding mode.
func IntRound(w *work.Work, z, x *big.Int, k uint64, mode big.RoundingMode) (*big.Int, big.Accuracy) {
	negative := x.Sign() < 0
	var r []uint64
	var exact, away bool
	if IsNearest(mode) {
		r, exact, away = Nearest(w, bigint.Limbs(x), k)
	} else {
		r, exact = Floor(w, bigint.Limbs(x), k)
		away = AwayFromZero(mode, negative)
	}
	return StoreRounded(w, z, r, negative, exact, away)
}

// StoreRounded sets z from the floor r of a magnitude, which is raised if it is not exact and is rounded away from zero.
func StoreRounded(w *work.Work, z *big.Int, r []uint64, negative, exact, away bool) (*big.Int, big.Accuracy) {
	if exact {
		return bigint.Store(z, r, negative), big.Exact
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
	return bigint.Store(z, r, negative), accuracy
}

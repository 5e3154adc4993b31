// Package root takes square and k-th roots of limb vectors, real and 2-adic.
//
// Inputs are trimmed and k ≥ 1. Returned slices live on the Work's stack.
package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Floor returns the trimmed floor of the k-th root of x, and whether it is exact.
func Floor(w *work.Work, x []uint64, k uint64) (r []uint64, exact bool) {
	if assert.On {
		assert.That(limb.IsTrimmed(x) && k > 0, "the number is trimmed, and the degree is not 0")
	}
	switch {
	case k == 1:
		return x, true
	case k == 2:
		r = w.Alloc(Limbs(x, 2))
		return r, Sqrt(w, x, r, nil)
	case keySized(x, k):
		r = w.Alloc(Limbs(x, k))
		exact = ofKey(r, nil, x, k)
		return r, exact
	case len(x) <= 1:
		v := limb.At(x, 0)
		r = w.Word(word.Root(v, k))
		return limb.Trim(r), word.Pow(r[0], k) == v
	case k >= uint64(limb.BitLen(x)):
		return w.Word(1), false
	}
	return longFloor(w, x, k)
}

// longFloor is Floor where approximate applies.
func longFloor(w *work.Work, x []uint64, k uint64) (r []uint64, exact bool) {
	r, decided := approximate(w, x, k)
	if decided {
		return limb.Trim(r), false
	}
	limb.Inc(r, 1)
	sign := compareNear(w, x, limb.Trim(r), k)
	if sign < 0 {
		limb.Dec(r, 1)
	}
	return limb.Trim(r), sign == 0
}

// compareNear is Compare for an r within 1 of the root. The top of r^k is then known, which shortens a transform.
func compareNear(w *work.Work, x, r []uint64, k uint64) int {
	if !wrappingPays(k, len(r)) {
		return Compare(w, x, r, k)
	}
	if k > 2 {
		if sign := compareTops(w, x, r, k); sign != 0 {
			return sign
		}
	}
	defer w.Release(w.Mark())
	d := residual(w, x, r, k)
	if limb.Negative(d) {
		return -1
	}
	return min(1, len(limb.Trim(d)))
}

// Remainder returns the floor r of the k-th root of x and x - r^k, both trimmed.
// For k = 2, Sqrt is quicker.
func Remainder(w *work.Work, x []uint64, k uint64) (r, rem []uint64) {
	if len(x) > 1 && 1 < k && k < uint64(limb.BitLen(x)) {
		return longRemainder(w, x, k)
	}
	r, exact := Floor(w, x, k)
	if exact {
		return r, nil
	}
	rem = w.Copy(x)
	limb.Dec(rem, word.Pow(r[0], k))
	return r, limb.Trim(rem)
}

// longRemainder is Remainder where approximate applies.
func longRemainder(w *work.Work, x []uint64, k uint64) (r, rem []uint64) {
	reserveCheck(w, x, k)
	r, decided := approximate(w, x, k)
	if !decided {
		limb.Inc(r, 1)
		mark := w.Mark()
		rem = residual(w, x, limb.Trim(r), k)
		if !limb.Negative(rem) {
			return limb.Trim(r), limb.Trim(rem)
		}
		w.Release(mark)
		limb.Dec(r, 1)
	}
	r = limb.Trim(r)
	return r, limb.Trim(residual(w, x, r, k))
}

// reserveCheck is called before a root whose power will be computed too. For a low
// degree both need much scratch, and a second stack for the power would raise the peak.
func reserveCheck(w *work.Work, x []uint64, k uint64) {
	if k < 8 {
		w.Reserve((nat.CheckScratch + 2) * len(x))
	}
}

// residual returns x - r^k in two's complement, for an r within 1 of the root.
// The top of r^k is then known, and the last product can wrap around.
func residual(w *work.Work, x, r []uint64, k uint64) []uint64 {
	if len(r) == 1 && r[0] == 1 {
		d := w.Alloc(len(x) + 1)
		limb.Set(d, x)
		limb.Dec(d, 1)
		return d
	}
	if k == 2 && len(x) > len(r) {
		switch n := len(r); remainderMethodFor(n) {
		case byColumns:
			d := w.Alloc(n + 1)
			columns.LessSquare(d, x, r)
			return d
		case byLanes:
			d := w.Alloc(n + 1)
			defer w.Release(w.Mark())
			columns.LessSquareInLanes(d, x, r, w.Alloc(columns.LaneSquareScratch(n)))
			return d
		}
	}
	// r exceeds the root by at most 2^-45 of it, so r^k < 2x. For a long r the
	// difference is below k·(r+1)^(k-1) < 2k·x/r.
	n := len(x) + 1
	if len(r) > 2 {
		n = limb.For(limb.BitLen(x) - limb.BitLen(r) + int64(bits.Len64(k)) + 5)
	}
	w.Reserve(nat.CheckScratch * len(x))
	d := w.Alloc(n)
	defer w.Release(w.Mark())
	var a []uint64
	b := nat.Operand{Limbs: r}
	switch {
	case k == 3: // both products have the same length, and share the transform of r
		b = nat.Reusable(w, r, n+1)
		a = w.Alloc(2 * len(r))
		nat.WindowBy(w, a, r, &b, 0)
	case k%2 == 0:
		a = nat.Pow(w, r, k/2)
		b.Limbs = a
	default:
		a = nat.Pow(w, r, k-1)
	}
	nat.Residual(w, d, x, 0, a, &b, 0)
	return d
}

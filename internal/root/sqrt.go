package root

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// QuickSqrt returns ⌊√x⌋ if x has two limbs. It spares Sqrt's arguments, which cost as much as the root.
func QuickSqrt(x []uint64) (s uint64, ok bool) {
	if len(x) == 2 {
		return word.FloorSqrt2(x[1], x[0]), true
	}
	return 0, false
}

// Sqrt sets s = ⌊√x⌋ and rem = x - s², and reports whether x is a square.
//
// x may be empty. s has Limbs(x, 2) limbs and rem one more, or either is nil if
// it is not wanted. They are written last, so they may overlap x. A nil w is
// fetched if it is needed.
func Sqrt(w *work.Work, x []uint64, s, rem []uint64) (exact bool) {
	if assert.On {
		n := Limbs(x, 2)
		assert.That(limb.IsTrimmed(x) && (s == nil || len(s) == n) && (rem == nil || len(rem) == n+1), "the number is trimmed, and the results have their lengths")
	}
	switch n := len(x); {
	case n <= 1:
		v := limb.At(x, 0)
		r := word.Sqrt(v)
		setPair(s, 0, r)
		setPair(rem, 0, v-r*r)
		return v == r*r
	case n == 2:
		r, hi, lo := word.Sqrt2(x[1], x[0])
		setPair(s, 0, r)
		setPair(rem, hi, lo)
		return hi|lo == 0
	case n <= 4:
		hi, lo, exact := shortSqrt(x)
		if rem != nil {
			shortRemainder((*[3]uint64)(rem), x, hi, lo)
		}
		setPair(s, hi, lo)
		return exact
	}
	if keySized(x, 2) {
		return ofKey(s, rem, x, 2)
	}
	own := w == nil
	if own {
		w = work.Get()
	}
	mark := w.Mark()
	exact = approximateSqrt(w, s, rem, x)
	w.Release(mark)
	if own {
		w.Put()
	}
	return exact
}

// setPair stores as much of two limbs as z, of up to two, holds.
func setPair(z []uint64, hi, lo uint64) {
	if len(z) > 0 {
		z[0] = lo
	}
	if len(z) > 1 {
		z[1] = hi
	}
}

// approximateSqrt is Sqrt by the way of all other long roots.
func approximateSqrt(w *work.Work, s, rem, x []uint64) (exact bool) {
	if rem == nil {
		r, exact := longFloor(w, x, 2)
		limb.Set(s, r)
		return exact
	}
	r, rest := longRemainder(w, x, 2)
	limb.Set(s, r)
	limb.Set(rem, rest)
	return len(rest) == 0
}

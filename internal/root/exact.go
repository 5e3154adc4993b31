package root

import (
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// ExactOdd returns the k-th root of an odd x if it has one, for an odd k with 3 ≤ k < the bit length of x.
func ExactOdd(w *work.Work, x []uint64, k uint64) (r []uint64, ok bool) {
	if assert.On {
		assert.That(limb.IsTrimmed(x) && x[0]&k&1 == 1 && 3 <= k && k < uint64(limb.BitLen(x)), "the number and the degree are odd, and the root is above 1")
	}
	var p scaled
	p.scale(x, k)
	mark := w.Mark()
	switch {
	case p.size <= pairRootBits:
		r, ok = p.exactFromSeed(w)
	case keySized(x, k):
		r, ok = Floor(w, x, k)
	case lowLimbsPay(k, limb.For(p.size)):
		r, ok = p.exactFromLowLimbs(w)
	default:
		reserveCheck(w, x, k)
		r, ok = longFloor(w, x, k)
	}
	if !ok {
		w.Release(mark)
		return nil, false
	}
	return r, true
}

// exactFromSeed is ExactOdd for a root of at most pairRootBits bits. The low limb of x rules out nearly every wrong one.
func (p *scaled) exactFromSeed(w *work.Work) (r []uint64, ok bool) {
	p.estimate()
	seed := p.seed(max(60, p.size+guard))
	r = w.Alloc(2)
	r[0], r[1] = seed.Lo, seed.Hi
	limb.Extract(r, r, 128-p.size)
	limb.Inc(r, 1)
	r = limb.Trim(r)
	return r, word.Pow(r[0], p.k) == p.x[0] && Compare(w, p.x, r, p.k) == 0
}

// exactFromLowLimbs is ExactOdd by the 2-adic root of the low limbs of x, whose power it compares with the high limbs.
func (p *scaled) exactFromLowLimbs(w *work.Work) (r []uint64, ok bool) {
	x, k := p.x, p.k
	n := limb.For(p.size)
	r = Adic(w, x, k, n)
	if r[n-1] == 0 || limb.BitLen(r) != p.size {
		return nil, false
	}
	p.estimate()
	if near := math.Abs(Mantissa(r)-p.rho) < 2*estimateError; !near || compareTops(w, x, r, k) != 0 {
		return nil, false
	}
	w.Reserve(nat.CheckScratch * len(x))
	defer w.Release(w.Mark())
	high := w.Alloc(len(x) + 1 - n)
	nat.Above(w, high, nat.Pow(w, r, k-1), &nat.Operand{Limbs: r}, x[:n])
	ok = slices.Equal(limb.Trim(high), x[n:])
	return r, ok
}

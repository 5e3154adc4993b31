package reals

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// A long exponential is a product of exponentials of bursts: the bits of its argument from place b to place 2b,
// for doubling b (Brent's bit-burst method). The series of a burst has a short argument and few terms, so binary
// splitting sums it in nearly linear time. A logarithm takes the same steps, and chooses each burst by what is left.
//
// Fractions and ulps are as in logarithm.go. A number has fewer than 40 bursts, and each loses under 8 ulps.

// burstTransforms is about the total length of the transforms of a logarithm and an exponential, for each limb.
const burstTransforms = 600

// A burst is the fraction a/2^shift, which is below 2^-zeros.
type burst struct {
	a            *big.Int
	shift, zeros int64
}

// takeBurst moves the leading bits of the fraction r ≠ 0 into a burst.
func takeBurst(w *work.Work, r []uint64) burst {
	defer w.Release(w.Mark())
	point, top := 64*int64(len(r)), limb.Trim(r)
	zeros := point - limb.BitLen(top)
	shift := min(point, 2*zeros+16)
	b := burst{bigint.Store(nil, nat.Shift(w, top, shift-point), false), shift, zeros}
	limb.SubFrom(r, nat.Shift(w, bigint.Limbs(b.a), point-shift))
	return b
}

// multiply multiplies the fixed-point number y < 2 by exp b, for b < 0.7. The result is too low by under 8 ulps.
// The omitted terms and the division cost the factor under 3 ulps, and cutting the product costs 1.
func (b burst) multiply(w *work.Work, y []uint64) {
	defer w.Release(w.Mark())
	point := 64 * int64(len(y)-1)
	terms := int64(1)
	for small := 2 * b.zeros; small < point+1; terms++ { // the first term that is omitted is below 2^-small
		small += b.zeros + int64(bits.Len64(uint64(terms+2))) - 1
	}
	s := b.split(w, 0, terms)
	excess, _ := nat.QuoRem(w, nat.Shift(w, bigint.Limbs(s.t), point-b.shift*terms), bigint.Limbs(s.q))
	if growth := nat.Product(w, excess, limb.Trim(y)); len(growth) >= len(y) {
		limb.AddTo(y, growth[len(y)-1:])
	}
}

// split returns the terms from+1 to to of the series of exp b, divided by term from. The q and the p of
// the result leave out the powers of 2^shift.
func (b burst) split(w *work.Work, from, to int64) partialSum {
	if to-from == 1 {
		return partialSum{b.a, b.a, big.NewInt(to)}
	}
	w.Poll()
	middle := (from + to) / 2
	left, right := b.split(w, from, middle), b.split(w, middle, to)
	t := bigint.Mul(w, nil, left.t, right.q)
	t.Lsh(t, uint(b.shift*(to-middle)))
	t.Add(t, bigint.Mul(w, nil, left.p, right.t))
	return partialSum{t, bigint.Mul(w, nil, left.p, right.p), bigint.Mul(w, nil, left.q, right.q)}
}

// exponentialByBursts is exponential for a long fraction.
func exponentialByBursts(w *work.Work, r []uint64) []uint64 {
	y := w.Zeros(len(r) + 1)
	y[len(r)] = 1
	for len(limb.Trim(r)) > 0 {
		takeBurst(w, r).multiply(w, y)
	}
	return y
}

// minusLogByBursts is minusLog for a long fraction. Each step takes a burst b of δ = 1 - μ, and multiplies μ by exp b.
// That leaves it below 1, and about squares δ. Once δ² is under an ulp, -log μ is δ.
func minusLogByBursts(w *work.Work, mu []uint64) []uint64 {
	n := len(mu)
	sum, delta, y := w.Zeros(n), w.Alloc(n), w.Alloc(n+1)
	for limb.Set(y, mu); ; {
		copy(delta, y)
		limb.Neg(delta)
		limb.Add(sum, sum, delta)
		if limb.BitLen(limb.Trim(delta)) <= 32*int64(n) {
			return sum
		}
		b := takeBurst(w, delta)
		limb.Sub(sum, sum, delta)
		b.multiply(w, y)
	}
}

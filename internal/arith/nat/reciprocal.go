package nat

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// In this file u is a fixed-point number whose top limb is its integer part,
// with 2^L above it, and y and z are pure fractions. An approximation "to c
// bits" lies below 1/u by between 1/4 and 3/4 of 2^-c, so it still lies below,
// within 2^-c, for any u' whose reciprocal is within 2^-c/4 of u's. Errors of
// one sign spare Newton's iteration every test of sign.

var one = []uint64{1}

// FractionLimbs returns the limbs of a fraction that is good to c bits. A unit
// in its last place, an ulp, is at most 2^-c/512.
func FractionLimbs(c int64) int { return limb.For(c + 9) }

// Reciprocal returns 1/u to c bits, for u ≥ 1 and c ≥ L+8.
func Reciprocal(w *work.Work, u []uint64, c int64) []uint64 {
	if assert.On {
		assert.That(u[len(u)-1] > 0 && c >= int64(bits.Len64(u[len(u)-1]))+8, "u is at least 1, and the reciprocal has 8 bits")
	}
	z := w.Alloc(FractionLimbs(c))
	defer w.Release(w.Mark())
	u = u[max(0, len(u)-1-len(z)):] // moves 1/u by at most an ulp
	if len(u) == 1 {
		u = Shift(w, u, 64)
	}
	if len(z) < max(6, tune.Reciprocal.Get()) {
		d := limb.NewDivisor(w.Alloc(len(u)), u)
		ones := w.Zeros(len(z) + len(u))
		limb.Not(ones[:len(ones)-1])
		d.DivideShort(z, ones)
		Lower(z, c)
	} else {
		c0 := (c + int64(bits.Len64(u[len(u)-1])) + 4) / 2
		y := Reusable(w, Reciprocal(w, u, c0), len(z)+1)
		Refine(w, z, &y, u, c0, c)
	}
	return z
}

// Refine sets z to 1/u to c bits by one Newton step z = y + y·(1 - u·y), given
// 0 ≤ 1/u - y ≤ 2^-c0 and c0 < c ≤ 2·c0 - L - 3.
//
// The step falls short by u·(1/u - y)² ≤ 2^-c/8. Cutting u, the residual and the
// product adds under 6 ulps of either sign.
func Refine(w *work.Work, z []uint64, y *Operand, u []uint64, c0, c int64) {
	if assert.On {
		assert.That(c0 < c && c <= 2*c0-int64(bits.Len64(u[len(u)-1]))-3, "Newton's step at most doubles the precision")
	}
	defer w.Release(w.Mark())
	m := len(y.Limbs)
	u = u[max(0, len(u)-1-len(z)):]
	point := m + len(u) - 1 // fraction limbs of u·y
	lo := max(0, point-len(z))
	zeros := int(c0-int64(bits.Len64(u[len(u)-1]))-3) >> 6 // leading zero limbs of 1 - u·y
	e := w.Alloc(point - lo - zeros)
	Residual(w, e, one, point, u, y, lo)
	WindowBy(w, z, e, y, point-lo+m-len(z))
	limb.Add(z[len(z)-m:], z[len(z)-m:], y.Limbs)
	Lower(z, c)
}

// Lower subtracts 2^-c/2 from the fraction z.
func Lower(z []uint64, c int64) {
	bit := 64*int64(len(z)) - c - 1
	limb.Dec(z[bit>>6:], 1<<(bit&63))
}

// Halved returns n halved that many times, rounding up: the precisions by which
// Newton's iteration reaches n.
func Halved(n, times int) int { return (n-1)>>times + 1 }

// Halvings returns how many of those bring n to 1.
func Halvings(n int) int { return bits.Len(uint(n - 1)) }

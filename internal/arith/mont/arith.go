package mont

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
)

// Every residue has the length of the modulus, so a kernel is given only its first limb.

// assertResidues checks a result and two operands.
func (r *Ring) assertResidues(z, x, y Residue) {
	if assert.On {
		n := len(r.Limbs)
		assert.That(len(z) == n && len(x) == n && len(y) == n, "each residue has the length of the modulus")
		assert.That(limb.Cmp(x, r.Limbs) < 0 && limb.Cmp(y, r.Limbs) < 0, "the operands are below the modulus")
	}
}

// Mul sets z = x·y.
func (r *Ring) Mul(z, x, y Residue) {
	r.assertResidues(z, x, y)
	m := r.Limbs
	switch {
	case isa.Assembly && r.method == inKernel:
		mulKernel(&z[0], &x[0], &y[0], &m[0], len(m), r.inverse)
	case r.method == inWord:
		z[0] = word.Odd{M: m[0], Inv: -r.inverse}.Mul(x[0], y[0])
	default:
		r.mulLong(z, x, y)
	}
}

// Square sets z = x².
func (r *Ring) Square(z, x Residue) {
	r.assertResidues(z, x, x)
	m := r.Limbs
	switch {
	case isa.Assembly && r.method == inKernel:
		squareKernel(&z[0], &x[0], &m[0], len(m), r.inverse, 1)
	case r.method == inWord:
		z[0] = word.Odd{M: m[0], Inv: -r.inverse}.Mul(x[0], x[0])
	default:
		r.mulLong(z, x, x)
	}
}

// SquareTimes sets z = x^(2^times), for times from 1 to a few dozen.
func (r *Ring) SquareTimes(z, x Residue, times int) {
	r.assertResidues(z, x, x)
	m := r.Limbs
	switch {
	case isa.Assembly && r.method == inKernel:
		squareKernel(&z[0], &x[0], &m[0], len(m), r.inverse, times)
	case r.method == inWord:
		odd, v := word.Odd{M: m[0], Inv: -r.inverse}, x[0]
		for range times {
			v = odd.Mul(v, v)
		}
		z[0] = v
	default:
		for range times {
			r.mulLong(z, x, x)
			x = z
		}
	}
}

func (r *Ring) mulLong(z, x, y Residue) {
	product := r.wide[:2*len(z)]
	nat.Window(r.Work, product, x, y, 0)
	if r.method == byDivision {
		limb.Set(z, r.divisor.Rem(product))
	} else {
		r.reduce(z, product)
	}
}

// reduce sets z = t/R mod m for t < m·R, and spoils t.
//
// A step adds the multiple of m that clears the lowest limb, and drops that limb. After
// n of them the low half of t has become at most m, and the high half is below m.
func (r *Ring) reduce(z Residue, t []uint64) {
	m := r.Limbs
	n := len(m)
	copy(z, t[n:])
	if isa.Kernels() && n > shortLimbs {
		for i := 0; i < n; i += shortLimbs {
			reduceKernel(&t[i], &m[0], n, min(shortLimbs, n-i), r.inverse)
		}
	} else {
		for i := range n {
			t[i+n] = limb.AddMul(t[i:i+n], m, t[i]*r.inverse, 0)
		}
	}
	r.addLong(z, z, t[n:])
}

// addLong sets z = x + y mod m, for x < m and y ≤ m.
func (r *Ring) addLong(z, x, y []uint64) {
	if limb.Add(z, x, y) != 0 || limb.Cmp(z, r.Limbs) >= 0 {
		limb.Sub(z, z, r.Limbs)
	}
}

// Add sets z = x + y.
func (r *Ring) Add(z, x, y Residue) {
	r.assertResidues(z, x, y)
	m := r.Limbs
	switch {
	case isa.Assembly && r.method == inKernel:
		addKernel(&z[0], &x[0], &y[0], &m[0], len(m))
	case r.method == inWord:
		z[0] = word.AddMod(x[0], y[0], m[0])
	default:
		r.addLong(z, x, y)
	}
}

// Sub sets z = x - y.
func (r *Ring) Sub(z, x, y Residue) {
	r.assertResidues(z, x, y)
	m := r.Limbs
	switch {
	case isa.Assembly && r.method == inKernel:
		subKernel(&z[0], &x[0], &y[0], &m[0], len(m))
	case r.method == inWord:
		z[0] = word.SubMod(x[0], y[0], m[0])
	case limb.Sub(z, x, y) != 0:
		limb.Add(z, z, m)
	}
}

// Neg sets z = -x.
func (r *Ring) Neg(z, x Residue) {
	if IsZero(x) {
		clear(z)
	} else {
		limb.Sub(z, r.Limbs, x)
	}
}

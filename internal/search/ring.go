package search

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/wheel"
)

// A ring is the integers modulo a power of a prime.
type ring struct {
	*work.Work
	m, prime   uint64
	reciprocal uint64 // ⌊(2^64 - 1)/m⌋
	// isWitness says that a residue stands for its own point alone, and not for all those of its class in a period.
	isWitness bool
}

func newRing(w *work.Work, m wheel.Modulus) ring {
	return ring{Work: w, m: m.Value, prime: m.Prime, reciprocal: math.MaxUint64 / m.Value}
}

// units returns their number, which is a period of the powers of each.
func (r *ring) units() uint64 { return r.m - r.m/r.prime }

func (r *ring) isUnit(x uint64) bool { return x != 0 && (r.m == r.prime || x%r.prime != 0) }

// reduce is Barrett's method. Its quotient is at most 1 too low.
func (r *ring) reduce(x uint64) uint64 {
	q, _ := bits.Mul64(x, r.reciprocal)
	x -= q * r.m
	return min(x, x-r.m)
}

func (r *ring) mul(x, y uint64) uint64 {
	if r.m > math.MaxUint32 {
		return word.MulMod(x, y, r.m)
	}
	return r.reduce(x * y)
}

func (r *ring) add(x, y uint64) uint64 { return min(x+y, x+y-r.m) }

func (r *ring) pow(x, k uint64) uint64 {
	if k == 0 {
		return 1
	}
	z := x
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		if z = r.mul(z, z); k>>i&1 != 0 {
			z = r.mul(z, x)
		}
	}
	return z
}

// residueOf returns short, or long unless that is nil, modulo m.
func residueOf(short int64, long *big.Int, m uint64) uint64 {
	x, negative := uint64(max(short, -short)), short < 0
	if long != nil {
		x, negative = limb.ModWord(bigint.Limbs(long), m), long.Sign() < 0
	} else if x >= m {
		x %= m
	}
	if negative && x > 0 {
		return m - x
	}
	return x
}

// A fraction is num/den in a ring, where den is a unit or 0. A den of 0 says that nothing is known: the formula may have
// no value, or a divisor may vanish modulo this prime alone. Every operation keeps that 0.
type fraction struct{ num, den uint64 }

func (r *ring) plus(a, b fraction) fraction {
	if a.den == 1 && b.den == 1 {
		return fraction{r.add(a.num, b.num), 1}
	}
	return fraction{r.add(r.mul(a.num, b.den), r.mul(b.num, a.den)), r.mul(a.den, b.den)}
}

func (r *ring) times(a, b fraction) fraction {
	if a.den == 1 && b.den == 1 {
		return fraction{r.mul(a.num, b.num), 1}
	}
	return fraction{r.mul(a.num, b.num), r.mul(a.den, b.den)}
}

// over returns num/den for any den.
func (r *ring) over(num, den uint64) fraction {
	if !r.isUnit(den) {
		return fraction{}
	}
	return fraction{num, den}
}

func (r *ring) raised(a fraction, k uint64) fraction {
	if a.den > 1 {
		a.den = r.pow(a.den, k)
	}
	return fraction{r.pow(a.num, k), a.den}
}

// fractions holds one for each of some points.
type fractions []uint64

func (r *ring) fractions(count int) fractions { return r.Alloc(2 * count) }

func (f fractions) at(i int) fraction { return fraction{f[2*i], f[2*i+1]} }

func (f fractions) set(i int, x fraction) { f[2*i], f[2*i+1] = x.num, x.den }

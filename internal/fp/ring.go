package fp

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
)

// A ring does arithmetic modulo a monic polynomial f of degree at least 1. Its results are trimmed.
type ring struct {
	*field
	f vector
	// reciprocal is the start of the power series 1/f, with both reversed. It gives a block of that many terms of a quotient. A short f has none.
	reciprocal vector
}

// leastBlock keeps a division by a short polynomial from making many tiny products.
const leastBlock = 8

// newRing prepares f for quotients of up to that many terms. Longer ones take several blocks.
func (k *field) newRing(f vector, terms int) *ring {
	if k.isShort(len(f)) {
		return &ring{field: k, f: f}
	}
	block := max(1, min(terms, max(k.degree(f), leastBlock)))
	return &ring{k, f, k.series(k.reversed(k.high(f, max(0, k.terms(f)-block))), block)}
}

// quoRem returns the quotient and the remainder of a by f.
func (r *ring) quoRem(a vector) (q, rest vector) {
	n := r.degree(r.f)
	left := r.terms(a) - n
	if left <= 0 {
		return nil, r.trim(a)
	}
	if r.reciprocal == nil {
		r.Poll()
		q, rest = r.divideShort(a, r.f)
		return r.trim(q), rest
	}
	a = append(vector(nil), a...)
	q = make(vector, left*r.width)
	for left > 0 {
		count := min(left, r.terms(r.reciprocal))
		left -= count
		block := r.reversed(r.mulLow(r.reversed(r.high(a, left+n)), r.reciprocal, count))
		copy(r.high(q, left), block)
		a = r.low(a, left+n)
		r.subtract(r.high(a, left), r.mulLow(block, r.f, n))
	}
	return r.trim(q), r.trim(a)
}

func (r *ring) rem(a vector) vector {
	_, rest := r.quoRem(a)
	return rest
}

func (r *ring) times(a, b vector) vector { return r.rem(r.mul(a, b)) }

// pow returns a^e, for e ≥ 1.
func (r *ring) pow(a vector, e *big.Int) vector {
	z := a
	for i := e.BitLen() - 2; i >= 0; i-- {
		z = r.times(z, z)
		if e.Bit(i) == 1 {
			z = r.times(z, a)
		}
	}
	return z
}

// A composer evaluates polynomials at one element h of a ring (Brent and Kung). It cuts a polynomial into
// blocks of m terms. Each is a linear combination of the first m powers of h, and Horner's rule in h^m joins them.
type composer struct {
	*ring
	slot   int64
	powers [][]uint64 // packed, on the heap
	step   vector     // h^m
}

// maxPowerLimbs bounds the memory of a composer.
const maxPowerLimbs = 1 << 23

// newComposer prepares h for about that many evaluations.
func (r *ring) newComposer(h vector, uses int) *composer {
	n := r.degree(r.f)
	m := max(1, min(n, int(math.Sqrt(float64(n)*float64(uses))), maxPowerLimbs/(2*n*r.width)))
	c := &composer{ring: r, slot: r.slot(m), step: r.one()}
	for range m {
		var packed []uint64
		if len(c.step) > 0 {
			mark := r.Mark()
			packed = append(packed, r.pack(c.step, c.slot)...)
			r.Release(mark)
		}
		c.powers = append(c.powers, packed)
		c.step = r.times(c.step, h)
	}
	return c
}

// of returns a(h).
func (c *composer) of(a vector) (z vector) {
	m := len(c.powers)
	for first := c.degree(a) / m * m; first >= 0 && len(a) > 0; first -= m {
		z = c.add(c.times(z, c.step), c.combine(c.low(c.high(a, first), m)))
	}
	return z
}

// combine returns the sum of the powers times the coefficients of block.
func (c *composer) combine(block vector) vector {
	c.Poll()
	defer c.Release(c.Mark())
	n := c.degree(c.f)
	sum := c.Zeros(limb.For(int64(n)*c.slot) + c.width + 1)
	for j := range c.terms(block) {
		power := c.powers[j]
		for i, v := range c.at(block, j) {
			if v != 0 {
				carry := limb.AddMul(sum[i:][:len(power)], power, v, 0)
				limb.Inc(sum[i+len(power):], carry)
			}
		}
	}
	z := make(vector, n*c.width)
	c.unpack(z, sum, 0, c.slot)
	return z
}

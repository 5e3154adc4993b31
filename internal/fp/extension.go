package fp

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// An Extension is a finite field, as a tower of simple extensions of the integers modulo a prime.
// It lives on the stack of the Work that made its prime field.
type Extension struct {
	k       *field
	degree  int        // over the prime field
	below   *Extension // nil for the prime field
	modulus Polynomial // the minimal polynomial of the generator over that
	ring    *ring      // modulo that polynomial, if below is the prime field
}

// An Element is its coordinates over the field below, one after another. It is never written.
type Element []uint64

// IsZero reports whether a is 0.
func (a Element) IsZero() bool { return len(limb.Trim(a)) == 0 }

// PrimeField returns the integers modulo p.
func PrimeField(w *work.Work, p *big.Int) *Extension { return &Extension{k: newField(w, p), degree: 1} }

// Extend returns the field that a root of a monic irreducible polynomial generates, and that root.
func (e *Extension) Extend(modulus Polynomial) (*Extension, Element) {
	if len(modulus) == 2 {
		return e, e.sub(e.zero(), modulus[0])
	}
	above := &Extension{k: e.k, degree: e.degree * (len(modulus) - 1), below: e, modulus: modulus}
	if e.below == nil {
		above.ring = e.k.newRing(slices.Concat(modulus...), len(modulus))
	}
	return above, above.Embed(slices.Concat(e.zero(), e.one()))
}

func (e *Extension) zero() Element { return make(Element, e.degree*e.k.width) }

func (e *Extension) one() Element { return e.Embed(e.k.one()) }

// Embed returns an element of a field below as one of e.
func (e *Extension) Embed(a Element) Element {
	z := e.zero()
	copy(z, a)
	return z
}

// Coordinates returns those of a over a field that is e or the one just below it.
func (e *Extension) Coordinates(a Element, over *Extension) Polynomial {
	return slices.Collect(slices.Chunk(a, over.degree*e.k.width))
}

// Of returns the residue of an integer.
func (e *Extension) Of(x *big.Int) Element { return e.Embed(e.k.reduce(poly.Dense{x})) }

// Int returns an element of the prime field as an integer in [0, p).
func (a Element) Int() *big.Int { return bigint.Store(nil, a, false) }

func (e *Extension) sub(a, b Element) Element {
	z := slices.Clone(a)
	e.k.subtract(z, b)
	return z
}

// Add returns a + b.
func (e *Extension) Add(a, b Element) Element { return e.sub(a, e.sub(e.zero(), b)) }

// Mul returns a·b.
func (e *Extension) Mul(a, b Element) Element {
	switch {
	case e.below == nil && e.k.width == 1:
		return Element{word.MulMod(a[0], b[0], e.k.p[0])}
	case e.below == nil:
		return e.k.mul(a, b)
	case e.ring != nil:
		return e.Embed(e.ring.times(e.k.trim(a), e.k.trim(b)))
	}
	_, rest := e.below.divide(e.below.times(e.Coordinates(a, e.below), e.Coordinates(b, e.below)), e.modulus)
	return e.Embed(slices.Concat(rest...))
}

// Inverse returns 1/a, for a ≠ 0, by Euclid's algorithm over the field below.
func (e *Extension) Inverse(a Element) Element {
	switch {
	case e.below == nil:
		return e.k.invert(a)
	case e.ring != nil:
		return e.Embed(e.k.trim(e.k.inverse(e.k.trim(a), e.ring.f)))
	}
	b := e.below
	f, g := e.modulus, e.Coordinates(a, b).trim()
	s, t := Polynomial(nil), Polynomial{b.one()} // f ≡ s·a and g ≡ t·a
	for len(g) > 1 {
		q, rest := b.divide(f, g)
		f, g, s, t = g, rest, t, b.minus(s, b.times(q, t))
	}
	return e.Embed(slices.Concat(b.times(t, Polynomial{b.Inverse(g[0])})...))
}

// Pow returns a^n, for a ≠ 0 and any n.
func (e *Extension) Pow(a Element, n int64) Element {
	if n < 0 {
		a, n = e.Inverse(a), -n
	}
	z := e.one()
	for i := bits.Len64(uint64(n)) - 1; i >= 0; i-- {
		if z = e.Mul(z, z); n>>i&1 != 0 {
			z = e.Mul(z, a)
		}
	}
	return z
}

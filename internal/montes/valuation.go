package montes

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// A level is one of MacLane's inductive valuations on polynomials, with the residue field of one branch of roots.
//
// Write a polynomial as Σ a_s·φ^s in the key φ. Its value is the least of e·v(a_s) + s·h, where v is the value at the level below, and h and e are coprime.
// At the bottom level, which has no key, the value of an integer is its exponent of p. Values are integers, and that of p is the product of the e.
//
// Let π be an element of value 1 at the level below, and let ℓ·h ≡ 1 modulo e. Then y = φ^e/π^h has the value 0, and a product Π of φ^ℓ
// and a power of π has the value 1. A term φ^s·π^u of value V equals Π^V·y^((s - ℓV)/e). The residue of a polynomial
// of value V is its quotient by Π^V, in which y becomes the root z of the residual factor that the branch has chosen.
type level struct {
	below     *level
	key       poly.Dense
	h, e, ell int64

	field *fp.Extension
	z     fp.Element

	unit     int64 // the value of p
	keyValue int64 // that of the next key
}

// A valued polynomial has its value, and its digits with theirs.
type valued struct {
	value  int64
	digits []valued
	unit   *big.Int // of an integer, without its powers of p
}

// A solver works modulo p^precision. A value that reaches that of the modulus is known only to be at least that.
type solver struct {
	padic.Prime
	precision int
	ring      fp.Polynomials
}

func newSolver(at padic.Prime, precision int) solver {
	return solver{at, precision, fp.Modulo(at.Work, at.Power(precision))}
}

// most returns the value of the modulus.
func (s solver) most(l *level) int64 { return int64(s.precision) * l.unit }

// valueOf takes a reduced polynomial of a lower degree than the next key.
func (s solver) valueOf(l *level, a poly.Dense) valued {
	v := valued{value: s.most(l)}
	switch {
	case len(a) == 0:
	case l.below == nil:
		unit, exp := bigint.Valuation(s.Work, nil, a[0], s.P)
		v.value, v.unit = int64(exp), unit
	default:
		v.digits = s.digitsOf(l.below, a, l.key, (len(a)-1)/(len(l.key)-1)+1)
		for i, digit := range v.digits {
			v.value = min(v.value, l.e*digit.value+int64(i)*l.h)
		}
	}
	return v
}

// digitsOf returns the first digits of f in a key, with their values at the level below that key.
func (s solver) digitsOf(l *level, f, key poly.Dense, count int) []valued {
	s.Poll()
	digits := make([]valued, count)
	for i, a := range s.ring.Expansion(f, key, count) {
		digits[i] = s.valueOf(l, a)
	}
	return digits
}

// residue returns that of a polynomial whose value is known.
func (l *level) residue(v valued) fp.Element {
	if l.below == nil {
		return l.field.Of(v.unit)
	}
	first := l.ell * v.value % l.e // the least s that a term of this value can have
	sum := l.field.Embed(nil)
	for s := first + (int64(len(v.digits))-1-first)/l.e*l.e; s >= first; s -= l.e {
		sum = l.field.Mul(sum, l.z)
		if digit := v.digits[s]; l.e*digit.value+s*l.h == v.value {
			sum = l.field.Add(sum, l.field.Embed(l.below.residue(digit)))
		}
	}
	return l.field.Mul(sum, l.field.Pow(l.z, (first-l.ell*v.value)/l.e))
}

// withResidue returns a polynomial of a lower degree than the next key, with that residue and that value, or 0 for the residue 0.
// The value is at least that of the next key, which makes the coefficients integers.
func (l *level) withResidue(at padic.Prime, c fp.Element, value int64) (a poly.Dense) {
	switch {
	case c.IsZero():
		return nil
	case l.below == nil:
		return poly.Dense{bigint.Mul(at.Work, nil, c.Int(), at.Power(int(value)))}
	}
	first := l.ell * value % l.e
	c = l.field.Mul(c, l.field.Pow(l.z, (l.ell*value-first)/l.e))
	return l.fromDigits(at, l.field.Coordinates(c, l.below.field), first, value)
}

// fromDigits returns the sum of terms a_s·φ^s of that value, for s = first, first + e and so on, where the a_s have those residues.
func (l *level) fromDigits(at padic.Prime, residues fp.Polynomial, first, value int64) (a poly.Dense) {
	keyTo := func(n int64) poly.Dense { return poly.Expand(at.Work, []poly.Power{{Base: l.key, Exp: int(n)}}) }
	step := keyTo(l.e)
	for j, c := range slices.Backward(residues) {
		at.Poll()
		s := first + int64(j)*l.e
		a = poly.Mul(at.Work, a, step).Add(l.below.withResidue(at, c, (value-s*l.h)/l.e))
	}
	if first > 0 {
		a = poly.Mul(at.Work, a, keyTo(first))
	}
	return a
}

// above returns the level at which a key has the value h/e times that of π, on the branch of a monic irreducible
// residual factor. It also returns the next key, which is the monic polynomial whose residual polynomial is that factor.
func (l *level) above(at padic.Prime, key poly.Dense, h, e int64, factor fp.Polynomial) (*level, poly.Dense) {
	next := &level{below: l, key: key, h: h, e: e, unit: l.unit * e, keyValue: int64(len(factor)-1) * e * h}
	if e > 1 {
		next.ell, _ = word.InverseMod(h%e, e)
	}
	next.field, next.z = l.field.Extend(factor)
	// The top digit is 1. Its value is 0, so it is put in by hand.
	top := poly.Expand(at.Work, []poly.Power{{Base: key, Exp: (len(factor) - 1) * int(e)}})
	return next, top.Add(next.fromDigits(at, factor[:len(factor)-1], 0, next.keyValue))
}

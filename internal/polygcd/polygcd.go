// Package polygcd finds gcds and squarefree parts of polynomials over the integers.
package polygcd

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// Squarefree returns a polynomial with the roots of f ≠ 0, each once.
func Squarefree(w *work.Work, f poly.Dense) poly.Dense {
	if len(f) <= 2 {
		return f
	}
	_, cofactor := GCD(w, f, f.Derivative(w, 1))
	return cofactor.Primitive(w)
}

// GCD returns the primitive gcd of two integer polynomials that are not 0, and f over it.
//
// Modulo a prime that does not divide f's leading coefficient, the gcd can only come out of higher degree than
// it is. So a common divisor that has the degree of some image is the gcd. The images of the lowest degree are put together,
// both for the gcd and for its cofactor. Whichever has the shorter coefficients stops changing first, and is then tried.
func GCD(w *work.Work, f, g poly.Dense) (gcd, cofactor poly.Dense) {
	var ofGCD, ofCofactor images
	for p := uint64(1<<62 - 1); ; p -= 2 {
		if !word.IsPrime(p) || fp.Residue(f.Lead(), p) == 0 {
			continue
		}
		d, q := fp.GCDModulo(w, f, g, p)
		switch {
		case len(d) == 1:
			return poly.Dense{big.NewInt(1)}, f
		case ofGCD.values == nil || len(d) < len(ofGCD.values):
			ofGCD, ofCofactor = newImages(len(d)), newImages(len(q))
		case len(d) > len(ofGCD.values):
			continue
		}
		gcd = nil
		if !ofGCD.add(w, d, p) {
			gcd = ofGCD.polynomial(w)
		}
		if !ofCofactor.add(w, q, p) && gcd == nil {
			gcd, _ = f.Quo(w, ofCofactor.polynomial(w))
			gcd = gcd.Primitive(w)
		}
		if len(gcd) == len(d) {
			if cofactor, ok := f.Quo(w, gcd); ok && gcd.Divides(w, g) {
				return gcd, cofactor
			}
		}
		// With long coefficients, one gcd of integers beats a pass over them for each prime.
		if f.Height() > 64*tune.Images.Get() && len(ofGCD.modulus.Bits()) > 1 {
			if gcd, cofactor = poly.GCDByValues(w, f, g); gcd != nil {
				return gcd, cofactor
			}
		}
	}
}

// images are the coefficients of a polynomial, of either sign, modulo the primes so far.
type images struct {
	values  poly.Dense
	modulus *big.Int
}

func newImages(terms int) images {
	values := make(poly.Dense, terms)
	for i := range values {
		values[i] = new(big.Int)
	}
	return images{values, big.NewInt(1)}
}

// polynomial returns the primitive part of the values. It shares no memory with them.
func (m images) polynomial(w *work.Work) poly.Dense {
	return m.values.Map(func(_ int, c *big.Int) *big.Int { return new(big.Int).Set(c) }).Primitive(w)
}

// add takes their residues modulo another prime, and reports whether any value changed.
func (m images) add(w *work.Work, residues []uint64, p uint64) (changed bool) {
	inverse, _ := word.InverseMod(int64(fp.Residue(m.modulus, p)), int64(p))
	t := new(big.Int)
	for i, x := range m.values {
		digit := int64(word.MulMod(word.SubMod(residues[i], fp.Residue(x, p), p), uint64(inverse), p))
		if digit > int64(p/2) {
			digit -= int64(p)
		}
		if digit != 0 {
			x.Add(x, bigint.Mul(w, t, m.modulus, t.SetInt64(digit)))
			changed = true
		}
	}
	bigint.Mul(w, m.modulus, m.modulus, t.SetUint64(p))
	return changed
}

// SquarefreeParts writes a primitive f with a positive leading coefficient as a product of powers of such polynomials, which are
// squarefree and coprime (Yun).
//
// With f = ∏ a_i^i, let b be the product of the a_i that are left. Then c = Σ i·a_i'·b/a_i, and the gcd of b and c - e·b' is a_e.
func SquarefreeParts(w *work.Work, f poly.Dense) (parts []poly.Power) {
	if len(f) == 1 {
		return nil
	}
	slope := f.Derivative(w, 1)
	repeated, b := GCD(w, f, slope)
	if len(repeated) == 1 {
		return []poly.Power{{Base: f, Exp: 1}}
	}
	c, _ := slope.Quo(w, repeated)
	for e := 1; len(b) > 1; e++ {
		w.Poll()
		if c = c.Sub(b.Derivative(w, 1)); len(c) == 0 {
			return append(parts, poly.Power{Base: b.Primitive(w), Exp: e})
		}
		if a, rest := GCD(w, b, c); len(a) > 1 {
			parts = append(parts, poly.Power{Base: a.Primitive(w), Exp: e})
			b = rest
			c, _ = c.Quo(w, a)
		}
	}
	return parts
}

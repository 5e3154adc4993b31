package expr

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/poly"
)

// ReduceAbove is the size in bits from which a product of polynomials is reduced, given a
// modulus. Tests lower it. The comment in equation.go says why no result depends on it.
var ReduceAbove = 1 << 20

// numerator returns the terms of v, which stand over v.Denom().
func (v value) numerator() poly.Lacunary {
	switch {
	case v.Num == nil:
		return v.terms
	case v.Num.Sign() == 0:
		return nil
	}
	return constant(v.Num)
}

func constant(c *big.Int) poly.Lacunary { return monomial(c, new(big.Int)) }

func monomial(c, degree *big.Int) poly.Lacunary {
	return poly.Lacunary{{Degree: degree, Coefficient: c}}
}

// over returns the polynomial terms/den, which was computed from a and b.
func over(terms poly.Lacunary, den *big.Int, a, b value) value {
	v := value{terms: terms, inverts: a.inverts || b.inverts, divides: a.divides || b.divides, reduced: a.reduced || b.reduced}
	if den.BitLen() > 1 {
		v.Den = den
	}
	return v
}

// lowestTerms cancels the denominator of a polynomial, unless it is reduced.
func (e *evaluator) lowestTerms(v value) value {
	if v.reduced {
		return v
	}
	return e.cancelTerms(v, v.Denom())
}

// cancelTerms cancels the largest divisor of common that divides every coefficient. common divides the denominator.
func (e *evaluator) cancelTerms(v value, common *big.Int) value {
	for i := 0; i < len(v.terms) && common.BitLen() > 1; i++ {
		e.Work.Poll()
		common = euclid.GCD(e.Work, common, v.terms[i].Coefficient)
	}
	if common.BitLen() == 1 {
		return v
	}
	quotient := make(poly.Lacunary, len(v.terms))
	for i, t := range v.terms {
		e.Work.Poll()
		quotient[i] = poly.Monomial{Degree: t.Degree, Coefficient: bigint.Quo(e.Work, t.Coefficient, common)}
	}
	cancelled := over(quotient, bigint.Quo(e.Work, v.Denom(), common), v, v)
	cancelled.divisor = v.divisor
	return cancelled
}

func (e *evaluator) addPolynomials(a, b value) value {
	if !a.divisor.Equal(b.divisor) {
		a, b = e.extended(a, b.divisor), e.extended(b, a.divisor)
	}
	den := one
	left, right := over(a.numerator(), one, a, a), over(b.numerator(), one, b, b)
	if a.Den != nil || b.Den != nil {
		forB, forA := ratio.Cancel(e.Work, a.Denom(), b.Denom())
		left, right = e.multiplyPolynomials(left, integer(forA)), e.multiplyPolynomials(right, integer(forB))
		den = e.multiplyInts(a.Denom(), forA)
	}
	sum := over(left.terms.Add(right.terms), den, left, right)
	sum.divisor = a.divisor
	return e.lowestTerms(sum)
}

// extended returns v with a factor, which may be nil, in both its terms and its divisor.
func (e *evaluator) extended(v value, factor poly.Lacunary) value {
	if factor == nil {
		return v
	}
	return e.multiplyPolynomials(v, value{terms: factor, divisor: factor})
}

// invertPolynomial returns 1/a. a is exact, unless it has several terms.
func (e *evaluator) invertPolynomial(a value) value {
	if len(a.terms) == 0 {
		e.fail("division by zero")
	}
	inverse := over(constant(a.Denom()), one, a, a)
	if t := a.terms[0]; len(a.terms) == 1 && !a.divides {
		c := new(big.Int).Mul(a.Denom(), big.NewInt(int64(t.Coefficient.Sign())))
		inverse = over(monomial(c, new(big.Int).Neg(t.Degree)), new(big.Int).Abs(t.Coefficient), a, value{inverts: t.Degree.Sign() != 0})
	} else {
		inverse.divisor = a.terms
		inverse.divides = true
	}
	if a.divisor != nil {
		return e.multiplyPolynomials(inverse, value{terms: a.divisor})
	}
	return inverse
}

func (e *evaluator) multiplyPolynomials(a, b value) value {
	v := over(nil, e.multiplyInts(a.Denom(), b.Denom()), a, b)
	v.terms = e.multiplyTerms(a.numerator(), b.numerator(), &v.reduced)
	switch {
	case a.divisor == nil:
		v.divisor = b.divisor
	case b.divisor == nil:
		v.divisor = a.divisor
	default:
		v.divisor = e.multiplyTerms(a.divisor, b.divisor, &v.reduced)
		if v.divisor == nil { // it vanishes only modulo the modulus
			v.divisor = monomial(e.modulus, one).Add(constant(e.modulus))
		}
	}
	return e.lowestTerms(v)
}

// multiplyTerms returns f·g. If it reduces a long product, it sets reduced.
func (e *evaluator) multiplyTerms(f, g poly.Lacunary, reduced *bool) poly.Lacunary {
	product, err := f.Mul(e.Work, g, e.MaxBits)
	e.check(err)
	// A constant times x^k - c stays exact, since solve --small uses c itself.
	if e.modulus == nil || len(product) <= 2 || product.Bits() <= int64(ReduceAbove) {
		return product
	}
	*reduced = true
	var residues poly.Lacunary
	for _, t := range product {
		e.Work.Poll()
		if t.Coefficient.BitLen() >= e.modulus.BitLen() {
			t.Coefficient = bigint.Mod(e.Work, nil, t.Coefficient, e.modulus)
		}
		if t.Coefficient.Sign() != 0 {
			residues = append(residues, t)
		}
	}
	return residues
}

func (e *evaluator) powerPolynomial(a value, k *big.Int) value {
	f := a.terms
	switch {
	case k.Sign() == 0 && (a.inverts || a.divides):
		return value{terms: constant(one), inverts: a.inverts, divides: a.divides}
	case k.Sign() == 0:
		return integer(one)
	case len(f) == 0:
		return over(nil, e.powerInt(a.Denom(), k), a, a)
	case len(f) == 1 && a.divisor == nil:
		return over(monomial(e.powerInt(f[0].Coefficient, k), e.multiplyInts(f[0].Degree, k)), e.powerInt(a.Denom(), k), a, a)
	case k.BitLen() == 1:
		return a
	}
	// The k-th power of a sum has more than k terms.
	times := bigint.Float(k)
	if times > float64(poly.MaxDegree) {
		e.check(poly.ErrDegree)
	}
	if e.modulus == nil {
		e.roomFor((f.TermsOfPower(e.Work, times) - 1) * times * f.Norm())
	}
	v := a
	for i := k.BitLen() - 2; i >= 0; i-- {
		v = e.multiplyPolynomials(v, v)
		if k.Bit(i) == 1 {
			v = e.multiplyPolynomials(v, a)
		}
	}
	return v
}

package expr

import (
	"iter"
	"math/big"

	"github.com/introot/introot/internal/poly"
)

// ReduceAbove is the size in bits from which a product of polynomials is reduced, given a
// modulus. Tests lower it. The comment in equation.go says why no result depends on it.
var ReduceAbove = 1 << 20

func (e *evaluator) checkDegree(degree float64) {
	if degree > float64(MaxDegree) {
		e.fail("%v", ErrDegree)
	}
}

// numerator returns the terms of v, which stand over v.den().
func (v value) numerator() Polynomial {
	switch {
	case v.Num == nil:
		return v.terms
	case v.Num.Sign() == 0:
		return nil
	}
	return Polynomial{{new(big.Int), v.Num}}
}

// over returns the polynomial terms/den, which was computed from a and b.
func over(terms Polynomial, den *big.Int, a, b value) value {
	v := value{terms: terms, inverts: a.inverts || b.inverts, reduced: a.reduced || b.reduced}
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
	return e.cancelTerms(v, v.den())
}

// cancelTerms cancels the largest divisor of common that divides every coefficient. common divides the denominator.
func (e *evaluator) cancelTerms(v value, common *big.Int) value {
	for i := 0; i < len(v.terms) && common.BitLen() > 1; i++ {
		e.Work.Poll()
		common = e.Work.GCD(common, v.terms[i].Coefficient)
	}
	if common.BitLen() == 1 {
		return v
	}
	quotient := make(Polynomial, len(v.terms))
	for i, t := range v.terms {
		e.Work.Poll()
		quotient[i] = Term{t.Degree, e.Work.QuoInt(t.Coefficient, common)}
	}
	return over(quotient, e.Work.QuoInt(v.den(), common), v, v)
}

func (e *evaluator) addPolynomials(a, b value) value {
	if a.Den == nil && b.Den == nil {
		return over(addTerms(a.numerator(), b.numerator()), one, a, b)
	}
	forB, forA := e.cancel(a.den(), b.den())
	left := e.multiplyPolynomials(over(a.numerator(), one, a, a), integer(forA))
	right := e.multiplyPolynomials(over(b.numerator(), one, b, b), integer(forB))
	return e.lowestTerms(over(addTerms(left.terms, right.terms), e.multiplyInts(a.den(), forA), left, right))
}

// invertMonomial returns 1/a for an exact a = c·x^k.
func (e *evaluator) invertMonomial(a value) value {
	switch {
	case len(a.terms) == 0:
		e.fail("division by zero")
	case len(a.terms) > 1:
		e.fail("cannot divide by a sum that contains the unknown; multiply both sides by it")
	}
	t := a.terms[0]
	inverse := Term{new(big.Int).Neg(t.Degree), new(big.Int).Mul(a.den(), big.NewInt(int64(t.Coefficient.Sign())))}
	return over(Polynomial{inverse}, new(big.Int).Abs(t.Coefficient), a, value{inverts: t.Degree.Sign() != 0})
}

func (e *evaluator) multiplyPolynomials(a, b value) value {
	f, g := a.numerator(), b.numerator()
	if len(f) < len(g) {
		f, g = g, f
	}
	v := over(nil, e.multiplyInts(a.den(), b.den()), a, b)
	terms := float64(len(f))
	if len(g) > 1 {
		terms = f.span() + g.span() + 1
		e.checkDegree(terms - 1)
	}
	size := terms * (f.norm() + g.norm())
	e.roomFor(size)
	// A constant times x^k - c stays exact, since solve --small uses c itself.
	reduce := e.modulus != nil && size > float64(ReduceAbove) && terms > 2
	v.reduced = v.reduced || reduce
	for degree, c := range e.productTerms(f, g) {
		e.Work.Poll()
		if reduce && c.BitLen() >= e.modulus.BitLen() {
			c = e.Work.ModInt(nil, c, e.modulus)
		}
		if c.Sign() != 0 {
			v.terms = append(v.terms, Term{degree, c})
		}
	}
	return e.lowestTerms(v)
}

// productTerms yields the degrees and coefficients of f·g, where g has no more terms than f.
func (e *evaluator) productTerms(f, g Polynomial) iter.Seq2[*big.Int, *big.Int] {
	return func(yield func(degree, c *big.Int) bool) {
		if len(g) <= 1 || len(g) <= fewTerms && float64(len(f)*len(g)) < f.span()+g.span() {
			for _, t := range e.sparseProduct(f, g) {
				if !yield(t.Degree, t.Coefficient) {
					return
				}
			}
			return
		}
		lowest := new(big.Int).Add(f[0].Degree, g[0].Degree)
		left, _ := f.fromConstant().Dense()
		right, _ := g.fromConstant().Dense()
		for i, c := range poly.Mul(e.Work, left, right) {
			if c.Sign() != 0 && !yield(new(big.Int).Add(lowest, big.NewInt(int64(i))), c) {
				return
			}
		}
	}
}

// fewTerms is the most terms of a factor that is multiplied term by term, where the product has wide gaps.
const fewTerms = 16

func (e *evaluator) sparseProduct(f, g Polynomial) (product Polynomial) {
	for _, u := range g {
		row := make(Polynomial, len(f))
		for i, t := range f {
			e.Work.Poll()
			row[i] = Term{new(big.Int).Add(t.Degree, u.Degree), e.Work.MulInt(nil, t.Coefficient, u.Coefficient)}
		}
		product = addTerms(product, row)
	}
	return product
}

func (e *evaluator) powerPolynomial(a value, k *big.Int) value {
	f := a.terms
	times := approximate(k)
	switch {
	case k.Sign() == 0 && a.inverts:
		return value{terms: Polynomial{{k, one}}, inverts: true}
	case k.Sign() == 0:
		return integer(one)
	case len(f) == 0:
		return over(nil, e.powerInt(a.den(), k), a, a)
	case len(f) == 1:
		power := Term{e.multiplyInts(f[0].Degree, k), e.powerInt(f[0].Coefficient, k)}
		return over(Polynomial{power}, e.powerInt(a.den(), k), a, a)
	case times == 1:
		return a
	}
	e.checkDegree(f.span() * times)
	if e.modulus == nil {
		e.roomFor(f.span() * times * f.norm() * times)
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

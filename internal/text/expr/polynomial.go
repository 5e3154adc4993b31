package expr

import (
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/poly"
)

// A Term is Coefficient·x^Degree.
type Term struct{ Degree, Coefficient *big.Int }

// A Polynomial lists the terms that are not zero, by ascending degree.
type Polynomial []Term

// An Equation is Polynomial/Denominator = 0.
type Equation struct {
	Polynomial
	Denominator *big.Int
	Unknown     string // its name, if it occurs
	// Inverts says that the text divides by the unknown, so that a root must have an
	// inverse. Polynomial has been multiplied by the power of x that clears this.
	Inverts bool
}

// ErrDegree is for a polynomial that Dense refuses and that cannot be solved as x^k = a.
var ErrDegree = fmt.Errorf("the degree exceeds the limit of %d for a polynomial other than x^k = a", MaxDegree)

// reduceAbove is the size in bits from which a product is reduced, given a modulus.
const reduceAbove = 1 << 20

func (f Polynomial) degree() float64 {
	if len(f) == 0 {
		return 0
	}
	return approximate(f[len(f)-1].Degree)
}

// Dense returns every coefficient from the constant up, or false for a degree above MaxDegree.
func (f Polynomial) Dense() (poly.Poly, bool) {
	if f.degree() > MaxDegree {
		return nil, false
	}
	dense := make([]*big.Int, int(f.degree())+1)
	for _, t := range f {
		dense[t.Degree.Int64()] = t.Coefficient
	}
	return poly.From(dense), true
}

// Binomial reports whether f is c·x^k - a.
func (f Polynomial) Binomial() (c, k, a *big.Int, ok bool) {
	a = new(big.Int)
	if len(f) == 2 && f[0].Degree.Sign() == 0 {
		a.Neg(f[0].Coefficient)
		f = f[1:]
	}
	if len(f) != 1 {
		return nil, nil, nil, false
	}
	return f[0].Coefficient, f[0].Degree, a, true
}

func (e *evaluator) checkDegree(degree float64) {
	if degree > MaxDegree {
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

func (e *evaluator) equation(v value) Equation {
	f := v.numerator()
	if v.inverts {
		f = f.fromConstant()
	}
	return Equation{f, v.den(), e.unknown, v.inverts}
}

// fromConstant returns f times the power of x that makes its lowest degree 0.
func (f Polynomial) fromConstant() (g Polynomial) {
	for _, t := range f {
		g = append(g, Term{new(big.Int).Sub(t.Degree, f[0].Degree), t.Coefficient})
	}
	return g
}

// over returns the polynomial terms/den, which was computed from a and b.
func over(terms Polynomial, den *big.Int, a, b value) value {
	v := value{terms: terms, inverts: a.inverts || b.inverts, reduced: a.reduced || b.reduced}
	if den.BitLen() > 1 {
		v.Den = den
	}
	return v
}

func (e *evaluator) addPolynomials(a, b value) value {
	if a.Den == nil && b.Den == nil {
		return over(addTerms(a.numerator(), b.numerator()), one, a, b)
	}
	forB, forA := e.cancel(a.den(), b.den())
	left := e.multiplyPolynomials(over(a.numerator(), one, a, a), integer(forA))
	right := e.multiplyPolynomials(over(b.numerator(), one, b, b), integer(forB))
	return over(addTerms(left.terms, right.terms), e.multiplyInts(a.den(), forA), left, right)
}

// invertMonomial returns 1/a for a = c·x^k.
func (e *evaluator) invertMonomial(a value) value {
	switch {
	case len(a.terms) == 0:
		e.fail("division by zero")
	case len(a.terms) > 1:
		e.fail("cannot divide by a sum that holds the unknown; multiply both sides by it")
	case a.Den != nil:
		e.fail("cannot divide by a fraction that holds the unknown; write its reciprocal")
	}
	t := a.terms[0]
	inverse := Term{new(big.Int).Neg(t.Degree), big.NewInt(int64(t.Coefficient.Sign()))}
	return over(Polynomial{inverse}, new(big.Int).Abs(t.Coefficient), a, value{inverts: true})
}

func addTerms(f, g Polynomial) Polynomial {
	sum := make(Polynomial, 0, len(f)+len(g))
	for len(f) > 0 && len(g) > 0 {
		switch f[0].Degree.Cmp(g[0].Degree) {
		case -1:
			sum = append(sum, f[0])
			f = f[1:]
		case 1:
			sum = append(sum, g[0])
			g = g[1:]
		default:
			if c := new(big.Int).Add(f[0].Coefficient, g[0].Coefficient); c.Sign() != 0 {
				sum = append(sum, Term{f[0].Degree, c})
			}
			f, g = f[1:], g[1:]
		}
	}
	return append(append(sum, f...), g...)
}

// norm returns log2 of the sum of the coefficients' magnitudes, which bounds those of products.
func (f Polynomial) norm() float64 {
	sum, c := new(big.Int), new(big.Int)
	for _, t := range f {
		sum.Add(sum, c.Abs(t.Coefficient))
	}
	return nat.Log2(sum)
}

// divide returns a/d. A d that divides every coefficient needs no inverse, so it is
// taken out at once.
func (e *evaluator) divide(a value, d *big.Int) value {
	quotient := make(Polynomial, len(a.terms))
	for i, t := range a.terms {
		q, r := e.Work.DivModInt(t.Coefficient, d)
		if r.Sign() != 0 || a.reduced {
			return over(a.terms, e.multiplyInts(a.den(), d), a, a)
		}
		quotient[i] = Term{t.Degree, q}
	}
	return over(quotient, a.den(), a, a)
}

func (e *evaluator) multiplyPolynomials(a, b value) value {
	if a.Num != nil {
		a, b = b, a
	}
	if b.Num != nil && b.Den != nil {
		a = e.divide(a, b.Den)
		b = integer(b.Num)
	}
	f := a.terms
	g := b.numerator()
	if len(f) < len(g) {
		f, g = g, f
	}
	v := over(nil, e.multiplyInts(a.den(), b.den()), a, b)
	terms := float64(len(f))
	lowest := new(big.Int) // the degree that a dense product starts from
	if len(g) > 1 && v.inverts {
		lowest.Add(f[0].Degree, g[0].Degree)
		f = f.fromConstant()
		g = g.fromConstant()
	}
	if len(g) > 1 {
		terms = f.degree() + g.degree() + 1
		e.checkDegree(terms - 1)
	}
	size := terms * (f.norm() + g.norm())
	e.roomFor(size)
	add := func(degree, c *big.Int) {
		if e.modulus != nil && size > reduceAbove {
			c = e.Work.ModInt(nil, c, e.modulus)
			v.reduced = true
		}
		if c.Sign() != 0 {
			v.terms = append(v.terms, Term{degree, c})
		}
	}
	if len(g) == 1 {
		for _, t := range f {
			add(new(big.Int).Add(t.Degree, g[0].Degree), e.Work.MulInt(nil, t.Coefficient, g[0].Coefficient))
		}
	} else if len(g) > 1 {
		left, _ := f.Dense()
		right, _ := g.Dense()
		for i, c := range poly.Mul(e.Work, left, right) {
			add(new(big.Int).Add(lowest, big.NewInt(int64(i))), c)
		}
	}
	return v
}

func (e *evaluator) powerPolynomial(a value, k *big.Int) value {
	f := a.terms
	times := approximate(k)
	switch {
	case k.Sign() == 0 && (a.inverts || a.Den != nil):
		return over(Polynomial{{k, a.den()}}, a.den(), a, a)
	case k.Sign() == 0:
		return integer(one)
	case len(f) == 0 || times == 1:
		return a
	case len(f) == 1:
		power := Term{e.multiplyInts(f[0].Degree, k), e.powerInt(f[0].Coefficient, k)}
		return over(Polynomial{power}, e.powerInt(a.den(), k), a, a)
	case a.inverts:
		f = f.fromConstant()
	}
	e.checkDegree(f.degree() * times)
	if e.modulus == nil {
		e.roomFor(f.degree() * times * f.norm() * times)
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

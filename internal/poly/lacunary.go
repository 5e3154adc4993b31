package poly

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// A Monomial is Coefficient·x^Degree.
type Monomial struct{ Degree, Coefficient *big.Int }

// A Lacunary polynomial lists the terms that are not zero, by ascending degree. A degree may have any size or sign.
type Lacunary []Monomial

// MaxDegree is the highest degree of a polynomial that is written out in full. Tests lower it.
var MaxDegree = 100_000

// ErrDegree is for a polynomial that Dense refuses and that cannot be solved as x^k = a.
var ErrDegree = cause.New(cause.ErrTooLarge, "the degree exceeds the limit of %d for a polynomial other than x^k = a", MaxDegree)

func (f Lacunary) degree() float64 {
	if len(f) == 0 {
		return 0
	}
	return bigint.Float(f[len(f)-1].Degree)
}

// IsDense reports whether the degree is at most MaxDegree.
func (f Lacunary) IsDense() bool { return f.degree() <= float64(MaxDegree) }

// Dense returns every coefficient from the constant up, or false for a degree above MaxDegree. No degree is negative.
func (f Lacunary) Dense() (Dense, bool) {
	if !f.IsDense() {
		return nil, false
	}
	return f.written(), true
}

// written is Dense for any degree that memory can hold.
func (f Lacunary) written() Dense {
	if len(f) == 0 {
		return nil
	}
	terms := make(Sparse, len(f))
	for i, t := range f {
		terms[i] = Term{int(t.Degree.Int64()), t.Coefficient}
	}
	return terms.Dense()
}

// Binomial reports whether f is c·x^k - a.
func (f Lacunary) Binomial() (c, k, a *big.Int, ok bool) {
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

// Reversed returns the polynomial whose roots are the inverses of those of f, other than 0.
func (f Lacunary) Reversed() (g Lacunary) {
	for _, t := range slices.Backward(f) {
		g = append(g, Monomial{new(big.Int).Sub(f[len(f)-1].Degree, t.Degree), t.Coefficient})
	}
	return g
}

// Without returns the terms that m does not divide.
func (f Lacunary) Without(w *work.Work, m *big.Int) (g Lacunary) {
	for _, t := range f {
		w.Poll()
		if bigint.Mod(w, nil, t.Coefficient, m).Sign() != 0 {
			g = append(g, t)
		}
	}
	return g
}

// FromConstant returns f times the power of x that makes its lowest degree 0.
func (f Lacunary) FromConstant() (g Lacunary) {
	for _, t := range f {
		g = append(g, Monomial{new(big.Int).Sub(t.Degree, f[0].Degree), t.Coefficient})
	}
	return g
}

// Add returns f + g.
func (f Lacunary) Add(g Lacunary) Lacunary {
	sum := make(Lacunary, 0, len(f)+len(g))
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
				sum = append(sum, Monomial{f[0].Degree, c})
			}
			f, g = f[1:], g[1:]
		}
	}
	return append(append(sum, f...), g...)
}

// Norm returns log2 of the sum of the coefficients' magnitudes, which bounds those of products.
func (f Lacunary) Norm() float64 {
	sum, c := new(big.Int), new(big.Int)
	for _, t := range f {
		sum.Add(sum, c.Abs(t.Coefficient))
	}
	return bigint.Log2(sum)
}

// Lacunary returns the terms of f.
func (f Dense) Lacunary() (g Lacunary) {
	for i, c := range f {
		if c.Sign() != 0 {
			g = append(g, Monomial{big.NewInt(int64(i)), c})
		}
	}
	return g
}

// Bits returns the total length of the coefficients and the degrees.
func (f Lacunary) Bits() (total int64) {
	for _, t := range f {
		total += bigint.BitLen(t.Coefficient) + bigint.BitLen(t.Degree)
	}
	return total
}

// Equal reports whether f is g.
func (f Lacunary) Equal(g Lacunary) bool {
	return slices.EqualFunc(f, g, func(a, b Monomial) bool {
		return a.Degree.Cmp(b.Degree) == 0 && a.Coefficient.Cmp(b.Coefficient) == 0
	})
}

// Period returns the greatest common divisor of the gaps between the degrees of each polynomial, or 1 if there are none.
func Period(w *work.Work, all ...Lacunary) *big.Int {
	period, gap := new(big.Int), new(big.Int)
	for _, f := range all {
		for i := 1; i < len(f) && period.BitLen() != 1; i++ {
			period = euclid.GCD(w, period, gap.Sub(f[i].Degree, f[i-1].Degree))
		}
	}
	if period.Sign() == 0 {
		return period.SetInt64(1)
	}
	return period
}

// deflated returns the g with f = x^k·g(x^period), where k is the lowest degree of f ≠ 0. The degree of g must be small.
func (f Lacunary) deflated(w *work.Work, period *big.Int) Dense {
	g := f.FromConstant()
	for i := 0; i < len(g) && period.BitLen() > 1; i++ {
		g[i].Degree = bigint.Quo(w, g[i].Degree, period)
	}
	return g.written()
}

// inflated returns x^lowest·f(x^period).
func (f Dense) inflated(w *work.Work, lowest, period *big.Int) Lacunary {
	g := f.Lacunary()
	for _, t := range g {
		bigint.Mul(w, t.Degree, t.Degree, period).Add(t.Degree, lowest)
	}
	return g
}

// slots returns the number of coefficients of f.deflated(period).
func (f Lacunary) slots(w *work.Work, period *big.Int) float64 {
	span := new(big.Int).Sub(f[len(f)-1].Degree, f[0].Degree)
	return bigint.Float(bigint.Quo(w, span, period)) + 1
}

func (f Lacunary) height() (height int64) {
	for _, t := range f {
		height = max(height, bigint.BitLen(t.Coefficient))
	}
	return height
}

// Content returns the gcd of the coefficients.
func (f Lacunary) Content(w *work.Work) *big.Int {
	coefficients := make(Dense, len(f))
	for i, t := range f {
		coefficients[i] = t.Coefficient
	}
	return coefficients.Content(w)
}

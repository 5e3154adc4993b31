package expr

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/poly"
)

// A Term is Coefficient·x^Degree.
type Term struct{ Degree, Coefficient *big.Int }

// A Polynomial lists the terms that are not zero, by ascending degree.
type Polynomial []Term

// MaxDegree is the highest degree of a polynomial that is written out in full. Tests lower it.
var MaxDegree = 100_000

// ErrDegree is for a polynomial that Dense refuses and that cannot be solved as x^k = a.
var ErrDegree = fmt.Errorf("the degree exceeds the limit of %d for a polynomial other than x^k = a", MaxDegree)

func (f Polynomial) degree() float64 {
	if len(f) == 0 {
		return 0
	}
	return approximate(f[len(f)-1].Degree)
}

// span returns the highest degree of f ≠ 0 less the lowest.
func (f Polynomial) span() float64 {
	return approximate(new(big.Int).Sub(f[len(f)-1].Degree, f[0].Degree))
}

// IsDense reports whether the degree is at most MaxDegree.
func (f Polynomial) IsDense() bool { return f.degree() <= float64(MaxDegree) }

// Dense returns every coefficient from the constant up, or false for a degree above MaxDegree.
func (f Polynomial) Dense() (poly.Dense, bool) {
	if !f.IsDense() {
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

// Reversed returns the polynomial whose roots are the inverses of those of f, other than 0.
func (f Polynomial) Reversed() (g Polynomial) {
	for _, t := range slices.Backward(f) {
		g = append(g, Term{new(big.Int).Sub(f[len(f)-1].Degree, t.Degree), t.Coefficient})
	}
	return g
}

// without returns the terms that m does not divide.
func (f Polynomial) without(w *nat.Work, m *big.Int) (g Polynomial) {
	for _, t := range f {
		w.Poll()
		if w.ModInt(nil, t.Coefficient, m).Sign() != 0 {
			g = append(g, t)
		}
	}
	return g
}

// fromConstant returns f times the power of x that makes its lowest degree 0.
func (f Polynomial) fromConstant() (g Polynomial) {
	for _, t := range f {
		g = append(g, Term{new(big.Int).Sub(t.Degree, f[0].Degree), t.Coefficient})
	}
	return g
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

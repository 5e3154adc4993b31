package poly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// A Term is Coefficient·x^Degree.
type Term struct {
	Degree      int
	Coefficient *big.Int
}

// A Sparse is a polynomial as its terms that are not zero, by ascending degree. It is the
// form that is evaluated, so that the time goes by the terms and not by the degree.
type Sparse []Term

// Sparse returns the terms of f.
func (f Dense) Sparse() (terms Sparse) {
	for i, c := range f {
		if c.Sign() != 0 {
			terms = append(terms, Term{i, c})
		}
	}
	return terms
}

// Dense returns every coefficient of f ≠ 0.
func (f Sparse) Dense() Dense {
	g := make(Dense, f[len(f)-1].Degree+1)
	zero := new(big.Int)
	for i := range g {
		g[i] = zero
	}
	for _, t := range f {
		g[t.Degree] = t.Coefficient
	}
	return g
}

// Derivative returns f'.
func (f Sparse) Derivative(w *work.Work) Sparse {
	slope := make(Sparse, 0, len(f))
	for _, t := range f {
		if t.Degree > 0 {
			w.Poll()
			slope = append(slope, Term{t.Degree - 1, bigint.Mul(w, nil, t.Coefficient, big.NewInt(int64(t.Degree)))})
		}
	}
	return slope
}

// Shorten returns f with no coefficient longer than m, and f itself if it has none.
func (f Sparse) Shorten(m *bigint.Modulus) Sparse {
	short := f
	for i, t := range f {
		if c := m.Shorten(nil, t.Coefficient); c != t.Coefficient {
			if &short[0] == &f[0] {
				short = slices.Clone(f)
			}
			short[i].Coefficient = c
		}
	}
	return short
}

// Products returns about how many products an evaluation takes.
func (f Sparse) Products() (count int) {
	below := 0
	for _, t := range f {
		count += bits.Len(uint(t.Degree - below))
		below = t.Degree
	}
	return count
}

// EvalMod sets z, which is not x, to f(x) modulo m, of either sign and no longer than m. It is
// Horner's rule, with a power for each gap. Short values are reduced only when they outgrow m.
func (f Sparse) EvalMod(w *work.Work, z, x *big.Int, m *bigint.Modulus) *big.Int {
	z.SetInt64(0)
	var power *big.Int // the last, since gaps are often equal
	exponent := 0
	for i, t := range slices.Backward(f) {
		if i%64 == 63 {
			w.Poll()
		}
		z.Add(z, t.Coefficient)
		gap := t.Degree
		if i > 0 {
			gap -= f[i-1].Degree
		}
		if gap <= 2 {
			for range gap {
				bigint.Mul(w, z, m.Shorten(z, z), x)
			}
			continue
		}
		if gap != exponent {
			power = m.Pow(x, uint64(gap))
			exponent = gap
		}
		bigint.Mul(w, z, m.Shorten(z, z), power)
	}
	return m.Shorten(z, z)
}

// Taylor returns the first n coefficients of f(c + y) modulo m, zeros included.
func (f Dense) Taylor(w *work.Work, c *big.Int, n int, m *bigint.Modulus) Dense {
	if terms := f.Sparse(); 8*len(terms) < len(f) {
		return terms.taylor(w, c, n, m)
	}
	g := make(Dense, len(f))
	t := new(big.Int)
	for i := range g {
		g[i] = m.Reduce(nil, f[i])
	}
	for done := 0; done < n && c.Sign() != 0; done++ { // each division by y - c leaves one
		for i := len(g) - 2; i >= done; i-- {
			w.Poll()
			m.Reduce(g[i], t.Add(g[i], bigint.Mul(w, t, c, g[i+1])))
		}
	}
	return g[:n]
}

// taylor expands each term by the binomial theorem.
func (f Sparse) taylor(w *work.Work, c *big.Int, n int, m *bigint.Modulus) Dense {
	g := make(Dense, n)
	for i := range g {
		g[i] = new(big.Int)
	}
	t := new(big.Int)
	for _, term := range f {
		top := min(term.Degree, n-1)
		powers := make([]*big.Int, top+1) // the coefficient times c^(degree - i)
		powers[top] = m.Mul(nil, term.Coefficient, m.Pow(c, uint64(term.Degree-top)))
		for i := top - 1; i >= 0; i-- {
			w.Poll()
			powers[i] = m.Mul(nil, powers[i+1], c)
		}
		binomial := big.NewInt(1)
		for i, power := range powers {
			w.Poll()
			m.Reduce(g[i], t.Add(g[i], bigint.Mul(w, t, binomial, power)))
			binomial.Mul(binomial, t.SetInt64(int64(term.Degree-i))).Quo(binomial, t.SetInt64(int64(i+1)))
		}
	}
	return g
}

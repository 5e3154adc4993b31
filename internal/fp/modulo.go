package fp

import (
	"math/big"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// Polynomials is arithmetic on integer polynomials modulo any number above 1. Every divisor is monic,
// and every result has its coefficients in [0, m). It lives on the stack of the Work that made it.
type Polynomials struct{ k *field }

// Modulo returns the arithmetic modulo m.
func Modulo(w *work.Work, m *big.Int) Polynomials { return Polynomials{newField(w, m).lend(256)} }

// Reduce returns f.
func (r Polynomials) Reduce(f poly.Dense) poly.Dense { return r.k.integers(r.k.reduce(f)) }

// Monic returns f over its leading coefficient, which is a unit.
func (r Polynomials) Monic(f poly.Dense) poly.Dense { return r.k.integers(r.k.monic(r.k.reduce(f))) }

// Product returns that of one or more polynomials.
func (r Polynomials) Product(factors ...poly.Dense) poly.Dense {
	return r.k.integers(r.product(factors))
}

func (r Polynomials) product(factors []poly.Dense) vector {
	if len(factors) == 1 {
		return r.k.reduce(factors[0])
	}
	half := len(factors) / 2
	return r.k.trim(r.k.mul(r.product(factors[:half]), r.product(factors[half:])))
}

// Quo returns the quotient of f by g.
func (r Polynomials) Quo(f, g poly.Dense) poly.Dense {
	q, _ := r.k.divide(r.k.reduce(f), r.k.reduce(g))
	return r.k.integers(r.k.trim(q))
}

// MulMod returns the remainder of a·b by g.
func (r Polynomials) MulMod(a, b, g poly.Dense) poly.Dense {
	_, rest := r.k.divide(r.product([]poly.Dense{a, b}), r.k.reduce(g))
	return r.k.integers(rest)
}

// Expansion returns the first count ≥ 1 digits of f in the base g: the a_i of a lower degree than g with f = Σ a_i·g^i.
// It halves f by the repeated squares of g.
func (r Polynomials) Expansion(f, g poly.Dense, count int) (digits []poly.Dense) {
	k := r.k
	squares := []vector{k.reduce(g)}
	for v := squares[0]; 1<<(len(squares)-1) < count && k.degree(v) < len(f); v = squares[len(squares)-1] {
		squares = append(squares, k.mul(v, v))
	}
	var visit func(v vector, level int)
	visit = func(v vector, level int) {
		switch {
		case len(digits) == count:
		case level == 0:
			digits = append(digits, k.integers(v))
		default:
			q, rest := k.divide(v, squares[level-1])
			visit(rest, level-1)
			visit(k.trim(q), level-1)
		}
	}
	_, rest := k.divide(k.reduce(f), squares[len(squares)-1])
	visit(rest, len(squares)-1)
	return append(digits, make([]poly.Dense, count-len(digits))...)
}

// IsSquarefree reports whether f, which has a degree, has no repeated factor. The modulus is a prime.
func (r Polynomials) IsSquarefree(f poly.Dense) bool {
	v := r.k.reduce(f)
	return r.k.degree(r.k.gcd(v, r.k.derivative(v))) == 0
}

// LogDerivatives returns, for each factor g of f, count coefficients of f·g'/g: from the constant up, or else from the top down.
// The constant of each g is a unit, and count is at most the degree of f. The quotient is that of two power series.
func (r Polynomials) LogDerivatives(f poly.Dense, factors []poly.Dense, count int, fromTop bool) (coefficients [][]*big.Int) {
	k := r.k
	// start returns the first terms of a polynomial that has at most that many.
	start := func(v vector, terms int) vector {
		if fromTop {
			v = append(k.zeros(terms*k.width-len(v)), k.reversed(v)...)
		}
		z := k.zeros(min(terms, count) * k.width)
		copy(z, v)
		return z
	}
	top := start(k.reduce(f), len(f))
	for _, factor := range factors {
		g := k.reduce(factor)
		numerator := k.mulLow(top, start(k.derivative(g), len(factor)-1), count)
		coefficients = append(coefficients, k.integers(k.mulLow(numerator, k.series(start(g, len(factor)), count), count)))
	}
	return coefficients
}

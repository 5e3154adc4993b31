// Package rational finds the rational roots of integer polynomials, without factoring any coefficient.
// It finds the roots modulo a prime, lifts them until they show a fraction, and checks each fraction exactly.
package rational

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/power"
)

// A fraction is num/den in lowest terms, with den ≥ 1.
type fraction struct{ num, den *big.Int }

func (x fraction) negated() fraction { return fraction{new(big.Int).Neg(x.num), x.den} }

// inverse returns 1/x, for x ≠ 0.
func (x fraction) inverse() fraction {
	return fraction{new(big.Int).Mul(x.den, big.NewInt(int64(x.num.Sign()))), new(big.Int).Abs(x.num)}
}

var one = big.NewInt(1)

// ErrZero is the error for the zero polynomial.
var ErrZero = cause.New(cause.ErrRange, "every number is a root of the zero polynomial")

// Roots returns the distinct rational roots of f, ascending. The errors are ErrZero, and
// cause.ErrTooLarge for a polynomial that would have to be written out to a degree above maxDegree.
func Roots(w *work.Work, f poly.Sparse, maxDegree int) ([]*big.Rat, error) {
	if len(f) == 0 {
		return nil, ErrZero
	}
	var found []fraction
	if f[0].Degree > 0 {
		found = append(found, fraction{new(big.Int), one})
	}
	block := shortestBlock(f)
	g, period := deflate(block)
	if len(g) > 2 && g[len(g)-1].Degree > maxDegree {
		return nil, cause.New(cause.ErrTooLarge, "the degree exceeds the limit of %d for a polynomial whose terms are this close", maxDegree)
	}
	for _, y := range nonzeroRoots(w, g) {
		for _, x := range exactRoots(w, y, period) {
			if x.num.CmpAbs(x.den) != 0 && (len(block) == len(f) || isRoot(w, f, x)) {
				found = append(found, x)
			}
		}
	}
	for _, x := range []fraction{{one, one}, {big.NewInt(-1), one}} {
		if isRoot(w, f, x) {
			found = append(found, x)
		}
	}
	slices.SortFunc(found, func(x, y fraction) int { return bigint.Mul(w, nil, x.num, y.den).Cmp(bigint.Mul(w, nil, y.num, x.den)) })
	var roots []*big.Rat
	for _, x := range found {
		roots = append(roots, bigint.SetCoprime(nil, x.num, x.den))
	}
	return roots, nil
}

// wideGap returns a gap between degrees that separates the terms of a polynomial with that many
// coefficients of up to that many bits (Lenstra's gap theorem).
//
// Let f = g + x^u·h, and let a/b be a root of f but not of g. Clearing denominators shows that a^u divides the numerator of g(a/b), and
// that b^(u - deg g + deg h) divides that of h(a/b). So max(|a|, b)^(u - deg g) is at most the sum of the coefficients' magnitudes.
// Across a wider gap, every rational root but ±1 is therefore a root of both g and h.
func wideGap(terms int, height int64) int64 { return height + int64(bits.Len(uint(terms))) }

// shortestBlock cuts f at its wide gaps, and returns the piece whose degrees span the least.
func shortestBlock(f poly.Sparse) poly.Sparse {
	span := func(g poly.Sparse) int { return g[len(g)-1].Degree - g[0].Degree }
	height := int64(0)
	for _, t := range f {
		height = max(height, bigint.BitLen(t.Coefficient))
	}
	shortest := f
	start := 0
	for end := 1; end <= len(f); end++ {
		if end == len(f) || int64(f[end].Degree-f[end-1].Degree) >= wideGap(len(f), height) {
			if span(f[start:end]) < span(shortest) {
				shortest = f[start:end]
			}
			start = end
		}
	}
	return shortest
}

// deflate writes f as a power of x times g(x^period), with g(0) ≠ 0 and the largest period.
func deflate(f poly.Sparse) (g poly.Sparse, period int) {
	for _, t := range f {
		period = int(word.GCD(uint64(period), uint64(t.Degree-f[0].Degree)))
	}
	period = max(period, 1)
	for _, t := range f {
		g = append(g, poly.Term{Degree: (t.Degree - f[0].Degree) / period, Coefficient: t.Coefficient})
	}
	return g, period
}

// exactRoots returns the rational x with x^k = y, for y ≠ 0.
func exactRoots(w *work.Work, y fraction, k int) []fraction {
	num, den, ok := power.ExactRatio(w, y.num, y.den, uint64(k))
	if !ok {
		return nil
	}
	x := fraction{num, den}
	if k%2 == 0 {
		return []fraction{x, x.negated()}
	}
	return []fraction{x}
}

func lowestTerms(w *work.Work, num, den *big.Int) fraction {
	common := euclid.GCD(w, num, den)
	x := fraction{bigint.Quo(w, num, common), bigint.Quo(w, den, common)}
	if den.Sign() < 0 {
		x.num.Neg(x.num)
		x.den.Neg(x.den)
	}
	return x
}

// reversed returns the polynomial whose roots are the inverses of f's.
func reversed(f poly.Sparse) poly.Sparse {
	g := make(poly.Sparse, len(f))
	for i, t := range f {
		g[len(f)-1-i] = poly.Term{Degree: f[len(f)-1].Degree - t.Degree, Coefficient: t.Coefficient}
	}
	return g
}

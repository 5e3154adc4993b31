package hensel

import (
	"context"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/rational"
)

// RationalRoots returns the distinct rational roots of f, ascending. The error for the zero polynomial is [introot.ErrRange].
//
// It lifts the roots modulo a prime and factors no coefficient, so the coefficients may have millions of bits.
// Every root that it returns has been checked exactly.
func RationalRoots(ctx context.Context, f Poly) (roots []*big.Rat, err error) {
	err = work.RunWithin(ctx, bigint.Together(f), func(w *work.Work) (err error) {
		roots, err = rational.Roots(w, poly.From(f).Sparse(), math.MaxInt)
		return err
	})
	return roots, err
}

// Factors returns the factorization of f modulo p^n that Hensel's lemma gives. The factors are monic, their coefficients
// lie in [0, p^n), and their product is f divided by its leading coefficient. A constant has no factors.
//
// There is one factor for each irreducible factor g of f modulo p, and it is congruent to the highest power
// of g that divides f. If that power is g itself, the factor is irreducible over Z_p. Otherwise it may
// split further. The factors are sorted by degree, and then by their coefficients from the top.
//
// The errors are [ErrNotPrime], [ErrNotUnit] if p divides the leading coefficient, and [introot.ErrRange] for the zero polynomial.
func Factors(ctx context.Context, f Poly, p *big.Int, n int) (factors []Poly, err error) {
	err = atPrime(ctx, f, p, n, func(at padic.Prime) error {
		found, err := at.Factors(poly.From(f), n)
		for _, g := range found {
			factors = append(factors, Poly(g.Power))
		}
		return err
	})
	return factors, err
}

// LiftFactors returns the monic factors of f modulo p^n that are congruent to the given factors modulo p, in the same order.
// The given factors need not be irreducible or monic: each is divided by its leading coefficient, so a constant becomes 1.
//
// If two factors have a common factor modulo p, the error is [ErrNoLift] and names them. If their product is not
// a constant multiple of f modulo p, it is [introot.ErrRange]. The other errors are those of [Factors].
func LiftFactors(ctx context.Context, f Poly, factors []Poly, p *big.Int, n int) (lifted []Poly, err error) {
	given := make([]poly.Dense, len(factors))
	for i, g := range factors {
		given[i] = poly.From(g)
	}
	err = atPrime(ctx, f, p, n, func(at padic.Prime) error {
		found, err := at.LiftFactors(poly.From(f), given, n)
		for _, g := range found {
			lifted = append(lifted, Poly(g))
		}
		return err
	})
	return lifted, err
}

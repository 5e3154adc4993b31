package hensel

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/irreducible"
	"github.com/introot/introot/internal/montes"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// A Factor is the power Poly^Exp of an irreducible polynomial.
type Factor struct {
	Poly Poly
	Exp  int
}

// Factorize returns the irreducible factors of f over the integers, and the content that multiplies their product to f.
// Each factor is primitive and has a positive leading coefficient, and the content has the sign of f. The factors are
// sorted by degree, and then by their coefficients from the top. A constant is its own content, and has no factors.
//
// The factors have been multiplied back, and each is proved irreducible. The method is van Hoeij's, which takes polynomial time
// even where f has very many factors modulo every prime.
//
// The error is [introot.ErrRange] for the zero polynomial. It is [introot.ErrTooLarge] for a degree above 100,000,
// and if the factors modulo a prime are too many to recombine, which takes several hundred of them at least.
func Factorize(ctx context.Context, f Poly) (content *big.Int, factors []Factor, err error) {
	err = work.RunWithin(ctx, bigint.Together(f), func(w *work.Work) (err error) {
		var powers []poly.Power
		content, powers, err = irreducible.Factors(w, poly.From(f), factoringBits(w))
		factors = publicFactors(powers)
		return err
	})
	return content, factors, err
}

// FactorizeMod returns the irreducible factors of f modulo the prime p, in the order of [Factorize], and the leading
// coefficient of f there. The factors are monic, with coefficients in [0, p), and have been multiplied back.
//
// The errors are [ErrNotPrime], [introot.ErrRange] if p divides every coefficient, and [introot.ErrTooLarge] for a degree above 100,000.
func FactorizeMod(ctx context.Context, f Poly, p *big.Int) (leading *big.Int, factors []Factor, err error) {
	err = atPrime(ctx, f, p, 1, func(at padic.Prime) error {
		lead, powers, err := at.Irreducibles(poly.From(f))
		if err == nil {
			leading, factors = new(big.Int).Set(lead), publicFactors(powers)
		}
		return err
	})
	return leading, factors, err
}

// FactorizeQp returns the irreducible factors of f over the p-adic numbers, in the order of [Factorize]. Each is primitive, and its
// leading coefficient is exactly a power of p. Its other coefficients are those of the true factor, reduced into [0, p^n).
// The content is the leading coefficient of f divided by those of the factors.
//
// It raises its own precision as far as it must, so every digit is right. Distinct factors that agree to n digits each appear.
//
// The errors are [ErrNotPrime], [introot.ErrRange] for the zero polynomial, and [introot.ErrTooLarge] for a degree above 100,000.
func FactorizeQp(ctx context.Context, f Poly, p *big.Int, n int) (content *big.Int, factors []Factor, err error) {
	err = atPrime(ctx, f, p, n, func(at padic.Prime) (err error) {
		if err := at.CheckCopies(poly.From(f), true); err != nil {
			return err
		}
		var powers []poly.Power
		content, powers, err = montes.Factors(at, poly.From(f), n, factoringBits(at.Work))
		factors = publicFactors(powers)
		return err
	})
	return content, factors, err
}

// factoringBits returns the limit on the factors of a polynomial together.
func factoringBits(w *work.Work) int64 { return min(bigint.MaxBits/4, w.Limits(bigint.Limits).Bits) }

// publicFactors copies each coefficient, since they may share memory with one another and with the argument.
func publicFactors(powers []poly.Power) (factors []Factor) {
	for _, g := range powers {
		copied := g.Base.Map(func(_ int, c *big.Int) *big.Int { return new(big.Int).Set(c) })
		factors = append(factors, Factor{Poly(copied), g.Exp})
	}
	return factors
}

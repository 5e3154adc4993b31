package hensel

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/residue"
)

// RootsQp returns every root of f in the field Q_p, ascending as fractions. A root is a/p^s with the least s ≥ 0 and
// 0 ≤ a < p^(n+s), so it has n digits from the units up, and all its digits after the point.
//
// Roots in Z_p come as [Roots] gives them, and the errors are those of Roots. A polynomial other than
// c·x^k - a may have a degree of up to 100,000; above that, the error is [introot.ErrTooLarge].
func RootsQp(ctx context.Context, f Poly, p *big.Int, n int) (roots []*big.Rat, err error) {
	g := poly.From(f).Lacunary()
	err = atPrime(ctx, f, p, n, func(at padic.Prime) error {
		solver := solverAt(at)
		integers, err := solver.IntegerRoots(g, n)
		if err != nil {
			return err
		}
		all, err := solver.FieldRoots(g, n, integers)
		for _, x := range all {
			roots = append(roots, bigint.SetCoprime(nil, x.Num, cmp.Or(x.Den, big.NewInt(1))))
		}
		return err
	})
	return roots, err
}

// RootsRadix returns every root of f in the integers of any base radix ≥ 2, modulo radix^n, ascending. Such a root is a choice of
// one p-adic root for each prime of the radix, so x² = x has four roots in base 10.
//
// The radix is factored with a bounded effort, which is enough for 200 bits; if that fails, the error is congruence.ErrUnfactored.
// The error is [introot.ErrRange] for a radix below 2 or the zero polynomial, and [introot.ErrTooLarge] for more than 2^20 roots
// or a degree that [RootsQp] does not take.
func RootsRadix(ctx context.Context, f Poly, radix *big.Int, n int) (roots []*big.Int, err error) {
	if err := checkBase(radix); err != nil {
		return nil, err
	}
	g := poly.From(f).Lacunary()
	err = work.RunWithin(ctx, max(bigint.Together(f), bigint.BitLen(radix)), func(w *work.Work) error {
		if err := (padic.Prime{Work: w, P: radix}).CheckDigits(n); err != nil {
			return err
		}
		primes, err := factor.Product(w, factor.Power{Base: radix, Exp: 1})
		if err != nil {
			return fmt.Errorf("cannot factor the radix: %w", err)
		}
		roots, err = residue.RadixRoots(w, primes, n, w.Limits(bigint.Limits), func(at padic.Solver, digits int) ([]*big.Int, error) {
			return at.IntegerRoots(g, digits)
		})
		return err
	})
	return roots, err
}

func checkBase(base *big.Int) error {
	if base == nil {
		return cause.ErrNil
	}
	if base.Sign() < 0 || bigint.BitLen(base) < 2 {
		return cause.New(introot.ErrRange, "the base must be at least 2, not %s", cause.Brief(base))
	}
	return cause.CheckLength(base)
}

// Package hensel applies Hensel's lemma to polynomials with integer coefficients. It lifts their roots and
// factors from a prime p to any power p^n, and uses that to find their rational roots and their irreducible factors.
//
// # Which call to use
//
//	job                                          call
//	lift one root that is known modulo p         Lift
//	find all roots in the p-adic integers Z_p    Roots
//	find all roots in the p-adic numbers Q_p     RootsQp
//	find all roots in a composite base           RootsRadix
//	solve equations in several unknowns in Z_p   LiftSystem, SystemRoots
//	find all rational roots                      RationalRoots
//	factor a polynomial over the integers        Factorize
//	factor a polynomial over Q_p                 FactorizeQp
//	factor a polynomial modulo p                 FactorizeMod
//	factor a polynomial modulo p^n               Factors
//	lift a factorization known modulo p          LiftFactors
//	invert a number modulo p^n                   Inverse
//	take an inverse root modulo 2^n              InverseRoot2, InverseSqrt2
//
// A polynomial is a [Poly], which lists its coefficients from the constant up. A root modulo p^n need not come from a root in Z_p.
// To find every root modulo p^n or any other number, use package [github.com/introot/introot/congruence].
//
// # Conventions
//
// A result "to n digits" is an integer in [0, p^n). Arguments are never changed, and results are the same on every run.
// Each call returns its context's error soon after the context ends, and reports to [introot.WithProgress].
//
// The error is [introot.ErrRange] for n < 1 or a nil number, and [introot.ErrTooLarge] for a
// precision above 2^36 bits (2^30 on a 32-bit platform). Every p is tested for primality: exactly
// below 2^64, and by the Baillie-PSW probable-prime test above that.
package hensel

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// The errors of this package, for use with [errors.Is].
var (
	// ErrNotPrime is returned when the number given as a prime is not prime.
	ErrNotPrime = cause.ErrNotPrime
	// ErrNotRoot is returned for a start that is not a root modulo p.
	ErrNotRoot = cause.ErrNotRoot
	// ErrNoLift is returned for a root modulo p that leads to no root in Z_p or to several,
	// and for factors that are not coprime modulo p.
	ErrNoLift = cause.ErrNoLift
	// ErrNotUnit is returned for a number or a leading coefficient that shares a factor with p, and so has no inverse.
	ErrNotUnit = cause.ErrNotUnit
)

// atPrime checks p and n, and runs f.
func atPrime(ctx context.Context, operands []*big.Int, p *big.Int, n int, f func(padic.Prime) error) error {
	return work.RunWithin(ctx, max(bigint.Together(operands), bigint.Longest(p)), func(w *work.Work) error {
		at, err := padic.NewPrime(w, p, n)
		if err != nil {
			return err
		}
		return f(at)
	})
}

// Lift returns, to n digits, the root of f in Z_p that start approximates, in
// nearly linear time: beyond a few thousand digits, the precision doubles at each step.
//
// Let v(a) be the exponent of p in a. If v(f(start)) > 2·v(f'(start)), which is Hensel's condition and holds for every simple root
// modulo p, then start determines one root. Otherwise the result is start itself if that is an
// exact root, or else the only root that is congruent to start modulo p.
//
// The errors are [ErrNotPrime], [ErrNotRoot] if start is not a root modulo p, and [ErrNoLift] if it leads to no root or to several.
func Lift(ctx context.Context, f Poly, start, p *big.Int, n int) (root *big.Int, err error) {
	if start == nil {
		return nil, cause.ErrNil
	}
	err = atPrime(ctx, f, p, n, func(at padic.Prime) (err error) {
		if err := work.CheckBits(ctx, bigint.BitLen(start)); err != nil {
			return err
		}
		root, err = at.Lift(poly.From(f), start, n, nil)
		return err
	})
	return root, err
}

// Roots returns every root of f in Z_p to n digits, ascending. A repeated root
// appears once, but distinct roots that agree in their first n digits each appear.
// The error for the zero polynomial is [introot.ErrRange].
//
// A root modulo p^n need not come from one in Z_p. Package congruence finds those too.
func Roots(ctx context.Context, f Poly, p *big.Int, n int) (roots []*big.Int, err error) {
	g := poly.From(f)
	if len(g) == 0 {
		return nil, padic.ErrZero
	}
	err = atPrime(ctx, f, p, n, func(at padic.Prime) (err error) {
		if _, limited := work.Limit(ctx); limited {
			roots, err = solverAt(at).IntegerRoots(g.Lacunary(), n)
			return err
		}
		roots = at.Roots(g, n)
		return nil
	})
	return roots, err
}

// Inverse returns 1/a modulo p^n, for any p ≥ 2, prime or not. If a shares a
// factor with p the error is [ErrNotUnit].
func Inverse(ctx context.Context, a, p *big.Int, n int) (inverse *big.Int, err error) {
	if a == nil {
		return nil, cause.ErrNil
	}
	if err := checkBase(p); err != nil {
		return nil, err
	}
	err = work.RunWithin(ctx, bigint.Longest(a, p), func(w *work.Work) error {
		at := padic.Prime{Work: w, P: p}
		if err := at.CheckDigits(n); err != nil {
			return err
		}
		at.BeginLift(n, 2)
		inverse = at.Inverse(a, n)
		if inverse == nil {
			return cause.New(ErrNotUnit, "%s has no inverse: it shares a factor with %s", cause.Brief(a), cause.Brief(p))
		}
		return nil
	})
	return inverse, err
}

// InverseRoot2 returns the one r below 2^n with r^k·a ≡ 1 modulo 2^n, for an odd
// k ≥ 1. The error is [introot.ErrDegree] for any other k, and [ErrNotUnit] for an even a.
func InverseRoot2(ctx context.Context, a *big.Int, k, n int) (*big.Int, error) {
	if k < 1 || k%2 == 0 {
		return nil, cause.New(introot.ErrDegree, "the degree must be odd and positive, not %d", k)
	}
	return inverseRoot2(ctx, a, k, n)
}

// InverseSqrt2 returns, modulo 2^n, the 2-adic r with r²·a = 1 and r ≡ 1 modulo 4.
// The other root is -r, and both satisfy r²·a ≡ 1 modulo 2^(n+1). The error is
// [ErrNotUnit] for an even a, and [ErrNoLift] for an odd a that is not 1 modulo 8.
func InverseSqrt2(ctx context.Context, a *big.Int, n int) (*big.Int, error) {
	return inverseRoot2(ctx, a, 2, n)
}

func inverseRoot2(ctx context.Context, a *big.Int, k, n int) (r *big.Int, err error) {
	switch {
	case a == nil:
		return nil, cause.ErrNil
	case a.Bit(0) == 0:
		return nil, cause.New(ErrNotUnit, "%s has no 2-adic inverse: it is even", cause.Brief(a))
	case k == 2 && a.Bit(1)|a.Bit(2) != 0:
		return nil, cause.New(ErrNoLift, "%s has no 2-adic square root: it is not 1 modulo 8", cause.Brief(a))
	}
	err = atPrime(ctx, []*big.Int{a}, big.NewInt(2), n, func(at padic.Prime) error {
		at.BeginLift(n, 1+bits.Len(uint(k)))
		r = at.Inverse(at.UnitRoot(a, big.NewInt(int64(k)), big.NewInt(1), n), n)
		return nil
	})
	return r, err
}

// solverAt returns one with the limits of the call.
func solverAt(at padic.Prime) padic.Solver {
	return padic.Solver{Prime: at, Limits: at.Limits(bigint.Limits)}
}

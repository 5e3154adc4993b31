// Package hensel works at one prime p: it lifts roots of integer polynomials to
// any precision, finds all their roots in the p-adic integers Z_p, and takes
// inverses and 2-adic inverse roots.
//
// A result to n digits lies in [0, p^n). Arguments are never written, results
// are the same on every run, and a function returns its context's error soon
// after the context is done. n < 1 or a nil number is [introot.ErrRange], and a
// precision above 2^36 bits (2^30 on a 32-bit platform) is [introot.ErrTooLarge].
//
// Primes are checked: exactly below 2^64, and by the Baillie-PSW probable-prime
// test above.
package hensel

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// The errors of this package, for use with [errors.Is].
var (
	// ErrNotPrime is returned when the number given as a prime is none.
	ErrNotPrime = cause.ErrNotPrime
	// ErrNotRoot is returned for a start that is not a root modulo p.
	ErrNotRoot = cause.ErrNotRoot
	// ErrNoLift is returned for a root modulo p that leads to no root in Z_p, or to several.
	ErrNoLift = cause.ErrNoLift
	// ErrNotUnit is returned for a number that shares a factor with p and so has no inverse.
	ErrNotUnit = cause.ErrNotUnit
)

// atPrime checks p and n, and runs f.
func atPrime(ctx context.Context, p *big.Int, n int, f func(padic.Prime) error) error {
	return nat.Run(ctx, func(w *nat.Work) error {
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
// Hensel's condition v(f(start)) > 2·v(f'(start)), which a simple root modulo p
// meets, singles that root out. Failing that, the result is start if it is an
// exact root, or else the only root congruent to it modulo p. The errors are
// [ErrNotPrime], [ErrNotRoot] and [ErrNoLift].
func Lift(ctx context.Context, f Poly, start, p *big.Int, n int) (root *big.Int, err error) {
	if start == nil {
		return nil, cause.ErrNil
	}
	err = atPrime(ctx, p, n, func(at padic.Prime) (err error) {
		root, err = at.Lift(poly.From(f), start, n, nil)
		return err
	})
	return root, err
}

// Roots returns every root of f in Z_p to n digits, ascending. A repeated root
// appears once; distinct roots that agree in n digits appear once each.
// The zero polynomial is [introot.ErrRange].
//
// A root modulo p^n need not come from one in Z_p. Package congruence finds those too.
func Roots(ctx context.Context, f Poly, p *big.Int, n int) (roots []*big.Int, err error) {
	g := poly.From(f)
	if len(g) == 0 {
		return nil, cause.New(introot.ErrRange, "every p-adic integer is a root of the zero polynomial")
	}
	err = atPrime(ctx, p, n, func(at padic.Prime) error {
		roots = at.Roots(g, n)
		return nil
	})
	return roots, err
}

// Inverse returns 1/a modulo p^n, for any p ≥ 2, prime or not. If a shares a
// factor with p the error is [ErrNotUnit].
func Inverse(ctx context.Context, a, p *big.Int, n int) (inverse *big.Int, err error) {
	if a == nil || p == nil {
		return nil, cause.ErrNil
	}
	if p.Sign() < 0 || p.BitLen() < 2 {
		return nil, cause.New(introot.ErrRange, "the base must be at least 2, not %s", cause.Brief(p))
	}
	err = nat.Run(ctx, func(w *nat.Work) error {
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
// k ≥ 1. Another k is [introot.ErrDegree], and an even a is [ErrNotUnit].
func InverseRoot2(ctx context.Context, a *big.Int, k, n int) (*big.Int, error) {
	if k < 1 || k%2 == 0 {
		return nil, cause.New(introot.ErrDegree, "the degree must be odd and positive, not %d", k)
	}
	return inverseRoot2(ctx, a, k, n)
}

// InverseSqrt2 returns, modulo 2^n, the 2-adic r with r²·a = 1 and r ≡ 1 modulo 4.
// The other is -r. Both satisfy r²·a ≡ 1 modulo 2^(n+1). An even a is
// [ErrNotUnit], and an odd one that is not 1 modulo 8 is [ErrNoLift].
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
	err = atPrime(ctx, big.NewInt(2), n, func(at padic.Prime) error {
		at.BeginLift(n, 1+bits.Len(uint(k)))
		r = at.Inverse(at.UnitRoot(a, big.NewInt(int64(k)), big.NewInt(1), n), n)
		return nil
	})
	return r, err
}

// Package congruence solves polynomial equations modulo any m ≥ 1, and factors integers.
//
// # Which call to use
//
//	job                                        call
//	all x with f(x) ≡ 0 modulo m               Solve
//	all x with x^k ≡ a modulo m                Root
//	a·x ≡ b, without factoring m               SolveLinear
//	one class from several                     Combine
//	a system of congruences                    Intersect
//	equations in several unknowns              SolveSystem, CountSystem
//	many single roots modulo one prime         NewField
//	a small k-th root, without factoring m     SmallRoot
//	the x in a range where f(x) is a power     PowerValues
//	the prime factors of an integer            Factorize
//
// The solutions come as a [Set], which stores residue classes for each prime power of m. A Set can count
// its solutions, test a number or list them, so even 2^100 solutions take little memory.
//
// # Conventions
//
// Arguments are never changed, and results are the same on every run. Each call that takes a context returns the context's
// error soon after the context ends, and reports to [introot.WithProgress]. The error for m < 1 or a nil number is [introot.ErrRange].
//
// x^0 is 1 for every x, including 0. Modulo 1 every congruence holds: its only solution is 0, and its Set has no parts.
//
// # Factoring
//
// Solve and Root need the prime factors of m. Unless the caller passes them, they factor m with a bounded effort, which is enough for
// every m of up to 200 bits and lasts a few seconds for a longer one. If m cannot be factored within that limit, the error
// is [ErrUnfactored]. [Factorize] has no such limit.
//
// Primality is exact below 2^64. Above that it is decided by the Baillie-PSW probable-prime test.
package congruence

import (
	"context"
	"errors"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/residue"
)

// The errors of this package, for use with [errors.Is].
var (
	// ErrUnfactored is returned for a modulus that does not factor within the stated effort.
	ErrUnfactored = cause.ErrEffort
	// ErrFactors is returned when the factors given do not multiply to the modulus.
	// The error for a factor that is not prime is [hensel.ErrNotPrime].
	ErrFactors = errors.New("wrong factors")
)

// A Factor is the prime power Prime^Exp.
type Factor struct {
	Prime *big.Int
	Exp   int
}

// Solve returns every x with f(x) ≡ 0 modulo m. The caller may pass the complete
// factorization of m, in any order. Solve then checks it and does not factor m.
func Solve(ctx context.Context, f hensel.Poly, m *big.Int, factors ...Factor) (*Set, error) {
	return solve(ctx, bigint.Together(f), m, factors, func(w *work.Work, primes []factor.Power) (*residue.Set, error) {
		for _, p := range primes {
			if err := (padic.Prime{Work: w, P: p.Base}).CheckCopies(poly.From(f), false); err != nil {
				return nil, err
			}
		}
		return residue.Solve(w, poly.From(f), primes)
	})
}

// Root returns every x with x^k ≡ a modulo m, for any k ≥ 0, taking 0^0 as 1.
// The error for a negative k is [introot.ErrDegree].
// The factors of m are optional, as for [Solve].
//
// Where a prime r divides k and r² divides p-1, a root modulo p needs a discrete
// logarithm in a group of order r. If r is above 2^44, the error is [introot.ErrTooLarge].
func Root(ctx context.Context, a, k, m *big.Int, factors ...Factor) (*Set, error) {
	switch {
	case a == nil || k == nil:
		return nil, cause.ErrNil
	case k.Sign() < 0:
		return nil, cause.New(introot.ErrDegree, "the exponent must not be negative")
	case k.Sign() == 0:
		return Solve(ctx, hensel.Poly{new(big.Int).Sub(a, big.NewInt(1))}, m, factors...)
	}
	return solve(ctx, bigint.Longest(a, k), m, factors, func(w *work.Work, primes []factor.Power) (*residue.Set, error) {
		return residue.Root(w, big.NewInt(1), k, a, primes)
	})
}

func checkModulus(m *big.Int) error {
	if m == nil {
		return cause.ErrNil
	}
	if m.Sign() < 1 {
		return cause.New(introot.ErrRange, "the modulus must be at least 1, not %s", cause.Brief(m))
	}
	return nil
}

// solve checks m, finds or checks its primes, and gives them to find.
func solve(ctx context.Context, operandBits int64, m *big.Int, factors []Factor, find func(*work.Work, []factor.Power) (*residue.Set, error)) (s *Set, err error) {
	if err := checkModulus(m); err != nil {
		return nil, err
	}
	if err := cause.CheckLength(m); err != nil {
		return nil, err
	}
	err = work.RunWithin(ctx, max(operandBits, bigint.BitLen(m)), func(w *work.Work) error {
		primes, err := primesOf(w, m, factors)
		if err != nil {
			return err
		}
		set, err := find(w, primes)
		if err == nil {
			s = &Set{*set}
		}
		return err
	})
	return s, err
}

// primesOf returns m's prime powers, ascending: those given, once checked, or else found.
func primesOf(w *work.Work, m *big.Int, given []Factor) ([]factor.Power, error) {
	if len(given) == 0 {
		primes, err := factor.Product(w, factor.Power{Base: m, Exp: 1})
		if err != nil {
			return nil, cause.New(err, "cannot factor the modulus: %v; pass its prime factors, or for a linear congruence call SolveLinear", err)
		}
		return primes, nil
	}
	var primes []factor.Power
	bits := 0.0
	for _, f := range given {
		if bigint.Longest(f.Prime) > bigint.BitLen(m) && work.CheckBits(w.Context(), bigint.BitLen(f.Prime)) != nil {
			return nil, cause.New(ErrFactors, "a factor exceeds the modulus")
		}
		if err := factor.CheckPrime(w, f.Prime); err != nil {
			return nil, err
		}
		if f.Exp < 1 {
			return nil, cause.New(ErrFactors, "the factor %s has exponent %d, below 1", cause.Brief(f.Prime), f.Exp)
		}
		bits += bigint.Log2(f.Prime) * float64(f.Exp)
		if bits > float64(m.BitLen()+1) {
			return nil, cause.New(ErrFactors, "the product of the factors exceeds the modulus")
		}
		primes = append(primes, factor.Power{Base: f.Prime, Exp: f.Exp})
	}
	if product := factor.Expand(w, primes); product.Cmp(m) != 0 {
		return nil, cause.New(ErrFactors, "the factors multiply to %s, not to the modulus", cause.Brief(product))
	}
	return factor.Merge(primes), nil
}

// Package residue solves congruences modulo a number whose primes are known, and holds the
// solutions as residue classes for each prime power.
//
// The prime powers that a function takes must be checked, distinct and ascending.
package residue

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// Solve returns every x with f(x) ≡ 0. Its error is that of Root.
func Solve(w *work.Work, f poly.Dense, primes []factor.Power) (*Set, error) {
	top := len(f) - 1
	binomial := top > 1 && !slices.ContainsFunc(f[1:top], func(c *big.Int) bool { return c.Sign() != 0 })
	return atEachPrime(w, primes, func(at padic.Prime, part *Part) error {
		if binomial {
			if a := at.Inverse(f[top], part.exp); a != nil {
				return part.solveBinomial(at, bigint.Mul(at.Work, a, a, f[0]).Neg(a), big.NewInt(int64(top)))
			}
		}
		part.list(at, at.Classes(f, part.exp))
		return nil
	})
}

// Root returns every x with c·x^k ≡ a, for k ≥ 1. The error is for a discrete logarithm that is out of reach.
//
// If p^v is the power of p in c, and p^n that in the modulus, then p^v must divide a. What is left
// is a congruence modulo p^(n-v) in which c has an inverse.
func Root(w *work.Work, c, k, a *big.Int, primes []factor.Power) (*Set, error) {
	return atEachPrime(w, primes, func(at padic.Prime, part *Part) error {
		v := at.Order(c, part.exp)
		switch {
		case c.IsInt64() && c.Int64() == 1:
			return part.solveBinomial(at, a, k)
		case at.Order(a, v) < v:
			part.list(at, nil)
		case v == part.exp:
			part.list(at, []padic.Class{{Residue: new(big.Int)}})
		default:
			shared := at.Power(v)
			inverse := at.Inverse(bigint.Quo(at.Work, c, shared), part.exp-v)
			coset, err := at.Binomial(bigint.Mul(at.Work, inverse, inverse, bigint.Quo(at.Work, a, shared)), k, part.exp-v)
			part.setCoset(at, coset)
			return err
		}
		return nil
	})
}

// Units returns the numbers of a set that none of the primes divides: those with x^(p-1) ≡ 1 modulo each.
func Units(w *work.Work, set *Set, primes []factor.Power) (*Set, error) {
	one := big.NewInt(1)
	units, err := atEachPrime(w, primes, func(at padic.Prime, part *Part) error {
		coset, err := at.Binomial(one, new(big.Int).Sub(at.P, one), 1)
		part.setCoset(at, coset)
		return err
	})
	if err != nil {
		return nil, err
	}
	return Intersect(w, set, units), nil
}

func atEachPrime(w *work.Work, primes []factor.Power, solve func(padic.Prime, *Part) error) (*Set, error) {
	var parts []*Part
	if len(primes) == 1 {
		w.Begin("solving", false)
	}
	for i, p := range primes {
		w.Poll()
		if len(primes) > 1 {
			w.Resume("solving modulo each prime")
			w.Advance(int64(i), int64(len(primes)))
		}
		at := padic.Prime{Work: w, P: new(big.Int).Set(p.Base)}
		part := &Part{prime: at.P, exp: p.Exp, modulus: at.Power(p.Exp)}
		if err := solve(at, part); err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return newSet(w, parts), nil
}

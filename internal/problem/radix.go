package problem

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/text/expr"
)

// A Radix is a base of at least 2, with its prime powers.
type Radix struct {
	Value  *big.Int
	Primes []factor.Power
}

// ReadRadix evaluates and factors a base.
func (s Solver) ReadRadix(text string) (Radix, error) {
	b, written, err := s.Product(text)
	if err != nil {
		return Radix{}, err
	}
	if b.Sign() < 0 || b.BitLen() < 2 {
		return Radix{}, fmt.Errorf("the radix must be at least 2, not %s", cause.Brief(b))
	}
	primes, err := factor.Product(s.Work, written...)
	if err != nil {
		return Radix{}, fmt.Errorf("%w; write the radix as a product of its primes", err)
	}
	return Radix{b, primes}, nil
}

// RadixRoots returns the roots in the b-adic integers modulo b^n, ascending, and the notes of Admitted.
// If start is not nil, the result is the one root that it approximates.
//
// Such a root is a choice of one p-adic root for each prime of b, joined by the Chinese remainder theorem.
func (s Solver) RadixRoots(q expr.Equation, b Radix, n int, start *big.Int) (roots []*big.Int, notes []string, err error) {
	w := s.Work
	count := big.NewInt(1)
	choices := make([][]*big.Int, len(b.Primes))
	for i, p := range b.Primes {
		if start == nil {
			choices[i], err = s.Roots(q, p.Base, p.Exp*n)
		} else {
			choices[i] = []*big.Int{nil}
			choices[i][0], err = s.Lift(q, start, p.Base, p.Exp*n)
		}
		if err != nil {
			return nil, notes, err
		}
		var note string
		if choices[i], note = s.Admitted(q, p.Base, choices[i]); note != "" {
			notes = append(notes, note)
		}
		count.Mul(count, big.NewInt(int64(len(choices[i]))))
	}
	if count.Sign() == 0 {
		return nil, notes, nil
	}
	if count.Cmp(big.NewInt(s.listLimit(b.Value, n))) > 0 {
		return nil, notes, tooManyRoots(count)
	}
	roots = []*big.Int{new(big.Int)}
	modulus := big.NewInt(1)
	for i, p := range b.Primes {
		at := padic.Prime{Work: w, P: p.Base}
		power := at.Power(p.Exp * n)
		roots = joinResidues(w, roots, modulus, choices[i], power, at.Inverse(modulus, p.Exp*n))
		modulus = w.MulInt(nil, modulus, power)
	}
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots, notes, nil
}

// joinResidues returns each number below a·b that is one of xs modulo a and one of ys modulo b. inverse is 1/a modulo b.
func joinResidues(w *nat.Work, xs []*big.Int, a *big.Int, ys []*big.Int, b, inverse *big.Int) (joined []*big.Int) {
	defer w.Release(w.Mark())
	m := w.ModulusInt(b)
	for _, x := range xs {
		for _, y := range ys {
			w.Poll()
			z := m.Reduce(nil, new(big.Int).Sub(y, x))
			w.MulInt(z, m.Mul(z, z, inverse), a)
			joined = append(joined, z.Add(z, x))
		}
	}
	return joined
}

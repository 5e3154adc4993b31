package problem

import (
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/residue"
)

// A Radix is a base of at least 2, with its prime powers.
type Radix struct {
	Value  *big.Int
	Primes []factor.Power
}

// readRadix evaluates and factors a base.
func (s Solver) readRadix(text string) (Radix, error) {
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

// radixRoots returns the roots in the b-adic integers modulo b^n, ascending, and the notes of admitted.
// If start is not nil, the result is the one root that it approximates.
func (s Solver) radixRoots(q eval.Equation, b Radix, n int, start *big.Int) (all []*big.Int, notes []string, err error) {
	all, err = residue.RadixRoots(s.Work, b.Primes, n, s.Limits(), func(at padic.Solver, digits int) (roots []*big.Int, err error) {
		if start == nil {
			roots, err = at.IntegerRoots(q.Polynomial, digits)
		} else {
			roots = []*big.Int{nil}
			roots[0], err = at.RootNear(q.Polynomial, start, digits)
		}
		if err != nil {
			return nil, err
		}
		roots, note := s.admitted(q, at.P, roots)
		if note != "" {
			notes = append(notes, note)
		}
		return roots, nil
	})
	return all, notes, err
}

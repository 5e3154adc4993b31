package problem

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/text/expr"
)

// ReadLift reads a polynomial whose roots are wanted in that base. Unless inField
// says that they may lie in Q_p, its denominators must be invertible modulo the base.
func (s Solver) ReadLift(text string, base *big.Int, inField bool) (expr.Equation, error) {
	q, err := s.Equation(text, nil)
	if err != nil || inField {
		return q, err
	}
	if err := s.checkDenominator(text, q.Denominator, base); err != nil {
		return q, fmt.Errorf("%w; for roots with a prime in their denominator, use --prime and --qp", err)
	}
	return q, nil
}

var errZeroPolynomial = cause.New(cause.ErrRange, "every p-adic integer is a root of the zero polynomial")

// maxListedRoots bounds the list for x^k = a, which can have p-1 roots.
const maxListedRoots = 1 << 20

// listLimit returns how many roots of n digits in that base may be held at one time.
func (s Solver) listLimit(base *big.Int, n int) int64 {
	return min(maxListedRoots, int64(float64(s.MaxHeldBits())/(nat.Log2(base)*float64(n))))
}

// Roots returns the roots of q's polynomial in Z_p to n digits, ascending. p must be a prime.
func (s Solver) Roots(q expr.Equation, p *big.Int, n int) ([]*big.Int, error) {
	at := padic.Prime{Work: s.Work, P: p}
	limit := s.listLimit(p, n)
	dense, ok := q.Polynomial.Dense()
	if !ok {
		power, err := asPowerEquation(at, q)
		if err != nil {
			return nil, err
		}
		count, roots, err := power.Roots(n, limit)
		if err == nil && count.Cmp(big.NewInt(limit)) > 0 {
			err = tooManyRoots(count)
		}
		return roots, err
	}
	if len(dense) == 0 {
		return nil, errZeroPolynomial
	}
	if int64(len(dense)-1) > limit {
		if count := int64(len(at.Roots(dense, 1))); count > limit {
			return nil, tooManyRoots(big.NewInt(count))
		}
	}
	return at.Roots(dense, n), nil
}

func tooManyRoots(count *big.Int) error {
	return cause.Advise(fmt.Errorf("the roots are too many to list at that precision (there are %s)", cause.Brief(count)),
		"--from lifts one of them, and solve --classes describes them")
}

// Lift returns, to n digits, the root of q's polynomial that start singles out. p must be a prime.
func (s Solver) Lift(q expr.Equation, start, p *big.Int, n int) (*big.Int, error) {
	at := padic.Prime{Work: s.Work, P: p}
	if dense, ok := q.Polynomial.Dense(); ok {
		return at.Lift(dense, start, n, nil)
	}
	power, err := asPowerEquation(at, q)
	if err != nil {
		return nil, err
	}
	return power.Lift(start, n)
}

func asPowerEquation(at padic.Prime, q expr.Equation) (padic.PowerEquation, error) {
	c, k, a, ok := q.Polynomial.Binomial()
	if !ok {
		return padic.PowerEquation{}, poly.ErrDegree
	}
	return padic.PowerEquation{Prime: at, C: c, K: k, A: a}, nil
}

// Admitted drops the roots that have no inverse, if the equation divides by its unknown.
// It also returns a note that says so, or "" if it dropped none.
func (s Solver) Admitted(q expr.Equation, p *big.Int, roots []*big.Int) (kept []*big.Int, note string) {
	all := len(roots)
	kept = slices.DeleteFunc(roots, func(x *big.Int) bool { return q.Inverts && s.Work.ModInt(nil, x, p).Sign() == 0 })
	if len(kept) < all {
		note = fmt.Sprintf("the equation divides by %s, so a root that is a multiple of %s does not count; multiply the equation by a power of %[1]s to get it", q.Unknown, cause.Brief(p))
	}
	return kept, note
}

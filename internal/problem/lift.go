package problem

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/text/expr"
)

// ReadLift reads a polynomial whose roots in Z_p are wanted.
func (s Solver) ReadLift(text string, p *big.Int) (expr.Equation, error) {
	q, err := s.Equation(text, nil)
	if err != nil {
		return q, err
	}
	return q, s.checkDenominator(text, q.Denominator, p)
}

// Lift returns the roots in Z_p to n digits, ascending.
func (s Solver) Lift(q expr.Equation, p *big.Int, n int) (roots []*big.Int, err error) {
	if dense, ok := q.Dense(); ok {
		roots, err = hensel.Roots(s.Context, hensel.Poly(dense), p, n)
	} else {
		roots, err = s.binomialRoots(q.Polynomial, p, n)
	}
	return s.Admitted(q, p, roots), err
}

// Admitted drops the roots that have no inverse, if the equation divides by its unknown.
func (s Solver) Admitted(q expr.Equation, p *big.Int, roots []*big.Int) []*big.Int {
	return slices.DeleteFunc(roots, func(x *big.Int) bool { return q.Inverts && s.Work.ModInt(nil, x, p).Sign() == 0 })
}

// maxBinomialRoots bounds the list for x^k = a, which can have p-1 roots.
const maxBinomialRoots = 1 << 20

// binomialRoots solves x^k = a for a k too large for a dense polynomial. Modulo
// p^(n + v(k) + v(a) + 2), each class of solutions holds one p-adic root and fixes its first n digits.
func (s Solver) binomialRoots(f expr.Polynomial, p *big.Int, n int) ([]*big.Int, error) {
	w := s.Work
	c, k, a, ok := f.Binomial()
	if !ok || w.ModInt(nil, c, p).Sign() == 0 {
		return nil, expr.ErrDegree
	}
	if a.Sign() == 0 {
		return []*big.Int{a}, nil
	}
	_, inDegree := w.ValuationInt(nil, k, p)
	_, inConstant := w.ValuationInt(nil, a, p)
	exp := n + inDegree + inConstant + 2
	inverse, err := hensel.Inverse(s.Context, c, p, exp)
	if err != nil {
		return nil, err
	}
	set, err := congruence.Root(s.Context, w.MulInt(a, a, inverse), k, w.PowInt(nil, p, uint64(exp)), congruence.Factor{Prime: p, Exp: exp})
	if err != nil {
		return nil, err
	}
	part := set.Parts()[0]
	modulus := w.PowInt(nil, p, uint64(n))
	if part.ClassCount().Cmp(big.NewInt(min(maxBinomialRoots, s.MaxBits/int64(modulus.BitLen())))) > 0 {
		return nil, fmt.Errorf("the roots are too many to list (%s); solve --classes describes them", cause.Brief(part.ClassCount()))
	}
	var roots []*big.Int
	for class := range part.Classes() {
		roots = append(roots, w.ModInt(nil, class.Residue, modulus))
	}
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots, nil
}

package problem

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/text/expr"
)

// An Adic is the p-adic number Num/Den, where Den = p^Shift, or is nil if Shift is 0.
// At a precision of n digits, Num is below p^(n+Shift).
type Adic struct {
	expr.Fraction
	Shift int
}

// Integral returns p-adic integers as Adics.
func Integral(roots []*big.Int) (list []Adic) {
	for _, x := range roots {
		list = append(list, Adic{Fraction: expr.Fraction{Num: x}})
	}
	return list
}

// The roots of f with p in their denominator are the inverses of the roots of the reversed polynomial
// that p divides. The exponent of p in such a root is at most its exponent in f's leading coefficient.

// maxShift returns that exponent.
func (s Solver) maxShift(q expr.Equation, p *big.Int) int {
	if len(q.Polynomial) < 2 {
		return 0
	}
	_, v := s.Work.ValuationInt(nil, q.Polynomial[len(q.Polynomial)-1].Coefficient, p)
	return v
}

// inverseRoots returns the roots of the reversed polynomial that p divides, to n digits.
func (s Solver) inverseRoots(q expr.Equation, p *big.Int, n int) ([]*big.Int, error) {
	roots, err := s.Roots(expr.Equation{Polynomial: q.Polynomial.Reversed()}, p, n)
	return slices.DeleteFunc(roots, func(y *big.Int) bool { return s.Work.ModInt(nil, y, p).Sign() != 0 }), err
}

// FractionalNote returns a note that names --qp if there are roots with p in their denominator, and else "".
func (s Solver) FractionalNote(q expr.Equation, p *big.Int) string {
	if s.maxShift(q, p) == 0 {
		return ""
	}
	// If they are too many to list, --qp would not print them either.
	if roots, _ := s.inverseRoots(q, p, 1); len(roots) == 0 {
		return ""
	}
	return fmt.Sprintf("the polynomial has a root with %s in its denominator, which is no p-adic integer; --qp prints such roots too", cause.Brief(p))
}

// FieldRoots returns all the roots in Q_p to n digits, ascending as fractions, given those in Z_p.
func (s Solver) FieldRoots(q expr.Equation, p *big.Int, n int, integral []*big.Int) ([]Adic, error) {
	w := s.Work
	at := padic.Prime{Work: w, P: p}
	roots := Integral(integral)
	most := s.maxShift(q, p)
	if most == 0 {
		return roots, nil
	}
	if err := cause.CheckBits(nat.Log2(p)*(float64(n)+2*float64(most)), s.MaxBits); err != nil {
		return nil, err
	}
	inverses, err := s.inverseRoots(q, p, n+2*most)
	if err != nil {
		return nil, err
	}
	for _, y := range inverses {
		unit, shift := w.ValuationInt(nil, y, p)
		roots = append(roots, Adic{expr.Fraction{Num: at.Inverse(unit, n+shift), Den: at.Power(shift)}, shift})
	}
	slices.SortStableFunc(roots, func(x, y Adic) int {
		return w.MulInt(nil, x.Num, at.Power(y.Shift)).Cmp(w.MulInt(nil, y.Num, at.Power(x.Shift)))
	})
	return roots, nil
}

// Fractions returns p-adic numbers as fractions.
func Fractions(list []Adic) []expr.Fraction {
	fractions := make([]expr.Fraction, len(list))
	for i, x := range list {
		fractions[i] = x.Fraction
	}
	return fractions
}

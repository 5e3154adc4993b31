package padic

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
)

// A Number is Num/Den in Q_p, where Den = p^Shift, or is nil if Shift is 0.
// At a precision of n digits, Num is below p^(n+Shift).
type Number struct {
	Num, Den *big.Int
	Shift    int
}

// Numbers returns p-adic integers as Numbers.
func Numbers(integers []*big.Int) (list []Number) {
	for _, x := range integers {
		list = append(list, Number{Num: x})
	}
	return list
}

// The roots of f with p in their denominator are the inverses of the roots of the reversed polynomial
// that p divides. The exponent of p in such a root is at most its exponent in f's leading coefficient.

// maxShift returns that exponent.
func (p Prime) maxShift(f poly.Lacunary) int {
	if len(f) < 2 {
		return 0
	}
	return p.Order(f[len(f)-1].Coefficient, math.MaxInt)
}

// inverseRoots returns the roots of the reversed polynomial that p divides, to n digits.
func (s Solver) inverseRoots(f poly.Lacunary, n int) ([]*big.Int, error) {
	roots, err := s.IntegerRoots(f.Reversed(), n)
	return slices.DeleteFunc(roots, func(y *big.Int) bool { return s.Order(y, 1) == 0 }), err
}

// HasFractionalRoot reports whether FieldRoots would list a root with p in its denominator.
func (s Solver) HasFractionalRoot(f poly.Lacunary) bool {
	if s.maxShift(f) == 0 {
		return false
	}
	roots, err := s.inverseRoots(f, 1)
	return err == nil && len(roots) > 0
}

// FieldRoots returns all the roots in Q_p to n digits, ascending as fractions, given those in Z_p.
func (s Solver) FieldRoots(f poly.Lacunary, n int, integers []*big.Int) ([]Number, error) {
	roots := Numbers(integers)
	most := s.maxShift(f)
	if most == 0 {
		return roots, nil
	}
	if err := cause.CheckBits(bigint.Log2(s.P)*(float64(n)+2*float64(most)), s.Bits); err != nil {
		return nil, err
	}
	inverses, err := s.inverseRoots(f, n+2*most)
	if err != nil {
		return nil, err
	}
	for _, y := range inverses {
		unit, shift := bigint.Valuation(s.Work, nil, y, s.P)
		roots = append(roots, Number{s.Inverse(unit, n+shift), s.Power(shift), shift})
	}
	slices.SortStableFunc(roots, func(x, y Number) int {
		return bigint.Mul(s.Work, nil, x.Num, s.Power(y.Shift)).Cmp(bigint.Mul(s.Work, nil, y.Num, s.Power(x.Shift)))
	})
	return roots, nil
}

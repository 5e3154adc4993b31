package problem

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/rational"
	"github.com/introot/introot/internal/text/expr"
)

// HasModulus reports whether any equation of a system is a congruence.
func HasModulus(text string) bool {
	return slices.ContainsFunc(expr.SplitSystem(text), func(equation string) bool {
		_, _, found := expr.CutModulus(equation)
		return found
	})
}

// NoRationalRoot is the note for an equation that has none.
const NoRationalRoot = "there is no rational root; --mod M solves the equation modulo M, and introot lift finds its p-adic roots"

// maxSparseDegree bounds a polynomial whose gaps are too narrow to separate its terms.
const maxSparseDegree = 1 << 22

// RationalRoots returns the rational roots that the equations of a system have in common, ascending.
func (s Solver) RationalRoots(text string) (common []expr.Fraction, err error) {
	unknown := ""
	for i, part := range expr.SplitSystem(text) {
		q, err := s.Equation(part, nil)
		if err != nil {
			return nil, err
		}
		if unknown, err = sameUnknown(unknown, q); err != nil {
			return nil, About(text, err)
		}
		f, err := withNarrowGaps(q.Polynomial)
		if err != nil {
			return nil, About(part, err)
		}
		roots, err := rational.Roots(s.Work, f, maxSparseDegree)
		if err != nil {
			return nil, About(part, err)
		}
		var kept []expr.Fraction
		for _, root := range roots {
			if x := expr.FromRat(root); i == 0 || slices.ContainsFunc(common, x.Equal) {
				kept = append(kept, x)
			}
		}
		common = kept
	}
	return common, nil
}

// withNarrowGaps returns a polynomial with the same rational roots whose degrees are ints. A wide gap
// matters only by its parity, which decides whether -1 is a root.
func withNarrowGaps(f expr.Polynomial) (g poly.Sparse, err error) {
	height := int64(0)
	for _, t := range f {
		height = max(height, nat.BitLen(t.Coefficient))
	}
	wide := rational.WideGap(len(f), height)
	degree := int64(0)
	below := new(big.Int)
	for _, t := range f {
		gap := new(big.Int).Sub(t.Degree, below)
		if gap.Cmp(big.NewInt(wide)) > 0 {
			gap.SetInt64(wide + (wide+int64(gap.Bit(0)))%2)
		}
		if degree += gap.Int64(); degree > math.MaxInt {
			return nil, expr.ErrDegree
		}
		g = append(g, poly.Term{Degree: int(degree), Coefficient: t.Coefficient})
		below = t.Degree
	}
	return g, nil
}

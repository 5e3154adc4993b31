package problem

import (
	"slices"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/rational"
	"github.com/introot/introot/internal/syntax"
)

// HasModulus reports whether any equation of a system is a congruence.
func HasModulus(text string) bool {
	return slices.ContainsFunc(syntax.SplitSystem(text), func(equation string) bool {
		_, _, found := syntax.CutModulus(equation)
		return found
	})
}

// NoRationalRoot is the note for an equation that has none.
const NoRationalRoot = "there is no rational root; --mod M solves the equation modulo M, and introot lift finds its p-adic roots"

// RationalRoots returns the rational roots that the equations of a system have in common, ascending.
func (s Solver) RationalRoots(text string) (common []ratio.Ratio, err error) {
	unknown := ""
	restricted, inverts := false, false // by any equation so far
	for _, part := range syntax.SplitSystem(text) {
		q, err := s.Equation(part, nil)
		if err != nil {
			return nil, syntax.Within(text, err)
		}
		if unknown, err = sameUnknown(unknown, q); err != nil {
			return nil, About(text, err)
		}
		inverts = inverts || q.Inverts
		if len(q.Polynomial) == 0 { // an identity
			continue
		}
		roots, err := rational.LacunaryRoots(s.Work, q.Polynomial)
		if err != nil {
			return nil, About(part, err)
		}
		var kept []ratio.Ratio
		for _, root := range roots {
			if x := ratio.FromRat(root); !restricted || slices.ContainsFunc(common, x.Equal) {
				kept = append(kept, x)
			}
		}
		common, restricted = kept, true
	}
	if !restricted {
		return nil, About(text, rational.ErrZero)
	}
	return slices.DeleteFunc(common, func(x ratio.Ratio) bool { return inverts && x.Num.Sign() == 0 }), nil
}

package eval

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/system"
)

// HasSeveralUnknowns reports whether equations, which may have moduli, can be read only with more than one unknown.
func (r *Reader) HasSeveralUnknowns(text string) bool {
	quiet := *r
	quiet.Warn = nil
	equations, unknown, isOne, metSecond := withoutModuli(text), "", true, false
	for _, equation := range equations {
		t, err := quiet.ParseEquation(equation)
		if isOne = err == nil && (unknown == "" || t.Unknown == "" || t.Unknown == unknown); !isOne {
			metSecond = errors.Is(err, syntax.ErrSecondUnknown)
			break
		}
		unknown = cmp.Or(unknown, t.Unknown)
	}
	if isOne || slices.ContainsFunc(equations, r.Scope().DefinesFunction) { // f(x) is not meant as a product
		return false
	}
	_, unknowns, _ := r.Scope().System(equations)
	return len(unknowns) > 1 || metSecond && r.Names == nil // a later fault is then the one to report
}

func withoutModuli(text string) []string {
	equations := syntax.SplitSystem(text)
	for i, part := range equations {
		equations[i], _, _ = syntax.CutModulus(part)
	}
	return equations
}

// System reads equations in any number of unknowns. Each is multiplied by the least denominator, which it returns too.
// If modulus is not nil, the coefficients are right only modulo that.
func (r *Reader) System(equations []string, modulus *big.Int) (s system.System, denominators []*big.Int, err error) {
	trees, unknowns, err := r.Scope().System(equations)
	if err != nil {
		return s, nil, err
	}
	defer syntax.Catch(&err)
	var all [][]system.Term
	held := int64(0)
	for i := range trees {
		if r.Variables == nil { // those of a search were given before it began
			r.warn(trees[i].Warnings...)
		}
		in := &polynomials{evaluator: r.evaluator(&trees[i]), modulus: modulus}
		in.isSystem = true
		v := in.of(trees[i].Root)
		if v.reduced {
			v = in.cancelReduced(v)
		}
		held += in.bits(v) + 64*int64(len(unknowns))*int64(len(v.terms))
		in.hold(held)
		var terms []system.Term
		for _, t := range v.terms {
			terms = append(terms, system.Term{Coefficient: t.Coefficient, Degrees: in.degreesIn(t.Degree, len(unknowns))})
		}
		all, denominators = append(all, terms), append(denominators, v.den)
	}
	s, err = system.New(r.Work, all, len(unknowns))
	s.Names = unknowns
	return s, denominators, err
}

// degreesIn returns the degree of each of the first unknowns in a monomial, and refuses one above the limit.
func (e *evaluator) degreesIn(packed *big.Int, unknowns int) []int {
	degrees := make([]int, unknowns)
	for v, d := range bigint.Limbs(packed) {
		if d > uint64(poly.MaxDegree) {
			e.check(poly.ErrDegree)
		}
		degrees[v] = int(d)
	}
	return degrees
}

// checkPower refuses a power in a system before the degree of one unknown can spill into that of the next.
func (e *evaluator) checkPower(f poly.Lacunary, k *big.Int) {
	for _, t := range f {
		if degrees := e.degreesIn(t.Degree, 1+t.Degree.BitLen()/degreeBits); float64(slices.Max(degrees))*bigint.Float(k) > float64(poly.MaxDegree) {
			e.check(poly.ErrDegree)
		}
	}
}

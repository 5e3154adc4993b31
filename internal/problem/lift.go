package problem

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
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
		return q, fmt.Errorf("%w; for roots with a prime in their denominator, use --prime and --qp, and for such factors, use --factors --irreducible", err)
	}
	return q, nil
}

// At returns the solver for the p-adic roots at a prime, within the limits.
func (s Solver) At(p *big.Int) padic.Solver {
	return padic.Solver{Prime: padic.Prime{Work: s.Work, P: p}, Limits: s.Limits()}
}

// FractionalNote returns a note that names --qp if there are roots with p in their denominator, and else "".
func (s Solver) FractionalNote(q expr.Equation, p *big.Int) string {
	if !s.At(p).HasFractionalRoot(q.Polynomial) {
		return ""
	}
	return fmt.Sprintf("the polynomial has a root with %s in its denominator, which is no p-adic integer; --qp prints such roots too", cause.Brief(p))
}

// Fractions returns p-adic numbers as fractions.
func Fractions(list []padic.Number) []expr.Fraction {
	fractions := make([]expr.Fraction, len(list))
	for i, x := range list {
		fractions[i] = expr.Fraction{Num: x.Num, Den: x.Den}
	}
	return fractions
}

// Admitted drops the roots that have no inverse, if the equation divides by its unknown.
// It also returns a note that says so, or "" if it dropped none.
func (s Solver) Admitted(q expr.Equation, p *big.Int, roots []*big.Int) (kept []*big.Int, note string) {
	all := len(roots)
	kept = slices.DeleteFunc(roots, func(x *big.Int) bool { return q.Inverts && bigint.Mod(s.Work, nil, x, p).Sign() == 0 })
	if len(kept) < all {
		note = fmt.Sprintf("the equation divides by %s, so a root that is a multiple of %s does not count; multiply the equation by a power of %[1]s to get it", q.Unknown, cause.Brief(p))
	}
	return kept, note
}

// Condition says in a sentence whether Hensel's lemma applies at a.
func Condition(c padic.Condition, a *big.Int) string {
	valuation := func(name string, v int) string {
		if v == c.Limit {
			return fmt.Sprintf("v(%s(%s)) >= %d", name, cause.Brief(a), v)
		}
		return fmt.Sprintf("v(%s(%s)) = %d", name, cause.Brief(a), v)
	}
	text := valuation("f", c.Value) + " and " + valuation("f'", c.Slope)
	switch {
	case c.Value > 2*c.Slope:
		return text + ", so Hensel's condition v(f) > 2*v(f') holds"
	case c.Value < c.Limit:
		return text + ", so Hensel's condition v(f) > 2*v(f') fails"
	}
	return text
}

package padic

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/poly"
)

// A Condition is the valuations of f(a) and f'(a), which Hensel's lemma compares. One that equals Limit stands for any from Limit on.
type Condition struct{ Value, Slope, Limit int }

// ConditionAt returns the valuations at a, up to limit.
func (p Prime) ConditionAt(f poly.Dense, a *big.Int, limit int) Condition {
	m := bigint.NewModulus(p.Work, p.Power(limit))
	valuation := func(g poly.Sparse) int {
		return p.Order(m.Reduce(nil, g.EvalMod(p.Work, new(big.Int), m.Reduce(nil, a), m)), limit)
	}
	terms := f.Sparse()
	return Condition{valuation(terms), valuation(terms.Derivative(p.Work)), limit}
}

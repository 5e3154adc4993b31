package surd

import (
	"cmp"
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
)

// degree returns a bound on the degree of a field that holds every term of the sums. It is +Inf from about 2^64.
// For plain sums it is that degree.
//
// Modulo whole powers the monomials generate a finite group, and the degree is at most its order. Elimination from the
// last base down finds that order as a product of steps: the group has the exponents that are multiples
// of 1/step at that base, among the monomials that have no later one. A pivot is such a monomial with the exponent 1/step.
func (c *Calculator) degree(sums ...sum) (degree float64, pivots []monomial) {
	w := c.Work
	generators := c.generators(sums)
	for degree = 1; ; {
		generators = slices.DeleteFunc(generators, func(m monomial) bool { return len(m) == 0 })
		if len(generators) == 0 {
			return degree, pivots
		}
		b := slices.MaxFunc(generators, func(m, n monomial) int { return cmp.Compare(m[len(m)-1].rank, n[len(n)-1].rank) })
		pivot := monomial{{b.last().base, one}}
		for i, m := range generators {
			if degree*bigint.Float(m.exponentOf(b.last().base).Denom()) > 0x1p64 {
				return math.Inf(1), nil
			}
			pivot, generators[i] = eliminate(w, pivot, m)
		}
		degree *= bigint.Float(pivot.last().exp.Denom())
		pivots = append(pivots, pivot)
	}
}

// eliminate is Euclid's algorithm on the exponents of the last base of pivot. The results generate the same
// group as the arguments, and the second does not hold that base.
func eliminate(w *work.Work, pivot, m monomial) (least, rest monomial) {
	b := pivot[len(pivot)-1].base
	for len(m) > 0 && m[len(m)-1].base == b {
		w.Poll()
		q, _ := pivot.exponentOf(b).Mul(w, m.exponentOf(b).Inverse()).Floor(w)
		pivot, m = m, pivot.times(w, m.pow(w, ratio.Ratio{Num: q}.Neg())).proper(w)
	}
	return pivot, m
}

// proper returns m without its whole powers.
func (m monomial) proper(w *work.Work) (rest monomial) {
	for _, f := range m {
		if _, f.exp = f.exp.Floor(w); f.exp.Sign() != 0 {
			rest = append(rest, f)
		}
	}
	return rest
}

// generators returns the monomials of the sums and of all their bases, without their whole powers.
func (c *Calculator) generators(todo []sum) (all []monomial) {
	todo = slices.Clone(todo)
	seen := map[*base]bool{}
	for i := 0; i < len(todo); i++ {
		for _, t := range todo[i] {
			c.Work.Poll()
			all = append(all, t.current(c.Work).proper(c.Work))
			_, nested := t.cut()
			for _, f := range nested {
				if !seen[f.base] {
					seen[f.base] = true
					todo = append(todo, f.definition)
				}
			}
		}
	}
	return all
}

// last returns the factor of m ≠ 1 whose base has the highest rank.
func (m monomial) last() basePower { return m[len(m)-1] }

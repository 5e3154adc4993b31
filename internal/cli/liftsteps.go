package cli

import (
	"fmt"

	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/text/expr"
)

// singularSteps returns the tables that explain a root that is not simple: Hensel's condition at --from, and the tree of all the roots.
// The steps of a simple root are a released format, so its condition goes to standard error.
func (j liftJob) singularSteps(r *reply, q expr.Equation) (tables []stepTable) {
	f, dense := q.Polynomial.Dense()
	if !dense || len(f) == 0 || padic.CheckRoots(q.Polynomial, j.p, r.solver().Limits()) != nil { // an error says so
		return nil
	}
	var singular bool
	var err error
	if j.from == nil {
		singular, err = residue.HasSingularRoot(r.Work, f, j.p)
	} else {
		c := r.solver().At(j.p).ConditionAt(f, j.from, 2*j.n+64)
		if singular = c.Value > 0 && c.Slope > 0; singular {
			tables = append(tables, stepTable{title: problem.Condition(c, j.from), rows: func(func([]string) bool) {}})
		} else {
			r.tell(problem.Condition(c, j.from))
		}
	}
	if singular {
		var tree stepTable
		if tree, err = r.tree(residue.Congruence{F: q.Polynomial, Inverts: q.Inverts}, factor.Power{Base: j.p, Exp: j.n}); err == nil {
			tree.outcome += "; only a branch that never dies is a p-adic root"
			tables = append(tables, tree)
		}
	}
	if err != nil {
		r.tell(fmt.Sprint("the tree of the roots cannot be shown: ", explain(err)))
	}
	return tables
}

package cli

import (
	"fmt"
	"iter"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
)

// steps returns the tables of a lift, if they are asked for. Those of the roots are shown even if it has failed.
func (j liftJob) steps(r *reply, a problem.Lifted, succeeded bool) ([]stepTable, error) {
	if a.Steps != nil {
		return append(stepTables(a.Steps), j.singularSteps(r, a.Equation)...), nil
	}
	if !j.Steps || !succeeded {
		return nil, nil
	}
	stages, err := r.solver().Stages(a.Factorization, j.Linear)
	if err != nil {
		return nil, r.about(err)
	}
	return []stepTable{stagesTable(r, a.Factorization, stages)}, nil
}

// singularSteps returns the tables that explain a root that is not simple: Hensel's condition at --from, and the tree of all the roots.
// The steps of a simple root are a released format, so its condition goes to standard error.
func (j liftJob) singularSteps(r *reply, q eval.Equation) (tables []stepTable) {
	singular, condition, err := r.solver().Singularity(j.Lift, q)
	if condition != "" && singular {
		tables = append(tables, stepTable{title: condition, rows: func(func([]string) bool) {}})
	} else if condition != "" {
		r.tell(condition)
	}
	if singular {
		var tree stepTable
		if tree, err = r.tree(residue.Congruence{F: q.Polynomial, Inverts: q.Inverts}, j.Primes()[0]); err == nil {
			tree.outcome += "; only a branch that never dies is a p-adic root"
			tables = append(tables, tree)
		}
	}
	if err != nil {
		r.tell(fmt.Sprint("the tree of the roots cannot be shown: ", explain(err)))
	}
	return tables
}

func stagesTable(r *reply, f problem.Factorization, stages iter.Seq[problem.Stage]) stepTable {
	p := r.decimal(f.P)
	t := stepTable{title: "the monic factors at each precision", columns: []string{"modulus"}}
	for i := range f.Factors {
		t.columns = append(t.columns, fmt.Sprint("factor ", i+1))
	}
	t.rows = func(yield func([]string) bool) {
		for stage := range stages {
			row := []string{fmt.Sprint(p, "^", stage.Digits)}
			for _, g := range stage.Factors {
				row = append(row, string(g.Append(r.Work, nil)))
			}
			if !yield(row) {
				return
			}
		}
	}
	return t
}

package cli

import (
	"fmt"
	"iter"

	"github.com/introot/introot/internal/problem"
)

func (j liftJob) answerFactors(r *reply, text string) error {
	q, err := r.solver().ReadLift(text, j.p, j.irreducible)
	if err != nil {
		return err
	}
	factors := r.solver().Factors
	if j.irreducible {
		factors = r.solver().IrreducibleFactors
	}
	f, err := factors(q, j.p, j.n)
	if err != nil {
		return r.about(err)
	}
	for _, note := range f.Notes() {
		r.tell(note)
	}
	var steps []stepTable
	if j.method.show {
		stages, err := r.solver().Stages(f, j.linear)
		if err != nil {
			return r.about(err)
		}
		steps = append(steps, stagesTable(r, f, stages))
	}
	r.tables(steps)
	r.factorization(f)
	r.stepsField(steps)
	r.endObject()
	return nil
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

// factorization prints one factor a line, or the fields of an object.
func (r *reply) factorization(f problem.Factorization) {
	if !r.json {
		if f.ShowsLeading() {
			r.fraction(f.Leading)
			r.end()
		}
		for _, g := range f.Factors {
			r.text = g.Power.Append(r.Work, r.text)
			r.end()
		}
		return
	}
	r.fractionField("leading", f.Leading)
	r.extra("factors", "[")
	for i, g := range f.Factors {
		r.comma(i)
		r.quote()
		r.text = g.Power.Append(r.Work, r.text)
		r.quote()
	}
	r.print("]")
}

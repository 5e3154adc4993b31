package cli

import (
	"fmt"

	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/method"
)

func (j liftJob) answerFactors(r *reply, text string) error {
	q, err := r.solver().ReadLift(text, j.p, false)
	if err != nil {
		return err
	}
	f, err := r.solver().Factors(q, j.p, j.n)
	if err != nil {
		return r.about(err)
	}
	for _, note := range f.Notes() {
		r.tell(note)
	}
	steps := j.method.steps()
	if steps != nil {
		stages, err := r.solver().Stages(f, j.linear)
		if err != nil {
			return r.about(err)
		}
		steps.Tables = append(steps.Tables, j.stagesTable(r, stages))
	}
	r.tables(steps)
	r.factorization(f)
	r.stepsField(steps)
	r.endObject()
	return nil
}

func (j liftJob) stagesTable(r *reply, stages []problem.Stage) method.Table {
	p := string(r.Work.AppendInt(nil, j.p, 10))
	t := method.Table{Title: "the monic factors at each precision", Columns: []string{"modulus"}}
	for i := range stages[0].Factors {
		t.Columns = append(t.Columns, fmt.Sprint("factor ", i+1))
	}
	for _, stage := range stages {
		row := []string{fmt.Sprint(p, "^", stage.Digits)}
		for _, g := range stage.Factors {
			row = append(row, string(g.Append(r.Work, nil)))
		}
		t.Rows = append(t.Rows, row)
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

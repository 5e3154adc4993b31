package cli

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/introot/introot/internal/problem"
)

// answerSeveral is solve for several unknowns.
func (j solveJob) answerSeveral(r *reply, text string) error {
	if j.classes || j.steps || r.asText {
		return r.about(errors.New("a system in several unknowns takes no --classes, --steps or --text"))
	}
	limit := j.limit
	if j.count {
		limit = 0
	}
	a, err := r.solver().SolveSeveral(text, j.modulus, limit)
	if err != nil {
		return err
	}
	if a.Count.Sign() == 0 {
		r.noRoots()
	}
	if !j.count && (a.Roots != nil || a.Count.Sign() == 0) {
		r.points(a)
		r.endObject()
		return nil
	}
	if !j.count {
		r.tell(fmt.Sprint("the roots are too many to list, so their count is printed instead; the limits are --limit ", j.limit, " and --max-bits ", r.MaxBits))
	}
	r.amount("count", a.Count)
	r.end()
	return nil
}

// answerSeveral is lift for a system. It prints the roots that are proved, even if some are left open.
func (j liftJob) answerSeveral(r *reply, text string) error {
	if j.expansion || r.asText {
		return r.about(errors.New("a system takes no --expansion or --text"))
	}
	a, err := r.solver().LiftSeveral(j.Lift, text)
	tables := stepTables(a.Steps)
	if r.tables(tables); err != nil && a.Roots == nil {
		return err
	}
	if a.Roots == nil {
		r.noRoots()
	}
	if r.points(a); len(r.text) > r.line {
		r.extra("complete", strconv.FormatBool(err == nil))
		r.stepsField(tables)
	}
	r.endObject()
	return err
}

// points prints roots in the form x=1 y=2, one a line, or as the fields of an object.
func (r *reply) points(a problem.Points) {
	if r.json && (a.Roots != nil || r.naming == nil) {
		r.amount("count", a.Count)
		r.extra("unknowns", marshal(a.Unknowns))
		r.extra("roots", "[")
		for i, root := range a.Roots {
			r.comma(i)
			r.print("[")
			for v, x := range root {
				r.comma(v)
				r.quote()
				r.digits(x)
				r.quote()
			}
			r.print("]")
		}
		r.print("]")
		return
	}
	for _, root := range a.Roots {
		for v, x := range root {
			r.key("")
			r.print(a.Unknowns[v] + "=")
			r.digits(x)
		}
		r.end()
	}
}

package explain

import (
	"fmt"
	"strconv"

	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/text/input"
)

func (j *job) lift() (task, error) {
	l, err := j.ReadLift(problem.LiftFlags{
		Prime: j.Prime, Radix: j.Radix, Digits: j.Digits, Factors: j.Request.Factors || j.Irreducible, Irreducible: j.Irreducible, InField: j.Qp,
	})
	return func(item input.Item, show bool) (Answer, error) {
		if j.IsSystem(l, item.Text) {
			return j.liftSeveral(l, item.Text)
		}
		a, err := j.Solver.Lift(l, item.Text)
		for _, note := range a.Notes {
			j.say(note, false)
		}
		switch {
		case err != nil:
			return Answer{}, err
		case l.Factors:
			return j.liftedFactors(a.Factorization, show)
		}
		answer := j.list(problem.Fractions(a.Roots), "root")
		for i := 0; show && i < len(l.Primes()); i++ {
			j.showTree(a.Equation, l.Primes()[i], "")
		}
		if show && !given(j.Radix) {
			j.showLifts(a.Equation, l.Base, l.N, a.Integral)
			answer.Remark += j.whyFewer(len(a.Integral))
		}
		return answer, nil
	}, err
}

// liftSeveral shows the roots of a system that are proved, even if some are left open.
func (j *job) liftSeveral(l problem.Lift, text string) (Answer, error) {
	points, err := j.LiftSeveral(l, text)
	switch {
	case err == nil:
		return j.points(points), nil
	case points.Roots == nil:
		return Answer{}, err
	}
	j.say(err.Error(), true)
	a := j.points(points)
	a.Remark = "These roots are proved, and there may be others."
	return a, nil
}

// whyFewer returns a sentence for a tree whose last level has more roots than the p-adic ones, and else "".
func (j *job) whyFewer(adic int) string {
	for _, tree := range j.Trees {
		last := tree.Levels[len(tree.Levels)-1]
		if count, err := strconv.Atoi(last.Count); err != nil || count > adic {
			return fmt.Sprintf(" Modulo %s there are %s, but a p-adic root must lift for ever, and the others die at a higher power.", last.Modulus, last.Count)
		}
	}
	return ""
}

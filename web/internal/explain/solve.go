package explain

import (
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/text/input"
)

func (j *job) solve() (task, error) {
	var modulus *residue.Modulus
	if given(j.Mod) {
		var err error
		if modulus, err = problem.ReadModulus(j.Reader, j.Mod); err != nil {
			return nil, problem.Flag{Name: "--mod"}.Wrap(err)
		}
	}
	return func(item input.Item, show bool) (Answer, error) {
		if modulus == nil && !problem.HasModulus(item.Text) {
			roots, err := j.RationalRoots(item.Text)
			if err == nil && len(roots) == 0 {
				j.say(problem.NoRationalRoot, false)
			}
			return j.list(roots, "rational root"), err
		}
		if j.HasSeveralUnknowns(item.Text) {
			points, err := j.SolveSeveral(item.Text, modulus, maxLines)
			if err != nil {
				return Answer{}, err
			}
			return j.points(points), nil
		}
		system, err := j.ReadSystem(item.Text, modulus)
		if err != nil {
			return Answer{}, err
		}
		solutions, err := j.Solve(system)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		for i := 0; i < len(system) && show; i++ {
			j.showTrees(system[i], ordinal(i, len(system)))
		}
		answer, err := j.solutions(solutions)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		return answer, nil
	}, nil
}

func ordinal(i, count int) string {
	if count == 1 {
		return ""
	}
	return fmt.Sprintf("Equation %d. ", i+1)
}

func (j *job) solutions(all *residue.Solutions) (Answer, error) {
	if all.Count().Cmp(big.NewInt(maxLines)) <= 0 {
		return j.list(ratio.Integers(all.Sorted()), "root"), nil
	}
	parts, err := all.Parts()
	a := Answer{Remark: fmt.Sprintf("There are %s roots: the numbers that lie in one class for every prime.", brief(j.text(all.Count())))}
	for _, part := range parts {
		prime, listed := brief(j.text(part.Power().Base)), 0
		for c := range part.Classes(j.Work) {
			if listed == maxLines/10 {
				a.Lines = append(a.Lines, fmt.Sprintf("at %s: %s classes in all", prime, j.text(part.ClassCount())))
				break
			}
			a.Lines = append(a.Lines, fmt.Sprintf("at %s: %s (mod %s)", prime, j.text(c.Residue), j.text(c.Modulus)))
			listed++
		}
	}
	return a, err
}

func (j *job) list(roots []ratio.Ratio, kind string) Answer {
	a := Answer{Lines: []string{}, Remark: "There " + are(len(roots), kind) + "."}
	if len(roots) > maxLines {
		a.Remark += fmt.Sprintf(" These are the first %d.", maxLines)
	}
	for _, x := range roots[:min(len(roots), maxLines)] {
		a.Lines = append(a.Lines, j.fraction(x))
	}
	return a
}

func are(n int, thing string) string {
	switch n {
	case 0:
		return "is no " + thing
	case 1:
		return "is one " + thing
	}
	return fmt.Sprintf("are %d %ss", n, thing)
}

// points lists the roots of a system in several unknowns.
func (j *job) points(p problem.Points) Answer {
	if p.Count.Cmp(big.NewInt(int64(min(maxLines, len(p.Roots))))) > 0 {
		return Answer{Remark: fmt.Sprintf("There are %s roots, which are too many to list here.", brief(j.text(p.Count)))}
	}
	a := Answer{Remark: "There " + are(len(p.Roots), "root") + "."}
	for _, root := range p.Roots {
		a.Lines = append(a.Lines, j.PointText(p.Unknowns, root))
	}
	return a
}

package problem

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/system"
	"github.com/introot/introot/method"
)

// maxShownRoots bounds those whose steps are shown.
const maxShownRoots = 100

// stepsOfSeveral returns the Jacobian, and for each root its value at the start and the steps. A lift is unique, so those are the root, reduced.
func (s Solver) stepsOfSeveral(l Lift, equations system.System, roots [][]*big.Int) (*method.Steps, error) {
	symbols := method.Table{Title: "the Jacobian J", Columns: equations.Names}
	for _, row := range equations.Jacobian(s.Work) {
		var cells []string
		for _, f := range row {
			cells = append(cells, f.Text(s.Work, equations.Names))
		}
		symbols.Rows = append(symbols.Rows, cells)
	}
	steps := &method.Steps{Tables: []method.Table{symbols}}
	if len(roots) > maxShownRoots {
		return steps, fmt.Errorf("the steps are shown for at most %d roots; choose one with --from", maxShownRoots)
	}
	for _, root := range roots {
		tables, err := s.stepsToRoot(l, equations, root)
		if err != nil {
			return steps, err
		}
		steps.Tables = append(steps.Tables, tables...)
	}
	return steps, nil
}

func (s Solver) stepsToRoot(l Lift, equations system.System, root []*big.Int) ([]method.Table, error) {
	at := s.At(l.Base).Prime
	reduced := func(digits int) (x []*big.Int) {
		for _, coordinate := range root {
			x = append(x, bigint.Mod(s.Work, nil, coordinate, at.Power(digits)))
		}
		return x
	}
	digits := 1
	condition, err := system.ConditionAt(at, s.Limits(), equations, reduced(digits))
	for err == nil && !condition.Holds() && digits < l.N {
		digits = min(l.N, digits+1+digits/8)
		condition, err = system.ConditionAt(at, s.Limits(), equations, reduced(digits))
	}
	if err != nil {
		return nil, err
	}
	start := method.Table{Title: "J at " + s.PointText(equations.Names, reduced(digits)), Columns: equations.Names}
	for _, row := range condition.Jacobian {
		start.Rows = append(start.Rows, s.decimals(row))
	}
	start.Outcome = "det J = " + s.decimals([]*big.Int{condition.Determinant})[0]
	if !condition.Holds() {
		start.Outcome += "; these digits are too few to meet Hensel's condition v(f) > 2·v(det J)"
		return []method.Table{start}, nil
	}
	lost := condition.OfDeterminant
	start.Outcome += fmt.Sprintf(", so v(det J) = %d, and Hensel's condition v(f) > 2·v(det J) holds", lost)
	newton := method.Table{Title: "Newton's steps, each of which subtracts f/J", Columns: append([]string{"modulus"}, equations.Names...)}
	for digits = max(digits, lost+1); ; digits += min(digits-lost, l.N-digits) {
		digits = min(digits, l.N)
		newton.Rows = append(newton.Rows, append([]string{fmt.Sprint(cause.Brief(l.Base), "^", digits)}, s.decimals(reduced(digits))...))
		if digits == l.N {
			return []method.Table{start, newton}, nil
		}
	}
}

func (s Solver) decimals(numbers []*big.Int) (texts []string) {
	for _, x := range numbers {
		texts = append(texts, string(numeral.AppendInt(s.Work, nil, x, 10)))
	}
	return texts
}

// PointText writes a root in the form x=1 y=2.
func (s Solver) PointText(unknowns []string, root []*big.Int) string {
	texts := s.decimals(root)
	for v, name := range unknowns {
		texts[v] = name + "=" + texts[v]
	}
	return strings.Join(texts, " ")
}

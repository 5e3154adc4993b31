package problem

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/method"
)

// The steps of all the roots of one polynomial are bounded as those of one root are. A row takes about cellBits beside its numbers.
const (
	maxStepBits = 1 << 30
	cellBits    = 1024
)

// integralRoots returns the roots in Z_p by the method that is asked for. steps may be nil.
func (s Solver) integralRoots(l Lift, q eval.Equation, steps *method.Steps) ([]*big.Int, error) {
	p := l.Base
	if (l.Linear || steps != nil) && !q.Polynomial.IsDense() {
		return nil, fmt.Errorf("--method and --steps need a degree of at most %d", poly.MaxDegree)
	}
	if l.start != nil {
		x, err := s.rootNear(l, q, l.start, steps)
		if err != nil {
			return nil, err
		}
		return []*big.Int{x}, nil
	}
	roots, err := s.At(p).IntegerRoots(q.Polynomial, l.N)
	if err != nil || steps == nil && !l.Linear {
		return roots, err
	}
	// The method named lifts each of them again from its first digit.
	for i, x := range roots {
		if steps != nil && float64(steps.Count)*(cellBits+bigint.Log2(p)*float64(l.N)) > maxStepBits {
			return nil, errors.New("the steps of all the roots are too long to show; --from lifts one of them")
		}
		start := bigint.Mod(s.Work, nil, x, p)
		shared := slices.ContainsFunc(roots, func(y *big.Int) bool { return y != x && bigint.Mod(s.Work, nil, y, p).Cmp(start) == 0 })
		if shared && !l.Linear {
			title := fmt.Sprintf("several roots are %v modulo %v; --from with more digits shows the lift of one", start, p)
			if !slices.ContainsFunc(steps.Tables, func(t method.Table) bool { return t.Title == title }) {
				steps.Tables = append(steps.Tables, method.Table{Title: title})
			}
		} else if roots[i], err = s.rootNear(l, q, start, steps); err != nil {
			return nil, err
		}
	}
	return roots, nil
}

func (s Solver) rootNear(l Lift, q eval.Equation, start *big.Int, steps *method.Steps) (*big.Int, error) {
	if !l.Linear && steps == nil {
		return s.At(l.Base).RootNear(q.Polynomial, start, l.N)
	}
	f, _ := q.Polynomial.Dense()
	if l.Linear {
		return method.LiftLinear(s.Work.Context(), hensel.Poly(f), start, l.Base, l.N, steps)
	}
	return method.LiftQuadratic(s.Work.Context(), hensel.Poly(f), start, l.Base, l.N, steps)
}

// Singularity reports whether a lift meets a root that is not simple. If it has a start, it also says whether Hensel's lemma applies there.
func (s Solver) Singularity(l Lift, q eval.Equation) (singular bool, condition string, err error) {
	f, dense := q.Polynomial.Dense()
	if !dense || len(f) == 0 || padic.CheckRoots(q.Polynomial, l.Base, s.Limits()) != nil { // the lift has an error that says so
		return false, "", nil
	}
	if l.start == nil {
		singular, err = residue.HasSingularRoot(s.Work, f, l.Base)
		return singular, "", err
	}
	c := s.At(l.Base).ConditionAt(f, l.start, 2*l.N+64)
	return c.Value > 0 && c.Slope > 0, sentenceFor(c, l.start), nil
}

// sentenceFor says in a sentence whether Hensel's lemma applies at a.
func sentenceFor(c padic.Condition, a *big.Int) string {
	valuation := func(name string, v int) string {
		if v == c.Limit {
			return fmt.Sprintf("v(%s(%s)) >= %d", name, cause.Brief(a), v)
		}
		return fmt.Sprintf("v(%s(%s)) = %d", name, cause.Brief(a), v)
	}
	text := valuation("f", c.Value) + " and " + valuation("f'", c.Slope)
	switch {
	case c.Value > 2*c.Slope:
		return text + ", so Hensel's condition v(f) > 2*v(f') holds"
	case c.Value < c.Limit:
		return text + ", so Hensel's condition v(f) > 2*v(f') fails"
	}
	return text
}

package cli

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/method"
)

func (a *app) liftCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lift POLYNOMIAL... --prime P --digits N",
		Short: "Find the p-adic roots of a polynomial (Hensel lifting)",
		Long: `Print each root of a polynomial in the p-adic integers, modulo P^N, ascending.
If there are none, print nothing, with status 1.`,
		Example: `  introot lift 'x^3 - 3' --prime 5 --digits 2             # 12
  introot lift 'x^2 - 2' -p 7 --digits 4 --from 3         # 2166
  introot lift 'x^2 - 2' -p 7 --digits 4 --expansion      # 4 5 4 0, 3 1 2 6
  introot lift 'x^3 - 3' -p 5 --digits 4 --method linear --steps`,
		RunE: a.runs(prepareLift),
	}
	cmd.Flags().StringP("prime", "p", "", "the prime `P`")
	cmd.Flags().String("digits", "", "the precision: `N` digits in base P")
	cmd.Flags().String("from", "", "lift only the root that `A` approximates")
	cmd.Flags().Bool("expansion", false, "print a root as its base-P digits, the units first")
	cmd.Flags().String("method", "quadratic", "lift by `NAME`: quadratic or linear")
	cmd.Flags().Bool("steps", false, "show the steps")
	choices(cmd, "method", "quadratic", "linear")
	return cmd
}

type liftJob struct {
	p, from           *big.Int
	n                 int
	linear, expansion bool
	method            chosenMethod
}

func prepareLift(s *setup) task {
	j := liftJob{p: s.integer("prime"), n: s.atLeast("digits", 1), linear: s.text("method") == "linear", expansion: s.on("expansion")}
	j.method.show = s.on("steps")
	if s.given("from") {
		j.from = s.integer("from")
	}
	if !j.linear && s.text("method") != "quadratic" {
		s.fail("--method takes quadratic or linear, not %s", expr.Quote(s.text("method")))
	}
	s.roomFor("digits", nat.Log2(j.p)*float64(j.n))
	s.checkQuoted(s.Flags().Args())
	s.exclude("text", "expansion")
	if s.err == nil {
		s.check("prime", factor.CheckPrime(s.Work, j.p))
	}
	return task{answer: j.answer, whole: true}
}

func (j liftJob) answer(r *reply, text string) error {
	q, err := r.solver().ReadLift(text, j.p)
	if err != nil {
		return err
	}
	if q.Unknown == "" && len(q.Polynomial) > 0 && !strings.ContainsAny(text, "=≡") {
		r.tell(fmt.Sprintf("%s has no unknown, and so no roots; for the p-adic digits of a number, write %s", expr.Quote(text), expr.Quote("x = "+text)))
	}
	steps := j.method.steps()
	roots, err := j.roots(r, q, steps)
	roots, note := r.solver().Admitted(q, j.p, roots)
	if note != "" {
		r.tell(note)
	}
	r.tables(steps)
	if err != nil {
		return r.about(err)
	}
	if len(roots) == 0 {
		r.no()
	}
	show := r.result
	if j.expansion {
		show = func(x *big.Int) { j.expand(r, x, func(digit *big.Int) { r.field("", digit) }) }
	}
	r.roots(roots, show)
	if j.expansion && r.json {
		j.expansionsField(r, roots)
	}
	r.stepsField(steps)
	r.endObject()
	return nil
}

func (j liftJob) roots(r *reply, q expr.Equation, steps *method.Steps) ([]*big.Int, error) {
	if (j.linear || steps != nil) && !q.IsDense() {
		return nil, fmt.Errorf("--method and --steps stop at degree %d", expr.MaxDegree)
	}
	if j.from != nil {
		x, err := j.lift(r, q, j.from, steps)
		if err != nil {
			return nil, err
		}
		return []*big.Int{x}, nil
	}
	roots, err := r.solver().Roots(q, j.p, j.n)
	if err != nil || steps == nil && !j.linear {
		return roots, err
	}
	// The method named lifts each of them again from its first digit.
	for i, x := range roots {
		start := r.Work.ModInt(nil, x, j.p)
		shared := slices.ContainsFunc(roots, func(y *big.Int) bool { return y != x && r.Work.ModInt(nil, y, j.p).Cmp(start) == 0 })
		if shared && !j.linear {
			steps.Tables = append(steps.Tables, method.Table{Title: fmt.Sprintf("several roots are %v modulo %v; --from with more digits shows the lift of one", start, j.p)})
		} else if roots[i], err = j.lift(r, q, start, steps); err != nil {
			return nil, err
		}
	}
	return roots, nil
}

func (j liftJob) lift(r *reply, q expr.Equation, start *big.Int, steps *method.Steps) (*big.Int, error) {
	if !j.linear && steps == nil {
		return r.solver().Lift(q, start, j.p, j.n)
	}
	f, _ := q.Dense()
	if j.linear {
		return method.LiftLinear(r.ctx, hensel.Poly(f), start, j.p, j.n, steps)
	}
	return method.LiftQuadratic(r.ctx, hensel.Poly(f), start, j.p, j.n, steps)
}

// expand yields the n base-p digits of x, the units first, by halving.
func (j liftJob) expand(r *reply, x *big.Int, yield func(digit *big.Int)) {
	powers := map[int]*big.Int{}
	var split func(x *big.Int, n int)
	split = func(x *big.Int, n int) {
		if n == 1 {
			yield(x)
			return
		}
		if powers[n/2] == nil {
			powers[n/2] = r.Work.PowInt(nil, j.p, uint64(n/2))
		}
		high, low := r.Work.DivModInt(x, powers[n/2])
		split(low, n/2)
		split(high, n-n/2)
	}
	split(x, j.n)
}

func (j liftJob) expansionsField(r *reply, roots []*big.Int) {
	r.extra("expansions", "[")
	for i, x := range roots {
		r.comma(i)
		before := `["`
		j.expand(r, x, func(digit *big.Int) {
			r.print(before)
			r.digits(digit)
			before = `","`
		})
		r.print(`"]`)
	}
	r.print("]")
}

package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/method"
)

func (a *app) liftCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lift POLYNOMIAL... --prime P --digits N",
		Short: "Lift the roots or the factors of a polynomial to P^N (Hensel's lemma)",
		Long: `Print each root of a polynomial in the p-adic integers, modulo P^N, ascending.
If there are none, print nothing, with status 1.

--factors prints the monic factors modulo P^N instead, after any leading coefficient.
With --irreducible they are the irreducible factors over the p-adic numbers.
--radix takes the place of --prime for a base that need not be prime.
--qp adds the roots that have P in their denominator.`,
		Example: `  introot lift 'x^3 - 3' --prime 5 --digits 2             # 12
  introot lift 'x^2 - 2' -p 7 --digits 4 --from 3         # 2166
  introot lift 'x^2 - 2' -p 7 --digits 4 --expansion      # 4 5 4 0, 3 1 2 6
  introot lift 'x^3 - 2' -p 5 --digits 3 --factors        # x + 72, x^2 + 53*x + 59
  introot lift 'x^2 + 7' -p 2 --digits 6 --factors --irreducible
  introot lift 'x^2 = x' --radix 10 --digits 6            # 0, 1, 109376, 890625
  introot lift '75x = 7' -p 5 --digits 3 --qp             # 1044/25
  introot lift 'x^3 - 3' -p 5 --digits 4 --method linear --steps`,
		RunE: a.runs(prepareLift),
	}
	cmd.Flags().StringP("prime", "p", "", "the prime `P`")
	cmd.Flags().String("radix", "", "a base `B` of at least 2, in place of a prime")
	cmd.Flags().String("digits", "", "the precision: `N` digits in base P")
	cmd.Flags().String("from", "", "lift only the root that `A` approximates")
	cmd.Flags().Bool("factors", false, "lift the factors instead of the roots")
	cmd.Flags().Bool("irreducible", false, "with --factors, split them into the irreducible factors over Q_p")
	cmd.Flags().Bool("qp", false, "also print the roots that have P in their denominator")
	cmd.Flags().Bool("expansion", false, "print a root as its base-P digits, the lowest first")
	cmd.Flags().String("method", "quadratic", "lift by `NAME`: quadratic or linear")
	cmd.Flags().Bool("steps", false, "show the steps")
	choices(cmd, "method", "quadratic", "linear")
	return cmd
}

type liftJob struct {
	p                     *big.Int       // the base, which is a prime unless there is a radix
	radix                 *problem.Radix // or nil
	from                  *big.Int       // or nil
	n                     int
	linear, expansion, qp bool
	irreducible           bool
	method                chosenMethod
}

func prepareLift(s *setup) task {
	s.exclude("radix", "prime", "factors", "qp", "method", "steps")
	s.exclude("factors", "from", "qp", "expansion", "text")
	s.exclude("irreducible", "method", "steps")
	if s.on("irreducible") && !s.on("factors") {
		s.fail("--irreducible needs --factors")
	}
	s.exclude("qp", "from")
	s.exclude("text", "expansion")
	s.decimalOnly("factors")
	j := liftJob{linear: s.text("method") == "linear", expansion: s.on("expansion"), qp: s.on("qp"), irreducible: s.on("irreducible")}
	j.p, j.radix = s.liftBase()
	j.n = s.atLeast("digits", 1)
	j.method.show = s.on("steps")
	if s.given("from") {
		j.from = s.integer("from")
	}
	if !j.linear && s.text("method") != "quadratic" {
		s.fail("--method takes quadratic or linear, not %s", expr.Quote(s.text("method")))
	}
	s.roomFor("digits", bigint.Log2(j.p)*float64(j.n))
	s.checkQuoted(s.Flags().Args())
	if s.err == nil && j.radix == nil {
		err := factor.CheckPrime(s.Work, j.p)
		if errors.Is(err, hensel.ErrNotPrime) && j.p.Cmp(big.NewInt(2)) > 0 {
			err = fmt.Errorf("%w; --radix takes a composite base", err)
		}
		s.check("prime", err)
	}
	if s.on("factors") {
		return task{answer: j.answerFactors, whole: true}
	}
	return task{answer: j.answer, whole: true}
}

// liftBase reads --prime or --radix.
func (s *setup) liftBase() (*big.Int, *problem.Radix) {
	if !s.given("radix") || s.err != nil {
		return s.integer("prime"), nil
	}
	radix, err := problem.Solver{Reader: s.Reader}.ReadRadix(s.expression("radix"))
	s.check("radix", err)
	return cmp.Or(radix.Value, big.NewInt(2)), &radix
}

func (j liftJob) answer(r *reply, text string) error {
	q, err := r.solver().ReadLift(text, j.p, j.qp)
	if err != nil {
		return err
	}
	if q.Unknown == "" && len(q.Polynomial) > 0 && !strings.ContainsAny(text, "=≡") {
		r.tell(fmt.Sprintf("%s has no unknown, and so no roots; for the p-adic digits of a number, write %s", expr.Quote(text), expr.Quote("x = "+text)))
	}
	steps := j.method.steps()
	roots, notes, err := j.adicRoots(r, q, steps)
	for _, note := range notes {
		if note != "" {
			r.tell(note)
		}
	}
	tables := stepTables(steps)
	if steps != nil {
		tables = append(tables, j.singularSteps(r, q)...)
	}
	r.tables(tables)
	if err != nil {
		return r.about(err)
	}
	if len(roots) == 0 {
		r.no()
	}
	if !j.expansion || r.json {
		r.roots(problem.Fractions(roots))
	}
	if j.expansion {
		j.expansions(r, roots)
	}
	r.stepsField(tables)
	r.endObject()
	return nil
}

// adicRoots returns the roots that the flags ask for, and notes, which may be empty, about others.
func (j liftJob) adicRoots(r *reply, q expr.Equation, steps *method.Steps) (all []padic.Number, notes []string, err error) {
	s := r.solver()
	if j.radix != nil {
		roots, notes, err := s.RadixRoots(q, *j.radix, j.n, j.from)
		return padic.Numbers(roots), notes, err
	}
	roots, err := j.roots(r, q, steps)
	switch {
	case err != nil:
		return nil, nil, err
	case j.qp:
		all, err = s.At(j.p).FieldRoots(q.Polynomial, j.n, roots)
		return all, nil, err
	case j.from == nil:
		notes = append(notes, s.FractionalNote(q, j.p))
	}
	roots, note := s.Admitted(q, j.p, roots)
	return padic.Numbers(roots), append(notes, note), nil
}

// The steps of all the roots of one polynomial are bounded as those of one root are. A row takes about cellBits beside its numbers.
const (
	maxStepBits = 1 << 30
	cellBits    = 1024
)

func (j liftJob) roots(r *reply, q expr.Equation, steps *method.Steps) ([]*big.Int, error) {
	if (j.linear || steps != nil) && !q.Polynomial.IsDense() {
		return nil, fmt.Errorf("--method and --steps need a degree of at most %d", poly.MaxDegree)
	}
	if j.from != nil {
		x, err := j.lift(r, q, j.from, steps)
		if err != nil {
			return nil, err
		}
		return []*big.Int{x}, nil
	}
	roots, err := r.solver().At(j.p).IntegerRoots(q.Polynomial, j.n)
	if err != nil || steps == nil && !j.linear {
		return roots, err
	}
	// The method named lifts each of them again from its first digit.
	for i, x := range roots {
		if steps != nil && float64(steps.Count)*(cellBits+bigint.Log2(j.p)*float64(j.n)) > maxStepBits {
			return nil, errors.New("the steps of all the roots are too long to show; --from lifts one of them")
		}
		start := bigint.Mod(r.Work, nil, x, j.p)
		shared := slices.ContainsFunc(roots, func(y *big.Int) bool { return y != x && bigint.Mod(r.Work, nil, y, j.p).Cmp(start) == 0 })
		if shared && !j.linear {
			title := fmt.Sprintf("several roots are %v modulo %v; --from with more digits shows the lift of one", start, j.p)
			if !slices.ContainsFunc(steps.Tables, func(t method.Table) bool { return t.Title == title }) {
				steps.Tables = append(steps.Tables, method.Table{Title: title})
			}
		} else if roots[i], err = j.lift(r, q, start, steps); err != nil {
			return nil, err
		}
	}
	return roots, nil
}

func (j liftJob) lift(r *reply, q expr.Equation, start *big.Int, steps *method.Steps) (*big.Int, error) {
	if !j.linear && steps == nil {
		return r.solver().At(j.p).RootNear(q.Polynomial, start, j.n)
	}
	f, _ := q.Polynomial.Dense()
	if j.linear {
		return method.LiftLinear(r.ctx, hensel.Poly(f), start, j.p, j.n, steps)
	}
	return method.LiftQuadratic(r.ctx, hensel.Poly(f), start, j.p, j.n, steps)
}

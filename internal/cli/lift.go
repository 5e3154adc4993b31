package cli

import (
	"cmp"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/syntax"
)

func (a *app) liftCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lift POLYNOMIAL... --prime P --digits N",
		Short: "Lift the roots or the factors of a polynomial to P^N (Hensel's lemma)",
		Long: `Print each root of a polynomial in the p-adic integers, modulo P^N, ascending.
If there are none, print nothing, with status 1. Equations that are joined by ";"
are one system, with as many unknowns as equations.

--factors prints the monic factors modulo P^N instead, after any leading coefficient.
With --irreducible they are the irreducible factors over the p-adic numbers.
--radix takes the place of --prime for a base that need not be prime.
--qp adds the roots that have P in their denominator.`,
		Example: `  introot lift 'x^3 - 3' --prime 5 --digits 2             # 12
  introot lift 'x^2 - 2' -p 7 --digits 4 --from 3         # 2166
  introot lift 'x^2 - 2' -p 7 --digits 4 --expansion      # 4 5 4 0, 3 1 2 6
  introot lift 'x^2+y^2=5; x^3+y=2' -p 7 --digits 3       # x=310 y=267
  introot lift 'x^3 - 2' -p 5 --digits 3 --factors        # x + 72, x^2 + 53*x + 59
  introot lift 'x^2 + 7' -p 2 --digits 6 --factors --irreducible
  introot lift 'x^2 + 1' -p p --digits 2 --for 'p=primes(2..20)'
  introot lift 'x^2 = x' --radix 10 --digits 6            # 0, 1, 109376, 890625
  introot lift '75x = 7' -p 5 --digits 3 --qp             # 1044/25
  introot lift 'x^3 - 3' -p 5 --digits 4 --method linear --steps`,
		RunE: a.runs(prepareLift),
	}
	cmd.Flags().StringP("prime", "p", "", "the prime `P`")
	cmd.Flags().String("radix", "", "a base `B` of at least 2, in place of a prime")
	cmd.Flags().String("digits", "", "the precision: `N` digits in base P")
	cmd.Flags().String("from", "", "lift only the root that `A` approximates; for a system, 'x=1, y=2'")
	cmd.Flags().Bool("factors", false, "lift the factors instead of the roots")
	cmd.Flags().Bool("irreducible", false, "with --factors, split them into the irreducible factors over Q_p")
	cmd.Flags().Bool("qp", false, "also print the roots that have P in their denominator")
	cmd.Flags().Bool("expansion", false, "print a root as its base-P digits, the lowest first")
	cmd.Flags().String("method", "quadratic", "lift by `NAME`: quadratic or linear")
	cmd.Flags().Bool("steps", false, "show the steps")
	choices(cmd, "method", "quadratic", "linear")
	forFlag(cmd)
	return cmd
}

type liftJob struct {
	problem.Lift
	expansion bool
}

func prepareLift(s *setup) task {
	s.exclude("factors", "expansion", "text")
	s.exclude("method", "radix", "irreducible")
	s.exclude("text", "expansion")
	s.decimalOnly("factors")
	s.checkQuoted(s.Flags().Args())
	if name := s.text("method"); name != "linear" && name != "quadratic" {
		s.fail("--method takes quadratic or linear, not %s", syntax.Quote(name))
	}
	l, err := s.ReadLift(problem.LiftFlags{
		Prime: s.optional("prime"), Radix: s.optional("radix"), Digits: s.optional("digits"), From: s.optional("from"),
		Factors: s.on("factors"), Irreducible: s.on("irreducible"), InField: s.on("qp"), Linear: s.text("method") == "linear", Steps: s.on("steps"),
	})
	if err != nil {
		s.fail("%w", err)
	}
	return task{answer: liftJob{l, s.on("expansion")}.answer, whole: true, systems: true}
}

func (j liftJob) answer(r *reply, text string) error {
	if r.solver().IsSystem(j.Lift, text) {
		return j.answerSeveral(r, text)
	}
	a, err := r.solver().Lift(j.Lift, text)
	for _, note := range a.Notes {
		r.tell(note)
	}
	tables, errSteps := j.steps(r, a, err == nil)
	if r.tables(tables); err != nil || errSteps != nil {
		return cmp.Or(err, errSteps)
	}
	switch {
	case j.Factors:
		r.factorization(a.Factorization)
	case len(a.Roots) == 0 && r.naming != nil:
		return nil
	case len(a.Roots) == 0:
		r.no()
	}
	if !j.Factors && (!j.expansion || r.json) {
		r.roots(problem.Fractions(a.Roots))
	}
	if j.expansion {
		j.expansions(r, a.Roots)
	}
	r.stepsField(tables)
	r.endObject()
	return nil
}

// expansions prints the digits of each root on a line, or as the field of an object.
// A point follows the digits of the negative powers.
func (j liftJob) expansions(r *reply, roots []padic.Number) {
	separator := " "
	if r.json {
		separator = `","`
	}
	r.extra("expansions", "[")
	for i, x := range roots {
		if r.json {
			r.comma(i)
			r.print(`["`)
		}
		count := 0
		r.solver().Expand(j.Lift, x, func(digit *big.Int) {
			if count > 0 {
				r.print(separator)
			}
			r.digits(digit)
			if count++; count == x.Shift {
				r.print(separator + ".")
			}
		})
		if r.json {
			r.print(`"]`)
		} else {
			r.end()
		}
	}
	if r.json {
		r.print("]")
	}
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

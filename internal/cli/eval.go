package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

func (a *app) evalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval [EXPRESSION...]",
		Short: "Print exact digits of radicals and fractional powers, or simplify them",
		Long: `Print the value of each expression. An expression is made of integers, decimals,
+ - * / and !, powers with rational exponents, and these functions:

  sqrt(x), cbrt(x), floor(x), ceil(x), abs(x)
  isqrt(x), iroot(x, k), ilog(x, b), pow(x, y, m), gcd(a, b, ...)
  fib(n), binomial(n, k), primorial(n), prime(n), sigma(n), phi(n)
  sum(k=A, B, TERM), prod(k=A, B, TERM)

If every step is rational and there is no --digits, the result is an exact integer
or fraction. Otherwise it is a decimal, cut toward zero unless --round says otherwise.
Every digit that is printed has been proved.

--simplify prints the value as a sum of radicals in their simplest form. It multiplies
out, rationalizes and denests. If it finds no such sum, it prints "none", with status 1.`,
		Example: `  introot eval '1.0725^0.35' --digits 12     # 1.024799855028
  introot eval '(1+sqrt(5))/2'               # 1.61803398874989484820
  introot eval '(8/27)^(2/3)'                # 4/9
  introot eval --simplify 'sqrt(14+sqrt(180))'   # 3 + sqrt(5)
  introot eval 'ilog(10^50-1, 10)'           # 49`,
		RunE: a.runs(prepareEval),
	}
	cmd.Flags().String("digits", "", "print `D` digits after the point (default 20, unless the value is rational)")
	cmd.Flags().Bool("simplify", false, "print the value as a sum of simplified radicals")
	forFlag(cmd)
	roundFlag(cmd)
	return cmd
}

type evalJob struct {
	digits   reals.Digits
	optional bool // the digits are only for an irrational value
}

func prepareEval(s *setup) task {
	switch {
	case s.on("simplify"):
		s.exclude("simplify", "digits", "round", "text")
		s.decimalOnly("simplify")
		return task{answer: answerSimplifiedValue, fractions: input.Anywhere}
	case s.given("digits"):
		return task{answer: evalJob{digits: s.digits()}.answer, fractions: input.Anywhere}
	}
	d := reals.Digits{Count: problem.DefaultDecimals, Base: int(s.between("base", 2, 36)), Mode: s.rounding()}
	return task{answer: evalJob{d, true}.answer, fractions: input.Anywhere}
}

var errNoText = errors.New("--text: the value has an irrational step, so it has no bytes")

func (j evalJob) answer(r *reply, text string) error {
	text, solver := r.expression(text)
	v, err := solver.ReadValue(text, !j.optional)
	switch {
	case err != nil:
		return err
	case j.optional && v.Radical == nil:
		r.extra("input", jsonString(text))
		r.fractionField("value", v.Exact)
		r.end()
		return nil
	case r.asText:
		return r.about(errNoText)
	}
	// The line starts only afterwards, since a note would send off the part of it that is there.
	digits, err := solver.DigitsOf(v, j.digits)
	if err != nil {
		return r.about(err)
	}
	if j.optional {
		if note := solver.ZerosNote(v, digits); note != "" {
			r.tell(syntax.Quote(text) + ": " + note)
		}
	}
	r.extra("input", jsonString(text))
	r.key("value")
	r.quote()
	start := len(r.text)
	if start == 0 {
		r.text = digits // which spares a long result a copy
	} else {
		r.text = append(r.text, digits...)
	}
	r.prefixDigits(start)
	r.quote()
	r.end()
	return nil
}

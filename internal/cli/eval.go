package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/text/input"
)

func (a *app) evalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval [EXPRESSION...]",
		Short: "Print exact digits of radicals and fractional powers",
		Long: `Print the value of each expression. An expression is made of integers, decimals,
+ - * /, powers with rational exponents, sqrt(x), cbrt(x), and the integer
functions isqrt(x), iroot(x, k) and ilog(x, b).

If every step is rational and there is no --digits, the result is an exact integer
or fraction. Otherwise it is a decimal, cut toward zero unless --round says otherwise.
Every digit that is printed has been proved.`,
		Example: `  introot eval '1.0725^0.35' --digits 12     # 1.024799855028
  introot eval '(1+sqrt(5))/2'               # 1.61803398874989484820
  introot eval '(8/27)^(2/3)'                # 4/9
  introot eval 'ilog(10^50-1, 10)'           # 49`,
		RunE: a.runs(prepareEval),
	}
	cmd.Flags().String("digits", "", "print `D` decimals (default 20, unless the value is rational)")
	roundFlag(cmd)
	return cmd
}

type evalJob struct {
	decimals reals.Decimals
	optional bool // the decimals are only for an irrational value
}

func prepareEval(s *setup) task {
	j := evalJob{reals.Decimals{Count: problem.DefaultDecimals, Mode: s.rounding()}, !s.given("digits")}
	if s.given("digits") {
		j.decimals.Count = s.decimals()
	}
	return task{answer: j.answer, fractions: input.Anywhere}
}

var errNotDecimal = errors.New("the value has an irrational step and is printed in decimal, so --base and --text do not apply")

func (j evalJob) answer(r *reply, text string) error {
	solver := r.solver()
	if key := r.item.Key; key != nil {
		text = string(numeral.AppendInt(r.Work, nil, key.N, 10))
		solver.Base = 10
	}
	// The line starts only afterwards, since a warning would send off the part of it that is there.
	decimal, exact, err := solver.AppendValue(nil, text, j.decimals, j.optional)
	switch {
	case err != nil:
		return err
	case exact == nil && (r.base != 10 || r.asText):
		return r.about(errNotDecimal)
	}
	r.extra("input", jsonString(text))
	switch {
	case exact != nil:
		r.fractionField("value", *exact)
	case r.json:
		r.extra("value", `"`+string(decimal)+`"`)
	default:
		r.text = decimal // an input has a job of its own, so nothing precedes it
	}
	r.end()
	return nil
}

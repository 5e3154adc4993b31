package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

func (a *app) powerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "power [NUMBER...]",
		Short: "Test for perfect powers, and write them as base^exponent",
		Long: `Print each number as base^exponent with the largest possible exponent, which is 1 if
the number is not a perfect power. 0, 1 and -1 have no largest exponent, and are
printed as 0^2, 1^2 and (-1)^3.`,
		Example: `  introot power 256 -64 10            # 2^8, (-4)^3, 10^1
  introot power -27/8                 # (-3/2)^3
  introot power --prime 81 36         # 3^4, none
  introot power --only '(b^n-1)/(b-1)' --for b=2..500 --for n=3..100
  seq 100 | introot power --only
  introot power -q "$N" && echo a perfect power`,
		RunE: a.runs(preparePower),
	}
	cmd.Flags().Bool("only", false, "print just the perfect powers, or with --prime the prime powers")
	cmd.Flags().BoolP("quiet", "q", false, "print nothing, and exit with status 0 only if every number is such a power")
	cmd.Flags().Bool("prime", false, `print "none", with status 1, unless the base is prime (a probable prime above 2^64)`)
	forFlag(cmd)
	methodFlags(cmd)
	return cmd
}

type powerJob struct {
	only, quiet, prime bool
	method             chosenMethod
}

func preparePower(s *setup) task {
	j := powerJob{only: s.on("only"), quiet: s.on("quiet"), prime: s.on("prime"), method: s.method()}
	s.exclude("prime", "method")
	s.exclude("quiet", "steps")
	t := task{answer: j.answer, quick: j.method.Method == nil && !j.prime, fractions: input.InBases}
	if t.quick && j.only && !j.quiet {
		t.goal = func(formula *syntax.Node) search.Goal { return search.Goal{Formula: formula} }
	}
	return t
}

func (j powerJob) answer(r *reply, text string) error {
	x, err := r.number(text)
	if err != nil {
		return err
	}
	var base ratio.Ratio
	var exp int
	steps := j.method.steps()
	switch {
	case x.Den != nil && j.method.Method != nil:
		err = errors.New("--method takes integers")
	case x.Den != nil && j.prime:
	case x.Den != nil:
		base.Num, base.Den, exp, err = power.OfRatio(r.Work, x.Num, x.Den)
	case j.method.Method != nil:
		base.Num, exp, err = j.method.PerfectPower(r.ctx, x.Num, steps)
	case j.prime:
		base.Num, exp, err = introot.PrimePower(r.ctx, &r.z, x.Num)
	case x.Num.IsUint64():
		var b uint64
		b, exp = introot.PerfectPower64(x.Num.Uint64())
		base.Num = r.z.SetUint64(b)
	default:
		base.Num, exp, err = power.OfInt(r.Work, &r.z, x.Num)
	}
	if err != nil {
		return r.about(err)
	}
	found := exp > 1 || j.prime && exp == 1
	if j.quiet && !found {
		r.no()
	}
	if j.quiet || j.only && !found {
		return nil
	}
	r.tables(stepTables(steps))
	r.input(x)
	switch {
	case exp == 0:
		r.none("base", "exponent")
	case r.json:
		r.fractionField("base", base)
		r.extra("exponent", strconv.Itoa(exp))
	default:
		r.power(base, exp)
	}
	r.stepsField(stepTables(steps))
	r.end()
	return nil
}

// power prints base^exp so that it can be read again.
func (r *reply) power(base ratio.Ratio, exp int) {
	if base.Den != nil || base.Num.Sign() < 0 {
		r.print("(")
		r.fraction(base)
		r.print(")")
	} else {
		r.fraction(base)
	}
	r.print("^")
	r.small(exp)
}

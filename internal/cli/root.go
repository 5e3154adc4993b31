package cli

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/root"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
	"github.com/introot/introot/method"
)

func (a *app) rootCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "root [NUMBER...]",
		Short: "Take k-th roots: integer, exact, to many decimals, or simplified",
		Long:  "Print the k-th root of each number, rounded toward zero unless --round says otherwise.",
		Example: `  introot root 17                     # 4
  introot root -k 3 --rem 30          # 3 3
  introot root -k 3 -27               # -3
  introot root --exact 9/4 17         # 3/2, none
  introot root --digits 5 2           # 1.41421
  introot root --digits 8 --base 16 2 # 0x1.6a09e667
  introot root --simplify 588         # 14*sqrt(3)
  introot root --digits 3 --round nearest 2.5
  introot root --only 'n!+1' --for n=0..10^6
  introot root -k 3 --in huge.txt
  introot root -k e c --vars task.txt --text
  introot root --method libby --steps 1429822969`,
		RunE: a.runs(prepareRoot),
	}
	cmd.Flags().StringP("degree", "k", "2", "take the `K`-th root")
	cmd.Flags().Bool("rem", false, "also print the remainder, x - root^k")
	cmd.Flags().Bool("exact", false, `print "none", with status 1, unless the root is exact; takes fractions`)
	cmd.Flags().String("digits", "", "print the root to `D` exact digits after the point; takes decimals and fractions")
	cmd.Flags().Bool("simplify", false, "print the root as a simplified radical; takes fractions and radicals")
	cmd.Flags().Bool("only", false, "print just the exact roots; with --for, residues rule out most points")
	forFlag(cmd)
	roundFlag(cmd)
	methodFlags(cmd)
	return cmd
}

type rootJob struct {
	k         int
	digits    reals.Digits
	mode      big.RoundingMode
	rem, only bool
	method    chosenMethod
}

func prepareRoot(s *setup) task {
	j := rootJob{k: s.degree(), rem: s.on("rem"), only: s.on("only"), method: s.method(), mode: s.rounding()}
	s.exclude("exact", "round")
	s.exclude("only", "round", "digits", "simplify")
	s.exclude("digits", "exact", "rem", "method")
	s.exclude("simplify", "digits", "exact", "rem", "round", "method", "text")
	for _, name := range []string{"digits", "simplify"} {
		if s.on(name) && j.k >= math.MaxInt-1 {
			s.fail("--%s needs a degree below %d", name, math.MaxInt-1)
		}
	}
	switch {
	case s.on("simplify"):
		s.decimalOnly("simplify")
		return task{answer: j.answerSimplified, fractions: input.Anywhere}
	case s.given("digits"):
		j.digits = s.digits()
		return task{answer: j.answerDigits, quick: j.digits.Count < quickLength, fractions: input.Anywhere}
	case j.only && j.method.Method == nil:
		return task{answer: j.answerExact, quick: true, fractions: input.InBases, goal: s.powersOfDegree}
	case s.on("exact") || j.only:
		return task{answer: j.answerExact, quick: j.method.Method == nil, fractions: input.InBases}
	}
	return task{answer: j.answer, quick: j.method.Method == nil && j.k < quickLength}
}

func (j rootJob) answer(r *reply, text string) error {
	x, err := r.integer(text)
	if err != nil {
		return err
	}
	var z, rem *big.Int
	var accuracy big.Accuracy
	steps := j.method.steps()
	switch err = root.Check(x, j.k); {
	case j.method.Method != nil:
		z, accuracy, err = j.method.Root(r.ctx, x, j.k, j.mode, steps)
		r.tables(stepTables(steps))
	case err != nil:
	case j.rem && j.mode == big.ToZero:
		root.Begin(r.Work, bigint.Limbs(x), uint64(j.k), true)
		if z, rem = root.IntRem(r.Work, &r.z, nil, x, uint64(j.k)); rem.Sign() != 0 {
			accuracy = big.Below
		}
	default:
		root.Begin(r.Work, bigint.Limbs(x), uint64(j.k), false)
		z, accuracy = root.IntRound(r.Work, &r.z, x, uint64(j.k), j.mode)
	}
	r.Work.End()
	if errors.Is(err, method.ErrInexact) {
		return r.about(fmt.Errorf("%w; add --exact, or choose a method that rounds", err))
	}
	if err == nil && j.rem && rem == nil {
		err = cause.CheckBits(bigint.Log2(z)*float64(j.k), r.MaxBits)
		if err == nil {
			rem = bigint.Pow(r.Work, nil, z, uint64(j.k))
			rem.Sub(x, rem)
		}
	}
	if err != nil {
		return r.about(err)
	}
	r.input(ratio.Ratio{Num: x})
	r.field("root", z)
	r.finishRoot(accuracy == big.Exact, rem, steps)
	return nil
}

func (r *reply) finishRoot(exact bool, rem *big.Int, steps *method.Steps) {
	r.extra("exact", strconv.FormatBool(exact))
	if rem != nil {
		r.amount("remainder", rem)
	}
	r.stepsField(stepTables(steps))
	r.end()
}

func (j rootJob) answerExact(r *reply, text string) error {
	x, err := r.number(text)
	if err != nil {
		return err
	}
	steps := j.method.steps()
	exact := true
	take := func(x *big.Int) (z *big.Int) {
		switch {
		case x == nil || !exact:
		case j.method.Method == nil:
			z = power.ExactInt(r.Work, nil, x, uint64(j.k))
			exact = z != nil
		default:
			z, exact, err = j.method.ExactRoot(r.ctx, x, j.k, steps)
		}
		return z
	}
	z := ratio.Ratio{Num: take(x.Num), Den: take(x.Den)}
	if j.only && err == nil && !exact {
		return nil
	}
	r.tables(stepTables(steps))
	if err != nil {
		return r.about(err)
	}
	var rem *big.Int
	r.input(x)
	if !exact {
		r.none("root")
	} else {
		r.fractionField("root", z)
		if j.rem {
			rem = new(big.Int)
		}
	}
	r.finishRoot(exact, rem, steps)
	return nil
}

func (j rootJob) answerDigits(r *reply, text string) error {
	r.Decimals = true
	x, err := r.number(text)
	if err != nil {
		return err
	}
	r.input(x)
	r.key("root")
	r.quote()
	var exact bool
	start := len(r.text)
	r.text, exact, err = j.digits.AppendRoot(r.Work, r.text, x, uint64(j.k), r.MaxBits)
	if err != nil {
		return r.about(err)
	}
	r.prefixDigits(start)
	r.quote()
	r.finishRoot(exact, nil, nil)
	return nil
}

// powersOfDegree is the goal of a search for exact roots.
func (s *setup) powersOfDegree(formula *syntax.Node) search.Goal {
	degree, _ := s.Quiet().ParseNumber(s.written("degree")) // the flag has been checked
	return search.Goal{Formula: formula, Degree: degree.Root}
}

package cli

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/syntax"
)

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve POLYNOMIAL... [--mod M]",
		Short: "Solve a polynomial equation: in rational numbers, or modulo M",
		Long: `Print every root of a polynomial or an equation, ascending: the roots modulo M,
or the rational roots if there is no modulus.
If there are none, print nothing, with status 1.

The modulus is --mod, or ends the equation: (mod M). Arguments with moduli of their
own are one system, as are equations joined by ";". Under --mod, or as lines of a
file, equations are separate problems. With a modulus there may be several unknowns.

A linear congruence needs no factors of M. Otherwise M is factored: always if it has
up to 200 bits, and else for a few seconds. If that is not enough, write M as a
product, such as P*Q^3. --classes prints a line for each prime power of M; the roots
are the numbers that lie in one class of every line.`,
		Example: `  introot solve '6x^3 + 7x^2 - 9x + 2'         # -2, 1/3, 1/2
  introot solve 'x^3 - 3' --mod 25             # 12
  introot solve 'x = 2 (mod 3)' 'x^2 = 4 (mod 5)'
  introot solve '3x+4y=5; 2x+5y=7' --mod 13    # x=7 y=9
  introot solve 'x^2 + x + 7' --mod 81 --steps
  introot solve 'x^3 - y^2 = 26' --for x=1..10^9
  introot solve 'x^3 = 2' --mod p --count --for 'p=primes(2..100)'
  introot solve 'x^2 = 0' --mod 2^200 --count
  introot solve 'x^2 = 1' --mod 360 --classes
  introot solve 'x^65537 = 42' --mod '(2^127-1)*(2^89-1)'
  introot solve 'x^e = c' --mod n --small --vars task.txt --text`,
		RunE: a.runs(prepareSolve),
	}
	cmd.Flags().StringP("mod", "m", "", "the modulus `M`, at least 1")
	cmd.Flags().Bool("count", false, "print only the number of roots")
	cmd.Flags().Bool("classes", false, "print the roots as residue classes")
	cmd.Flags().Bool("steps", false, "show the roots modulo each power of each prime of M, and how they lift")
	cmd.Flags().String("limit", "10000", "list at most `N` roots, or classes on a line")
	cmd.Flags().Bool("small", false, "find the least x with x^k = c + t*M for a small t, without factoring M")
	cmd.Flags().String("rounds", "2^24", "with --small, try each t below `R`")
	forFlag(cmd)
	return cmd
}

type solveJob struct {
	modulus        *residue.Modulus // of --mod, or nil
	count, classes bool
	steps          bool
	limit          int
	rounds         int // of --small, or 0
}

func prepareSolve(s *setup) task {
	j := solveJob{count: s.on("count"), classes: s.on("classes"), steps: s.on("steps"), limit: s.atLeast("limit", 0)}
	s.exclude("small", "count", "classes", "limit", "steps")
	s.exclude("text", "count", "classes")
	t := task{whole: true, systems: true}
	if s.on("small") {
		j.rounds = s.atLeast("rounds", 1)
	} else if s.given("rounds") {
		s.fail("--rounds needs --small")
	}
	args := s.Flags().Args()
	s.checkQuoted(args)
	if s.given("mod") {
		var err error
		j.modulus, err = problem.ReadModulus(s.Reader, s.expression("mod"))
		s.check("mod", err)
	} else if len(args) > 1 && slices.ContainsFunc(args, problem.HasModulus) {
		t.inputs = []string{strings.Join(args, "; ")}
	}
	t.answer = j.answer
	if j.rounds > 0 {
		t.answer = j.answerSmall
	}
	if j.modulus == nil && !j.count && !j.classes && !j.steps && j.rounds == 0 {
		t.goal = search.ForRoots
	}
	return t
}

// checkQuoted refuses a polynomial that the shell has cut into words.
func (s *setup) checkQuoted(args []string) {
	isPiece := func(arg string) bool {
		return arg == "" || strings.ContainsAny(arg[len(arg)-1:], "+-*/^=") || strings.ContainsAny(arg[:1], "*/^=") || arg == "≡" || arg == "mod" || (eval.Reader{}).Valid(arg)
	}
	if len(args) > 1 && !s.atPoint && slices.ContainsFunc(args, isPiece) {
		s.fail("expected one polynomial in each argument, not pieces of one in %d arguments; put the polynomial in quotes", len(args))
	}
}

func (j solveJob) answer(r *reply, text string) error {
	if j.modulus == nil && !j.classes && !j.steps && !problem.HasModulus(text) {
		return j.answerRational(r, text)
	}
	if r.HasSeveralUnknowns(text) {
		return j.answerSeveral(r, text)
	}
	system, err := r.solver().ReadSystem(text, j.modulus)
	if err != nil {
		return err
	}
	if len(system) == 1 && !j.classes && !j.steps && (j.count || r.naming != nil) {
		switch count, ok := system[0].Plain().QuickCount(); {
		case ok && j.count:
			r.printCount(count)
			return nil
		case ok && count == 0:
			return nil
		}
	}
	solutions, err := r.solver().Solve(system)
	if err != nil {
		return r.about(err)
	}
	bits := int64(0) // at least those of a root
	for _, c := range system {
		bits += bigint.BitLen(c.Modulus.Value)
	}
	var steps []stepTable
	if j.steps {
		steps = r.systemTrees(system)
	}
	r.tables(steps)
	// A list is held to the limit on bits too.
	if err := j.print(r, solutions, int(min(int64(j.limit), max(1, r.MaxBits/bits)))); err != nil {
		return err
	}
	r.stepsField(steps)
	r.endObject()
	return nil
}

func (r *reply) printCount(count int) {
	if count == 0 {
		r.noRoots()
	}
	r.amount("count", r.z.SetInt64(int64(count)))
	r.end()
}

func (j solveJob) answerRational(r *reply, text string) error {
	roots, err := r.solver().RationalRoots(text)
	if err != nil {
		return err
	}
	if len(roots) == 0 && r.naming == nil {
		r.no()
		r.tell(syntax.Quote(text) + ": " + problem.NoRationalRoot)
	}
	if j.count {
		r.printCount(len(roots))
		return nil
	}
	r.roots(roots)
	r.endObject()
	return nil
}

func (j solveJob) answerSmall(r *reply, text string) error {
	system, err := r.solver().ReadSystem(text, j.modulus)
	if err != nil {
		return err
	}
	x, err := r.solver().SmallRoot(system, j.rounds)
	if err != nil {
		return r.about(err)
	}
	var roots []ratio.Ratio
	if x == nil {
		r.noRoots()
	} else {
		roots = append(roots, ratio.Ratio{Num: x})
	}
	r.roots(roots)
	r.endObject()
	return nil
}

func (j solveJob) print(r *reply, solutions *residue.Solutions, limit int) error {
	count := solutions.Count()
	if count.Sign() == 0 {
		r.noRoots()
	}
	if count.Sign() == 0 && r.naming != nil && !j.count && !j.steps {
		return nil
	}
	if !j.count && !j.classes {
		if count.Cmp(big.NewInt(int64(limit))) <= 0 {
			r.roots(ratio.Integers(solutions.Sorted()))
			return nil
		}
		r.tell(j.tooMany(count, limit, r.MaxBits))
		j.count, j.classes = true, true
	}
	if j.count || r.json {
		r.amount("count", count)
		if !r.json {
			r.end()
		}
	}
	if j.classes {
		parts, err := solutions.Parts()
		if err != nil {
			return r.about(err)
		}
		r.classes(parts, max(limit, 100))
	}
	return nil
}

// tooMany returns the note for roots that are not listed. It names each limit that they exceed.
func (j solveJob) tooMany(count *big.Int, limit int, maxBits int64) string {
	const instead = ", so their count and their classes are printed instead; "
	switch {
	case limit == j.limit:
		return fmt.Sprint("the roots are too many for the limit of ", limit, instead, "--limit changes the limit")
	case count.Cmp(big.NewInt(int64(j.limit))) <= 0:
		return fmt.Sprint("the roots together would exceed the limit of ", maxBits, " bits", instead, "--max-bits changes the limit")
	}
	return fmt.Sprint("the roots exceed the limits of ", j.limit, " roots and of ", maxBits, " bits", instead, "--limit and --max-bits change those")
}

package cli

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/text/expr"
)

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve POLYNOMIAL --mod M",
		Short: "Find every root of a polynomial modulo M",
		Long: `Print every root of a polynomial or an equation modulo M, ascending.
If there are none, print nothing, with status 1.

M is factored within about a second a factor. Write one that resists as a
product, such as P*Q^3. --classes prints a line for each prime power of M; the
roots are the numbers that lie in one class of every line.`,
		Example: `  introot solve 'x^3 - 3' --mod 25             # 12
  introot solve 'x^2 = 0' --mod 2^200 --count
  introot solve 'x^2 = 1' --mod 360 --classes
  introot solve 'x^65537 = 42' --mod '(2^127-1)*(2^89-1)'`,
		Args: onePolynomial,
		RunE: a.runs(prepareSolve),
	}
	cmd.Flags().StringP("mod", "m", "", "the modulus `M`, at least 1")
	cmd.Flags().Bool("count", false, "print only the number of roots")
	cmd.Flags().Bool("classes", false, "print the roots as residue classes")
	cmd.Flags().String("limit", "10000", "list at most `N` roots, or classes on a line")
	return cmd
}

func onePolynomial(_ *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("expected one polynomial, not %d arguments; put it in quotes", len(args))
	}
	return nil
}

type solveJob struct {
	modulus        *big.Int
	factors        []congruence.Factor
	count, classes bool
	limit          int
}

func prepareSolve(s *setup) task {
	j := solveJob{count: s.on("count"), classes: s.on("classes"), limit: s.atLeast("limit", 0)}
	m, parts, err := s.Product(s.expression("mod"))
	if err == nil && m.Sign() < 1 {
		err = fmt.Errorf("the modulus must be at least 1, not %s", cause.Brief(m))
	}
	if err == nil && s.err == nil {
		if parts, err = factor.Product(s.Work, parts...); err != nil {
			err = fmt.Errorf("%w; write the modulus as a product of its primes, such as --mod P*Q^3", err)
		}
	}
	s.check("mod", err)
	j.modulus = m
	for _, p := range parts {
		j.factors = append(j.factors, congruence.Factor{Prime: p.Base, Exp: p.Exp})
	}
	return task{answer: j.answer, whole: true}
}

func (j solveJob) solve(r *reply, f expr.Polynomial) (*congruence.Set, error) {
	if dense, ok := f.Dense(); ok {
		return congruence.Solve(r.ctx, hensel.Poly(dense), j.modulus, j.factors...)
	}
	c, k, a, ok := f.Binomial()
	if !ok {
		return nil, expr.ErrDegree
	}
	if j.modulus.BitLen() > 1 {
		inverse, err := hensel.Inverse(r.ctx, c, j.modulus, 1)
		if errors.Is(err, hensel.ErrNotUnit) {
			return nil, expr.ErrDegree
		} else if err != nil {
			return nil, err
		}
		a = r.Work.MulInt(nil, a, inverse)
	}
	return congruence.Root(r.ctx, a, k, j.modulus, j.factors...)
}

func (j solveJob) answer(r *reply, text string) error {
	q, err := r.Equation(text, j.modulus)
	if err != nil {
		return err
	}
	set, err := j.solve(r, q.Polynomial)
	if err != nil {
		return r.about(err)
	}
	count := set.Count()
	if count.Sign() == 0 {
		r.no()
	}
	// A list is held to the limit on bits too.
	limit := int(min(int64(j.limit), r.MaxBits/int64(j.modulus.BitLen())))
	if !j.count && !j.classes {
		roots, err := set.Sorted(limit)
		if err == nil {
			r.roots(roots, r.result)
			r.endObject()
			return nil
		}
		r.tell(fmt.Sprintf("the roots are too many for the limit of %d, so these are their count and classes; --limit changes that", limit))
		j.count, j.classes = true, true
	}
	if j.count || r.json {
		r.amount("count", count)
		if !r.json {
			r.end()
		}
	}
	if j.classes {
		r.classes(set, max(limit, 100))
	}
	r.endObject()
	return nil
}

func (r *reply) endObject() {
	if r.json {
		r.end()
	}
}

// roots prints a list of roots: one a line by show, or as two fields.
func (r *reply) roots(roots []*big.Int, show func(*big.Int)) {
	if r.json {
		r.amount("count", big.NewInt(int64(len(roots))))
		r.list("roots", roots)
		return
	}
	for _, x := range roots {
		show(x)
		r.end()
	}
}

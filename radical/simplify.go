package radical

import (
	"cmp"
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/surd"
)

// A Term is Coefficient·Radicand^(1/Degree).
type Term struct {
	Coefficient *big.Rat
	Radicand    *big.Int
	Degree      int
}

// A Sum is the sum of its terms. 0 has none.
type Sum []Term

// Simplify returns x as a sum of radicals of integers, and reports whether it has found one. It multiplies
// out, rationalizes denominators, and denests any root of a sum of radicals. docs/command.md in the module says when false proves that there is no such sum.
//
// The form is unique. In each term the degree is the least that will do, and no power of that degree above 1 divides the radicand.
// A rational term has the radicand 1 and the degree 1. The terms are sorted by degree, and then by radicand.
//
// The error is [introot.ErrTooLarge] for a denominator whose degree is above 1024, and for a product of more than 65,536 terms.
// A radicand may have to be factored, unless x was built or written with its factors. That gets a bounded
// effort, which is enough for 200 bits; if it fails, the error is congruence.ErrUnfactored.
func (x Number) Simplify(ctx context.Context) (s Sum, ok bool, err error) {
	var terms []surd.Radical
	err = x.calculate(ctx, func(c *surd.Calculator) (err error) {
		terms, ok, err = c.Simplify(x.expr())
		return err
	})
	for _, t := range terms {
		s = append(s, Term{t.Coefficient.Rat(), new(big.Int).Set(t.Radicand), t.Degree})
	}
	return s, ok, err
}

// String returns s in a form such as 1/2 - 3*sqrt(6)/4 + 2^(1/3), which [Parse] reads. A nil number counts as 0.
func (s Sum) String() string {
	terms := make([]surd.Radical, len(s))
	for i, t := range s {
		coefficient := ratio.FromRat(cmp.Or(t.Coefficient, new(big.Rat)))
		terms[i] = surd.Radical{Coefficient: coefficient, Radicand: cmp.Or(t.Radicand, new(big.Int)), Degree: t.Degree}
	}
	w := work.Get()
	defer w.Put()
	return string(surd.AppendSum(w, nil, terms))
}

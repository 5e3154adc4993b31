// Package formula reads expressions and equations as the command introot reads them, and searches ranges for the points at which one is a power.
//
// # Which call to use
//
//	job                                               call
//	read a text once                                  Parse
//	get its exact value at a point                    Formula.Rat, Formula.Radical
//	get a polynomial, for hensel or congruence        Formula.Poly
//	get equations in several unknowns                 Formula.System
//	find where it is a square, or a k-th power        Roots
//	find where it is any perfect power                Powers
//
// The grammar takes 2n(n+1), x² ≡ 2, n! + 1, sum(k=1, n, k^3), \sqrt{5} and much else; docs/expressions.md in the module has all of it.
// A point in a number is always a decimal point.
//
// # Errors and limits
//
// Malformed text is [introot.ErrSyntax], and the message quotes the text and gives the column. A formula without a value, such as 1/0 or
// (1/2)!, is [introot.ErrRange], and an even root of a negative number is [introot.ErrNegative].
//
// A short text can ask for a vast number, as 9^9^9 does. The error is [introot.ErrTooLarge] if any step would exceed the limit of
// [introot.WithMaxBits], or else 2^32 bits (2^30 on a 32-bit platform). A program that evaluates its users' text should set a limit and a deadline.
package formula

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/radical"
)

// A Formula is an expression or an equation that has been read. It never changes, and is safe for concurrent use.
type Formula struct {
	text      string
	variables []string
	warnings  []string
	// As for the command, what a text means can depend on what is asked of it: 144n is a number of JavaScript, or 144 times an unknown.
	number, equation reading
}

// A reading is a tree, or why there is none.
type reading struct {
	*syntax.Tree
	err error
}

// Parse reads an expression, an equation, or equations that are joined by semicolons. It does no arithmetic. The variables get their values from the point
// that each method takes, in their order. Any other name is an unknown.
//
// The error is [introot.ErrSyntax], also for a variable that is no name or is given twice.
func Parse(s string, variables ...string) (*Formula, error) {
	for i, name := range variables {
		if !syntax.IsName(name) || slices.Contains(variables[:i], name) || i == syntax.MaxSlots {
			return nil, cause.New(cause.ErrSyntax, "%s cannot be variable number %d; there may be %d distinct names", syntax.Quote(name), i+1, syntax.MaxSlots)
		}
	}
	f := &Formula{text: s, variables: slices.Clone(variables)}
	r := eval.Reader{MaxBits: eval.DefaultMaxBits, Variables: f.variables, Decimals: true}
	f.number.Tree, f.number.err = r.ParseNumber(s)
	f.equation.Tree, f.equation.err = r.ParseEquation(s)
	t := cmp.Or(f.number.Tree, f.equation.Tree)
	if t != nil {
		f.warnings = t.Warnings
		return f, nil
	}
	equations := syntax.SplitSystem(s)
	trees, _, err := r.Scope().System(equations)
	if err != nil && len(equations) == 1 && !errors.Is(f.equation.err, syntax.ErrSecondUnknown) {
		return nil, f.equation.err
	}
	if err != nil {
		return nil, syntax.Within(s, err)
	}
	for _, t := range trees {
		f.warnings = append(f.warnings, t.Warnings...)
	}
	return f, nil
}

// Warnings returns a sentence for each part of the text that has a second reading, as 1/2x has.
func (f *Formula) Warnings() []string {
	if f == nil {
		return nil
	}
	return slices.Clone(f.warnings)
}

var errNoFormula = cause.New(cause.ErrRange, "the formula is nil, or does not come from Parse")

func (f *Formula) check(point []*big.Int) error {
	switch {
	case f == nil || f.number == reading{}:
		return errNoFormula
	case len(point) != len(f.variables):
		return cause.New(cause.ErrRange, "the formula has %d variables, and the point has %d values", len(f.variables), len(point))
	case slices.Contains(point, nil):
		return cause.ErrNil
	}
	return nil
}

// at calls do with a reader at a point.
func (f *Formula) at(ctx context.Context, point []*big.Int, do func(r *eval.Reader) error) error {
	if err := f.check(point); err != nil {
		return err
	}
	return work.Run(ctx, func(w *work.Work) error {
		r := eval.ReaderOf(w)
		r.Variables, r.Point = f.variables, point
		return do(&r)
	})
}

// Rat returns the exact value at a point. The error is [introot.ErrRange] if a step is irrational, and
// [introot.ErrSyntax] if the formula is an equation or has an unknown.
func (f *Formula) Rat(ctx context.Context, point ...*big.Int) (value *big.Rat, err error) {
	err = f.at(ctx, point, func(r *eval.Reader) error {
		if f.number.err != nil {
			return f.number.err
		}
		x, err := r.NumberOf(f.number.Tree)
		if err == nil {
			value = x.Rat()
		}
		return err
	})
	return value, err
}

// Radical is [Formula.Rat] for a value that may be irrational.
func (f *Formula) Radical(ctx context.Context, point ...*big.Int) (radical.Number, error) {
	if err := f.check(point); err != nil {
		return radical.Number{}, err
	}
	if f.number.err != nil {
		return radical.Number{}, f.number.err
	}
	kept := make([]*big.Int, len(point)) // the result may refer to them
	for i, x := range point {
		kept[i] = new(big.Int).Set(x)
	}
	return radical.Parse(eval.AtPoint(ctx, f.variables, kept), f.number.Text)
}

// Poly returns the polynomial in the formula's one unknown, at a point. For an equation that is the left side less the right.
// It is multiplied by the least positive integer that clears its denominators, and if it divides by the unknown, by a power of that.
// Text such as f(x) = x^2 + 1 gives its right side.
//
// The error is [introot.ErrSyntax] if there are several unknowns, and [introot.ErrTooLarge] for a degree above 100,000.
func (f *Formula) Poly(ctx context.Context, point ...*big.Int) (p hensel.Poly, err error) {
	err = f.at(ctx, point, func(r *eval.Reader) error {
		if f.equation.err != nil {
			return f.equation.err
		}
		q, err := r.EquationOf(f.equation.Tree, nil)
		if err != nil {
			return err
		}
		dense, ok := q.Polynomial.Dense()
		if !ok {
			return cause.New(cause.ErrTooLarge, "%s: the degree exceeds the limit of %d", syntax.Quote(f.equation.Text), poly.MaxDegree)
		}
		p = hensel.Poly(dense.Map(func(_ int, c *big.Int) *big.Int { return new(big.Int).Set(c) }))
		return nil
	})
	return p, err
}

// System is [Formula.Poly] for equations in any number of unknowns, which it returns in alphabetical order.
// A word such as xy is a product if each of its letters also stands alone. Here y = x^2 is an equation in x and y.
//
// The error is [introot.ErrRange] if there is no unknown, or an equation divides by one.
func (f *Formula) System(ctx context.Context, point ...*big.Int) (s hensel.System, unknowns []string, err error) {
	err = f.at(ctx, point, func(r *eval.Reader) error {
		equations, _, err := r.System(syntax.SplitSystem(f.text), nil)
		if err != nil {
			return syntax.Within(f.text, err)
		}
		for _, g := range equations.Equations {
			var terms []hensel.Term
			if len(g) == 0 { // it still shows the number of unknowns
				terms = append(terms, hensel.Term{Coefficient: new(big.Int), Degrees: make([]int, equations.Unknowns)})
			}
			for _, t := range g {
				terms = append(terms, hensel.Term{Coefficient: new(big.Int).Set(t.Coefficient), Degrees: t.Degrees})
			}
			s = append(s, terms)
		}
		unknowns = equations.Names
		return nil
	})
	return s, unknowns, err
}

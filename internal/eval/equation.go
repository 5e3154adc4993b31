package eval

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/syntax"
)

// An Equation is Polynomial/Denominator = 0.
//
// The text stands for a polynomial in x and 1/x with rational coefficients, so the way in which
// it groups its divisions does not matter.
type Equation struct {
	Polynomial poly.Lacunary
	// Denominator shares a prime with the modulus only if some coefficient's does in lowest terms.
	Denominator *big.Int
	Unknown     string // its name, if it occurs
	// Inverts says that the text divides by a power of the unknown, so that a root must have an
	// inverse. Polynomial has been multiplied by the power of x that clears this.
	Inverts bool
}

// Without returns the polynomial without the terms that m divides. If the equation divides by its
// unknown, the result has a constant term again.
func (q Equation) Without(w *work.Work, m *big.Int) poly.Lacunary {
	if q.Inverts {
		return q.Polynomial.Without(w, m).FromConstant()
	}
	return q.Polynomial.Without(w, m)
}

// Equation reads a polynomial in one unknown, or the difference of the sides of an
// equation. If modulus is not nil, the coefficients are right only modulo that.
func (r *Reader) Equation(text string, modulus *big.Int) (Equation, error) {
	t, err := r.ParseEquation(text)
	if err != nil {
		return Equation{}, err
	}
	return r.EquationOf(t, modulus)
}

// EquationOf is Equation for a text that has been read.
func (r *Reader) EquationOf(t *syntax.Tree, modulus *big.Int) (q Equation, err error) {
	if r.Memory != nil && r.Memory.equationOf == t {
		return r.Memory.equation, nil
	}
	defer syntax.Catch(&err)
	in := &polynomials{evaluator: r.evaluator(t), modulus: modulus}
	v := in.of(t.Root)
	isFixed := r.Memory != nil && r.Variables != nil && t.Root.Uses == 0 && !v.reduced
	if v.divides {
		v = in.divideOut(v)
	}
	if v.reduced {
		v = in.cancelReduced(v)
	}
	if v.inverts {
		v.terms = v.terms.FromConstant()
	}
	q = Equation{v.terms, v.den, t.Unknown, v.inverts}
	if isFixed {
		r.Memory.equationOf, r.Memory.equation = t, q
	}
	return q, nil
}

// InVariable returns a part of a tree as f/den, where f is a polynomial in the variable of a slot. The others have their values.
// It reports false if that would exceed the limits. The variable must be in no divisor, exponent, function or bound of a series.
func (r *Reader) InVariable(n *syntax.Node, slot int) (f poly.Lacunary, den *big.Int, ok bool) {
	var err error
	defer syntax.Catch(&err)
	in := &polynomials{evaluator: r.evaluator(&syntax.Tree{Root: n}), asUnknown: 1 << slot}
	in.estimated = true // the bounds would take the variable's own value
	v := in.of(n)
	return v.terms, v.den, v.history == history{}
}

// Long coefficients are reduced modulo m along the way, so that (x+1)^50000 stays small. Two
// operations need more than a residue, and must give what they would without any reduction.
//
// One is the division by a constant. A reduced value never cancels its denominator D, which is
// therefore the same under any modulus. Let S be the part of D whose primes divide m. The value
// makes sense modulo m just if S divides its numerator, and the numerator modulo m·S both shows
// that and gives the quotient modulo m.
//
// The other is the division by a polynomial, which is evaluated again exactly.

// cancelReduced takes out of a reduced value's denominator what it can of the primes of the modulus.
func (in *polynomials) cancelReduced(v polynomial) polynomial {
	shared := euclid.SharedPart(in.Work, v.den, in.modulus)
	if shared.BitLen() == 1 {
		return v
	}
	return in.cancel(in.modulo(bigint.Mul(in.Work, nil, in.modulus, shared)).of(in.tree.Root), shared)
}

// modulo returns the algebra with another modulus, which may be nil.
func (in *polynomials) modulo(m *big.Int) *polynomials {
	return &polynomials{evaluator: in.evaluator, modulus: m}
}

// secondOpinion is a prime that is unlikely to divide the coefficients that the modulus does.
var secondOpinion = big.NewInt(1<<61 - 1)

// exactDivisor returns a, the value of a node, without any reduction, unless its residues already show that it has
// several terms. The long evaluation is therefore rarely needed.
func (in *polynomials) exactDivisor(n *syntax.Node, a polynomial) polynomial {
	if !a.reduced || len(a.terms.Without(in.Work, in.modulus)) > 1 {
		return a
	}
	again := in.modulo(secondOpinion)
	if in.modulus == secondOpinion {
		again.modulus = nil
	}
	return again.exactDivisor(n, again.of(n))
}

var errInexact = cause.New(cause.ErrRange, "cannot divide by a sum that contains the unknown, unless it divides exactly; multiply both sides by it")

// divideOut returns v without a divisor, which must divide its terms exactly.
func (in *polynomials) divideOut(v polynomial) polynomial {
	inexact := &syntax.Error{Text: in.tree.Text, At: -1, Cause: errInexact}
	if v.reduced {
		if !in.mayDivide() {
			panic(inexact)
		}
		v = in.modulo(nil).of(in.tree.Root)
	}
	if v.divisor != nil && len(v.terms) > 0 {
		content := v.divisor.Content(in.Work)
		primitive := in.cancel(polynomial{terms: v.divisor, den: content}, content).terms
		quotient, err := v.terms.Quo(in.Work, primitive, in.MaxBits)
		in.check(err)
		if quotient == nil {
			panic(inexact)
		}
		v = in.lowestTerms(polynomial{quotient, in.multiplyInts(v.den, content), nil, v.and(history{inverts: quotient[0].Degree.Sign() < 0})})
	}
	in.warn(syntax.Quote(in.tree.Text) + " is taken as its exact quotient, so the roots of the divisor are not excluded")
	return v
}

// mayDivide reports false if the residues modulo a prime show that the divisor does not divide the terms.
func (in *polynomials) mayDivide() bool {
	v := in.modulo(secondOpinion).of(in.tree.Root)
	f, isDense := v.terms.FromConstant().Dense()
	g, alsoDense := v.divisor.Without(in.Work, secondOpinion).FromConstant().Dense()
	return !isDense || !alsoDense || fp.MayDivide(in.Work, g, f, secondOpinion.Uint64())
}

package expr

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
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
func (r Reader) Equation(text string, modulus *big.Int) (q Equation, err error) {
	defer catch(&err)
	e := &evaluator{Reader: r, program: r.compileEquation(text), modulus: modulus}
	v := e.run()
	if v.divides {
		v = e.divideOut(v)
	}
	if v.reduced {
		v = e.cancelReduced(v)
	}
	f := v.numerator()
	if v.inverts {
		f = f.FromConstant()
	}
	return Equation{f, v.Denom(), e.unknown, v.inverts}, nil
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
func (e *evaluator) cancelReduced(v value) value {
	shared := euclid.SharedPart(e.Work, v.Denom(), e.modulus)
	if shared.BitLen() == 1 {
		return v
	}
	e.modulus = bigint.Mul(e.Work, nil, e.modulus, shared)
	return e.cancelTerms(e.evaluate(e.code), shared)
}

// secondOpinion is a prime that is unlikely to divide the coefficients that the modulus does.
var secondOpinion = big.NewInt(1<<61 - 1)

// exactDivisor returns a without any reduction, unless its residues already show that it has
// several terms. The long evaluation is therefore rarely needed.
func (e *evaluator) exactDivisor(a value) value {
	if !a.reduced || len(a.terms.Without(e.Work, e.modulus)) > 1 {
		return a
	}
	again := *e
	again.modulus = secondOpinion
	if e.modulus == secondOpinion {
		again.modulus = nil
	}
	return again.exactDivisor(again.evaluate(a.code))
}

// divideOut returns v without a divisor, which must divide its terms exactly.
func (e *evaluator) divideOut(v value) value {
	const inexact = "cannot divide by a sum that contains the unknown, unless it divides exactly; multiply both sides by it"
	if v.reduced {
		if !e.mayDivide() {
			fail(e.text, -1, inexact)
		}
		e.modulus = nil
		v = e.evaluate(e.code)
	}
	if v.divisor != nil && len(v.terms) > 0 {
		content := v.divisor.Content(e.Work)
		primitive := e.cancelTerms(value{terms: v.divisor, Fraction: Fraction{Den: content}}, content).terms
		quotient, err := v.terms.Quo(e.Work, primitive, e.MaxBits)
		e.check(err)
		if quotient == nil {
			fail(e.text, -1, inexact)
		}
		v = e.lowestTerms(over(quotient, e.multiplyInts(v.Denom(), content), v, value{inverts: quotient[0].Degree.Sign() < 0}))
	}
	e.warn("%s is taken as its exact quotient, so the roots of the divisor are not excluded", Quote(e.text))
	return v
}

// mayDivide reports false if the residues modulo a prime show that the divisor does not divide the terms.
func (e *evaluator) mayDivide() bool {
	again := *e
	again.modulus = secondOpinion
	v := again.evaluate(e.code)
	f, isDense := v.terms.FromConstant().Dense()
	g, alsoDense := v.divisor.Without(e.Work, secondOpinion).FromConstant().Dense()
	return !isDense || !alsoDense || fp.MayDivide(e.Work, g, f, secondOpinion.Uint64())
}

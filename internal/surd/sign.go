package surd

import (
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
)

// No approximation shows that a number is exactly 0. A plain sum does, and for any other form a separation bound does.
//
// Every Expr is a quotient U/L of algebraic integers. If their conjugates are at most 2^u and 2^l in magnitude, the
// logarithmic Weil height of the number is at most max(u, l). By Liouville's inequality, a number of degree D is then
// 0 or at least 2^(-D·max(u, l)) in magnitude. The rules for u and l are those of Burnikel, Funke, Mehlhorn, Schirra and Schmitt.

// A height is u and l. Neither is negative.
type height struct{ u, l float64 }

func (a height) plus(b height) height { return height{max(a.u+b.l, a.l+b.u) + 1, a.l + b.l} }

func (a height) times(b height) height { return height{a.u + b.u, a.l + b.l} }

func (a height) power(e ratio.Ratio) height {
	n := max(math.Abs(e.Float()), 0x1p-100)
	if e.Sign() < 0 {
		return height{n * a.l, n * a.u}
	}
	return height{n * a.u, n * a.l}
}

// separation returns a g such that s, which x equals, is 0 or at least 2^-g in magnitude. The margin covers the rounding of the floats.
func (c *Calculator) separation(s sum, x *Expr) float64 {
	degree, _ := c.degree(s)
	gap := degree * max(x.u, x.l)
	if math.IsNaN(gap) {
		return math.Inf(1)
	}
	return 1.001*gap + 2
}

// Sign returns the sign of x.
func (c *Calculator) Sign(x *Expr) (sign int, err error) {
	defer cause.Catch(&err)
	return c.sign(x), nil
}

func (c *Calculator) sign(x *Expr) int {
	if sign := c.quickSign(x); sign != 0 {
		return sign
	}
	var s sum
	if x.nodes < muchShared || !c.tryWithin(expansionBudget/4, func() { s = c.multipliedOut(x, map[*Expr]sum{}) }) {
		s = c.normal(x)
	}
	return c.signOfSum(s)
}

// muchShared is a number of nodes that only a computation with shared parts reaches. Its normal form would have a base for each step.
const muchShared = 1 << 12

// tryWithin is try with a budget.
func (c *Calculator) tryWithin(budget float64, f func()) bool {
	defer func(outer float64) { c.budget = outer }(c.budget)
	c.budget = budget
	return c.try(f)
}

// quickSign returns the sign of x if one short ball shows it, and else 0.
func (c *Calculator) quickSign(x *Expr) int {
	if z, ok := c.approximate(x, min(firstPrecision+x.loss, c.maxPrecision())); ok {
		return z.sign()
	}
	return 0
}

// expansionBudget is the products of terms that may be spent on deciding a sign. They take about a second.
const expansionBudget = 1 << 20

func (c *Calculator) signOfSum(s sum) int {
	if sign, ok := s.commonSign(); ok {
		return sign
	}
	if sign := c.quickSign(c.expression(s)); sign != 0 {
		return sign
	}
	s = c.withShortExponents(s)
	expanded := c.tryWithin(expansionBudget+float64(s.bits()), func() { s = c.expandedMultiple(s) })
	if sign, ok := s.commonSign(); ok {
		return sign
	}
	return c.pursue(s, expanded && !s.isNested())
}

// withShortExponents returns a sum with the sign of s. If s is a - b, that is (a/b)^(1/g) - 1 for the
// common divisor g of the exponents, provided that they become short.
func (c *Calculator) withShortExponents(s sum) sum {
	w := c.Work
	if len(s) != 2 || !s.isNested() {
		return s
	}
	quotient := c.withoutCoefficient(s[0].times(w, s[1].inverse(w))).current(w)
	common := ratio.Of(0)
	for _, f := range quotient {
		common = common.GCD(w, f.exp)
	}
	if len(quotient) == 0 {
		return nil
	}
	quotient = quotient.pow(w, common.Inverse())
	if slices.ContainsFunc(quotient, func(f basePower) bool { return f.exp.Bits() > 8 }) {
		return s
	}
	sign := ratio.Of(int64(s[0].c.Sign()))
	return c.collect(true, sum{{sign, quotient}, {c: sign.Neg()}})
}

// pursue returns the sign of s from balls of a growing precision. nonzero says that s is known not to be 0.
func (c *Calculator) pursue(s sum, nonzero bool) int {
	x := c.expression(s)
	gap := math.Inf(1)
	if !nonzero {
		gap = c.separation(s, x)
	}
	most, span := c.maxPrecision(), 0.0
	for precision := min(firstPrecision+x.loss, most); ; precision = min(2*precision, most) {
		z, ok := c.approximate(x, precision)
		switch span = max(span, c.span); {
		case ok && z.sign() != 0:
			return z.sign()
		case ok && (z.radius.m == 0 || float64(z.radius.top()+3) < -gap):
			return 0
		case precision == most:
			cause.Check(cause.OverLimit("deciding whether the value is exactly 0, or exactly on a rounding boundary, would exceed", c.Bits))
		case !nonzero && gap > float64(c.Bits) && float64(precision) > 4*(x.written+span)+1<<16:
			// That is far more cancellation than the lengths and the sizes of its parts explain.
			cause.Check(cause.New(cause.ErrTooLarge, "the value agrees with 0 or with a rounding boundary to %d bits, but the degrees of its nested radicals are too high to prove them equal", precision))
		}
	}
}

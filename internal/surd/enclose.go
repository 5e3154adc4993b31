package surd

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
)

// An approximation is a ball that was made with every step at that relative precision.
type approximation struct {
	ball
	precision int64
}

const (
	// firstPrecision decides the sign of most numbers, and costs little.
	firstPrecision = 128
	// keptPrecision is the most at which the parts of a large tree keep their balls. That spares
	// the signs of nested radicals a quadratic number of steps.
	keptPrecision = 1 << 10
	// longPrecision is that from which an evaluation takes much longer than a normal form does.
	longPrecision = 1 << 13
)

// maxPrecision leaves room for the guard bits of a result that is within the limit.
func (c *Calculator) maxPrecision() int64 { return c.Bits + 4*firstPrecision }

// An evaluation makes the ball of one Expr. It holds that of a shared part until its last use.
type evaluation struct {
	*Calculator
	precision int64
	uses      map[*Expr]int // that are still to come; nil for a small tree
	shared    map[*Expr]ball
}

// approximate returns a ball around x, with every step at that relative precision or more.
// It returns false if the ball of a base is too wide for its power.
func (c *Calculator) approximate(x *Expr, precision int64) (ball, bool) {
	e := evaluation{Calculator: c, precision: precision}
	if precision > keptPrecision && x.nodes > smallTree {
		e.uses, e.shared = countUses(x), map[*Expr]ball{}
	}
	c.span = 0
	phase := c.Work.BeginProducts("evaluating", x.transforms*float64(precision)/64)
	defer phase.End()
	return e.ballOf(x)
}

func (e *evaluation) ballOf(x *Expr) (z ball, ok bool) {
	switch {
	case x.nodes > smallTree && e.precision <= keptPrecision:
		return e.kept(x)
	case e.uses == nil:
		return e.compute(x)
	}
	if z, ok = e.shared[x]; !ok {
		z, ok = e.compute(x)
	}
	if e.uses[x]--; e.uses[x] <= 0 || !ok {
		delete(e.shared, x)
		return z, ok
	}
	e.shared[x] = z
	e.checkHeld(int64(len(e.shared)) * e.precision)
	return z, true
}

// kept is ballOf for a short ball, which lasts as long as the Calculator does.
func (e *evaluation) kept(x *Expr) (ball, bool) {
	if known := e.known[x]; known.precision >= e.precision {
		return known.ball, true
	}
	z, ok := e.compute(x)
	if ok {
		if e.known == nil {
			e.known = map[*Expr]approximation{}
		}
		e.known[x] = approximation{z, e.precision}
	}
	return z, ok
}

func (e *evaluation) compute(x *Expr) (z ball, ok bool) {
	w := e.Work
	w.Poll()
	if x.op == opRational {
		return ratioBall(w, x.value, e.precision), true
	}
	a, ok := e.ballOf(x.a)
	switch {
	case !ok:
		return z, false
	case x.op == opPower && x.value.Sign() == 0:
		return ball{mid: big.NewInt(1)}, true
	case x.op == opPower:
		if z, ok = a.power(w, x.value, e.precision, e.errTooLong); ok && z.mid.Sign() != 0 {
			e.span += math.Abs(float64(z.top()))
		}
		return z, ok
	}
	b, ok := e.ballOf(x.b)
	switch {
	case !ok:
		return z, false
	case x.op == opSum:
		z = a.plus(w, b, e.precision)
	default:
		z = a.times(w, b, e.precision)
	}
	switch {
	case z.sign() != 0 && z.top() > MaxExponent:
		cause.Check(e.errTooLong())
	case z.radius.top() > MaxExponent: // which also keeps its exponent from overflowing
		return z, false
	case max(z.top(), z.radius.top()) < -MaxExponent && (z.mid.Sign() != 0 || z.radius.m != 0):
		return tiny(), true
	case z.radius.m != 0 && z.radius.exp < -4*MaxExponent:
		z.radius = powerOfTwo(-4 * MaxExponent)
	}
	return z, true
}

// A goal is a radius below 2^-bits, or if it is relative, below 2^-bits of the midpoint.
type goal struct {
	bits     int64
	relative bool
}

// next returns the precision to try after one that gave z, or 0 if z meets the goal.
func (g goal) next(z ball, ok bool, precision int64) int64 {
	if !ok || g.relative && z.sign() == 0 {
		return 2 * precision
	}
	missing := z.radius.top() + g.bits
	if g.relative {
		missing -= z.top() - 1
	}
	if missing <= 0 {
		return 0
	}
	return precision + missing + 16 // each further bit of precision halves the radius
}

// start returns the first precision to try. A long evaluation comes after a short one that finds the size of x.
func (g goal) start(x *Expr) int64 {
	if g.bits > longPrecision {
		return firstPrecision + x.loss
	}
	return max(firstPrecision, g.bits+16) + x.loss
}

// refine returns a ball around x that meets the goal. No power in x has the base 0.
func (c *Calculator) refine(x *Expr, g goal, precision int64) ball {
	for precision = min(precision, c.maxPrecision()); ; {
		z, ok := c.approximate(x, precision)
		next := g.next(z, ok, precision)
		switch {
		case next == 0:
			return z
		case precision == c.maxPrecision() || ok && next > 2*c.maxPrecision():
			cause.Check(cause.OverLimit("the precision for that many digits would exceed", c.Bits))
		}
		precision = min(next, c.maxPrecision())
	}
}

// enclose is refine for any x. It also returns the Expr that it evaluated, which is the normal
// form of x if that is needed, or is likely to be much cheaper.
func (c *Calculator) enclose(x *Expr, g goal) (ball, *Expr) {
	precision := min(g.start(x), c.maxPrecision())
	z, ok := c.approximate(x, precision)
	if ok {
		c.checkSize(x, z)
	}
	next := g.next(z, ok, precision)
	if next == 0 {
		return z, x
	}
	form := x
	switch cancels := !ok || z.sign() == 0; {
	case !ok || cancels && g.relative:
		form = c.expression(c.normal(x))
	case next > longPrecision && 16*x.written < float64(next):
		if c.try(func() { form = c.expression(c.normal(x)) }) && !cancels && form.transforms >= x.transforms {
			form = x
		}
	}
	if form != x {
		next = g.start(form)
	}
	z = c.refine(form, g, next)
	c.checkSize(form, z)
	return z, form
}

// checkSize refuses an x whose ball shows that its integer part may have more bits than the limit, if it has.
func (c *Calculator) checkSize(x *Expr, z ball) {
	if z.sign() == 0 || z.top() < c.Bits {
		return
	}
	limit := Power(integer(2), ratio.Of(c.Bits))
	if z.top() > c.Bits+1 || c.sign(Sum(Product(x, integer(int64(z.sign()))), Neg(limit))) >= 0 {
		cause.Check(c.errTooLong())
	}
}

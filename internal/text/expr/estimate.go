package expr

import (
	"math"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/poly"
)

// A bound is what is known of a value without computing it. For a single term c·x^k, it describes c.
type bound struct {
	size       interval // holds log2 of the magnitude
	sign       float64  // ±1, or 0 if unknown
	exact      float64  // the value if it is a short integer, and else NaN
	polynomial bool     // the text holds the unknown
	degree     float64  // as written
	sums       float64  // the number of its factors that are sums of terms of different degrees
}

var unknown = bound{size: anywhere, exact: math.NaN()}

// orExactly returns the bound of x if x is an integer that a float holds exactly, and else b.
func (b bound) orExactly(x float64) bound {
	switch {
	case !(math.Abs(x) < 1<<53):
		return b
	case x == 0:
		return bound{size: anywhere}
	}
	return bound{size: log2(math.Abs(x)), sign: math.Copysign(1, x), exact: x}
}

// magnitude returns an interval that holds the absolute value.
func (b bound) magnitude() interval {
	if !math.IsNaN(b.exact) {
		return point(math.Abs(b.exact))
	}
	return interval{math.Exp2(b.size.lo), math.Exp2(b.size.hi)}.widened()
}

// height is a lower bound on log2 of the numerator or of the denominator.
func (b bound) height() float64 {
	if h := max(b.size.lo, -b.size.hi); h > 0 {
		return h
	}
	return 0
}

// estimate refuses a program that is sure to exceed a limit, and returns the bound of its
// value. It only refuses; evaluate has the last word.
func (e *evaluator) estimate() bound {
	e.estimated = true
	held := 0.0
	return execute(e, e.code, func(in instruction, operands *[3]bound) bound {
		a, b := operands[0], operands[1]
		v := e.boundOf(in, a, b)
		e.checkBits(v.height())
		if v.sums > float64(poly.MaxDegree)+0.5 {
			e.check(poly.ErrDegree)
		}
		held += v.height() - a.height() - b.height() - operands[2].height()
		e.checkHeld(held * 0.999)
		return v
	})
}

func (e *evaluator) boundOf(in instruction, a, b bound) bound {
	v := unknown
	switch in.op {
	case opLiteral:
		return literalBound(in)
	case opVariable:
		return bound{size: point(0), sign: 1, exact: math.NaN(), polynomial: true, degree: 1}
	case opName:
		return namedBound(in.named)
	case opNegate:
		a.sign = -a.sign
		a.exact = -a.exact
		return a
	case opInvert:
		v.size = a.size.negated()
		v.sign = a.sign
		v.polynomial = a.polynomial
	case opFactorial:
		n := a.magnitude()
		v.size = interval{logFactorial(n.lo), max(0, logFactorial(n.hi))}.widened()
		v.sign = 1
	case opFibonacci, opPrimorial:
		if n := a.magnitude(); a.sign > 0 {
			v.size.lo = leastLog(in.op, n.lo)
			v.sign = 1
		}
	case opAdd:
		return sumBound(a, b).orExactly(a.exact + b.exact)
	case opMultiply:
		return productBound(a, b).orExactly(a.exact * b.exact)
	case opPower:
		return e.powerBound(a, b)
	case opShiftLeft:
		if b.sign > 0 {
			v.size = a.size.plus(b.magnitude())
			v.sign = a.sign
			return v.orExactly(a.exact * math.Pow(2, b.exact))
		}
	}
	return v
}

func literalBound(in instruction) bound {
	const exactDigits = 10 // a float holds that many in any base
	head := in.digits[:min(exactDigits, len(in.digits))]
	top, _ := strconv.ParseUint(head, int(in.base), 64) // the parser checked the digits
	if len(head) == len(in.digits) {
		return unknown.orExactly(float64(top))
	}
	size := interval{log2(float64(top)).lo, log2(float64(top + 1)).hi}
	scale := log2(float64(in.base)).times(point(float64(len(in.digits) - len(head))))
	return bound{size: size.plus(scale), sign: 1, exact: math.NaN()}
}

func namedBound(v *value) bound {
	if v.isInteger() && v.Num.BitLen() <= 53 {
		return unknown.orExactly(float64(v.Num.Int64()))
	}
	size := point(bigint.Log2(v.Num)).widened().plus(point(bigint.Log2(v.Denom())).widened().negated())
	return bound{size: size, sign: float64(v.Num.Sign()), exact: math.NaN()}
}

func logFactorial(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

// leastLog returns a lower bound on log2 of F(n) or of the primorial of n. From 563 on, the natural logarithm
// of the latter exceeds n - n/(2·log n) (Rosser and Schoenfeld).
func leastLog(op opcode, n float64) float64 {
	switch {
	case n < 563:
		return 0
	case op == opFibonacci:
		return 0.69424*n - 2
	}
	return 1.4426 * n * (1 - 0.5/math.Log(n))
}

func sumBound(a, b bound) bound {
	v := unknown
	if a.polynomial || b.polynomial {
		v.polynomial = true
		v.degree = max(a.degree, b.degree)
		if a.degree != b.degree {
			v.sums = 1
		}
		return v
	}
	if a.size.hi < b.size.hi {
		a, b = b, a
	}
	v.size.hi = point(a.size.hi + math.Log2(1+math.Exp2(b.size.hi-a.size.hi))).widened().hi
	if a.sign*b.sign > 0 {
		v.size.lo = max(a.size.lo, b.size.lo)
		v.sign = a.sign
	} else if a.size.lo > b.size.hi+0.5 {
		v.size.lo = point(a.size.lo + math.Log2(1-math.Exp2(b.size.hi-a.size.lo))).widened().lo
		v.sign = a.sign
	}
	return v
}

func productBound(a, b bound) bound {
	v := unknown
	v.size = a.size.plus(b.size)
	v.sign = a.sign * b.sign
	v.polynomial = a.polynomial || b.polynomial
	v.degree = a.degree + b.degree
	v.sums = a.sums + b.sums
	return v
}

func (e *evaluator) powerBound(a, b bound) bound {
	times := b.magnitude()
	v := unknown
	v.polynomial = a.polynomial
	if a.degree > 0 && times.lo > 0 && b.sign > 0 {
		v.degree = a.degree * times.lo
		v.sums = a.sums * times.lo
	}
	if a.height() > 0 && times.lo > 0 {
		e.checkBits(point(a.height()).times(times).lo)
	}
	if b.sign == 0 {
		return v
	}
	v.size = a.size.times(times)
	v.sign = max(a.sign, 0)
	if b.sign < 0 {
		v.size = v.size.negated()
		return v
	}
	if math.IsNaN(a.exact) || math.IsNaN(b.exact) {
		return v
	}
	return v.orExactly(math.Pow(a.exact, b.exact))
}

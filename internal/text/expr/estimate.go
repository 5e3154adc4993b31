package expr

import (
	"math"
	"strconv"

	"github.com/introot/introot/internal/arith/nat"
)

// A bound is what is known of a value without computing it.
type bound struct {
	lo, hi float64 // on log2 of its magnitude; NaN where nothing is known
	sign   float64 // ±1, or 0 if unknown
	degree float64 // as written
	dense  bool    // a polynomial of several terms
}

var unknown = bound{lo: math.NaN(), hi: math.NaN()}

// height is a lower bound on the bits of the numerator or of the denominator.
func (b bound) height() float64 { return max(b.lo, -b.hi, 0) }

// sureBits is height, or 0 where that is not known.
func (b bound) sureBits() float64 {
	if math.IsNaN(b.height()) {
		return 0
	}
	return b.height()
}

// estimate refuses a program that is sure to exceed a limit. It only refuses, and
// only beyond a margin that covers its own rounding; evaluate has the last word.
func (e *evaluator) estimate() {
	if len(e.code) == 1 {
		return
	}
	held := 0.0
	execute(e, func(in instruction, a, b bound) bound {
		v := unknown
		switch in.op {
		case opLiteral:
			v = literalBound(in)
		case opVariable:
			v.degree = 1
		case opName:
			v = namedBound(in.named)
		case opNegate:
			v = a
			v.sign = -a.sign
		case opInvert:
			v.lo = -a.hi
			v.hi = -a.lo
			v.sign = a.sign
		case opFactorial:
			v = bound{lo: logFactorial(math.Exp2(a.lo)), hi: max(0, logFactorial(math.Exp2(a.hi))), sign: 1}
		case opAdd:
			v = sumBound(a, b)
		case opMultiply:
			v = bound{a.lo + b.lo, a.hi + b.hi, a.sign * b.sign, a.degree + b.degree, a.dense || b.dense}
			if a.dense && b.dense {
				e.checkDegree(v.degree - 0.5)
			}
		case opPower:
			v = e.powerBound(a, b)
		case opShiftLeft:
			if b.sign > 0 {
				v = bound{lo: a.lo + math.Exp2(b.lo), hi: a.hi + math.Exp2(b.hi), sign: a.sign}
			}
		}
		e.checkBits(v.height() * 0.999999)
		held += v.sureBits() - a.sureBits() - b.sureBits()
		e.checkHeld(held * 0.999)
		return v
	})
}

func literalBound(in instruction) bound {
	if in.digits == "" {
		return unknown
	}
	head := in.digits[:min(15, len(in.digits))]
	top, _ := strconv.ParseUint(head, int(in.base), 64) // the parser checked the digits
	size := math.Log2(float64(top)) + float64(len(in.digits)-len(head))*math.Log2(float64(in.base))
	return bound{lo: size, hi: size, sign: 1}
}

func namedBound(v *value) bound {
	if v.Num.Sign() == 0 {
		return unknown
	}
	size := nat.Log2(v.Num) - nat.Log2(v.den())
	return bound{lo: size, hi: size, sign: float64(v.Num.Sign())}
}

func logFactorial(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

func sumBound(a, b bound) bound {
	if a.hi < b.hi {
		a, b = b, a
	}
	v := unknown
	v.degree = max(a.degree, b.degree)
	v.dense = a.dense || b.dense || a.degree != b.degree
	v.hi = a.hi + math.Log2(1+math.Exp2(b.hi-a.hi))
	if a.sign*b.sign > 0 {
		v.lo = max(a.lo, b.lo)
		v.sign = a.sign
	} else if a.lo > b.hi+0.5 {
		v.lo = a.lo + math.Log2(1-math.Exp2(b.hi-a.lo))
		v.sign = a.sign
	}
	return v
}

func (e *evaluator) powerBound(a, b bound) bound {
	least, most := math.Exp2(b.lo), math.Exp2(b.hi)
	v := unknown
	if a.degree > 0 && least > 0 && b.sign > 0 {
		v.degree = a.degree * least
		v.dense = a.dense
		if a.dense && least > 1.5 {
			e.checkDegree(v.degree - 0.5)
		}
	}
	if a.height() > 0.01 { // so the base is surely not ±1
		e.checkBits(a.height() * least * 0.999999)
	}
	if a.lo > 0.01 && b.sign > 0 {
		v.lo = a.lo * least
		v.hi = a.hi * most
		v.sign = max(a.sign, 0)
	}
	return v
}

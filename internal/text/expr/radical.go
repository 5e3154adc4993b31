package expr

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/surd"
)

// Real evaluates an expression that may have irrational steps. If it has none, the result is exact. Otherwise it is radical.
// If exactly is false, so is a result that has a long rational power, which is then not written out.
func (r Reader) Real(text string, exactly bool) (exact Fraction, radical *surd.Expr, err error) {
	defer catch(&err)
	v := r.value(text, options{real: true, defers: true, exactly: exactly})
	return v.Fraction, v.radical, nil
}

// Radical is Real for a result that is to be simplified. It keeps the integers that its products are written with.
func (r Reader) Radical(text string) (x *surd.Expr, err error) {
	defer catch(&err)
	return r.value(text, options{real: true, defers: true, keepsHints: true}).radical, nil
}

// writtenOut computes a value that is rational, if it has been deferred.
func (e *evaluator) writtenOut(v value) value {
	if v.radical == nil || v.irrational {
		return v
	}
	at := e.at
	e.defers = false
	v = e.evaluate(v.code)
	e.defers, e.at = true, at
	return v
}

// takeHints keeps the long integers that an operand of a product or a power is written with.
func (e *evaluator) takeHints(v value) {
	composed := slices.Contains([]opcode{opMultiply, opPower, opInvert, opNegate}, v.code[len(v.code)-1].op)
	if composed || !v.isInteger() {
		return
	}
	for _, p := range v.product() {
		if length := bigint.BitLen(p.Base); length > 32 && e.hintBits+length <= e.MaxBits {
			e.hints = append(e.hints, p.Base)
			e.hintBits += length
		}
	}
}

var errNotReal = cause.New(cause.ErrNegative, "an even root of a negative number is not real")

// realOperations are those that take an irrational operand. The others need integers.
var realOperations = []opcode{opNegate, opInvert, opAdd, opMultiply, opPower}

func (e *evaluator) applyReal(op opcode, a, b value) value {
	v := value{irrational: a.irrational || b.irrational}
	switch op {
	case opNegate:
		v.radical = surd.Neg(a.radical)
	case opInvert:
		v.radical = surd.Power(a.radical, ratio.Of(-1))
	case opAdd:
		v.radical = surd.Sum(a.asReal(), b.asReal())
	case opMultiply:
		v.radical = surd.Product(a.asReal(), b.asReal())
	default:
		if b.irrational {
			e.fail("an exponent must be rational, and this one has an irrational step")
		}
		if b.Den != nil && !a.irrational { // the root may be rational
			return e.power(e.writtenOut(a), b)
		}
		v.radical = surd.Power(a.radical, b.Fraction)
	}
	return v
}

func (v value) asReal() *surd.Expr {
	if v.radical != nil {
		return v.radical
	}
	return surd.Rational(v.Fraction)
}

// longPower is the length in bits from which a power that is no integer is deferred, if that will do.
const longPower = 1 << 14

func isLongPower(a value, k *big.Int) bool {
	if a.Num == nil || a.Sign() == 0 || a.Den == nil && k.Sign() > 0 {
		return false
	}
	return max(bigint.Log2(a.Num), bigint.Log2(a.Denom()))*math.Abs(Fraction{Num: k}.Float()) > longPower
}

// fractionalPower returns a^k, where k is no integer. It is rational just if a is an exact power of k's denominator.
func (e *evaluator) fractionalPower(a value, k Fraction) value {
	switch {
	case a.Num == nil:
		e.fail("the unknown cannot be under a root or have a fractional exponent")
	case a.Num.Sign() < 0 && k.Den.Bit(0) == 0:
		e.check(errNotReal)
	}
	num, den, ok := power.ExactRatio(e.Work, a.Num, a.Denom(), clampDegree(k.Den))
	if ok {
		return e.power(value{Fraction: ratio.Coprime(num, den)}, integer(k.Num))
	}
	if !e.real {
		e.fail("this root is irrational; isqrt(x) and iroot(x, k) give its integer part, and introot eval prints its digits")
	}
	return value{radical: surd.Power(a.asReal(), k), irrational: true}
}

// clampDegree returns k ≥ 1, or a degree that is also above the length of any number.
func clampDegree(k *big.Int) uint64 {
	if k.BitLen() > 62 {
		return 1<<62 + 1
	}
	return k.Uint64()
}

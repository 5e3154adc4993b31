package expr

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/reals"
)

// Real evaluates an expression that may have irrational steps. If it has none, the result is exact. Otherwise it is
// radical, which belongs to c. rounds says that only decimals are wanted, so that a long power need not be written out.
func (r Reader) Real(text string, c *reals.Calculator, rounds bool) (exact Fraction, radical *reals.Number, err error) {
	defer catch(&err)
	e := r.evaluator(text)
	e.calculator = c
	e.rounds = rounds
	v := e.run()
	return v.Fraction, v.radical, nil
}

// realOperations are those that take an irrational operand. The others need integers.
var realOperations = []opcode{opNegate, opInvert, opAdd, opMultiply, opPower}

var minusOne = big.NewInt(-1)

func (e *evaluator) applyReal(op opcode, a, b value) value {
	switch op {
	case opNegate:
		return e.applyReal(opMultiply, integer(minusOne), a)
	case opInvert:
		return e.realPower(a, Fraction{Num: minusOne})
	case opAdd:
		return value{radical: e.calculator.Sum(e.asReal(a), e.asReal(b))}
	case opMultiply:
		return value{radical: e.calculator.Product(e.asReal(a), e.asReal(b))}
	}
	if b.radical != nil {
		e.fail("an exponent must be rational, and this one has an irrational step")
	}
	return e.realPower(a, b.Fraction)
}

func (e *evaluator) asReal(v value) *reals.Number {
	if v.radical != nil {
		return v.radical
	}
	return e.calculator.Rational(v.Num, v.den())
}

func (e *evaluator) realPower(a value, k Fraction) value {
	if e.calculator == nil {
		e.fail("this root is irrational; isqrt(x) and iroot(x, k) give its integer part, and introot eval prints its digits")
	}
	exponent, err := reals.NewExponent(k.Num, k.den())
	if err != nil {
		e.fail("%w", err)
	}
	z, err := e.calculator.Power(e.asReal(a), exponent)
	if err != nil {
		e.fail("%w", err)
	}
	return value{radical: z}
}

// longPower is the length in bits from which the power of a fraction is approximated, if that will do.
const longPower = 1 << 24

func isLongPower(a value, k *big.Int) bool {
	return a.Num != nil && a.Den != nil && k.BitLen() < 64 &&
		float64(max(a.Num.BitLen(), a.Den.BitLen()))*math.Abs(float64(k.Int64())) > longPower
}

// fractionalPower returns a^k, where k is no integer. It is rational just if a is an exact power of k's denominator.
func (e *evaluator) fractionalPower(a value, k Fraction) value {
	switch {
	case a.Num == nil:
		e.fail("the unknown cannot be under a root or have a fractional exponent")
	case a.Num.Sign() < 0 && k.Den.Bit(0) == 0:
		e.fail("%v", reals.ErrNegative)
	}
	num, den, ok := power.ExactRatio(e.Work, a.Num, a.den(), clampDegree(k.Den))
	if !ok {
		return e.realPower(a, k)
	}
	return e.power(value{Fraction: coprime(num, den)}, integer(k.Num))
}

// clampDegree returns k ≥ 1, or a degree that is also above the length of any number.
func clampDegree(k *big.Int) uint64 {
	if k.BitLen() > 62 {
		return 1<<62 + 1
	}
	return k.Uint64()
}

package expr

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/surd"
)

var one = big.NewInt(1)

// A value is a rational number. If Num is nil it is the polynomial terms/(Den·divisor), or else the real number radical.
// Values are never written.
type value struct {
	Fraction
	radical *surd.Expr
	// irrational says that radical has an irrational step, and not only a rational power that was deferred.
	irrational bool
	parts      []factor.Power // an integer as the product that was written
	terms      poly.Lacunary
	divisor    poly.Lacunary // nil for 1
	inverts    bool          // the unknown has been divided by
	divides    bool          // a polynomial of several terms has been divided by
	reduced    bool          // terms is right only modulo the evaluator's modulus

	code []instruction // that computed it

	variable int // of a name whose value changes: its place among those, from 1
}

func integer(x *big.Int) value { return value{Fraction: Fraction{Num: x}} }

func (v value) isInteger() bool { return v.Num != nil && v.Den == nil }

func (v value) integer(text string) *big.Int {
	if !v.isInteger() {
		fail(text, -1, "not an integer")
	}
	return v.Num
}

// termBits is about the memory of a term beside its digits.
const termBits = 768

// bits is the memory that v holds.
func (v *value) bits() int64 {
	if v.radical != nil {
		return v.radical.Bits()
	}
	total := int64(0)
	for _, x := range []*big.Int{v.Num, v.Den} {
		if x != nil {
			total += bigint.BitLen(x)
		}
	}
	if v.Num != nil {
		return total
	}
	return total + v.terms.Bits() + v.divisor.Bits() + termBits*int64(len(v.terms)+len(v.divisor))
}

func (v value) product() []factor.Power {
	if v.parts == nil {
		return []factor.Power{{Base: new(big.Int).Abs(v.Num), Exp: 1}}
	}
	return v.parts
}

type evaluator struct {
	Reader
	program
	options
	at        int // of the instruction that is running
	modulus   *big.Int
	estimated bool

	hints    []*big.Int
	hintBits int64
}

type options struct {
	keepParts  bool // an integer keeps the product that it is written as
	keepsHints bool // the result is a radical, with the integers that its products are written with
	real       bool // irrational values are allowed
	defers     bool // a long rational power may be left as a radical
	exactly    bool // but not as the result
}

// execute runs code on a stack of T. Operands that an instruction lacks are zero.
func execute[T bound | value](e *evaluator, code []instruction, apply func(in instruction, operands *[3]T) T) T {
	stack := make([]T, 0, 6) // all that lies beyond its length is zero
	for _, in := range code {
		first := len(stack) - in.op.arity()
		stack = slices.Grow(stack, 3-in.op.arity())
		e.Work.Poll()
		e.at = in.at
		result := apply(in, (*[3]T)(stack[first:first+3]))
		clear(stack[first:]) // which lets go of them
		stack = append(stack[:first], result)
	}
	return stack[0]
}

func (e *evaluator) fail(format string, args ...any) { fail(e.text, e.at, format, args...) }

// check fails with an error, if there is one.
func (e *evaluator) check(err error) {
	if err != nil {
		e.fail("%w", err)
	}
}

// longBits is the length from which an operation takes longer than an estimate of the whole program.
const longBits = 1 << 14

// checkBits refuses a value whose binary logarithm is this large.
func (e *evaluator) checkBits(log float64) {
	if log >= float64(min(longBits, e.MaxBits)) {
		e.estimateOnce()
	}
	if log >= float64(e.MaxBits) {
		e.check(cause.OverLimit("the value exceeds", e.MaxBits))
	}
}

func (e *evaluator) estimateOnce() {
	if !e.estimated && len(e.code) > 1 {
		at := e.at
		e.estimate()
		e.at = at
	}
}

// checkHeld refuses to hold values of that many bits together.
func (e *evaluator) checkHeld(bits float64) {
	if limit := e.MaxHeldBits(); bits > float64(limit) {
		e.check(cause.OverLimit("the expression nests so deeply that the values held at one time exceed", limit))
	}
}

// roomFor is checkBits for a logarithm from floats, before the value is made.
// What slips through is a bit too long at most, and is refused afterwards.
func (e *evaluator) roomFor(log float64) { e.checkBits(log * (1 - 1e-13)) }

func (e *evaluator) evaluate(code []instruction) value {
	held := int64(0)
	done := 0
	return execute(e, code, func(in instruction, operands *[3]value) value {
		done++
		start := done - 1
		for i := range in.op.arity() {
			start -= len(operands[i].code)
			held -= operands[i].bits()
		}
		v := e.apply(in, operands)
		v.code = code[start:done]
		held += v.bits()
		e.checkHeld(float64(held))
		if v.Num != nil {
			e.checkBits(float64(max(v.Num.BitLen(), v.Denom().BitLen()) - 1))
		}
		return v
	})
}

func (e *evaluator) apply(in instruction, operands *[3]value) value {
	isReal := slices.Contains(realOperations, in.op)
	for i := range in.op.arity() {
		if e.keepsHints && isReal && in.op != opAdd {
			e.takeHints(operands[i])
		}
		if !isReal || in.op == opPower && i == 1 {
			operands[i] = e.writtenOut(operands[i])
		}
	}
	a, b := operands[0], operands[1]
	if (a.radical != nil || b.radical != nil) && isReal {
		return e.applyReal(in.op, a, b)
	}
	switch in.op {
	case opIntegerRoot:
		return e.integerRoot(a, b)
	case opPowerModulo:
		return e.powerModulo(a, b, operands[2])
	case opLog:
		return e.log(a, b)
	case opLiteral:
		if in.word >= 0 {
			return integer(big.NewInt(in.word))
		}
		e.checkBits(literalBound(in).height())
		defer e.Work.Release(e.Work.Mark())
		return integer(bigint.Store(nil, numeral.Parse(e.Work, in.digits, int(in.base)), false))
	case opVariable:
		e.estimateOnce()
		return value{terms: poly.Lacunary{{Degree: one, Coefficient: one}}}
	case opName:
		return *in.named
	case opShiftLeft, opShiftRight:
		return e.shift(in.op, a, b)
	case opNegate:
		return e.multiply(a, integer(big.NewInt(-1)))
	case opInvert:
		return e.invert(a)
	case opFactorial:
		return e.factorial(a)
	case opFibonacci:
		return e.fibonacci(a)
	case opPrimorial:
		return e.primorial(a)
	case opBinomial:
		return e.binomial(a, b)
	case opAdd:
		if a.Num == nil || b.Num == nil {
			return e.addPolynomials(a, b)
		}
		return value{Fraction: e.addFractions(a.Fraction, b.Fraction)}
	case opMultiply:
		return e.multiply(a, b)
	default:
		return e.power(a, b)
	}
}

func (e *evaluator) multiply(a, b value) value {
	if a.Num == nil || b.Num == nil {
		return e.multiplyPolynomials(a, b)
	}
	v := value{Fraction: e.multiplyFractions(a.Fraction, b.Fraction)}
	if e.keepParts && a.isInteger() && b.isInteger() {
		v.parts = append(slices.Clip(a.product()), b.product()...)
	}
	return v
}

func (e *evaluator) invert(a value) value {
	switch {
	case a.Num == nil:
		return e.invertPolynomial(e.exactDivisor(a))
	case a.Num.Sign() == 0:
		e.check(cause.ErrZeroDivisor)
	}
	return value{Fraction: a.Inverse()}
}

func (e *evaluator) power(a, b value) value {
	switch {
	case b.Num == nil:
		e.fail("the unknown cannot appear in an exponent")
	case b.Den != nil:
		return e.fractionalPower(a, b.Fraction)
	case e.defers && isLongPower(a, b.Num):
		return value{radical: surd.Power(a.asReal(), b.Fraction)}
	}
	k := b.Num
	if k.Sign() < 0 {
		a = e.invert(a)
		k = new(big.Int).Neg(k)
	}
	if a.Num == nil {
		return e.powerPolynomial(a, k)
	}
	v := value{Fraction: ratio.Coprime(e.powerInt(a.Num, k), e.powerInt(a.Denom(), k))}
	if e.keepParts && a.isInteger() && v.Num.BitLen() > 1 {
		for _, p := range a.product() {
			v.parts = append(v.parts, factor.Power{Base: p.Base, Exp: p.Exp * int(k.Int64())})
		}
	}
	return v
}

func (e *evaluator) powerInt(x, k *big.Int) *big.Int {
	if x.BitLen() <= 1 && k.Sign() > 0 {
		return bigint.Pow(e.Work, nil, x, uint64(2-k.Bit(0)))
	}
	e.checkBits(float64(x.BitLen()-1) * bigint.Float(k))
	e.roomFor(bigint.Log2(x) * bigint.Float(k))
	return bigint.Pow(e.Work, nil, x, k.Uint64())
}

func (e *evaluator) multiplyInts(x, y *big.Int) *big.Int {
	e.roomFor(bigint.Log2(x) + bigint.Log2(y))
	return bigint.Mul(e.Work, nil, x, y)
}

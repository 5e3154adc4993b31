package expr

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/word"
)

// word returns the value of a literal that is short enough for any base.
func (in *instruction) word() (x int64, ok bool) {
	if len(in.digits) > 12 && (in.base > 10 || len(in.digits) > 18) {
		return 0, false
	}
	for i := range len(in.digits) {
		x = x*int64(in.base) + int64(numeral.DigitValue(in.digits[i]))
	}
	return x, true
}

// inWords evaluates the commonest programs without long arithmetic: those that add, multiply and take powers of
// integers below 2^63 in magnitude. It returns false for any other.
func (e *evaluator) inWords() (x int64, ok bool) {
	var stack [8]int64
	depth := 0
	for i := range e.code {
		in := &e.code[i]
		switch in.op {
		case opLiteral:
			x, ok = in.word()
		case opName:
			x, ok = in.named.Num.Int64(), in.named.Den == nil && in.named.Num.IsInt64()
		case opNegate:
			x = -stack[depth-1]
		case opAdd, opMultiply, opPower:
			x, ok = applyToWords(in.op, stack[depth-2], stack[depth-1])
		default:
			return 0, false
		}
		if depth -= in.op.arity(); !ok || x == math.MinInt64 || depth == len(stack) {
			return 0, false
		}
		stack[depth] = x
		depth++
	}
	return x, e.MaxBits >= 63
}

func applyToWords(op opcode, a, b int64) (x int64, ok bool) {
	var magnitude uint64
	switch {
	case op == opAdd:
		return a + b, (a+b < a) == (b < 0)
	case op == opMultiply:
		var overflow uint64
		overflow, magnitude = bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
		x, ok = a*b, overflow == 0
	case b > 0:
		magnitude, ok = word.PowFits(uint64(max(a, -a)), uint64(b))
		if x = int64(magnitude); a < 0 && b&1 == 1 {
			x = -x
		}
	}
	return x, ok && magnitude <= math.MaxInt64
}

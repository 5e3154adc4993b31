package expr

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// wordOf returns the value of a literal, or -1 if it may not fit a word.
func wordOf(digits string, base int) (x int64) {
	if len(digits) > 12 && (base > 10 || len(digits) > 18) {
		return -1
	}
	for i := range len(digits) {
		x = x*int64(base) + int64(numeral.DigitValue(digits[i]))
	}
	return x
}

// The evaluators in this file serve the commonest programs, in which every value is a short integer. They allocate
// nothing. At anything else they give up, and leave the value or the error to the general one.

// maxQuickDepth is the most values that they hold.
const maxQuickDepth = 8

// quickRoom is their memory.
type quickRoom struct {
	code  []instruction
	stack [maxQuickDepth]big.Int
}

// Quick sets z to the value of text, and reports whether it did. It gives no warning.
func (r *Reader) Quick(z *big.Int, text string) (ok bool) {
	if r.room == nil {
		r.room = new(quickRoom)
	}
	var code []instruction
	if r.Prepared != nil && r.Prepared.text == text {
		code = r.Prepared.code
	} else if code = r.quickCode(text); code == nil {
		return false
	}
	if r.MaxBits < 64 {
		return false
	}
	if x, ok := inWords(code); ok {
		z.SetInt64(x)
		return true
	}
	return r.inIntegers(z, code)
}

// quickCode returns nil for text that has an error.
func (r *Reader) quickCode(text string) (code []instruction) {
	var err error
	defer catch(&err)
	p := parser{Reader: Reader{Names: r.Names, Base: r.Base}, program: program{text: text, code: r.room.code[:0]}}
	p.all()
	r.room.code = p.code
	return p.code
}

// inIntegers takes sums, products, powers and exact quotients of up to longBits.
func (r *Reader) inIntegers(z *big.Int, code []instruction) bool {
	w, stack, limit := r.Work, &r.room.stack, min(longBits, r.MaxBits)
	depth := 0
	for i := 0; i < len(code); i++ {
		in := &code[i]
		divides := in.op == opInvert && i+1 < len(code) && code[i+1].op == opMultiply
		if divides {
			i++
		}
		if depth -= code[i].op.arity(); depth+2 > len(stack) {
			return false
		}
		a, b := &stack[depth], &stack[depth+1]
		switch {
		case in.op == opLiteral && in.word >= 0:
			a.SetInt64(in.word)
		case in.op == opName && in.named.Den == nil && bigint.BitLen(in.named.Num) <= limit:
			a.Set(in.named.Num)
		case in.op == opNegate:
			a.Neg(a)
		case in.op == opAdd:
			a.Add(a, b)
		case in.op == opMultiply:
			bigint.Mul(w, a, a, b)
		case in.op == opPower && b.Sign() >= 0 && b.BitLen() < 32 && bigint.BitLen(a)*b.Int64() <= limit:
			bigint.Pow(w, a, a, b.Uint64())
		case !divides || b.Sign() == 0 || !divideExactly(w, a, b):
			return false
		}
		if depth++; bigint.BitLen(a) > limit {
			return false
		}
	}
	z.Set(&stack[0])
	return true
}

// divideExactly sets a to a/b, and reports whether that is an integer.
func divideExactly(w *work.Work, a, b *big.Int) bool {
	defer w.Release(w.Mark())
	q, rest := nat.QuoRem(w, bigint.Limbs(a), bigint.Limbs(b))
	bigint.Store(a, q, a.Sign() != b.Sign())
	return len(rest) == 0
}

// inWords takes sums, products and powers that are below 2^63 in magnitude.
func inWords(code []instruction) (x int64, ok bool) {
	var stack [maxQuickDepth]int64
	depth := 0
	for i := range code {
		in := &code[i]
		switch in.op {
		case opLiteral:
			x, ok = in.word, in.word >= 0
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
	return x, true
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

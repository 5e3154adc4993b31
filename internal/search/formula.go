package search

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
)

// A Formula is a rational function of integer variables, of powers with variable exponents, of Fibonacci numbers and
// of factorials. It never changes. Each function here returns nil for what is no Formula, and if an operand is nil.
type Formula struct {
	op       operation
	a, b     *Formula
	value    *big.Int // of a constant
	variable int
	// The last three operations take the integer b/den, where b is a polynomial with integer coefficients.
	den uint64
}

type operation uint8

const (
	opConstant operation = iota
	opVariable
	opSum
	opProduct
	opRaised  // to the constant exponent den
	opInverse // from here on, a value may be no integer
	opPower
	opFibonacci
	opFactorial
)

// Constant returns x, which must not change afterwards.
func Constant(x *big.Int) *Formula { return &Formula{op: opConstant, value: x} }

func small(x int64) *Formula { return Constant(big.NewInt(x)) }

// Variable returns the one with that index in a point.
func Variable(index int) *Formula { return &Formula{op: opVariable, variable: index} }

func binary(op operation, a, b *Formula) *Formula {
	if a == nil || b == nil {
		return nil
	}
	return &Formula{op: op, a: a, b: b}
}

// Sum returns a + b.
func Sum(a, b *Formula) *Formula { return binary(opSum, a, b) }

// Product returns a·b.
func Product(a, b *Formula) *Formula { return binary(opProduct, a, b) }

// Neg returns -a.
func Neg(a *Formula) *Formula { return Product(a, small(-1)) }

// Inverse returns 1/a.
func Inverse(a *Formula) *Formula {
	if a == nil {
		return nil
	}
	return &Formula{op: opInverse, a: a}
}

// Power returns a^e. The exponent is a polynomial.
func Power(a, e *Formula) *Formula {
	switch {
	case a == nil || e == nil:
		return nil
	case e.op != opConstant || e.value.BitLen() > 62:
		return ofIndex(opPower, a, e)
	case e.value.Sign() < 0:
		return &Formula{op: opRaised, a: Inverse(a), den: uint64(-e.value.Int64())}
	}
	return &Formula{op: opRaised, a: a, den: e.value.Uint64()}
}

// Fibonacci returns that number of a polynomial.
func Fibonacci(n *Formula) *Formula { return ofIndex(opFibonacci, nil, n) }

// Factorial returns that of a polynomial.
func Factorial(n *Formula) *Formula { return ofIndex(opFactorial, nil, n) }

// Binomial returns the binomial coefficient of two polynomials. At a point where k or n - k is
// negative, the formula may have no value, and so does not rule the point out.
func Binomial(n, k *Formula) *Formula {
	const mostFactors = 20
	if _, den := n.asIndex(); den != 1 || k == nil || k.op != opConstant || !k.value.IsUint64() || k.value.Uint64()-1 >= mostFactors {
		return Product(Factorial(n), Inverse(Product(Factorial(k), Factorial(Sum(n, Neg(k))))))
	}
	f := Inverse(Constant(new(big.Int).MulRange(1, k.value.Int64())))
	for i := range k.value.Int64() {
		f = Product(f, Sum(n, small(-i)))
	}
	return f
}

func ofIndex(op operation, a, index *Formula) *Formula {
	b, den := index.asIndex()
	if b == nil {
		return nil
	}
	return &Formula{op: op, a: a, b: b, den: den}
}

// maxDenominator keeps an index times a period within a word.
const maxDenominator = 1 << 12

// asIndex returns f as num/den, where num is a polynomial with integer coefficients. num is nil if there is no such form with a short den.
func (f *Formula) asIndex() (num *Formula, den uint64) {
	if f == nil {
		return nil, 0
	}
	a, aDen := f.a.asIndex()
	switch f.op {
	case opConstant, opVariable:
		return f, 1
	case opInverse:
		if f.a.op == opConstant && f.a.value.Sign() != 0 && f.a.value.BitLen() < 32 {
			num, den = small(int64(f.a.value.Sign())), bigint.Limbs(f.a.value)[0]
		}
	case opRaised:
		if power, fits := word.PowFits(aDen, f.den); a != nil && fits && f.den > 0 {
			num, den = &Formula{op: opRaised, a: a, den: f.den}, power
		}
	case opSum, opProduct:
		b, bDen := f.b.asIndex()
		if f.op == opSum && aDen*bDen > 1 {
			a, b = Product(a, small(int64(bDen))), Product(b, small(int64(aDen)))
		}
		num, den = binary(f.op, a, b), aDen*bDen
	}
	if num == nil || den > maxDenominator {
		return nil, 0
	}
	return num, den
}

// uses reports whether f depends on a variable. f may be nil.
func (f *Formula) uses(variable int) bool {
	return f != nil && (f.op == opVariable && f.variable == variable || f.a.uses(variable) || f.b.uses(variable))
}

// has reports whether f has an operation from op on.
func (f *Formula) has(op operation) bool {
	return f != nil && (f.op >= op || f.a.has(op) || f.b.has(op))
}

// magnitude bounds that of a polynomial, given bounds on those of the variables.
func (f *Formula) magnitude(variables []float64) float64 {
	switch f.op {
	case opConstant:
		return math.Abs(ratio.Ratio{Num: f.value}.Float())
	case opVariable:
		return variables[f.variable]
	case opSum:
		return f.a.magnitude(variables) + f.b.magnitude(variables)
	case opProduct:
		return f.a.magnitude(variables) * f.b.magnitude(variables)
	}
	return math.Pow(f.a.magnitude(variables), float64(f.den))
}

// bits returns about the most bits in a numerator or a denominator of f or of its parts. It only chooses between two exact methods.
func (f *Formula) bits(variables []float64) float64 {
	switch f.op {
	case opConstant:
		return bigint.Log2(f.value) + 1
	case opVariable:
		return math.Log2(variables[f.variable] + 2)
	case opSum, opProduct:
		return f.a.bits(variables) + f.b.bits(variables)
	case opInverse:
		return f.a.bits(variables)
	case opRaised:
		return f.a.bits(variables) * max(1, float64(f.den))
	}
	n := f.b.magnitude(variables)/float64(f.den) + 1
	switch f.op {
	case opPower:
		return f.a.bits(variables) * n
	case opFibonacci:
		return n
	}
	return n * math.Log2(n+1)
}

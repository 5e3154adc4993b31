package eval

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/counting"
	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
	"github.com/introot/introot/internal/syntax"
)

// A function is a row of the table. The parser, every algebra and the search know it only from there.
type function struct {
	names       []string // in lower case, the usual one first
	least, most int      // arguments

	// It has one of these for its value.
	ofIntegers func(e *evaluator, x []*big.Int) *big.Int
	ofPrime    func(q rationals, p Rational, exp int) Rational // a multiplicative function, at a prime power
	ofReal     func(in *realNumbers, x realNumber) realNumber

	bound   func(x []bound) bound // or nil, if nothing is known
	residue Residue
}

// A Residue names the rule by which a search gets the residues of a function without its value.
type Residue uint8

// The rules.
const (
	ByValue Residue = iota // there is none
	OfFactorial
	OfPrimorial
	OfFibonacci
	OfBinomial
	OfShift
)

// ResidueOf returns the rule for a call.
func ResidueOf(call *syntax.Node) Residue { return functions[call.Slot].residue }

var (
	functions  []function
	signatures []syntax.Function
)

// The table is filled here, since its functions call the evaluator, which refers to the table.
func init() {
	functions = []function{
		{names: []string{"isqrt", "sqrtint"}, least: 1, most: 1, ofIntegers: integerRoot},
		{names: []string{"iroot", "sqrtnint"}, least: 2, most: 2, ofIntegers: integerRoot},
		{names: []string{"ilog"}, least: 2, most: 2, ofIntegers: integerLog},
		{names: []string{"pow", "power"}, least: 2, most: 3, ofIntegers: powerModulo}, // with two arguments it is a spelling of ^
		{names: []string{"floor"}, least: 1, most: 1, ofReal: rounded(big.ToNegativeInf), bound: roundedBound},
		{names: []string{"ceil", "ceiling"}, least: 1, most: 1, ofReal: rounded(big.ToPositiveInf), bound: roundedBound},
		{names: []string{"abs"}, least: 1, most: 1, ofReal: absolute, bound: absoluteBound},
		{names: []string{"gcd"}, least: 2, most: math.MaxInt, ofIntegers: commonDivisor},
		{names: []string{"factorial"}, least: 1, most: 1, ofIntegers: factorial, bound: factorialBound, residue: OfFactorial},
		{names: []string{"fib", "fibonacci"}, least: 1, most: 1, ofIntegers: fibonacci, bound: atLeast(logFibonacci), residue: OfFibonacci},
		{names: []string{"binomial"}, least: 2, most: 2, ofIntegers: binomial, residue: OfBinomial},
		{names: []string{"primorial"}, least: 1, most: 1, ofIntegers: primorial, bound: atLeast(logPrimorial), residue: OfPrimorial},
		{names: []string{"prime"}, least: 1, most: 1, ofIntegers: nthPrime},
		{names: []string{"sigma"}, least: 1, most: 1, ofPrime: sumOfDivisors},
		{names: []string{"phi", "eulerphi", "totient"}, least: 1, most: 1, ofPrime: totient},
		{names: []string{"<<"}, least: 2, most: 2, ofIntegers: shiftLeft, bound: shiftBound, residue: OfShift},
		{names: []string{">>"}, least: 2, most: 2, ofIntegers: shiftRight},
	}
	for _, f := range functions {
		signatures = append(signatures, syntax.Function{Names: f.names, Least: f.least, Most: f.most})
	}
}

// integerRoot returns the root rounded toward zero. Without a second argument the degree is 2.
func integerRoot(e *evaluator, args []*big.Int) *big.Int {
	x, k := args[0], big.NewInt(2)
	if len(args) > 1 {
		k = args[1]
	}
	switch {
	case k.Sign() < 1:
		e.fail("the degree of a root must be at least 1, not %s", cause.Brief(k))
	case x.Sign() < 0 && k.Bit(0) == 0:
		e.check(errNotReal)
	}
	defer e.Work.Release(e.Work.Mark())
	limbs, degree := bigint.Limbs(x), clampDegree(k)
	phase := root.Begin(e.Work, limbs, degree, false)
	r, _ := root.Floor(e.Work, limbs, degree)
	phase.End()
	return bigint.Store(nil, r, x.Sign() < 0)
}

func integerLog(e *evaluator, args []*big.Int) *big.Int {
	x, base := args[0], args[1]
	if x.Sign() < 1 || base.Cmp(one) <= 0 {
		e.fail("ilog(x, b) takes integers with x ≥ 1 and b ≥ 2")
	}
	return e.wordAsInt(power.Log(e.Work, x, base))
}

// powerModulo is Python's pow(x, k, m). The result has the sign of m.
func powerModulo(e *evaluator, args []*big.Int) *big.Int {
	base, k, m := args[0], args[1], args[2]
	if m.Sign() == 0 {
		e.fail("pow(x, y, m) takes integers, and an m that is not 0")
	}
	if m.BitLen() > 64 {
		e.estimateOnce()
	}
	w, modulus := e.Work, new(big.Int).Abs(m)
	if modulus.BitLen() == 1 {
		return new(big.Int)
	}
	if k.Sign() < 0 {
		if base = euclid.Inverse(w, base, modulus); base == nil {
			e.fail("%s has no inverse modulo %s", cause.Brief(args[0]), cause.Brief(modulus))
		}
	}
	defer w.Release(w.Mark())
	z := mont.NewRing(w, modulus).PowInt(base, new(big.Int).Abs(k))
	if m.Sign() < 0 && z.Sign() != 0 {
		z.Sub(z, modulus)
	}
	return z
}

// rounded returns floor or ceil.
func rounded(mode big.RoundingMode) func(*realNumbers, realNumber) realNumber {
	return func(in *realNumbers, x realNumber) realNumber {
		if x.radical != nil {
			z, err := in.calculator().Round(x.radical, mode)
			in.check(err)
			return realNumber{exact: in.integer(z)}
		}
		if x.exact.isInteger() {
			return x
		}
		z, _ := in.ratio(x.exact).Floor(in.Work)
		if mode == big.ToPositiveInf {
			z.Add(z, one)
		}
		return realNumber{exact: in.integer(z)}
	}
}

// roundedBound uses that rounding moves a number of magnitude 2 or more by less than half of itself.
func roundedBound(x []bound) bound {
	if !(x[0].size.lo >= 1) {
		return unknown.orExactly(x[0].exact)
	}
	return bound{size: x[0].size.plus(interval{-1, 1}), sign: x[0].sign, exact: math.NaN()}.orExactly(x[0].exact)
}

func absolute(in *realNumbers, x realNumber) realNumber {
	sign := x.exact.sign()
	if x.radical != nil {
		var err error
		sign, err = in.calculator().Sign(x.radical)
		in.check(err)
	}
	if sign < 0 {
		return in.negate(x)
	}
	return x
}

// absoluteBound keeps only the upper end, since a real argument may be tiny without being long.
func absoluteBound(x []bound) bound {
	return bound{size: interval{math.NaN(), x[0].size.hi}, exact: math.NaN()}.orExactly(math.Abs(x[0].exact))
}

func commonDivisor(e *evaluator, args []*big.Int) *big.Int {
	z := args[0]
	for _, x := range args[1:] {
		z = euclid.GCD(e.Work, z, x)
	}
	return z
}

func factorial(e *evaluator, args []*big.Int) *big.Int {
	n := args[0]
	if n.Sign() < 0 {
		e.fail("a factorial needs an integer that is not negative")
	}
	e.roomFor(logFactorial(bigint.Float(n)))
	return counting.Factorial(e.Work, n.Uint64())
}

func logFactorial(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

func factorialBound(x []bound) bound {
	n := x[0].magnitude()
	return bound{size: interval{logFactorial(n.lo), max(0, logFactorial(n.hi))}.widened(), sign: 1, exact: math.NaN()}
}

// atLeast returns the bound of a function whose binary logarithm at a positive n is at least log(n).
func atLeast(log func(n float64) float64) func([]bound) bound {
	return func(x []bound) bound {
		if x[0].sign <= 0 {
			return unknown
		}
		return bound{size: interval{log(x[0].magnitude().lo), math.NaN()}, sign: 1, exact: math.NaN()}
	}
}

// fibonacci extends the numbers to negative indices by their recurrence.
func fibonacci(e *evaluator, args []*big.Int) *big.Int {
	n := new(big.Int).Abs(args[0])
	e.checkBits(logFibonacci(bigint.Float(n)))
	z := counting.Fibonacci(e.Work, n.Uint64())
	if args[0].Sign() < 0 && n.Bit(0) == 0 {
		z.Neg(z)
	}
	return z
}

func logFibonacci(n float64) float64 { return max(0, 0.69424*n-2) }

func primorial(e *evaluator, args []*big.Int) *big.Int {
	n := args[0]
	if n.Sign() < 0 {
		e.fail("primorial(n) takes an integer that is not negative")
	}
	e.checkBits(logPrimorial(bigint.Float(n)))
	return counting.Primorial(e.Work, n.Uint64())
}

// logPrimorial is a lower bound. From 563 on, the natural logarithm exceeds n - n/(2·log n) (Rosser and Schoenfeld).
func logPrimorial(n float64) float64 {
	if n < 563 {
		return 0
	}
	return 1.4426 * n * (1 - 0.5/math.Log(n))
}

// binomial returns n·(n-1)···(n-k+1)/k! for any n, and 0 for a negative k.
func binomial(e *evaluator, args []*big.Int) *big.Int {
	n, k := args[0], args[1]
	negative := n.Sign() < 0 && k.Bit(0) == 1
	if n.Sign() < 0 {
		n = new(big.Int).Sub(k, n)
		n.Sub(n, one)
	}
	rest := new(big.Int).Sub(n, k)
	if k.Sign() < 0 || rest.Sign() < 0 {
		return new(big.Int)
	}
	if rest.Cmp(k) < 0 {
		k = rest
	}
	// The result exceeds ((n-k)^k)/k! and (n/k)^k, and so 2^k.
	count := bigint.Float(k)
	e.checkBits(count)
	e.roomFor(max(count*(bigint.Log2(n)-bigint.Log2(k)), count*bigint.Log2(new(big.Int).Sub(n, k))-logFactorial(count)) - 1)
	z := counting.Binomial(e.Work, n, k.Uint64())
	if negative {
		z.Neg(z)
	}
	return z
}

// maxRank is that of the last prime that can be asked for. It takes a few seconds to reach.
const maxRank = 100_000_000

func nthPrime(e *evaluator, args []*big.Int) *big.Int {
	n := args[0]
	if n.Sign() < 1 || !n.IsInt64() || n.Int64() > maxRank {
		e.fail("prime(n) takes an n from 1 to 10^8")
	}
	if e.primes == nil {
		e.primes = new(eratosthenes.Counter)
	}
	return e.wordAsInt(int64(e.primes.Nth(e.Work, n.Uint64())))
}

// sumOfDivisors is 1 + p + ... + p^exp, which is p^exp + (p^exp - 1)/(p - 1).
func sumOfDivisors(q rationals, p Rational, exp int) Rational {
	if exp <= 8 { // a division would cost more
		sum := q.word(1)
		for range exp {
			sum = q.add(q.multiply(sum, p), q.word(1))
		}
		return sum
	}
	top := q.raise(p, q.word(int64(exp)))
	return q.add(top, q.multiply(q.add(top, q.word(-1)), q.invert(nil, q.add(p, q.word(-1)))))
}

func totient(q rationals, p Rational, exp int) Rational {
	return q.multiply(q.raise(p, q.word(int64(exp-1))), q.add(p, q.word(-1)))
}

func countOfShift(e *evaluator, count *big.Int) float64 {
	if count.Sign() < 0 {
		e.fail("a shift needs an integer, and a count that is not negative")
	}
	return bigint.Float(count)
}

func shiftLeft(e *evaluator, args []*big.Int) *big.Int {
	x, count := args[0], countOfShift(e, args[1])
	if x.Sign() == 0 {
		return x
	}
	e.checkBits(float64(x.BitLen()) - 1 + count)
	return new(big.Int).Lsh(x, uint(count))
}

func shiftRight(e *evaluator, args []*big.Int) *big.Int {
	return new(big.Int).Rsh(args[0], uint(min(countOfShift(e, args[1]), float64(args[0].BitLen()))))
}

func shiftBound(args []bound) bound {
	x, count := args[0], args[1]
	if count.sign <= 0 {
		return unknown
	}
	return bound{size: x.size.plus(count.magnitude()), sign: x.sign, exact: math.NaN()}.orExactly(x.exact * math.Pow(2, count.exact))
}

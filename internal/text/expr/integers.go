package expr

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/counting"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// The operations in this file take only integers.

// integerRoot returns the root rounded toward zero.
func (e *evaluator) integerRoot(x, k value) value {
	switch {
	case !x.isInteger() || !k.isInteger():
		e.fail("isqrt and iroot take integers")
	case k.Num.Sign() < 1:
		e.fail("the degree of a root must be at least 1, not %s", cause.Brief(k.Num))
	case x.Num.Sign() < 0 && k.Num.Bit(0) == 0:
		e.check(errNotReal)
	}
	defer e.Work.Release(e.Work.Mark())
	limbs, degree := bigint.Limbs(x.Num), clampDegree(k.Num)
	phase := root.Begin(e.Work, limbs, degree, false)
	r, _ := root.Floor(e.Work, limbs, degree)
	phase.End()
	return integer(bigint.Store(nil, r, x.Num.Sign() < 0))
}

func (e *evaluator) log(x, base value) value {
	if !x.isInteger() || !base.isInteger() || x.Num.Sign() < 1 || base.Num.Cmp(one) <= 0 {
		e.fail("ilog(x, b) takes integers with x ≥ 1 and b ≥ 2")
	}
	return integer(big.NewInt(power.Log(e.Work, x.Num, base.Num)))
}

func (e *evaluator) factorial(a value) value {
	if !a.isInteger() || a.Num.Sign() < 0 {
		e.fail("a factorial needs an integer that is not negative")
	}
	e.roomFor(logFactorial(bigint.Float(a.Num)))
	return integer(counting.Factorial(e.Work, a.Num.Uint64()))
}

// fibonacci extends the numbers to negative indices by their recurrence.
func (e *evaluator) fibonacci(a value) value {
	if !a.isInteger() {
		e.fail("fib(n) takes an integer")
	}
	n := new(big.Int).Abs(a.Num)
	e.checkBits(leastLog(opFibonacci, bigint.Float(n)))
	z := counting.Fibonacci(e.Work, n.Uint64())
	if a.Sign() < 0 && n.Bit(0) == 0 {
		z.Neg(z)
	}
	return integer(z)
}

func (e *evaluator) primorial(a value) value {
	if !a.isInteger() || a.Sign() < 0 {
		e.fail("primorial(n) takes an integer that is not negative")
	}
	e.checkBits(leastLog(opPrimorial, bigint.Float(a.Num)))
	return integer(counting.Primorial(e.Work, a.Num.Uint64()))
}

// binomial returns n·(n-1)···(n-k+1)/k! for any n, and 0 for a negative k.
func (e *evaluator) binomial(a, b value) value {
	if !a.isInteger() || !b.isInteger() {
		e.fail("binomial(n, k) takes integers")
	}
	n, k := a.Num, b.Num
	if n.Sign() < 0 {
		n = new(big.Int).Sub(k, n)
		n.Sub(n, one)
	}
	rest := new(big.Int).Sub(n, k)
	if k.Sign() < 0 || rest.Sign() < 0 {
		return integer(new(big.Int))
	}
	if rest.Cmp(k) < 0 {
		k = rest
	}
	// The result exceeds ((n-k)^k)/k! and (n/k)^k, and so 2^k.
	count := bigint.Float(k)
	e.checkBits(count)
	e.roomFor(max(count*(bigint.Log2(n)-bigint.Log2(k)), count*bigint.Log2(new(big.Int).Sub(n, k))-logFactorial(count)) - 1)
	z := counting.Binomial(e.Work, n, k.Uint64())
	if a.Sign() < 0 && b.Num.Bit(0) == 1 {
		z.Neg(z)
	}
	return integer(z)
}

func (e *evaluator) shift(op opcode, a, b value) value {
	if !a.isInteger() || !b.isInteger() || b.Num.Sign() < 0 {
		e.fail("a shift needs an integer, and a count that is not negative")
	}
	length := float64(a.Num.BitLen())
	count := bigint.Float(b.Num)
	switch {
	case op == opShiftRight:
		return integer(new(big.Int).Rsh(a.Num, uint(min(count, length))))
	case length == 0:
		return a
	}
	e.checkBits(length - 1 + count)
	return integer(new(big.Int).Lsh(a.Num, uint(count)))
}

// powerModulo is Python's pow(x, k, m). The result has the sign of m.
func (e *evaluator) powerModulo(x, k, m value) value {
	if !x.isInteger() || !k.isInteger() || !m.isInteger() || m.Num.Sign() == 0 {
		e.fail("pow(x, y, m) takes integers, and an m that is not 0")
	}
	e.estimateOnce()
	w := e.Work
	modulus, base := new(big.Int).Abs(m.Num), x.Num
	if modulus.BitLen() == 1 {
		return integer(new(big.Int))
	}
	if k.Num.Sign() < 0 {
		if base = euclid.Inverse(w, base, modulus); base == nil {
			e.fail("%s has no inverse modulo %s", cause.Brief(x.Num), cause.Brief(modulus))
		}
	}
	defer w.Release(w.Mark())
	z := mont.NewRing(w, modulus).PowInt(base, new(big.Int).Abs(k.Num))
	if m.Num.Sign() < 0 && z.Sign() != 0 {
		z.Sub(z, modulus)
	}
	return integer(z)
}

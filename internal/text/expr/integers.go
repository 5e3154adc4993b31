package expr

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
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
	var span func(from, to int64) *big.Int
	span = func(from, to int64) *big.Int {
		if to-from < 16 {
			e.Work.Poll()
			return new(big.Int).MulRange(from, to)
		}
		middle := (from + to) / 2
		low := span(from, middle)
		return bigint.Mul(e.Work, low, low, span(middle+1, to))
	}
	return integer(span(1, a.Num.Int64()))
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

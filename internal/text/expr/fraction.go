package expr

import (
	"cmp"
	"math/big"
)

// A Fraction is Num/Den in lowest terms with Den ≥ 2, or an integer with a nil Den.
type Fraction struct{ Num, Den *big.Int }

func coprime(num, den *big.Int) Fraction {
	if den.BitLen() == 1 || num.Sign() == 0 {
		den = nil
	}
	return Fraction{num, den}
}

func (x Fraction) den() *big.Int { return cmp.Or(x.Den, one) }

// Rat returns x without the quadratic time of big.Rat's own reduction.
func (x Fraction) Rat() *big.Rat {
	z := new(big.Rat).SetInt(x.Num)
	z.Denom().Set(x.den())
	return z
}

// cancel returns num and den ≥ 1 without their common factor.
func (e *evaluator) cancel(num, den *big.Int) (*big.Int, *big.Int) {
	if den.BitLen() == 1 || num.Sign() == 0 {
		return num, one
	}
	// Removing the twos and a few long divisions settle what people write at
	// great length, such as (10^n-1)/9 or 3^n/2^n.
	a := new(big.Int).Rsh(num, num.TrailingZeroBits())
	b := new(big.Int).Rsh(den, den.TrailingZeroBits())
	for i := 0; i < 8 && b.Sign() != 0; i++ {
		a, b = b, e.Work.ModInt(a, a, b)
	}
	if b.Sign() != 0 {
		if b.BitLen() > maxGCDBits {
			e.fail("reducing this fraction exceeds the limit of %d bits in both terms", maxGCDBits)
		}
		a.GCD(nil, nil, b, e.Work.ModInt(a, a, b))
	}
	a.Lsh(a, min(num.TrailingZeroBits(), den.TrailingZeroBits()))
	num, _ = e.Work.DivModInt(num, a)
	den, _ = e.Work.DivModInt(den, a)
	return num, den
}

func (e *evaluator) addFractions(x, y Fraction) Fraction {
	if x.Den == nil && y.Den == nil {
		return Fraction{Num: new(big.Int).Add(x.Num, y.Num)}
	}
	num := e.multiplyInts(x.Num, y.den())
	return coprime(e.cancel(num.Add(num, e.multiplyInts(y.Num, x.den())), e.multiplyInts(x.den(), y.den())))
}

func (e *evaluator) multiplyFractions(x, y Fraction) Fraction {
	a, d := e.cancel(x.Num, y.den())
	b, c := e.cancel(y.Num, x.den())
	return coprime(e.multiplyInts(a, b), e.multiplyInts(c, d))
}

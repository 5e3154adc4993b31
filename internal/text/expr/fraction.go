package expr

import (
	"cmp"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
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

// Equal reports whether x is y.
func (x Fraction) Equal(y Fraction) bool { return x.Num.Cmp(y.Num) == 0 && x.den().Cmp(y.den()) == 0 }

// Rat returns x as a big.Rat.
func (x Fraction) Rat() *big.Rat { return bigint.SetCoprime(nil, x.Num, x.den()) }

// FromRat returns x, whose memory it shares.
func FromRat(x *big.Rat) Fraction { return coprime(x.Num(), x.Denom()) }

// cancel returns num and den ≥ 1 without their common factor.
func (e *evaluator) cancel(num, den *big.Int) (*big.Int, *big.Int) {
	if den.BitLen() == 1 || num.Sign() == 0 {
		return num, one
	}
	// The twos go first, which settles the likes of 3^n/2^n at once.
	numTwos, denTwos := num.TrailingZeroBits(), den.TrailingZeroBits()
	common := euclid.GCD(e.Work, new(big.Int).Rsh(num, numTwos), new(big.Int).Rsh(den, denTwos))
	common.Lsh(common, min(numTwos, denTwos))
	return bigint.Quo(e.Work, num, common), bigint.Quo(e.Work, den, common)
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

// Integers returns integers as Fractions.
func Integers(list []*big.Int) []Fraction {
	fractions := make([]Fraction, len(list))
	for i, x := range list {
		fractions[i].Num = x
	}
	return fractions
}

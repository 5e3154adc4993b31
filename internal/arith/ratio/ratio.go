// Package ratio is arithmetic on rational numbers. Unlike big.Rat's, it takes nearly linear time and can be cancelled.
package ratio

import (
	"cmp"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A Ratio is Num/Den in lowest terms with Den ≥ 2, or an integer with a nil Den. Its parts are never written, so Ratios may share them.
type Ratio struct{ Num, Den *big.Int }

var one = big.NewInt(1)

// Of returns the integer n.
func Of(n int64) Ratio { return Ratio{Num: bigint.New(n)} }

// Coprime returns num/den, which is in lowest terms with den ≥ 1.
func Coprime(num, den *big.Int) Ratio {
	if isOne(den) || num.Sign() == 0 {
		den = nil
	}
	return Ratio{num, den}
}

func isOne(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 }

// New returns num/den, for den ≥ 1.
func New(w *work.Work, num, den *big.Int) Ratio { return Coprime(Cancel(w, num, den)) }

// FromRat returns x, whose memory it shares.
func FromRat(x *big.Rat) Ratio {
	if x.IsInt() {
		return Ratio{Num: x.Num()}
	}
	return Ratio{x.Num(), x.Denom()}
}

// Rat returns a copy of x.
func (x Ratio) Rat() *big.Rat { return bigint.SetCoprime(nil, x.Num, x.Denom()) }

// Denom returns the denominator, which is 1 for an integer.
func (x Ratio) Denom() *big.Int { return cmp.Or(x.Den, one) }

// Sign returns -1, 0 or 1.
func (x Ratio) Sign() int { return x.Num.Sign() }

// Equal reports whether x is y.
func (x Ratio) Equal(y Ratio) bool { return x.Num.Cmp(y.Num) == 0 && x.Denom().Cmp(y.Denom()) == 0 }

// IsUnit reports whether x is 1 or -1.
func (x Ratio) IsUnit() bool { return x.Den == nil && isOne(x.Num) }

// IsOne reports whether x is 1.
func (x Ratio) IsOne() bool { return x.IsUnit() && x.Sign() > 0 }

// Bits returns the total length of both parts.
func (x Ratio) Bits() int64 { return bigint.BitLen(x.Num) + bigint.BitLen(x.Denom()) }

// Neg returns -x.
func (x Ratio) Neg() Ratio { return Ratio{new(big.Int).Neg(x.Num), x.Den} }

// Abs returns |x|.
func (x Ratio) Abs() Ratio {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Inverse returns 1/x, for x ≠ 0.
func (x Ratio) Inverse() Ratio {
	if x.Sign() < 0 {
		return x.Neg().Inverse().Neg()
	}
	return Coprime(x.Denom(), x.Num)
}

// Cancel returns num and den ≥ 1 without their common factor.
func Cancel(w *work.Work, num, den *big.Int) (*big.Int, *big.Int) {
	switch {
	case isOne(den) || num.Sign() == 0:
		return num, one
	case isOne(num):
		return num, den
	case den.IsUint64():
		x := bigint.Limbs(num)
		common := word.GCD(limb.ModWord(x, den.Uint64()), den.Uint64())
		if common == 1 {
			return num, den
		}
		quotient := bigint.Room(nil, len(x))
		limb.DivWord(quotient, x, common)
		return bigint.CommitSigned(nil, quotient, num.Sign() < 0), bigint.StoreWord(nil, den.Uint64()/common)
	}
	// The twos go first, which settles the likes of 3^n/2^n at once.
	numTwos, denTwos := num.TrailingZeroBits(), den.TrailingZeroBits()
	common := euclid.GCD(w, new(big.Int).Rsh(num, numTwos), new(big.Int).Rsh(den, denTwos))
	common.Lsh(common, min(numTwos, denTwos))
	return bigint.Quo(w, num, common), bigint.Quo(w, den, common)
}

// times returns x·y, which may be one of them.
func times(w *work.Work, x, y *big.Int) *big.Int {
	switch {
	case x == one:
		return y
	case y == one:
		return x
	}
	return bigint.Mul(w, nil, x, y)
}

// Add returns x + y.
func (x Ratio) Add(w *work.Work, y Ratio) Ratio {
	if x.Denom().Cmp(y.Denom()) == 0 {
		return New(w, new(big.Int).Add(x.Num, y.Num), x.Denom())
	}
	num := new(big.Int).Add(times(w, x.Num, y.Denom()), times(w, y.Num, x.Denom()))
	if x.Den == nil || y.Den == nil {
		return Ratio{num, cmp.Or(x.Den, y.Den)}
	}
	return New(w, num, times(w, x.Den, y.Den))
}

// Sub returns x - y.
func (x Ratio) Sub(w *work.Work, y Ratio) Ratio { return x.Add(w, y.Neg()) }

// Mul returns x·y.
func (x Ratio) Mul(w *work.Work, y Ratio) Ratio {
	a, d := Cancel(w, x.Num, y.Denom())
	b, c := Cancel(w, y.Num, x.Denom())
	return Coprime(times(w, a, b), times(w, c, d))
}

// Pow returns x^k. x is not 0 if k is negative.
func (x Ratio) Pow(w *work.Work, k int64) Ratio {
	if k < 0 {
		x, k = x.Inverse(), -k
	}
	return Coprime(bigint.Pow(w, nil, x.Num, uint64(k)), bigint.Pow(w, nil, x.Denom(), uint64(k)))
}

// Cmp returns the sign of x - y.
func (x Ratio) Cmp(w *work.Work, y Ratio) int {
	return times(w, x.Num, y.Denom()).Cmp(times(w, y.Num, x.Denom()))
}

// Floor returns ⌊x⌋, and the rest in [0, 1).
func (x Ratio) Floor(w *work.Work) (whole *big.Int, rest Ratio) {
	if x.Den == nil {
		return x.Num, Of(0)
	}
	whole, num := bigint.DivMod(w, x.Num, x.Den)
	return whole, Ratio{num, x.Den}
}

// GCD returns the greatest rational of which x and y are both integer multiples.
func (x Ratio) GCD(w *work.Work, y Ratio) Ratio {
	return Coprime(euclid.GCD(w, x.Num, y.Num), euclid.LCM(w, x.Denom(), y.Denom()))
}

// Frexp returns f and exp such that f·2^exp is x within 2^-51 of it. Unless x is 0, 1/2 ≤ |f| ≤ 2.
func (x Ratio) Frexp() (f float64, exp int64) {
	num, den := bigint.Limbs(x.Num), bigint.Limbs(x.Denom())
	above, below := limb.BitLen(num), limb.BitLen(den)
	return float64(x.Sign()) * float64(limb.Word(num, above-64)) / float64(limb.Word(den, below-64)), above - below
}

// Float returns about x, or an infinity or 0 if that is out of range.
func (x Ratio) Float() float64 {
	f, exp := x.Frexp()
	return math.Ldexp(f, int(max(-2000, min(exp, 2000))))
}

// Integers returns integers as Ratios.
func Integers(list []*big.Int) []Ratio {
	ratios := make([]Ratio, len(list))
	for i, x := range list {
		ratios[i].Num = x
	}
	return ratios
}

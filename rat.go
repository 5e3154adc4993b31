package introot

import (
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
)

// ExactRootRat is [ExactRoot] for a rational: the square root of 9/4 is 3/2.
func ExactRootRat(z, x *big.Rat, k int) (*big.Rat, bool) {
	if x == nil {
		return nil, false
	}
	num, ok := ExactRoot(nil, x.Num(), k)
	if !ok {
		return nil, false
	}
	den, ok := ExactRoot(nil, x.Denom(), k)
	if !ok {
		return nil, false
	}
	return nat.SetCoprime(z, num, den), true
}

// PerfectPowerRat is [PerfectPower] for a rational: -27/8 is (-3/2)^3.
func PerfectPowerRat(z, x *big.Rat) (base *big.Rat, exp int) {
	if x == nil {
		return nil, 0
	}
	num, exp := PerfectPower(nil, x.Num())
	den, below := PerfectPower(nil, x.Denom())
	if num == nil || den == nil {
		return nil, 0
	}
	if x.IsInt() {
		return nat.SetCoprime(z, num, den), exp
	}
	above := exp
	if nat.BitLen(num) == 1 { // ±1 has every exponent, or every odd one
		above = below
		if num.Sign() < 0 {
			above /= below & -below
		}
	}
	exp = int(word.GCD(uint64(above), uint64(below)))
	w := nat.Get()
	defer w.Put()
	return nat.SetCoprime(z, w.PowInt(num, num, uint64(above/exp)), w.PowInt(den, den, uint64(below/exp))), exp
}

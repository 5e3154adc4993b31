package introot

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
)

// ExactRootRat is [ExactRoot] for a rational: the square root of 9/4 is 3/2.
func ExactRootRat(z, x *big.Rat, k int) (*big.Rat, bool) {
	if x == nil || k < 1 {
		return nil, false
	}
	w := work.Get()
	defer w.Put()
	num, den, ok := power.ExactRatio(w, x.Num(), x.Denom(), uint64(k))
	if !ok {
		return nil, false
	}
	return bigint.SetCoprime(z, num, den), true
}

// PerfectPowerRat is [PerfectPower] for a rational: -27/8 is (-3/2)^3.
func PerfectPowerRat(z, x *big.Rat) (base *big.Rat, exp int) {
	if x == nil {
		return nil, 0
	}
	w := work.Get()
	defer w.Put()
	num, den, exp, err := power.OfRatio(w, x.Num(), x.Denom())
	if err != nil {
		return nil, 0
	}
	return bigint.SetCoprime(z, num, den), exp
}

package eval

import (
	"math/big"
	"testing"
)

// binaryLog returns log2 x from below, within 2^-100. Each squaring shows one more bit.
func binaryLog(x int64) *big.Float {
	mantissa := new(big.Float).SetPrec(400).SetInt64(x)
	log := new(big.Float).SetPrec(400)
	for i := range 102 {
		twos := mantissa.MantExp(mantissa) - 1
		log.Add(log, new(big.Float).SetMantExp(big.NewFloat(float64(twos)), -i))
		mantissa.SetMantExp(mantissa, 1).Mul(mantissa, mantissa)
	}
	return log
}

func TestIntervalsHoldTheLogarithm(t *testing.T) {
	for x := int64(1); x < 1<<53; x += 1 + x/8 {
		got, want := log2(float64(x)), binaryLog(x)
		if big.NewFloat(got.lo).Cmp(want) > 0 || big.NewFloat(got.hi).Cmp(want) < 0 {
			t.Fatalf("log2 %d is %v, outside %v", x, want, got)
		}
	}
}

// The floats round the logarithm of each of these up to the limit.
func TestAValueJustWithinTheLimitIsTaken(t *testing.T) {
	for _, text := range []string{"(2^500-1)*(2^500-1)", "(2^250-1)^4"} {
		if x, err := reader(1000).Integer(text); err != nil || x.BitLen() != 1000 {
			t.Errorf("%s: %v", text, err)
		}
	}
}

package power

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// quotientError bounds the relative error of a quotient of two values of nat.Log2, with a wide margin. Each is at
// least 1, and is off by a few units of 2^-53 for its mantissa and by one rounding.
const quotientError = 0x1p-45

// Log returns the largest n with base^n ≤ x, for x ≥ 1 and base ≥ 2.
// It computes a power only if x is so near one that floats cannot decide.
func Log(w *work.Work, x, base *big.Int) int64 {
	if x.Cmp(base) < 0 {
		return 0
	}
	if twos := int64(base.TrailingZeroBits()); twos == bigint.BitLen(base)-1 {
		return (bigint.BitLen(x) - 1) / twos
	}
	estimate := bigint.Log2(x) / bigint.Log2(base)
	low, high := math.Floor(estimate*(1-quotientError)), math.Floor(estimate*(1+quotientError))
	if low < high && bigint.Pow(w, nil, base, uint64(high)).Cmp(x) > 0 {
		return int64(low)
	}
	return int64(high)
}

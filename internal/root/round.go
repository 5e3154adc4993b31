package root

import (
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// Nearest is Floor, and also says whether the nearest integer to the root is r+1.
func Nearest(w *work.Work, x []uint64, k uint64) (r []uint64, exact, up bool) {
	if len(x) == 0 || k == 1 {
		return x, true, false
	}
	if k > 2*uint64(limb.BitLen(x)) { // x < 1.5^k
		r, exact = Floor(w, x, k)
		return r, exact, false
	}
	twice, exact := Floor(w, nat.Shift(w, x, int64(k)), k)
	return nat.Shift(w, twice, -1), exact, twice[0]&1 == 1
}

// AwayFromZero reports whether a directed mode raises the magnitude of an inexact root.
func AwayFromZero(mode big.RoundingMode, negative bool) bool {
	return mode == big.AwayFromZero || mode == big.ToNegativeInf && negative || mode == big.ToPositiveInf && !negative
}

// IsNearest reports whether a mode rounds to the nearest value.
func IsNearest(mode big.RoundingMode) bool {
	return mode == big.ToNearestEven || mode == big.ToNearestAway
}

package root

import (
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
)

// Nearest is Floor, and also says whether the nearest integer to the root is r+1.
func Nearest(w *nat.Work, x []uint64, k uint64) (r []uint64, exact, up bool) {
	if len(x) == 0 || k == 1 {
		return x, true, false
	}
	if k > 2*uint64(limb.BitLen(x)) { // x < 1.5^k
		r, exact = Floor(w, x, k)
		return r, exact, false
	}
	twice, exact := Floor(w, w.Shift(x, int64(k)), k)
	return w.Shift(twice, -1), exact, twice[0]&1 == 1
}

// AwayFromZero reports whether a directed mode raises the magnitude of an inexact root.
func AwayFromZero(mode big.RoundingMode, negative bool) bool {
	return mode == big.AwayFromZero || mode == big.ToNegativeInf && negative || mode == big.ToPositiveInf && !negative
}

// Scaled returns the floor of scale times the k-th root of x, for 3 ≤ k < 2^32.
// The root must be irrational, so that some number of guard limbs decides.
func Scaled(w *nat.Work, x []uint64, k uint64, scale []uint64) []uint64 {
	var p scaled
	p.scale(x, k)
	p.estimate()
	for spare := w.Alloc(2); ; spare = w.Alloc(2 * len(spare)) {
		s := p.newton(w, p.size+limb.BitLen(scale)+64*int64(len(spare)))
		point := 64*int64(len(s)) - p.size
		s = w.Product(s, scale)
		limb.Extract(spare, s, point-64*int64(len(spare)))
		if limb.Inc(spare, 1) == 0 {
			return w.Shift(s, -point)
		}
	}
}

package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
)

// rowsSqrt is Sqrt as the schoolbook takes it, for over four limbs. Its rows leave the remainder for free.
// It takes the root of x·4^half, which fills its limbs, and drops that root's low half bits.
func rowsSqrt(w *work.Work, s, rem, x []uint64) (exact bool) {
	n := Limbs(x, 2)
	half := (128*int64(n) - limb.BitLen(x)) / 2
	root, a := w.Alloc(n), w.Alloc(2*n) // a is x·4^half, and then its remainder
	limb.Extract(a, x, -2*half)
	top := a[2*n-4:]
	root[n-1], root[n-2], top[2], top[1], top[0] = sqrt4(top[3], top[2], top[1], top[0])
	limb.Sqrt(root, a, w.Alloc(n+1))
	exact = a[n-1] == 0 && len(limb.Trim(a[:n+1])) == 0
	if len(rem) > 0 && half > 0 {
		// Dropping the low bits l of the root adds 2·l·root - l², and l² is below 4^half.
		dropped := root[0] & (1<<half - 1)
		a[n], a[n+1] = bits.Add64(a[n], limb.AddMul(a[:n], root, dropped<<1, 0), 0)
	}
	limb.Extract(rem, a[:n+2], 2*half)
	limb.Extract(s, root, half)
	return exact
}

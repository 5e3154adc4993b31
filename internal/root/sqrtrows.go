package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
)

// longSqrt sets s to the square root of a, which has twice its limbs, at least
// four, and one of its top two bits set. The rest is as for limb.Sqrt.
func longSqrt(s, a, room []uint64, exact bool) {
	n := len(s)
	known := 2
	switch {
	case n == 3 && sqrt6((*[3]uint64)(s), (*[6]uint64)(a)):
		known = 3
	case n > 3 && sqrt8((*[4]uint64)(s[n-4:]), (*[8]uint64)(a[2*n-8:])):
		known = 4
	default:
		top := a[2*n-4:]
		s[n-1], s[n-2], top[2], top[1], top[0] = sqrt4(top[3], top[2], top[1], top[0])
	}
	if n > known {
		limb.Sqrt(s, a, room[:n+1], known, exact)
	}
}

// stackLimbs is the longest x whose scratch is quicker to clear than a Work is to fetch.
const stackLimbs = 16

// rowsScratch returns the limbs that rowsSqrt needs for n.
func rowsScratch(n int) int { return 2*n + 3 }

func stackSqrt(s, rem, x []uint64) (exact bool) {
	var scratch [2*stackLimbs + 3]uint64
	return rowsSqrt(s, rem, x, scratch[:])
}

// rowsSqrt is Sqrt digit by digit, for over two limbs. It takes the root of
// x·4^half, which fills its limbs, and drops that root's low half bits.
func rowsSqrt(s, rem, x, scratch []uint64) (exact bool) {
	n := SqrtLimbs(x)
	half := (128*int64(n) - limb.BitLen(x)) / 2
	if s == nil {
		s = scratch[:n]
	}
	a := scratch[n : 3*n] // x·4^half, and then its remainder
	a[0] = 0
	limb.ShiftLeft(a[len(x)&1:], x, uint(2*half))
	longSqrt(s, a, scratch[3*n:], true)
	exact = a[n-1] == 0 && len(limb.Trim(a[:n+1])) == 0
	if half == 0 {
		copy(rem, a)
		return exact
	}
	if len(rem) > 0 {
		// Dropping the low bits l of the root adds 2·l·root - l², and l² is below 4^half.
		dropped := s[0] & (1<<half - 1)
		a[n], a[n+1] = bits.Add64(a[n], limb.AddMul(a[:n], s, dropped<<1, 0), 0)
		limb.Extract(rem, a[:n+2], 2*half)
	}
	limb.ShiftRight(s, s, uint(half))
	return exact
}

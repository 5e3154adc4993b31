package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

// sqrt4 returns the root s of four limbs with a3 ≥ 2^62, and the remainder r.
//
// It is one step of Zimmermann's recursion: the low limb q of the root is the
// top half's remainder, with a1 appended, over 2·s1. That is at most 1 too high.
func sqrt4(a3, a2, a1, a0 uint64) (s1, s0, r2, r1, r0 uint64) {
	s1, h1, h0 := word.Sqrt2(a3, a2)
	s0 = 1<<64 - 1
	if top := h1<<63 | h0>>1; top < s1 {
		s0, _ = bits.Div64(top, h0<<63|a1>>1, s1)
	}
	// r = (h·B + a1 - 2·s1·s0)·B + a0 - s0², of which three limbs are enough.
	p1, p0 := bits.Mul64(s1, s0)
	r1, b := bits.Sub64(a1, p0<<1, 0)
	r2, _ = bits.Sub64(h0, p1<<1|p0>>63, b)
	p1, p0 = bits.Mul64(s0, s0)
	r0, b = bits.Sub64(a0, p0, 0)
	r1, b = bits.Sub64(r1, p1, b)
	r2, _ = bits.Sub64(r2, 0, b)
	over := uint64(int64(r2) >> 63)
	s0 += over
	r0, b = bits.Add64(r0, (s0<<1|1)&over, 0)
	r1, b = bits.Add64(r1, (s1<<1|s0>>63)&over, b)
	r2, _ = bits.Add64(r2, 1&over, b)
	return s1, s0, r2, r1, r0
}

// shortSqrt returns the square root of three or four limbs.
func shortSqrt(x []uint64) (hi, lo uint64, exact bool) {
	top := len(x) - 1
	s := uint(bits.LeadingZeros64(x[top])) & 62
	shifted := func(hi, lo uint64) uint64 { return hi<<s | lo>>1>>(63-s) }
	a3 := x[top]
	a2 := x[top-1]
	a1 := x[top-2]
	a0 := uint64(0)
	half := s/2 + 32
	if top == 3 {
		a0 = x[0]
		half = s / 2
	}
	hi, lo, r2, r1, r0 := sqrt4(shifted(a3, a2), shifted(a2, a1), shifted(a1, a0), a0<<s)
	half &= 63
	return hi >> half, lo>>half | hi<<1<<(63-half), r2|r1|r0 == 0
}

// longSqrt sets s to the square root of a, which has twice its limbs, at least
// four, and one of its top two bits set. The rest is as for limb.Sqrt.
func longSqrt(s, a, room []uint64, exact bool) {
	n := len(s)
	top := a[2*n-4:]
	s[n-1], s[n-2], top[2], top[1], top[0] = sqrt4(top[3], top[2], top[1], top[0])
	if n > 2 {
		limb.Sqrt(s, a, room[:n+1], exact)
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
	wide := scratch[:n]
	a := scratch[n : 3*n] // x·4^half, and then its remainder
	a[0] = 0
	limb.ShiftLeft(a[len(x)&1:], x, uint(2*half))
	longSqrt(wide, a, scratch[3*n:], true)
	exact = len(limb.Trim(a[:n+1])) == 0
	if len(rem) > 0 {
		// Dropping the low bits l of the root adds 2·l·root - l², and l² is below 4^half.
		dropped := wide[0] & (1<<half - 1)
		a[n], a[n+1] = bits.Add64(a[n], limb.AddMul(a[:n], wide, dropped<<1, 0), 0)
		limb.Extract(rem, a[:n+2], 2*half)
	}
	limb.ShiftRight(s, wide, uint(half))
	return exact
}

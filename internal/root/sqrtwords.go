package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
)

// The root of up to four limbs stays in registers. It takes one step of Zimmermann's
// recursion: given the root S of the top limbs and its remainder, the next digit q is that
// remainder, with the next digit of the operand appended, over 2S. That is at most 1 too high,
// and is so just when what the division leaves is less than q².

// sqrt4 returns the root s of four limbs with a3 ≥ 2^62, and the remainder r.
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

// shortRemainder sets rem to x less the square of its root. Three limbs of each are enough.
func shortRemainder(rem *[3]uint64, x []uint64, hi, lo uint64) {
	low, high := word.Pair{Lo: lo, Hi: hi}.Square()
	r0, b := bits.Sub64(x[0], low.Lo, 0)
	r1, b := bits.Sub64(x[1], low.Hi, b)
	r2, _ := bits.Sub64(x[2], high.Lo, b)
	rem[0], rem[1], rem[2] = r0, r1, r2
}

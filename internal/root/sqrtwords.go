package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
)

// Roots of up to four limbs stay in registers. Each function here is one step of Zimmermann's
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
	_, p2, p1, p0 := squarePair(hi, lo)
	r0, b := bits.Sub64(x[0], p0, 0)
	r1, b := bits.Sub64(x[1], p1, b)
	r2, _ := bits.Sub64(x[2], p2, b)
	rem[0], rem[1], rem[2] = r0, r1, r2
}

// divide returns the quotient and the remainder of three limbs by two, for d1 ≥ 2^63 and u2, u1
// below d. The quotient of the top limbs is at most 2 too high.
func divide(u2, u1, u0, d1, d0 uint64) (q, r1, r0 uint64) {
	q, r1 = 1<<64-1, u1+d1
	r2 := uint64(0)
	if u2 < d1 {
		q, r1 = bits.Div64(u2, u1, d1)
	} else if r1 < d1 {
		r2 = 1
	}
	p1, p0 := bits.Mul64(q, d0)
	r0, c := bits.Sub64(u0, p0, 0)
	r1, c = bits.Sub64(r1, p1, c)
	r2, _ = bits.Sub64(r2, 0, c)
	for range 2 { // r2 is 0 or -1
		q += r2
		r0, c = bits.Add64(r0, d0&r2, 0)
		r1, c = bits.Add64(r1, d1&r2, c)
		r2, _ = bits.Add64(r2, 0, c)
	}
	return q, r1, r0
}

// sqrt6 sets s to the root of the six limbs of a, whose top one is at least 2^62, and leaves the
// remainder in a[:4]. It declines, with a unchanged, if the last digit would overflow.
func sqrt6(s *[3]uint64, a *[6]uint64) bool {
	s2, s1, r2, r1, r0 := sqrt4(a[5], a[4], a[3], a[2])
	u2, u1 := r2<<63|r1>>1, r1<<63|r0>>1
	if u2 == s2 && u1 == s1 {
		return false
	}
	q, v1, v0 := divide(u2, u1, r0<<63|a[1]>>1, s2, s1)
	p1, p0 := bits.Mul64(q, q)
	e0, c := bits.Sub64(a[0], p0, 0)
	e1, c := bits.Sub64(v0<<1|a[1]&1, p1, c)
	e2, c := bits.Sub64(v1<<1|v0>>63, 0, c)
	e3, _ := bits.Sub64(v1>>63, 0, c)
	over := uint64(int64(e3) >> 63)
	q += over
	a[0], c = bits.Add64(e0, (q<<1|1)&over, 0)
	a[1], c = bits.Add64(e1, (s1<<1|q>>63)&over, c)
	a[2], c = bits.Add64(e2, (s2<<1|s1>>63)&over, c)
	a[3], _ = bits.Add64(e3, 1&over, c)
	s[0], s[1], s[2] = q, s1, s2
	return true
}

// sqrt8 is sqrt6 for eight limbs, with a digit of two. The remainder is left in a[:5].
func sqrt8(s *[4]uint64, a *[8]uint64) bool {
	s3, s2, r2, r1, r0 := sqrt4(a[7], a[6], a[5], a[4])
	u2, u1 := r2<<63|r1>>1, r1<<63|r0>>1
	if u2 == s3 && u1 == s2 {
		return false
	}
	q1, v1, v0 := divide(u2, u1, r0<<63|a[3]>>1, s3, s2)
	q0, v1, v0 := divide(v1, v0, a[3]<<63|a[2]>>1, s3, s2)
	p3, p2, p1, p0 := squarePair(q1, q0)
	e0, c := bits.Sub64(a[0], p0, 0)
	e1, c := bits.Sub64(a[1], p1, c)
	e2, c := bits.Sub64(v0<<1|a[2]&1, p2, c)
	e3, c := bits.Sub64(v1<<1|v0>>63, p3, c)
	e4, _ := bits.Sub64(v1>>63, 0, c)
	over := uint64(int64(e4) >> 63)
	q0, c = bits.Add64(q0, over, 0)
	q1, _ = bits.Add64(q1, over, c)
	a[0], c = bits.Add64(e0, (q0<<1|1)&over, 0)
	a[1], c = bits.Add64(e1, (q1<<1|q0>>63)&over, c)
	a[2], c = bits.Add64(e2, (s2<<1|q1>>63)&over, c)
	a[3], c = bits.Add64(e3, (s3<<1|s2>>63)&over, c)
	a[4], _ = bits.Add64(e4, 1&over, c)
	s[0], s[1], s[2], s[3] = q0, q1, s2, s3
	return true
}

func squarePair(hi, lo uint64) (p3, p2, p1, p0 uint64) {
	p1, p0 = bits.Mul64(lo, lo)
	p3, p2 = bits.Mul64(hi, hi)
	m1, m0 := bits.Mul64(hi, lo)
	p1, c := bits.Add64(p1, m0<<1, 0)
	p2, c = bits.Add64(p2, m1<<1|m0>>63, c)
	p3, _ = bits.Add64(p3, m1>>63, c)
	return p3, p2, p1, p0
}

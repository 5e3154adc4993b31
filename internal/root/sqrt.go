package root

import (
	"math/bits"

	"github.com/introot/introot/internal/limb"
	"github.com/introot/introot/internal/nat"
	"github.com/introot/introot/internal/word"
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

// shortSqrt returns the square root of two to four limbs.
func shortSqrt(x []uint64) (hi, lo uint64, exact bool) {
	top := len(x) - 1
	s := uint(bits.LeadingZeros64(x[top])) & 62
	shifted := func(hi, lo uint64) uint64 { return hi<<s | lo>>1>>(63-s) }
	if top == 1 {
		r, r1, r0 := word.Sqrt2(shifted(x[1], x[0]), x[0]<<s)
		return 0, r >> (s / 2), r1|r0 == 0
	}
	a3, a2, a1, a0, half := x[top], x[top-1], x[top-2], uint64(0), s/2+32
	if top == 3 {
		a0, half = x[0], s/2
	}
	hi, lo, r2, r1, r0 := sqrt4(shifted(a3, a2), shifted(a2, a1), shifted(a1, a0), a0<<s)
	half &= 63
	return hi >> half, lo>>half | hi<<1<<(63-half), r2|r1|r0 == 0
}

// longSqrt sets s to the square root of a, which has twice its limbs, at least
// four, and one of its top two bits set. The remainder is left in a[:len(s)+1].
//
// It is long division by twice the root so far. Each digit comes from the top
// limbs as in Knuth's algorithm D; it is never too low, and seldom too high.
func longSqrt(w *nat.Work, s, a []uint64) {
	n, mark := len(s), w.Mark()
	top := a[2*n-4:]
	s[n-1], s[n-2], top[2], top[1], top[0] = sqrt4(top[3], top[2], top[1], top[0])
	twice := w.Alloc(n) // 2s without its top bit
	twice[n-1], twice[n-2] = s[n-1]<<1|s[n-2]>>63, s[n-2]<<1
	d := word.NewDivisor(s[n-1], s[n-2])
	for j := n - 3; j >= 0; j-- {
		m := n - j
		row, t := a[2*j:][:m+2], twice[j:]
		u3, u2, u1, u0 := row[m+1], row[m], row[m-1], row[m-2]
		q := d.Digit(u3<<63|u2>>1, u2<<63|u1>>1, u1<<63|u0>>1)
		t[0] = q
		u2 -= q + limb.SubMul(row[:m], t, q)
		t[0], t[1] = q<<1, t[1]|q>>63
		for int64(u2) < 0 { // add back 2s - 1
			q--
			limb.Dec(t, 1)
			u2 += 1 + limb.Add(row[:m], row, t)
			limb.Dec(t, 1)
		}
		row[m], s[j] = u2, q
	}
	w.Release(mark)
}

// mediumSqrt returns the square root of x by longSqrt.
func mediumSqrt(w *nat.Work, x []uint64) (s []uint64, exact bool) {
	n := (len(x) + 1) / 2
	s, a := w.Alloc(n), w.Alloc(2*n)
	half := (128*int64(n) - limb.BitLen(x)) / 2
	limb.Extract(a, x, -2*half)
	longSqrt(w, s, a)
	if half > 0 {
		limb.Extract(s, s, half)
	}
	return s, len(limb.Trim(a[:n+1])) == 0
}

package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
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

// StackLimbs is the longest x that MediumSqrt takes with a Room.
const StackLimbs = 16

// A Room is scratch that is quicker to clear than a Work is to fetch.
type Room [2*StackLimbs + 3]uint64

func roomFor(w *nat.Work, x []uint64) []uint64 { return w.Alloc(2*len(x) + 3) }

// MediumSqrt returns the square root of x, of over two limbs, and whether it is
// exact; and the remainder too, if asked. They lie in room, of 2·len(x)+3 limbs.
func MediumSqrt(room, x []uint64, remainder bool) (s, rem []uint64, exact bool) {
	s, a, half := scaledSqrt(room, x)
	n := len(s)
	rem = limb.Trim(a[:n+1])
	exact = len(rem) == 0
	if half == 0 {
		return s, rem, exact
	}
	if remainder {
		// Dropping the low bits l of s adds 2·l·s - l², and l² is below 4^half.
		rem = a[:n+2]
		rem[n], rem[n+1] = bits.Add64(rem[n], limb.AddMul(rem[:n], s, s[0]&(1<<half-1)<<1, 0), 0)
		limb.Extract(rem, rem, 2*half)
		rem = limb.Trim(rem)
	}
	limb.Extract(s, s, half)
	return s, rem, exact
}

// scaledSqrt returns the root s of x·4^half, which fills its limbs, with the remainder low in a.
func scaledSqrt(room, x []uint64) (s, a []uint64, half int64) {
	n := (len(x) + 1) / 2
	s = room[:n]
	a = room[n : 3*n]
	half = (128*int64(n) - limb.BitLen(x)) / 2
	a[0] = 0
	limb.ShiftLeft(a[len(x)&1:], x, uint(2*half))
	longSqrt(s, a, room[3*n:], true)
	return s, a, half
}

// IsSquare reports whether x, of over four limbs, is a square.
func IsSquare(x []uint64) (ok bool) {
	if len(x) <= StackLimbs {
		var room Room
		s, a, _ := scaledSqrt(room[:], x)
		return len(limb.Trim(a[:len(s)+1])) == 0
	}
	w := nat.Get()
	_, ok = ExactSqrt(w, x)
	w.Put()
	return ok
}

// isMedium reports whether MediumSqrt is the quickest way to a remainder.
func isMedium(x []uint64) bool { return len(x) > 4 && len(x) < 2*tune.Sqrt.Get() }

// ExactSqrt returns the square root of x if it has one.
func ExactSqrt(w *nat.Work, x []uint64) (s []uint64, ok bool) {
	if isMedium(x) {
		s, _, ok = MediumSqrt(roomFor(w, x), x, false)
		return s, ok
	}
	return Floor(w, x, 2)
}

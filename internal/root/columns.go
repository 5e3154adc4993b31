package root

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// columnLimbs returns the room that package columns needs for ρ to that many bits.
func columnLimbs(target int64) int {
	return max(columns.MinDigits, limb.For(target+columns.Lead-columns.Guard)) + 3
}

// columnRoot returns ρ/2^columns.Lead from below, for k = 2 or 3. The point of ρ^k lies at that bit of x.
// room has k - 1 times the limbs that columnLimbs gives.
func columnRoot(room, x []uint64, k uint64, point int64) []uint64 {
	if k == 2 {
		limb.Extract(room, x, point+2*columns.Lead-64*int64(len(room)))
		return columns.Sqrt(room)
	}
	z := room[:len(room)/2]
	limb.Extract(z, x, point+3*columns.Lead-2-64*int64(len(z)))
	return columns.Cbrt(z, room[len(z):])
}

// laneRoot is columnRoot for a square root in lanes, to that many bits.
func laneRoot(w *work.Work, x []uint64, point, target int64) []uint64 {
	z := w.Alloc(columns.LaneLimbs(target + columns.Lead))
	limb.Extract(z, x, point+2*columns.Lead-64*int64(len(z)))
	return columns.SqrtInLanes(z, w.Alloc(columns.LaneScratch(len(z))), target+columns.Lead)
}

// Numbers of the sizes of keys have their scratch in an array, since a Work takes as long to fetch as three digits.
// An array must be cleared, so there are two.
const (
	shortKeyLimbs = 16
	keyLimbs      = 66
)

// Limbs returns the length of the k-th root of x, for k = 2 or 3.
func Limbs(x []uint64, k uint64) int {
	if k == 2 {
		return (len(x) + 1) / 2
	}
	return (len(x) + 2) / 3
}

// ofKey sets s to the floor of a square or cube root and rem to x - s^k, and reports whether that is 0.
// s has Limbs(x, k) limbs and rem has one more than k - 1 times that, or either is nil if it is not wanted.
// They are written last, so they may overlap x.
func ofKey(s, rem, x []uint64, k uint64) (exact bool) {
	if assert.On {
		assert.That(keySized(x, k) && limb.IsTrimmed(x), "the number is trimmed, and has the size of a key")
	}
	var room []uint64
	if len(x) <= shortKeyLimbs {
		room = make([]uint64, shortKeyLimbs+6)
	} else {
		room = make([]uint64, keyLimbs+4)
	}
	size := (limb.BitLen(x) + 1) >> 1
	if k == 3 {
		size = int64(uint64(limb.BitLen(x)+2) / 3)
	}
	digits := columnRoot(room[:int(k-1)*columnLimbs(size+guard)], x, k, size*int64(k))
	point := 64*int64(len(digits)) - columns.Lead - size
	decided := ^limb.Word(digits, point-guard)%(1<<guard) != 0
	if decided && rem == nil {
		limb.Extract(s, digits, point)
		return false
	}
	r := digits[:Limbs(x, k)]
	limb.Extract(r, digits, point)
	if !decided && limb.Inc(r, 1) != 0 { // the root of x is below that power of B
		limb.Dec(r, 1)
	}
	// r is the floor or 1 more. x - r^k is below k·r^(k-1) in magnitude, so its low limbs are enough.
	d := room[len(room)-int(k-1)*len(r)-1:]
	for {
		if k == 2 {
			exact = columns.LessSquare(d, x, r)
		} else {
			exact = lessCube(d, x, r)
		}
		if !limb.Negative(d) {
			break
		}
		limb.Dec(r, 1)
	}
	if s != nil {
		copy(s, r)
	}
	if rem != nil {
		copy(rem, d)
	}
	return exact
}

// lessCube is columns.LessSquare for a cube, with 2·len(r) + 1 limbs.
func lessCube(d, x, r []uint64) (zero bool) {
	var room [5 * keyLimbs / 3]uint64
	n := len(r)
	square := room[3*n:][:2*n]
	nat.Schoolbook(square, r, r, 0, 2*n)
	nat.Schoolbook(room[:], square, r, 0, len(d))
	limb.Sub(d, x, room[:])
	return len(limb.Trim(d)) == 0
}

package limb

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/isa"
)

// Bit counts are int64 throughout: on a 32-bit platform they can overflow an int.

// BitLen returns the length of a trimmed x in bits.
func BitLen(x []uint64) int64 {
	if len(x) == 0 {
		return 0
	}
	return 64*int64(len(x)) - int64(bits.LeadingZeros64(x[len(x)-1]))
}

// TrailingZeros returns the exponent of 2 in x ≠ 0.
func TrailingZeros(x []uint64) int64 {
	i := 0
	for x[i] == 0 {
		i++
	}
	return 64*int64(i) + int64(bits.TrailingZeros64(x[i]))
}

// For returns how many limbs hold n bits.
func For(n int64) int { return int((n + 63) >> 6) }

// Word returns ⌊x/2^from⌋ mod 2^64; from may be negative.
func Word(x []uint64, from int64) uint64 {
	i := int(from >> 6)
	s := uint(from) & 63
	return At(x, i)>>s | At(x, i+1)<<1<<(63-s)
}

// Extract sets z = ⌊x/2^from⌋ mod B^len(z), where B = 2^64: a right shift, or
// for a negative from a left shift. x may have any length. z may start where x
// does only if from ≥ 0.
func Extract(z, x []uint64, from int64) {
	first, by := int(from>>6), uint(from)&63
	if len(z) >= longShift {
		done, end := extractMost(z, x, first, by)
		z, first = z[done:end], first+done
	}
	scale := uint64(2) << (63 - by) // a product needs no second register for a count
	below := At(x, first)
	for i := range z {
		first++
		above := At(x, first)
		z[i] = below>>by | above*scale
		below = above
	}
}

// longShift is the length from which a shift repays the calls of extractMost.
const longShift = 12

// extractMost does what whole vectors can do of Extract. It leaves the limbs from done up to end.
func extractMost(z, x []uint64, first int, by uint) (done, end int) {
	if first < 0 {
		done = min(len(z), -first)
		clear(z[:done])
		if done == -first {
			z[done-1] = At(x, 0) << 1 << (63 - by)
		}
	}
	switch inner := min(len(z), len(x)-1-first) - done; {
	case inner <= 0:
	case by == 0:
		done += copy(z[done:][:inner], x[first+done:])
	case isa.Kernels():
		for ; inner >= 4; inner = min(len(z), len(x)-1-first) - done {
			n := min(inner&^3, maxCall)
			shiftKernel(&z[done], &x[first+done], n, uint64(by))
			done += n
		}
	}
	end = min(len(z), max(done, len(x)-first, len(x))) // z may be x, whose limbs are still to be read
	if end < len(z) {
		clear(z[end:])
	}
	return done, end
}

// Mask clears the bits of z from n up, where z has For(n) limbs.
func Mask(z []uint64, n int64) {
	z[len(z)-1] &= ^uint64(0) >> (uint(-n) & 63)
}

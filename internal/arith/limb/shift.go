package limb

import "math/bits"

// Bit counts are int64 throughout: on a 32-bit platform they can overflow an int.

// BitLen returns the bit length of x, which is trimmed and not empty.
func BitLen(x []uint64) int64 {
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
	first := int(from >> 6)
	s := uint(from) & 63
	i := 0
	if first < 0 {
		i = min(len(z), -first)
		clear(z[:i])
		if i == -first {
			z[i-1] = Word(x, from+64*int64(i-1))
		}
	}
	if inner := min(len(z), len(x)-1-first) - i; inner > 0 {
		dst, src := z[i:i+inner], x[first+i:][:inner+1]
		j := 0
		switch {
		case s == 0:
			j = copy(dst, src)
		case assembly(inner):
			j = inner &^ 3
			shiftKernel(&dst[0], &src[0], j, uint64(s))
		}
		for scale := uint64(1) << (-s & 63); j < len(dst); j++ { // a product needs no second register for a count
			dst[j] = src[j]>>s | src[j+1]*scale
		}
		i += inner
	}
	if i < len(z) {
		z[i] = At(x, first+i) >> s
		if i+1 < len(z) {
			clear(z[i+1:])
		}
	}
}

// ShiftLeft sets z = x·2^(by mod 64), cut to its length, which is x's. It is Extract for a few limbs.
func ShiftLeft(z, x []uint64, by uint) {
	by &= 63
	switch {
	case by == 0:
		copy(z, x)
	case len(z) > 16:
		Extract(z, x, -int64(by))
	default:
		// A product shifts both halves at once, and needs no register for its count.
		below, scale := uint64(0), uint64(1)<<by
		for i, v := range x[:len(z)] {
			high, low := bits.Mul64(v, scale)
			z[i] = low | below
			below = high
		}
	}
}

// Mask clears the bits of z from n up, where z has For(n) limbs.
func Mask(z []uint64, n int64) {
	z[len(z)-1] &= ^uint64(0) >> (uint(-n) & 63)
}

// ShiftRight sets z = x/2^by, for 0 < by < 64. z is empty or as long as x. It is Extract for a few limbs.
func ShiftRight(z, x []uint64, by uint) {
	if len(z) > 16 {
		Extract(z, x, int64(by))
		return
	}
	above, scale := uint64(0), uint64(1)<<(-by&63)
	for i := len(z) - 1; i >= 0; i-- {
		high, low := bits.Mul64(x[i], scale)
		z[i] = high | above
		above = low
	}
}

package limb

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/word"
)

// MaxWordPower is the longest result of PowWord.
const MaxWordPower = 2 * StripWidth

// PowWord sets z[:limbs] = r^k, which fits, for r ≥ 1.
//
// If the power has at most 2^s limbs, r^(k>>s) fits one, and each of the s squarings that remain at most doubles
// the length. The first two are made in registers.
func PowWord(z *[MaxWordPower]uint64, limbs int, r, k uint64) {
	assert.That(0 < limbs && limbs <= MaxWordPower, "the power is short")
	left := max(2, bits.Len(uint(limbs-1)))
	factor := func() uint64 { // for the next bit of k
		left--
		return 1 + (r-1)*(k>>left&1)
	}
	first := word.Pow(r, k>>left)
	square, f := word.Product(first, first), factor()
	second := word.Product(square.Lo, f)
	second.Hi += square.Hi * f
	low, high := second.Square()
	z[0], z[1], z[2], z[3] = low.Lo, low.Hi, high.Lo, high.Hi
	for power := z[:4]; ; power = z[:2*len(power)] {
		if f := factor(); f > 1 {
			MulWord(power, power, f, 0)
		}
		if left == 0 {
			return
		}
		half := [StripWidth]uint64(z[:])
		MulStrip(z[:], half[:len(power)], half[:len(power)])
	}
}

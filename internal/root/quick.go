package root

import (
	"math"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
)

// Quick returns the floor of a root other than the square root, if that is short
// and needs no scratch.
func Quick(x []uint64, k uint64) (hi, lo uint64, ok bool) {
	if len(x) <= 1 {
		return 0, word.Root(limb.At(x, 0), k), true
	}
	if k >= uint64(limb.BitLen(x)) {
		return 0, 1, true
	}
	if r, ok := tinyRoot(x, k); ok {
		return 0, r, true
	}
	if k == 1 || uint64(len(x)) > 2*k {
		return 0, 0, false
	}
	var p scaled
	p.scale(x, k)
	if methodFor(k, p.size+guard) > bySeed {
		return 0, 0, false
	}
	return p.short()
}

// tinyBits is the longest root that a rough estimate nearly always decides.
const tinyBits = 10

// tinyRoot returns the floor of such a root of several limbs, if it is decided. k is below their bit length.
func tinyRoot(x []uint64, k uint64) (r uint64, ok bool) {
	length := limb.BitLen(x)
	if k < 8 || uint64(length) > tinyBits*k {
		return 0, false
	}
	// The bits after the leading one, as the mantissa of a float in [1, 2).
	t := math.Float64frombits(1023<<52|limb.Word(x, length-65)>>12) - 1
	root := word.RoughRoot(t, length-1, k)
	low, high := int64(root*(1-1.01*word.RoughError)), int64(root*(1+1.01*word.RoughError))
	return uint64(low), low == high
}

// QuickLimbs is the longest x that QuickRemainder takes.
const QuickLimbs = 16

// QuickRemainder returns the floor r of a tiny root, if it can, and sets rem[:len(x)] = x - r^k.
// rem is QuickLimbs zeros.
func QuickRemainder(rem, x []uint64, k uint64) (r uint64, ok bool) {
	if len(x) < 2 || len(x) > QuickLimbs || k >= uint64(limb.BitLen(x)) {
		return 0, false
	}
	if r, ok = tinyRoot(x, k); !ok {
		return 0, false
	}
	if len(x) <= limb.StripWidth/2+1 {
		limb.PowWord(rem, r, uint32(k))
	} else {
		var half [QuickLimbs / 2]uint64
		h := limb.PowWord(half[:], r, uint32(k)/2)
		nat.Schoolbook(rem, h, h, 0, 2*len(h))
		limb.MulWord(rem[:len(x)], rem, word.Pow(r, k%2), 0)
	}
	limb.Sub(rem[:len(x)], x, rem)
	return r, true
}

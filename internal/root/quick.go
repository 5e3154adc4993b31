package root

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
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

// quickRemainder is IntRem for a short x whose root has one limb, if Quick finds that.
func quickRemainder(z, r *big.Int, x []uint64, k uint64, negative bool) (_, _ *big.Int, ok bool) {
	if len(x) == 0 || len(x) > limb.MaxWordPower || uint64(len(x)) > k {
		return nil, nil, false
	}
	_, s, ok := Quick(x, k)
	if !ok {
		return nil, nil, false
	}
	var room [limb.MaxWordPower]uint64
	limb.PowWord(&room, len(x), s, k)
	rest := room[:len(x)]
	limb.Sub(rest, x, rest)
	return bigint.StorePair(z, 0, s, negative), bigint.Store(r, rest, negative), true
}

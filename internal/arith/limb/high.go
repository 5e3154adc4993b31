package limb

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
)

// MaxHigh is the longest result of MulHigh.
const MaxHigh = 32

// vectorHigh is the length from which MulVector is quicker. It reads its operands before it writes, and is low by under 2 units.
const vectorHigh = 16

// MulHigh sets the fraction z to the product of as many top limbs of the fractions x and y. z may be those limbs of either.
//
// For n limbs it sums the first n columns of the product. The next has n-1 products, each below a unit in z's
// last place. So z is too low by under n of those units.
func MulHigh(z, x, y []uint64) {
	n := len(z)
	assert.That(n <= MaxHigh && n <= len(x) && n <= len(y), "the operands are as long as the product, and that is short")
	switch {
	case n >= vectorHigh && isa.Has(isa.IFMA):
		MulVector(z, x[len(x)-n:], y[len(y)-n:], n)
	case isa.Kernels():
		mulHighKernel(&z[n-1], &x[len(x)-1], &y[len(y)-1], n)
	default:
		mulHigh(z, x[len(x)-n:], y[len(y)-n:])
	}
}

// mulHigh is the twin of mulHighKernel.
func mulHigh(z, x, y []uint64) {
	var low, middle uint64
	for first := range z {
		var high, carry uint64
		j := len(y) - 1
		for _, v := range x[first:] {
			hi, lo := bits.Mul64(v, y[j])
			low, carry = bits.Add64(low, lo, 0)
			middle, carry = bits.Add64(middle, hi, carry)
			high, _ = bits.Add64(high, 0, carry)
			j--
		}
		if first > 0 {
			z[first-1] = low
		}
		low, middle = middle, high
	}
	z[len(z)-1] = low
}

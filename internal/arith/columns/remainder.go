package columns

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
)

// LessSquare sets d to the low len(r) + 1 limbs of x - r², and reports whether they are all 0. It sums
// the low columns of the square, which are all that the remainder of a root r needs. d overlaps neither.
func LessSquare(d, x, r []uint64) (zero bool) {
	n := len(r)
	if assert.On {
		assert.That(n > 0 && !limb.Overlap(d, x) && !limb.Overlap(d, r), "the root is not empty, and the remainder overlaps no operand")
	}
	d, x = d[:n+1], x[:n+1]
	if isa.Kernels() {
		return lessSquareKernel(&d[0], &x[0], &r[0], n) == 0
	}
	var sum triple
	var all uint64
	for i := range d {
		sum = sum.plus(squareColumn(r[i/n : min(i+1, n)]))
		difference, borrow := bits.Sub64(x[i], sum.lo, 0)
		sum = triple{sum.mid, sum.hi, 0}.plus(triple{lo: borrow})
		d[i] = difference
		all |= difference
	}
	return all == 0
}

// LessSquareInLanes is LessSquare for a longer r. It has LaneSquareScratch(len(r)) limbs of scratch.
func LessSquareInLanes(d, x, r, scratch []uint64) (zero bool) {
	n := len(r)
	assert.That(n > 0 && n <= MaxLaneLimbs && len(d) > n && len(x) > n, "the remainder has one limb more than the root")
	if !isa.Kernels() {
		return LessSquare(d, x, r)
	}
	blocks := n/blockLimbs + 1
	size := blockLimbs*blocks + 1 // The kernels read and write a word for each digit, which passes the last by two bytes.
	padded, square := scratch[:size], scratch[size:][:size]
	limb.Set(padded, r)
	digits, doubles := halves(scratch[2*size:][:LaneScratch(size)])
	clear(digits[:blockDigits])
	clear(doubles[:blockDigits])
	if isa.Has(isa.IFMA) {
		lowSquareIFMA(&square[0], &padded[0], &digits[blockDigits], blocks)
	} else {
		lowSquareFMA(&square[0], &padded[0], &digits[blockDigits], &doubles[blockDigits], blocks)
	}
	d = d[:n+1]
	limb.Sub(d, x, square)
	return len(limb.Trim(d)) == 0
}

// LaneSquareScratch returns the limbs of scratch that LessSquareInLanes takes for a root of n limbs.
func LaneSquareScratch(n int) int {
	size := n + blockLimbs + 1
	return 2*size + LaneScratch(size)
}

package columns

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/isa"
)

// LessSquare sets d to the low len(r) + 1 limbs of x - r², and reports whether they are all 0. It sums
// the low columns of the square, which are all that the remainder of a root r needs. d overlaps neither.
func LessSquare(d, x, r []uint64) (zero bool) {
	n := len(r)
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

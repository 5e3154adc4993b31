package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
)

// A column is the sum of one column of a product, with the carry from those below.
type column struct{ top, hi, lo uint64 }

func (c column) plus(top, hi, lo uint64) column {
	lo, carry := bits.Add64(c.lo, lo, 0)
	hi, carry = bits.Add64(c.hi, hi, carry)
	return column{c.top + top + carry, hi, lo}
}

func (c column) plusProduct(x, y uint64) column {
	hi, lo := bits.Mul64(x, y)
	return c.plus(0, hi, lo)
}

// cubeColumns finds a short 2-adic cube root a limb at a time, given s[0] and
// slope = 1/(3·s[0]²). It forms t = s² and t·s by columns: column j of the cube is
// what the lower limbs of s make, plus 3·s[0]²·s[j].
func cubeColumns(s, t, reversed, x []uint64, slope uint64) {
	n := len(s)
	first := s[0]
	square := column{}.plusProduct(first, first)
	cube := column{}.plusProduct(square.lo, first)
	t[0] = square.lo
	for j := 1; j < n; j++ {
		known := reversed[n-j : n-1] // s[j-1] down to s[1]
		square = column{0, square.top, square.hi}.plus(limb.WideDot(known, s[1:]))
		cube = column{0, cube.top, cube.hi}.plus(limb.WideDot(known, t[1:]))
		next := (x[j] - cube.lo - square.lo*first) * slope
		square = square.plusProduct(first, next).plusProduct(first, next)
		cube = cube.plusProduct(t[0], next).plusProduct(square.lo, first)
		s[j] = next
		reversed[n-1-j] = next
		t[j] = square.lo
	}
}

package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
)

// crossStrip adds to the n limbs of z each x[i]·x[j] with i < j and i < width, and sets the
// width limbs above. The triangle with j < width leaves the running sum of a strip over the rest.
func crossStrip() {
	function("crossStripKernel", "(z, x *uint64, n, width int)")
	end, zero := c.AllocLocal(8), c.AllocLocal(8)
	c.MOVQ(imm(0), zero)
	byLength("width", 1, shortLimbs, func(width int) {
		z, x, n := arg("z"), arg("x"), arg("n")
		c.LEAQ(indexed(x, n, 8, 0), n)
		c.MOVQ(n, end)
		var high limbs
		sum := load(at(z, 8), width-1)
		for i := range width - 1 {
			c.MOVQ(at(x, 8*i), reg.RDX)
			sum = sum.plusTimesRDX(at(x, 8*(i+1)))
			for j, r := range sum[:2] { // no later row reaches these
				if column := 2*i + 1 + j; column < width {
					c.MOVQ(r, at(z, 8*column))
				} else {
					high = append(high, r)
				}
			}
			sum = sum[2:]
		}
		high = append(high, zeroed())
		rest := copied(x)
		advance(8*width, z, rest)
		c.CMPQ(rest, end)
		c.JNE(label(fmt.Sprint("row", width)))
		high.store(at(z, 0))
		c.RET()
		stripRows(fmt.Sprint("row", width), high, z, rest, at(x, 0), end, zero, true)
	})
}

// diagonal doubles the 2n limbs of z on one carry flag, and adds each x[i]² on the other.
func diagonal() {
	function("diagonalKernel", "(z, x *uint64, n int)")
	z, x := arg("z"), arg("x")
	chain("limbs", arg("n"), func(offset int) {
		square := limbs{c.GP64(), c.GP64()}
		c.MOVQ(at(x, offset), reg.RDX)
		c.MULXQ(reg.RDX, square[0], square[1])
		twice := load(at(z, 2*offset), 2)
		for i, r := range twice {
			c.ADCXQ(r, r)
			c.ADOXQ(square[i], r)
		}
		twice.store(at(z, 2*offset))
	}, x, z, z)
	c.RET()
}

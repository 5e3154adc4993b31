package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
)

// maxHigh is limb.MaxHigh.
const maxHigh = 32

// mulHigh emits limb.MulHigh, given the addresses of the top limbs. Counted from the top, a column is the same
// for every length. So the columns stand once, from the last to the first, and each length jumps to its own last one.
func mulHigh() {
	function("mulHighKernel", "(z, x, y *uint64, n int)")
	z, x, y, n := arg("z"), arg("x"), arg("y"), arg("n")
	sum := limbs{zeroed(), zeroed(), zeroed()}
	out := c.GP64() // for the low limb of a column, which for the last column is dropped
	c.LEAQ(c.AllocLocal(8), out)
	jumpByHalves(n, 1, maxHigh)
	for products := maxHigh; products > 0; products-- {
		c.Label(fmt.Sprint("limbs", products))
		for i := range products {
			low := c.GP64()
			c.MOVQ(at(x, -8*i), reg.RDX)
			c.MULXQ(at(y, -8*(products-1-i)), low, reg.RDX)
			sum.add(low, reg.RDX)
		}
		c.MOVQ(sum[0], at(out, 0))
		c.LEAQ(at(z, -8*(products-1)), out)
		c.XORQ(sum[0], sum[0])
		sum = limbs{sum[1], sum[2], sum[0]}
	}
	c.MOVQ(sum[0], at(z, 0))
	c.RET()
}

// jumpByHalves jumps to the label for n limbs, where n is from least to most.
func jumpByHalves(n reg.Register, least, most int) {
	middle := (least + most + 1) / 2
	c.CMPQ(n, imm(middle))
	if most == least+1 {
		c.JEQ(label(fmt.Sprint("limbs", most)))
		c.JMP(label(fmt.Sprint("limbs", least)))
		return
	}
	upper := fmt.Sprint("from", middle)
	c.JGE(label(upper))
	jumpByHalves(n, least, middle-1)
	c.Label(upper)
	jumpByHalves(n, middle, most)
}

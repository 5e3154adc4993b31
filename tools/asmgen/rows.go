package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// addMulRow emits z += x·RDX + carry over the n limbs below zEnd and xEnd, and
// leaves the limb above in carry. Indexed operands would take half as long again on Zen.
func addMulRow(zEnd, xEnd, n, carry reg.Register) {
	z, x := c.GP64(), c.GP64()
	c.IMUL3Q(imm(-8), n, z)
	c.LEAQ(indexed(xEnd, z, 1, 0), x)
	c.ADDQ(zEnd, z)
	block := func(width int) {
		zero := zeroed()
		in := carry
		for j := range width {
			low := c.GP64()
			high := reg.Register(c.GP64())
			if j == width-1 && width > 1 {
				high = carry
			}
			c.MULXQ(at(x, 8*j), low, high)
			c.ADOXQ(at(z, 8*j), low)
			c.ADCXQ(in, low)
			c.MOVQ(low, at(z, 8*j))
			in = high
		}
		if width == 1 {
			c.MOVQ(in, carry)
		}
		c.ADOXQ(zero, carry)
		c.ADCXQ(zero, carry)
		advance(8*width, z, x)
	}
	for _, width := range []int{1, 2, 4} {
		skip := fmt.Sprint("past", width)
		c.TESTQ(imm(width), n)
		c.JZ(label(skip))
		block(width)
		c.Label(skip)
	}
	c.CMPQ(x, xEnd)
	c.JZ(label("added"))
	c.Label("eights")
	block(8)
	c.CMPQ(x, xEnd)
	c.JNZ(label("eights"))
	c.Label("added")
}

func addMul() {
	function("addMulKernel", "(z, x *uint64, n int, y, carry uint64) uint64")
	z, x, n, carry := arg("z"), arg("x"), arg("n"), arg("carry")
	c.Load(c.Param("y"), reg.RDX)
	c.LEAQ(indexed(z, n, 8, 0), z)
	c.LEAQ(indexed(x, n, 8, 0), x)
	addMulRow(z, x, n, carry)
	c.Store(carry, c.ReturnIndex(0))
	c.RET()
}

// divisionRows emits the loop of limb's estimator.rows. q, u and not point at top
// limbs. It stops before a digit that overflows, and after one that is too high.
func divisionRows() {
	function("rowsKernel", "(q *uint64, count int, u, not *uint64, n, change int, estimator *uint64) (left int, high bool)")
	const bias = 16
	q, u, not, n, g := arg("q"), arg("u"), arg("not"), arg("n"), arg("estimator")
	count, change := c.AllocLocal(8), c.AllocLocal(8)
	c.MOVQ(arg("count"), count)
	c.MOVQ(arg("change"), change)
	advance(8, not)
	repeat("row", count, 1, func() {
		left := copied(at(g, 16))
		right := copied(left)
		c.NOTQ(right)
		var top [2]reg.Register
		for j := range top {
			below := c.GP64()
			top[j] = c.GP64()
			c.SHLXQ(left, at(u, -8*j), top[j])
			c.SHRXQ(right, at(u, -8*j-8), below)
			c.SHRQ(operand.U8(1), below)
			c.ORQ(below, top[j])
		}
		digit, fraction, a, b := c.GP64(), c.GP64(), c.GP64(), c.GP64()
		c.MOVQ(at(g, 0), reg.RDX)
		c.MULXQ(top[0], fraction, digit)
		c.MULXQ(top[1], a, a)
		c.MOVQ(at(g, 8), reg.RDX)
		c.MULXQ(top[0], b, b)
		c.ADDQ(imm(bias), top[1])
		c.ADCQ(operand.U8(0), top[0])
		c.JC(label("stop"))
		c.ADDQ(a, fraction)
		c.ADCQ(operand.U8(0), digit)
		c.ADDQ(b, top[1])
		c.ADCQ(operand.U8(0), top[0])
		c.JC(label("stop"))
		c.ADDQ(top[1], fraction)
		c.ADCQ(top[0], digit)
		c.JC(label("stop"))

		c.MOVQ(digit, at(q, 0))
		c.MOVQ(digit, reg.RDX)
		addMulRow(u, not, n, digit)
		c.ADDQ(at(u, 0), digit)
		c.SUBQ(reg.RDX, digit) // the row's top limb
		c.ADDQ(change, n)
		advance(-8, q, u)
		c.TESTQ(digit, digit)
		c.JNZ(label("high"))
	})
	finish := func(high uint8) {
		flag := c.GP8()
		c.MOVB(operand.U8(high), flag)
		c.Store(copied(count), c.Return("left"))
		c.Store(flag, c.Return("high"))
		c.RET()
	}
	c.Label("stop")
	finish(0)
	c.Label("high")
	c.DECQ(count)
	finish(1)
}

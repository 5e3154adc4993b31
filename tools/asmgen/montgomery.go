package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// shortLimbs is the width of a strip.
	shortLimbs = 8
	// A modulus of up to kernelLimbs limbs has its product and its reduction in registers.
	kernelLimbs = 12
)

// montgomeryKernels emits the kernels of package mont.
func montgomeryKernels() {
	montgomeryProduct()
	montgomerySquare()
	modularSum()
	modularDifference()
	reductionStrip()
}

// byLength emits body for each value of a parameter from least to most, and the jumps to them.
func byLength(parameter string, least, most int, body func(n int)) {
	length := arg(parameter)
	for n := least + 1; n <= most; n++ {
		c.CMPQ(length, imm(n))
		c.JEQ(label(fmt.Sprint("limbs", n)))
	}
	for n := least; n <= most; n++ {
		if n > least {
			c.Label(fmt.Sprint("limbs", n))
		}
		body(n)
		c.RET()
	}
}

type limbs []reg.Register

func load(from operand.Mem, n int) (x limbs) {
	for i := range n {
		x = append(x, copied(from.Offset(8*i)))
	}
	return x
}

func (x limbs) store(to operand.Mem) {
	for i, r := range x {
		c.MOVQ(r, to.Offset(8*i))
	}
}

// timesRDX returns the n+1 limbs of y·RDX.
func timesRDX(y operand.Mem, n int) limbs {
	sum := limbs{c.GP64(), c.GP64()}
	c.MULXQ(y, sum[0], sum[1])
	for i := 1; i < n; i++ {
		low, high := c.GP64(), c.GP64()
		c.MULXQ(y.Offset(8*i), low, high)
		addWithCarry(i > 1, low, sum[i])
		sum = append(sum, high)
	}
	if n > 1 {
		c.ADCQ(operand.U8(0), sum[n])
	}
	return sum
}

// plusTimesRDX returns x + y·RDX, which has one limb more than x and y.
func (x limbs) plusTimesRDX(y operand.Mem) limbs {
	low := zeroed() // and so are both carry flags
	var high reg.Register
	for i := range x {
		if i > 0 {
			c.ADOXQ(high, x[i])
		}
		high = c.GP64()
		c.MULXQ(y.Offset(8*i), low, high)
		c.ADCXQ(low, x[i])
	}
	c.MOVL(operand.U32(0), low.As32())
	c.ADOXQ(low, high)
	c.ADCXQ(low, high)
	return append(x[:len(x):len(x)], high)
}

// operandAt returns the n limbs that a parameter points at. The longest leave no register
// for their address, and so are copied to the room on the stack.
func operandAt(parameter string, n int, room operand.Mem) operand.Mem {
	x := at(arg(parameter), 0)
	if n < kernelLimbs {
		return x
	}
	for i := range n {
		c.MOVQ(copied(x.Offset(8*i)), room.Offset(8*i))
	}
	return room
}

// reduceInto stores (t + high·R)/R mod m in z, where R = B^n. Each step adds the multiple of m
// that clears t's lowest limb, and drops that limb; t stays below R.
func (t limbs) reduceInto(high, room operand.Mem) {
	m := operandAt("m", len(t), room)
	for range t {
		c.Load(c.Param("inverse"), reg.RDX)
		c.IMULQ(t[0], reg.RDX)
		t = t.plusTimesRDX(m)[1:]
	}
	t.addInto(high, m)
}

// addInto stores x + y mod m in z, where the sum is below 2m.
func (x limbs) addInto(y, m operand.Mem) {
	top := zeroed()
	for i, r := range x {
		addWithCarry(i > 0, y.Offset(8*i), r)
	}
	c.ADCQ(operand.U8(0), top)
	z := at(arg("z"), 0)
	var kept []operand.Op // x, in case it is below m
	for i, r := range x {
		if len(x) <= 5 {
			kept = append(kept, copied(r))
		} else {
			kept = append(kept, z.Offset(8*i))
			c.MOVQ(r, kept[i])
		}
	}
	x.subtract(m)
	c.SBBQ(operand.U8(0), top)
	for i, r := range x {
		c.CMOVQCS(kept[i], r)
	}
	x.store(z)
}

func (x limbs) subtract(y operand.Mem) {
	c.SUBQ(y, x[0])
	for i := 1; i < len(x); i++ {
		c.SBBQ(y.Offset(8*i), x[i])
	}
}

func montgomeryProduct() {
	function("mulKernel", "(z, x, y, m *uint64, n int, inverse uint64)")
	product, room := c.AllocLocal(16*kernelLimbs), c.AllocLocal(8*kernelLimbs)
	byLength("n", 2, kernelLimbs, func(n int) {
		x, y := at(arg("x"), 0), operandAt("y", n, room)
		var sum, low limbs
		for i := range n {
			if n > kernelLimbs-2 {
				x = at(c.Load(c.Param("x"), reg.RDX), 0)
			}
			c.MOVQ(x.Offset(8*i), reg.RDX)
			if i == 0 {
				sum = timesRDX(y, n)
			} else {
				sum = sum.plusTimesRDX(y)
			}
			low = append(low, sum[0])
			if n > 4 { // there are not registers enough for both halves
				c.MOVQ(sum[0], product.Offset(8*i))
			}
			sum = sum[1:]
		}
		sum.store(product.Offset(8 * n))
		if n > 4 {
			low = load(product, n)
		}
		low.reduceInto(product.Offset(8*n), room)
	})
}

func montgomerySquare() {
	function("squareKernel", "(z, x, m *uint64, n int, inverse uint64, times int)")
	product, room, left := c.AllocLocal(16*kernelLimbs), c.AllocLocal(8*kernelLimbs), c.AllocLocal(8)
	c.MOVQ(arg("times"), left)
	byLength("n", 2, kernelLimbs, func(n int) {
		x := arg("x")
		repeat(fmt.Sprint("square", n), left, 1, func() {
			squareInto(at(x, 0), n, product, room)
			c.Load(c.Param("z"), x)
		})
	})
}

// squareInto stores x²/R mod m in z.
func squareInto(x operand.Mem, n int, product, room operand.Mem) {
	cross := crossProducts(x, n, product)
	// Twice those, on one carry flag, and the squares of the limbs on the other.
	zero := zeroed()
	var low limbs
	for i := range n {
		square := limbs{c.GP64(), c.GP64()}
		c.MOVQ(x.Offset(8*i), reg.RDX)
		c.MULXQ(reg.RDX, square[0], square[1])
		for half, r := range square {
			column := 2*i + half
			switch column {
			case 0:
			case 2*n - 1:
				c.ADCXQ(zero, r)
				c.ADOXQ(zero, r)
			default:
				twice := copied(cross[column-1])
				c.ADCXQ(twice, twice)
				c.ADOXQ(twice, r)
			}
			if column < n && n <= shortLimbs {
				low = append(low, r)
			} else {
				c.MOVQ(r, product.Offset(8*column))
			}
		}
	}
	if n > shortLimbs {
		low = load(product, n)
	}
	low.reduceInto(product.Offset(8*n), room)
}

// crossProducts returns limbs 1 to 2n-2 of the sum of x[i]·x[j] for i < j. Where they
// do not fit in registers, they are in their places in room.
func crossProducts(x operand.Mem, n int, room operand.Mem) (cross []operand.Op) {
	var sum limbs
	for i := range n - 1 {
		c.MOVQ(x.Offset(8*i), reg.RDX)
		if i == 0 {
			sum = timesRDX(x.Offset(8), n-1)
		} else {
			sum = sum.plusTimesRDX(x.Offset(8 * (i + 1)))
		}
		for _, r := range sum[:2] { // no later row reaches these
			cross = append(cross, r)
			if n > 4 {
				cross[len(cross)-1] = room.Offset(8 * len(cross))
				c.MOVQ(r, cross[len(cross)-1])
			}
		}
		sum = sum[2:]
	}
	return cross
}

func modularSum() {
	function("addKernel", "(z, x, y, m *uint64, n int)")
	byLength("n", 2, kernelLimbs, func(n int) { load(at(arg("x"), 0), n).addInto(at(arg("y"), 0), at(arg("m"), 0)) })
}

// modularDifference adds m after a borrow, and else the zeros on the stack.
func modularDifference() {
	function("subKernel", "(z, x, y, m *uint64, n int)")
	zeros := c.AllocLocal(8 * kernelLimbs)
	byLength("n", 2, kernelLimbs, func(n int) {
		for i := range n {
			c.MOVQ(imm(0), zeros.Offset(8*i))
		}
		addend := c.GP64()
		c.LEAQ(zeros, addend)
		x := load(at(arg("x"), 0), n)
		x.subtract(at(arg("y"), 0))
		c.CMOVQCS(arg("m"), addend)
		for i, r := range x {
			addWithCarry(i > 0, at(addend, 8*i), r)
		}
		x.store(at(arg("z"), 0))
	})
}

// reductionStrip takes width of Montgomery's steps on the n > width limbs of t, and leaves
// the n limbs of the result from t[width] on. The low limbs of m give the digits q; the
// rest of m is then multiplied by all of q at once, as in a strip of a product.
func reductionStrip() {
	function("reduceKernel", "(t, m *uint64, n, width int, inverse uint64)")
	q, end, zero := c.AllocLocal(8*shortLimbs), c.AllocLocal(8), c.AllocLocal(8)
	c.MOVQ(imm(0), zero)
	byLength("width", 1, shortLimbs, func(width int) {
		t, m, n := arg("t"), arg("m"), arg("n")
		c.LEAQ(indexed(m, n, 8, 0), n)
		c.MOVQ(n, end)
		sum := load(at(t, 0), width)
		for i := range width {
			c.Load(c.Param("inverse"), reg.RDX)
			c.IMULQ(sum[0], reg.RDX)
			c.MOVQ(reg.RDX, q.Offset(8*i))
			sum = sum.plusTimesRDX(at(m, 0))[1:]
		}
		advance(8*width, t, m)
		stripRows(fmt.Sprint("row", width), sum, t, m, q, end, zero, true)
	})
}

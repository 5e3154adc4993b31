package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// times returns the product of two fractions of two limbs, as Pair.Times cuts it.
func (x limbs) times(y limbs) limbs {
	product, left, right := limbs{c.GP64(), c.GP64()}, c.GP64(), c.GP64()
	c.MOVQ(x[1], reg.RDX)
	c.MULXQ(y[1], product[0], product[1])
	c.MULXQ(y[0], left, left)
	c.MOVQ(x[0], reg.RDX)
	c.MULXQ(y[1], right, right)
	product.add(left)
	product.add(right)
	return product
}

func wholeProduct(x, y reg.Register) limbs {
	product := limbs{c.GP64(), c.GP64()}
	c.MOVQ(x, reg.RDX)
	c.MULXQ(y, product[0], product[1])
	return product
}

// right shifts x down in place, and returns it. Its top limb is signed if it says so.
func (x limbs) right(by int, signed bool) limbs {
	for i := range len(x) - 1 {
		c.SHRQ(operand.U8(by), x[i+1], x[i])
	}
	if signed {
		c.SARQ(operand.U8(by), x[len(x)-1])
	} else {
		c.SHRQ(operand.U8(by), x[len(x)-1])
	}
	return x
}

// left shifts two limbs up in place, and returns them.
func (x limbs) left(by int) limbs {
	c.SHLQ(operand.U8(by), x[0], x[1])
	c.SHLQ(operand.U8(by), x[0])
	return x
}

// sqrtStart follows columns' squareRoot.start line by line.
func sqrtStart() {
	function("sqrtStartKernel", "(a *uint64, squareRoot *struct{})")
	a, r := arg("a"), arg("squareRoot")
	v := inverseSqrt(at(a, 32))
	first := load(at(a, 32), 2).left(4).times(v)
	residual := load(at(a, 16), 3)
	residual.sub(append(wholeProduct(first[0], first[0]), lowProduct(first[1], first[1])).operands()...)
	cross := wholeProduct(first[0], first[1])
	cross.add(cross.operands()...)
	residual[1:].sub(cross.operands()...)
	step := residual.right(24, false)[:2].times(v)
	step.add(imm(1 << (37 - 12)))
	step.right(37, false)
	first.add(step[1])
	s := limbs{step[0], first[0], first[1]}

	e := load(at(a, 0), 3)
	s.store(at(a, 24))
	e.sub(append(wholeProduct(s[0], s[0]), lowProduct(s[1], s[1])).operands()...)
	cross = wholeProduct(s[0], s[1])
	c.ADDQ(lowProduct(s[0], s[2]), cross[1])
	cross.add(cross.operands()...)
	e[1:].sub(cross.operands()...)
	e.store(member(r, "squareRoot_e"))

	s.add(s.operands()...)
	s.store(member(r, "squareRoot_slope"))
	v.store(member(r, "squareRoot_v"))
	offset := limbs{copied(imm(1 << (29 - 3))), zeroed()}
	offset.sub(v.right(2, false).operands()...)
	offset.store(member(r, "squareRoot_offset"))
	c.RET()
}

func lowProduct(x, y reg.Register) reg.Register {
	z := copied(x)
	c.IMULQ(y, z)
	return z
}

// inverseSqrt follows the function of that name in package columns.
func inverseSqrt(a operand.Mem) limbs {
	x, root, inverse := c.XMM(), c.XMM(), c.XMM()
	c.VXORPD(x, x, x)
	c.VCVTSI2SDQ(a.Offset(8), x, x)
	c.VMOVQ(copied(operand.U64(math.Float64bits(0x1p90))), inverse)
	c.VSQRTSD(x, x, root)
	c.VDIVSD(x, inverse, inverse)
	c.VMULSD(root, inverse, root)
	y := c.GP64()
	c.VCVTTSD2SIQ(root, y)

	excess := limbs{zeroed(), copied(operand.U64(1 << 58))}
	excess.sub(wholeProduct(y, y).times(load(a, 2).left(6)).operands()...)
	c.SHRQ(operand.U8(10), excess[1], excess[0])
	c.MOVQ(excess[0], reg.RAX)
	c.IMULQ(y)
	v := limbs{copied(reg.RAX), copied(reg.RDX)}.right(47, true)
	c.LEAQ(indexed(v[1], y, 4, 0), v[1])
	v.sub(imm(1 << 18))
	return v
}

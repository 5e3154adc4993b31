package main

import (
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scalarKernels emits the limb loops that need MULX, ADX and AVX2.
func scalarKernels() {
	addSub("addKernel", c.ADCQ)
	addSub("subKernel", c.SBBQ)
	mulWord()
	addMul()
	divisionRows()
	strip("mulStripKernel", false)
	strip("addStripKernel", true)
	crossStrip()
	diagonal()
	dot("dotKernel", 2)
	dot("wideDotKernel", 3)
	shift()
	mulHigh()
}

// chain runs step on n limbs, singly and then by fours, with the carry and
// overflow flags clear at first and left alone between the steps.
func chain(name string, n reg.Register, step func(offset int), pointers ...reg.Register) {
	fours := copied(n)
	c.SHRQ(operand.U8(2), fours)
	c.MOVQ(n, reg.RCX)
	c.ANDQ(imm(3), reg.RCX)
	for _, width := range []int{1, 4} {
		body := fmt.Sprint(name, width)
		test := fmt.Sprint(name, "test", width)
		done := fmt.Sprint(name, "done", width)
		c.JMP(label(test))
		c.Label(body)
		for i := range width {
			step(8 * i)
		}
		advance(8*width, pointers...)
		advance(-1, reg.RCX)
		c.Label(test)
		c.Instruction(&ir.Instruction{ // avo's own JCXZQ takes no label
			Opcode: "JCXZQ", Operands: []operand.Op{label(done)}, Inputs: []operand.Op{reg.RCX},
			IsBranch: true, IsConditional: true,
		})
		c.JMP(label(body))
		c.Label(done)
		if width == 1 {
			c.MOVQ(fours, reg.RCX)
		}
	}
}

func addSub(name string, op func(src, dst operand.Op)) {
	function(name, "(z, x, y *uint64, n int) uint64")
	z := arg("z")
	x := arg("x")
	y := arg("y")
	carry := zeroed()
	chain("limbs", arg("n"), func(i int) {
		v := copied(at(x, i))
		op(at(y, i), v)
		c.MOVQ(v, at(z, i))
	}, z, x, y)
	c.SETCS(carry.As8())
	c.Store(carry, c.ReturnIndex(0))
	c.RET()
}

func mulWord() {
	function("mulWordKernel", "(z, x *uint64, n int, y, carry uint64) uint64")
	z, x, carry := arg("z"), arg("x"), arg("carry")
	c.Load(c.Param("y"), reg.RDX)
	chain("limbs", arg("n"), func(i int) {
		low, high := c.GP64(), c.GP64()
		c.MULXQ(at(x, i), low, high)
		c.ADCQ(carry, low)
		c.MOVQ(low, at(z, i))
		c.MOVQ(high, carry)
	}, z, x)
	c.ADCQ(operand.U8(0), carry)
	c.Store(carry, c.ReturnIndex(0))
	c.RET()
}

// strip multiplies n limbs by one to eight. The running sum of each row stays
// in registers, moving down one register a row.
func strip(name string, accumulate bool) {
	function(name, "(z, x *uint64, n int, y *uint64, width int)")
	z, x, y, n := arg("z"), arg("x"), arg("y"), arg("n")
	end, zero := c.AllocLocal(8), c.AllocLocal(8)
	c.LEAQ(indexed(x, n, 8, 0), n)
	c.MOVQ(n, end)
	c.MOVQ(imm(0), zero)
	width := arg("width")
	for w := 8; w > 1; w-- {
		c.CMPQ(width, imm(w))
		c.JEQ(label(fmt.Sprint("width", w)))
	}
	for w := 1; w <= 8; w++ {
		if w > 1 {
			c.Label(fmt.Sprint("width", w))
		}
		sum := make([]reg.Register, w)
		for i := range sum {
			sum[i] = zeroed()
		}
		stripRows(fmt.Sprint("row", w), sum, z, x, at(y, 0), end, zero, accumulate)
		c.RET()
	}
}

// stripRows emits the loop of a strip, over x up to end, and then stores the sum.
func stripRows(name string, sum limbs, z, x reg.Register, y, end, zero operand.Mem, accumulate bool) {
	top := sum[len(sum)-1]
	c.Label(name)
	c.MOVQ(at(x, 0), reg.RDX)
	low := zeroed()
	out := copied(sum[0])
	if accumulate {
		c.ADOXQ(at(z, 0), out)
	}
	c.MULXQ(y, low, sum[0])
	c.ADCXQ(low, out)
	c.MOVQ(out, at(z, 0))
	for i := 1; i < len(sum); i++ {
		c.ADOXQ(sum[i], sum[i-1])
		c.MULXQ(y.Offset(8*i), low, sum[i])
		c.ADCXQ(low, sum[i-1])
	}
	c.ADOXQ(zero, top)
	c.ADCXQ(zero, top)
	advance(8, x, z)
	c.CMPQ(x, end)
	c.JNE(label(name))
	sum.store(at(z, 0))
}

// dot sums n ≥ 1 products in two accumulators of that many limbs.
func dot(name string, limbs int) {
	results := []string{"lo", "hi", "top"}[:limbs]
	function(name, "(x, y *uint64, n int) ("+strings.Join(results, ", ")+" uint64)")
	x, y, n := arg("x"), arg("y"), arg("n")
	var sums [2][]reg.Register
	for i := range 2 * limbs {
		sums[i%2] = append(sums[i%2], zeroed())
	}
	block := func(width int) {
		for i := range width {
			low := c.GP64()
			c.MOVQ(at(x, 8*i), reg.RDX)
			c.MULXQ(at(y, 8*i), low, reg.RDX)
			for j, part := range []operand.Op{low, reg.RDX, operand.U8(0)}[:limbs] {
				addWithCarry(j > 0, part, sums[i%2][j])
			}
		}
		advance(8*width, x, y)
	}
	for _, width := range []int{1, 2} {
		c.TESTQ(imm(width), n)
		c.JZ(label(fmt.Sprint("past", width)))
		block(width)
		c.Label(fmt.Sprint("past", width))
	}
	c.SHRQ(operand.U8(2), n)
	c.JZ(label("done"))
	repeat("fours", n, 1, func() { block(4) })
	c.Label("done")
	for j, result := range results {
		addWithCarry(j > 0, sums[1][j], sums[0][j])
		c.Store(sums[0][j], c.Return(result))
	}
	c.RET()
}

// shift sets z[i] = x[i]>>s | x[i+1]<<(64-s); n is a positive multiple of 4.
func shift() {
	function("shiftKernel", "(z, x *uint64, n int, s uint64)")
	z, x, s := arg("z"), arg("x"), arg("s")
	right, left := c.YMM(), c.YMM()
	for _, count := range (vecs{right, left}) {
		c.VMOVQ(s, count.AsX())
		c.VPBROADCASTQ(count.AsX(), count)
		c.NEGQ(s)
		c.ADDQ(imm(64), s)
	}
	repeat("loop", arg("n"), 4, func() {
		low, high := c.YMM(), c.YMM()
		c.VMOVDQU(at(x, 0), low)
		c.VMOVDQU(at(x, 8), high)
		c.VPSRLVQ(right, low, low)
		c.VPSLLVQ(left, high, high)
		c.VPOR(low, high, low)
		c.VMOVDQU(low, at(z, 0))
		advance(32, x, z)
	})
	leave()
}

package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// columnKernels emits the kernels of package columns. The methods named digits there define them.
func columnKernels() {
	sqrtStart()
	sqrtColumns()
	cbrtColumns()
	lessSquare()
}

func (x limbs) add(y ...operand.Op) {
	for i, r := range x {
		addend := operand.Op(operand.U8(0))
		if i < len(y) {
			addend = y[i]
		}
		addWithCarry(i > 0, addend, r)
	}
}

func (x limbs) sub(y ...operand.Op) {
	c.SUBQ(y[0], x[0])
	for i := 1; i < len(x); i++ {
		if i < len(y) {
			c.SBBQ(y[i], x[i])
		} else {
			c.SBBQ(operand.U8(0), x[i])
		}
	}
}

func (x limbs) operands() (list []operand.Op) {
	for _, r := range x {
		list = append(list, r)
	}
	return list
}

// shiftIn sets x = x·B + next.
func (x limbs) shiftIn(next operand.Op) {
	c.MOVQ(x[1], x[2])
	c.MOVQ(x[0], x[1])
	c.MOVQ(next, x[0])
}

// addTimes adds the product of two fractions of two limbs to sum, as Pair.Times cuts it. RDX has the top limb of the first.
func (sum limbs) addTimes(low operand.Op, y operand.Mem) {
	lo, hi, cross := c.GP64(), c.GP64(), c.GP64()
	c.MULXQ(y.Offset(8), lo, hi)
	c.MULXQ(y, cross, cross)
	c.MOVQ(low, reg.RDX)
	c.MULXQ(y.Offset(8), reg.RDX, reg.RDX)
	sum.add(reg.RDX)
	limbs{lo, hi}.add(cross)
	sum.add(lo, hi)
}

// raised puts the top limb of x + 1/4 into RDX.
func (x limbs) raised() {
	c.MOVQ(operand.U64(1<<62), reg.RDX)
	c.ADDQ(x[2], reg.RDX)
}

// digit returns the digit in an estimate that is scaled down by 2^scale, and jumps to stop if it would carry.
func (x limbs) digit(scale int) reg.Register {
	q, over := c.GP64(), c.GP64()
	c.RORXQ(operand.U8(64-scale), x[1], over)
	c.MOVQ(x[0], q)
	c.SHRQ(operand.U8(64-scale), q)
	c.ORQ(over, q)
	c.TESTQ(imm(1<<scale-1), over)
	c.JNZ(label("stop"))
	return q
}

// row applies the product of RDX and three limbs to x, modulo B³. It spoils RDX.
func (x limbs) row(y operand.Mem, apply func(limbs, ...operand.Op)) {
	lo, hi := c.GP64(), c.GP64()
	c.MULXQ(y.Offset(8), lo, hi)
	apply(x[1:], lo, hi)
	c.MULXQ(y, lo, hi)
	c.IMULQ(y.Offset(16), reg.RDX)
	apply(x, lo, hi, reg.RDX)
}

// column applies count/unit products to sum, of the limbs from up upward and from down downward. It spoils all three registers.
func (sum limbs) column(name string, up, down, count reg.Register, unit int, apply func(limbs, ...operand.Op)) {
	block := func(width int) {
		for i := range width {
			low := c.GP64()
			c.MOVQ(at(up, 8*i), reg.RDX)
			c.MULXQ(at(down, -8*i), low, reg.RDX)
			apply(sum, low, reg.RDX)
		}
		advance(8*width, up)
		advance(-8*width, down)
	}
	const widest = 8
	for width := 1; width < widest; width *= 2 {
		past := fmt.Sprint(name, "past", width)
		c.TESTQ(imm(width*unit), count)
		c.JZ(label(past))
		block(width)
		c.Label(past)
	}
	c.ANDQ(imm(-widest*unit), count)
	c.JZ(label(name + "done"))
	repeat(name, count, widest*unit, func() { block(widest) })
	c.Label(name + "done")
}

// squareColumn applies the column of the older digits above that place to x. It goes
// from the middle outward, so that the newest digit is needed last.
func (x limbs) squareColumn(name string, digit, older operand.Op, apply func(limbs, ...operand.Op)) {
	count := copied(older)
	down := copied(count)
	c.SHRQ(operand.U8(1), down)
	c.SHLQ(operand.U8(3), down)
	c.ADDQ(digit, down)
	up := c.GP64()
	c.LEAQ(at(down, 8), up)
	c.TESTQ(imm(1), count)
	c.JZ(label(name + "even"))
	low := c.GP64()
	c.MOVQ(at(up, 0), reg.RDX)
	c.MULXQ(reg.RDX, low, reg.RDX)
	apply(x, low, reg.RDX)
	advance(8, up)
	c.Label(name + "even")
	sum := limbs{zeroed(), zeroed(), zeroed()}
	sum.column(name, up, down, count, 2, limbs.add)
	sum.add(sum.operands()...)
	apply(x, sum.operands()...)
}

func sqrtColumns() {
	function("sqrtKernel", "(digit *uint64, older, count int, squareRoot *struct{}) (left int)")
	digit, r := arg("digit"), arg("squareRoot")
	older, left := c.AllocLocal(8), c.AllocLocal(8)
	c.MOVQ(arg("older"), older)
	c.MOVQ(arg("count"), left)
	e := load(member(r, "squareRoot_e"), 3)
	c.Label("next")
	estimate := load(member(r, "squareRoot_offset"), 2)
	e.raised()
	estimate.addTimes(e[1], member(r, "squareRoot_v"))
	estimate.store(member(r, "squareRoot_next"))
	c.CMPQ(left, imm(0))
	c.JEQ(label("stop"))
	q := estimate.digit(3)
	c.MOVQ(q, at(digit, 0))
	e.shiftIn(at(digit, -24))
	e.squareColumn("square", digit, older, limbs.sub)
	c.MOVQ(q, reg.RDX)
	e.row(member(r, "squareRoot_slope"), limbs.sub)
	advance(-8, digit)
	c.INCQ(older)
	c.DECQ(left)
	c.JMP(label("next"))
	c.Label("stop")
	c.Store(copied(left), c.Return("left"))
	c.RET()
}

// cbrtColumns needs every register, so its pointers and counts are on the stack.
func cbrtColumns() {
	function("cbrtKernel", "(digit, square *uint64, older, count int, cubeRoot *struct{}) (left int)")
	r := arg("cubeRoot")
	digit, square, older, left := c.AllocLocal(8), c.AllocLocal(8), c.AllocLocal(8), c.AllocLocal(8)
	c.MOVQ(arg("digit"), digit)
	c.MOVQ(arg("square"), square)
	c.MOVQ(arg("older"), older)
	c.MOVQ(arg("count"), left)
	f, g := load(member(r, "cubeRoot_f"), 3), load(member(r, "cubeRoot_g"), 3)
	repeat("next", left, 1, func() {
		cbrtDigits(r, f, g, digit, square)
		f.shiftIn(at(copied(digit), -24))
		g.shiftIn(imm(0))
		g.squareColumn("square", digit, older, limbs.add)
		count, up, down := copied(older), copied(digit), copied(square)
		advance(8, up)
		c.LEAQ(indexed(down, count, 8, 0), down)
		f.column("product", up, down, count, 1, limbs.sub)
		cbrtRows(r, f, g, at(copied(digit), 0), at(copied(square), 0))
		c.SUBQ(imm(8), digit)
		c.SUBQ(imm(8), square)
		c.INCQ(older)
	})
	c.Label("stop")
	f.store(member(r, "cubeRoot_f"))
	g.store(member(r, "cubeRoot_g"))
	c.Store(copied(left), c.Return("left"))
	c.RET()
}

// cbrtDigits estimates both digits, and stores them at the addresses that digit and square hold.
func cbrtDigits(r reg.Register, f, g limbs, digit, square operand.Mem) {
	sigma := load(member(r, "cubeRoot_offset"), 2)
	c.MOVQ(operand.U64(1<<63-1), reg.RDX)
	c.SUBQ(g[2], reg.RDX)
	low := copied(g[1])
	c.NOTQ(low)
	sigma.addTimes(low, member(r, "cubeRoot_byG"))
	f.raised()
	sigma.addTimes(f[1], member(r, "cubeRoot_byF"))
	q := sigma.digit(5)
	c.MOVQ(q, at(copied(digit), 0))
	tau := limbs{copied(g[1]), copied(g[2])}
	c.SHRQ(operand.U8(3), tau[1], tau[0])
	c.SARQ(operand.U8(3), tau[1])
	c.MOVQ(sigma[1], reg.RDX)
	tau.addTimes(sigma[0], member(r, "cubeRoot_eightfold"))
	u := tau.digit(5)
	c.MOVQ(u, at(copied(square), 0))
}

// cbrtRows applies the new digits q and u to both remainders.
func cbrtRows(r reg.Register, f, g limbs, q, u operand.Mem) {
	c.MOVQ(q, reg.RDX)
	g.row(member(r, "cubeRoot_slope"), limbs.add)
	c.MOVQ(q, reg.RDX)
	f.row(member(r, "cubeRoot_t"), limbs.sub)
	c.MOVQ(u, reg.RDX)
	quarter := copied(reg.RDX)
	c.SHLQ(operand.U8(62), quarter)
	c.SUBQ(quarter, g[2])
	f.row(member(r, "cubeRoot_s"), limbs.sub)
}

func lessSquare() {
	function("lessSquareKernel", "(d, x, r *uint64, n int) (all uint64)")
	d, x := arg("d"), arg("x")
	below, n := c.AllocLocal(8), c.AllocLocal(8)
	r := arg("r")
	advance(-8, r)
	c.MOVQ(r, below)
	c.MOVQ(arg("n"), n)
	sum, all, terms := limbs{zeroed(), zeroed(), zeroed()}, c.AllocLocal(8), zeroed()
	c.MOVQ(terms, all)
	subtract := func() {
		difference := copied(at(x, 0))
		c.SUBQ(sum[0], difference)
		c.MOVQ(difference, at(d, 0))
		c.MOVQ(sum[1], sum[0])
		c.MOVQ(sum[2], sum[1])
		c.MOVL(operand.U32(0), sum[2].(reg.GPVirtual).As32())
		c.ADCQ(operand.U8(0), sum[0])
		c.ADCQ(operand.U8(0), sum[1])
		c.ORQ(difference, all)
		advance(8, x, d)
	}
	c.Label("next")
	c.INCQ(terms)
	sum.squareColumn("low", below, terms, limbs.add)
	subtract()
	c.CMPQ(terms, n)
	c.JLT(label("next"))
	c.DECQ(terms) // the last column lacks the lowest limb
	c.ADDQ(imm(8), below)
	sum.squareColumn("last", below, terms, limbs.add)
	subtract()
	c.Store(copied(all), c.Return("all"))
	c.RET()
}

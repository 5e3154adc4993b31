package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lanes is a way to sum eight columns of a square at once.
type lanes interface {
	// suffix ends the name of a kernel, and parameters lists its arrays of digits.
	suffix() string
	parameters() string
	// begin is called once in each kernel, with the address of the digits.
	begin(digits reg.Register)
	// keep stores a digit, that many bytes above the current block of digits.
	keep(digit reg.Register, bytes int)
	// advance moves that block on by one.
	advance()
	// sum takes the columns from m, given the address of digit m/2. It sums each product of two different
	// digits twice, if the later one is less than end bytes above the current block. It stores
	// the low parts of the sums in the first 64 bytes of sums, and the parts of weight 2^48 in the next.
	sum(name string, half operand.Op, end int, sums operand.Mem)
}

// laneKernels emits the kernels of lanes.go in package columns.
func laneKernels(l lanes) {
	sqrtLanes(l)
	lowSquare(l)
}

// alignedRoom returns that many bytes of the frame, from the start of a cache line.
func alignedRoom(bytes int) operand.Mem {
	room := c.GP64()
	c.LEAQ(c.AllocLocal(bytes+64).Offset(63), room)
	c.ANDQ(imm(-64), room)
	return at(room, 0)
}

func shifted(shift func(...operand.Op), by int, x operand.Op) reg.GPVirtual {
	z := copied(x)
	shift(operand.U8(by), z)
	return z
}

// A laneRoot holds the places of the state. z, digits and half move on by a block at a time, and
// the code of the first block names the digits of all the later ones.
type laneRoot struct {
	lanes
	z, digits               reg.Register
	top, middle, low, guess reg.Register
	nextGuess               reg.Register // without the new digit's row

	sums                  operand.Mem
	twice                 operand.Mem // the first digits, times 2·2^14
	v, slope, half, union operand.Mem
}

func sqrtLanes(l lanes) {
	function("sqrtLanes"+l.suffix(), "(top, "+l.parameters()+" *uint64, last int, laneRoot *struct{}) (union uint64)")
	r := newLaneRoot(l)
	last := c.AllocLocal(8)
	c.MOVQ(arg("last"), last)
	for k := 4; k <= 11; k++ {
		r.olderProducts(k)
		r.digit(k)
		c.MOVQ(shifted(c.SHLQ, 15, at(r.digits, 8*k)), r.twice.Offset(8*k))
	}
	r.olderProducts(12)

	c.Label("block")
	r.sum("sum", r.half, 8*12, r.sums)
	for k := 12; k < 20; k++ {
		r.digit(k)
		c.CMPQ(last, imm(k))
		c.JEQ(label("done"))
		r.olderProducts(k + 1)
	}
	c.SUBQ(imm(8), last)
	advance(-48, r.z)
	c.ADDQ(imm(32), r.half)
	r.advance()
	c.JMP(label("block"))
	c.Label("done")
	c.Store(copied(r.union), c.Return("union"))
	leave()
}

func newLaneRoot(l lanes) *laneRoot {
	room, state := alignedRoom(272), arg("laneRoot")
	r := &laneRoot{lanes: l, z: arg("top"), digits: arg("digits"), nextGuess: c.GP64()}
	r.sums, r.twice, r.v = room, room.Offset(128), room.Offset(224)
	r.slope, r.half, r.union = room.Offset(232), room.Offset(256), room.Offset(264)
	load(member(state, "laneRoot_v"), 1).store(r.v)
	load(member(state, "laneRoot_slope"), 3).store(r.slope)
	c.MOVQ(imm(0), r.union)
	c.MOVQ(r.digits, r.half)
	c.ADDQ(imm(8*8), r.half)
	r.top, r.middle = copied(member(state, "laneRoot_top")), copied(member(state, "laneRoot_middle"))
	r.low, r.guess = copied(member(state, "laneRoot_low")), copied(member(state, "laneRoot_guess"))
	l.begin(r.digits)
	return r
}

// place returns the word of z that has digit k in its top six bytes.
func (r *laneRoot) place(k int) operand.Mem { return at(r.z, 6-6*k) }

// olderProducts does the part of laneRoot.step that does not wait for digit k.
func (r *laneRoot) olderProducts(k int) {
	c.SHLQ(operand.U8(48), r.top)
	c.ADDQ(shifted(c.SHLQ, 17, r.middle), r.top)
	c.MOVQ(r.low, r.middle)
	c.MOVQ(r.place(k+3), r.low)
	c.SHRQ(operand.U8(16), r.low)
	m := k + 3
	if m >= 16 {
		c.SUBQ(r.sums.Offset(8*(m%8)), r.low)
		c.SUBQ(r.sums.Offset(64+8*(m%8)), r.middle)
	}
	if column := r.newestProducts(m); column != nil {
		c.SHRQ(operand.U8(14), column[0])
		c.SHLQ(operand.U8(2), column[1])
		c.SUBQ(column[0], r.low)
		c.SUBQ(column[1], r.middle)
	}
	c.MOVQ(r.middle, r.nextGuess)
	c.SARQ(operand.U8(31), r.nextGuess)
	c.LEAQ(member(r.top, "-const_guessBias").Idx(r.nextGuess, 1), r.nextGuess)
}

// newestProducts returns 2^14 times the products in column m that the lanes leave out, or nil if there are none.
func (r *laneRoot) newestProducts(m int) (column limbs) {
	add := func(factor operand.Op) {
		if column == nil {
			column = limbs{c.GP64(), c.GP64()}
			c.MULXQ(factor, column[0], column[1])
			return
		}
		low := c.GP64()
		c.MULXQ(factor, low, reg.RDX)
		column.add(low, reg.RDX)
	}
	if m%2 == 0 {
		c.MOVQ(at(copied(r.half), 4*m-64), reg.RDX)
		c.SHLQ(operand.U8(7), reg.RDX)
		add(reg.RDX)
	}
	last := (m - 1) / 2
	if m >= 16 {
		last = m - 12
	}
	for j := last; j >= 4; j-- {
		c.MOVQ(at(r.digits, 8*(m-j)), reg.RDX)
		add(r.twice.Offset(8 * j))
	}
	return column
}

// digit does the rest of laneRoot.step, and stores digit k.
func (r *laneRoot) digit(k int) {
	q := reg.RDX
	c.MOVQ(r.guess, q)
	c.MULXQ(r.v, q, q)
	c.SHRQ(operand.U8(14), q)
	row := limbs{c.GP64(), c.GP64()}
	c.MULXQ(r.slope.Offset(8), row[0], row[1])
	upper := copied(q)
	c.IMULQ(r.slope.Offset(16), upper)
	r.keep(q, 8*k)
	for _, part := range []reg.Register{upper, row[1]} {
		c.SUBQ(part, r.nextGuess)
		c.SUBQ(part, r.top)
	}
	c.MOVQ(r.nextGuess, r.guess)

	c.SUBQ(shifted(c.SHRQ, 33, row[0]), r.middle)
	c.SHLQ(operand.U8(31), row[0])
	c.SHRQ(operand.U8(16), row[0])
	c.SUBQ(row[0], r.low)
	c.ORQ(q, r.union)
	c.MOVQ(shifted(c.SHLQ, 16, q), r.place(k))
	c.IMULQ(r.slope, q)
	c.SUBQ(q, r.low)
}

// lowSquare emits the kernel for the low blocks of a square. Its digits are numbered from the lowest, and have eight zeros below them.
func lowSquare(l lanes) {
	function("lowSquare"+l.suffix(), "(z, x, "+l.parameters()+" *uint64, blocks int)")
	z, x, digits := arg("z"), arg("x"), arg("digits")
	sums, half, carry := alignedRoom(128), copied(digits), zeroed()
	l.begin(digits)
	repeat("block", arg("blocks"), 1, func() {
		mask := constant64(1<<48 - 1)
		for t := range 8 {
			digit := copied(at(x, 6*t))
			c.ANDQ(mask, digit)
			l.keep(digit, 8*t)
		}
		l.sum("sum", half, 8*8, sums)
		for t := range 8 {
			low, high := copied(sums.Offset(8*t)), copied(sums.Offset(64+8*t))
			if t%2 == 0 {
				digit := shifted(c.SHLQ, 8, at(half, 4*t))
				square := wholeProduct(digit, digit)
				c.SHRQ(operand.U8(16), square[0])
				c.ADDQ(square[0], low)
				c.ADDQ(square[1], high)
			}
			c.ADDQ(low, carry)
			c.MOVQ(carry, at(z, 6*t))
			c.SARQ(operand.U8(48), carry)
			c.ADDQ(high, carry)
		}
		advance(48, x, z)
		advance(32, half)
		l.advance()
	})
	leave()
}

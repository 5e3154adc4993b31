package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Both kinds of lanes go outward from digit m/2. Digit m/2 + d is spread over the lanes, and multiplied by
// the eight digits from m/2 - d. For d below 4, only the first 2d lanes have a product of it with an earlier digit.

// ifmaLanes takes each product as two halves of 52 bits.
type ifmaLanes struct {
	digits   reg.Register
	diagonal [4]reg.OpmaskVirtual // the lanes for each d
}

func (*ifmaLanes) suffix() string     { return "IFMA" }
func (*ifmaLanes) parameters() string { return "digits" }

func (l *ifmaLanes) begin(digits reg.Register) {
	l.digits = digits
	for d := 1; d < 4; d++ {
		l.diagonal[d] = c.K()
		c.KMOVQ(copied(imm(1<<(2*d)-1)), l.diagonal[d])
	}
}

func (l *ifmaLanes) keep(digit reg.Register, bytes int) { c.MOVQ(digit, at(l.digits, bytes)) }
func (l *ifmaLanes) advance()                           { advance(64, l.digits) }

func (l *ifmaLanes) sum(name string, half operand.Op, end int, sums operand.Mem) {
	var low, high vecs
	for range 4 {
		low, high = append(low, zeroZMM()), append(high, zeroZMM())
	}
	up, down, stop := copied(half), copied(half), c.GP64()
	product := func(d int, window reg.VecVirtual) {
		digit := c.ZMM()
		c.VPBROADCASTQ(at(up, 8*d), digit)
		c.VPMADD52LUQ(window, digit, low[d%4])
		c.VPMADD52HUQ(window, digit, high[d%4])
	}
	for d := 1; d < 4; d++ {
		window := c.ZMM()
		c.VMOVDQU64_Z(at(down, -8*d), l.diagonal[d], window)
		product(d, window)
	}
	c.LEAQ(at(l.digits, end-32), stop)
	outward(name, up, down, stop, func(d int) { product(d, zmm(at(down, -8*d))) })

	for _, x := range []vecs{low, high} {
		c.VPADDQ(x[1], x[0], x[0])
		c.VPADDQ(x[3], x[2], x[2])
		c.VPADDQ(x[2], x[0], x[0])
	}
	c.VPSRLQ(operand.U8(48), low[0], low[1])
	c.VPADDQ(low[1], low[1], low[1])
	c.VPSLLQ(operand.U8(52-48+1), high[0], high[0])
	c.VPADDQ(low[1], high[0], high[0])
	c.VMOVDQA64(high[0], sums.Offset(64))
	c.VPSLLQ(operand.U8(16), low[0], low[0])
	c.VPSRLQ(operand.U8(16-1), low[0], low[0])
	c.VMOVDQA64(low[0], sums)
}

// outward emits product for d from 4 to 7, and moves up and down apart by four digits, until up is at stop.
func outward(name string, up, down, stop reg.Register, product func(d int)) {
	c.CMPQ(up, stop)
	c.JEQ(label(name + "done"))
	c.Label(name)
	for d := 4; d < 8; d++ {
		product(d)
	}
	advance(32, up)
	advance(-32, down)
	c.CMPQ(up, stop)
	c.JNE(label(name))
	c.Label(name + "done")
}

// fmaLanes sums in doubles, as lanes.go in package columns argues.
type fmaLanes struct {
	digits, doubles reg.Register
	distance        operand.Mem // from the digits to the doubles
	constants       operand.Mem
}

const emptyHigh, emptyLow = 0x1p100, 0x1.8p52

// The offsets of the constants, each a vector.
const (
	emptyHighAt = 32 * iota
	emptyLowAt
	twoEmptyHighAt
	twoEmptyLowAt
	firstTwoLanesAt
)

func (*fmaLanes) suffix() string     { return "FMA" }
func (*fmaLanes) parameters() string { return "digits, doubles" }

func (l *fmaLanes) begin(digits reg.Register) {
	l.digits, l.doubles, l.distance = digits, arg("doubles"), c.AllocLocal(8)
	c.MOVQ(l.doubles, l.distance)
	c.SUBQ(digits, l.distance)
}

func newFMALanes() *fmaLanes {
	high, low := math.Float64bits(emptyHigh), math.Float64bits(emptyLow)
	var words []uint64
	for _, v := range []uint64{high, low, 2 * high, 2 * low} {
		words = append(words, slices.Repeat([]uint64{v}, 4)...)
	}
	return &fmaLanes{constants: quadwords("laneConstants", append(words, math.MaxUint64, math.MaxUint64, 0, 0)...)}
}

func (l *fmaLanes) keep(digit reg.Register, bytes int) {
	c.MOVQ(digit, at(l.digits, bytes))
	double := c.XMM()
	c.VXORPD(double, double, double)
	c.VCVTSI2SDQ(digit, double, double)
	c.VMOVSD(double, at(l.doubles, bytes))
}

func (l *fmaLanes) advance() { advance(64, l.digits, l.doubles) }

// A doubleSum is four sums of products.
type doubleSum struct{ high, low reg.VecVirtual }

func (s doubleSum) add(x, y reg.VecVirtual) {
	lost := c.YMM()
	c.VMOVAPD(s.high, lost)
	c.VFMADD231PD(x, y, s.high)
	c.VSUBPD(s.high, lost, lost)
	c.VFMADD231PD(x, y, lost)
	c.VADDPD(lost, s.low, s.low)
}

func loadYMM(from operand.Mem) reg.VecVirtual {
	v := c.YMM()
	c.VMOVUPD(from, v)
	return v
}

func (l *fmaLanes) sum(name string, half operand.Op, end int, sums operand.Mem) {
	var turns [2][2]doubleSum // for the first four lanes and for the others
	var totals [2]doubleSum   // as integers
	for h := range totals {
		turns[0][h], turns[1][h] = doubleSum{c.YMM(), c.YMM()}, doubleSum{c.YMM(), c.YMM()}
		totals[h] = doubleSum{c.YMM(), c.YMM()}
		c.VPXOR(totals[h].high, totals[h].high, totals[h].high)
		c.VPXOR(totals[h].low, totals[h].low, totals[h].low)
	}
	up := copied(half)
	c.ADDQ(l.distance, up)
	down, stop, last := copied(up), c.GP64(), c.GP64()
	product := func(d int) {
		digit := c.YMM()
		c.VBROADCASTSD(at(up, 8*d), digit)
		for h := 0; h < 2 && 4*h < 2*d; h++ {
			window := loadYMM(at(down, 32*h-8*d))
			if 2*d-4*h == 2 {
				c.VANDPD(l.constants.Offset(firstTwoLanesAt), window, window)
			}
			turns[d%2][h].add(digit, window)
		}
	}
	l.empty(turns)
	for d := 1; d < 4; d++ {
		product(d)
	}
	c.LEAQ(at(l.doubles, end-32), last)
	c.LEAQ(member(up, "const_runBytes").Offset(-32), stop)

	c.Label(name + "run")
	c.CMPQ(stop, last)
	c.CMOVQHI(last, stop)
	outward(name, up, down, stop, product)
	for h, total := range totals {
		addBits(total.high, turns[0][h].high, turns[1][h].high, l.constants.Offset(twoEmptyHighAt))
		addBits(total.low, turns[0][h].low, turns[1][h].low, l.constants.Offset(twoEmptyLowAt))
	}
	l.empty(turns)
	c.LEAQ(member(up, "const_runBytes"), stop)
	c.CMPQ(up, last)
	c.JNE(label(name + "run"))

	for h, total := range totals {
		for part, v := range (vecs{total.low, total.high}) {
			c.VPADDQ(v, v, v)
			c.VMOVDQA(v, sums.Offset(64*part+32*h))
		}
	}
}

func (l *fmaLanes) empty(turns [2][2]doubleSum) {
	for _, s := range append(turns[0][:], turns[1][:]...) {
		c.VMOVUPD(l.constants.Offset(emptyHighAt), s.high)
		c.VMOVUPD(l.constants.Offset(emptyLowAt), s.low)
	}
}

// addBits adds to total what x and y have gained since they were empty. It spoils x.
func addBits(total, x, y reg.VecVirtual, twoEmpty operand.Mem) {
	c.VPSUBQ(twoEmpty, total, total)
	c.VPADDQ(y, x, x)
	c.VPADDQ(x, total, total)
}

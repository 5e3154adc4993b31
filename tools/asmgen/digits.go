package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// groupBytes is the size of eight points.
const groupBytes = 128

// spread returns a vector with base + times·width in each lane. The broadcast sets the size of the lanes.
func spread(broadcast func(...operand.Op), base, times int, width reg.Register) operand.Op {
	r := c.GP64()
	c.IMUL3Q(imm(times), width, r)
	c.ADDQ(imm(base), r)
	return spreadRegister(broadcast, r)
}

func spreadRegister(broadcast func(...operand.Op), r reg.Register) operand.Op {
	v := c.XMM()
	c.VMOVQ(r, v)
	return whole(broadcast, v)
}

// cutDigits converts a group of eight digits at a time. With a digit at the top of a
// lane, the difference of two signed shifts is the digit plus the bit below it.
func cutDigits(suffix string) {
	function("cutDigits"+suffix, "(x *float64, src *uint64, units, zeros int, format *struct{})")
	x, src, f := arg("x"), arg("src"), arg("format")
	groups, zeros := arg("units"), arg("zeros")
	c.SHLQ(operand.U8(3), groups)
	c.JZ(label("zeros"))
	width := copied(member(f, "format_width"))
	half := copied(width)
	c.SHRQ(operand.U8(1), half)
	shuffle, align := ymmOf(c.VMOVDQU, member(f, "format_shuffle")), ymmOf(c.VMOVDQU, member(f, "format_align"))
	withBit, without := spread(c.VPBROADCASTD, 31, -1, width).(reg.Vec).AsY(), spread(c.VPBROADCASTD, 32, -1, width).(reg.Vec).AsY()
	repeat("group", groups, 1, func() {
		v := c.YMM()
		c.VBROADCASTI128(at(src, -1), v)
		c.VINSERTI128(operand.U8(1), indexed(src, half, 1, -1), v, v)
		c.VPSHUFB(shuffle, v, v)
		c.VPSLLVD(align, v, v)
		own := ymm(c.VPSRAVD, without, v)
		c.VPSRAVD(withBit, v, v)
		c.VPSUBD(own, v, v)
		if complexLanes == 8 {
			c.VMOVUPD(whole(c.VCVTDQ2PD, v), at(x, 0))
		} else {
			upper := c.XMM()
			c.VEXTRACTI128(operand.U8(1), v, upper)
			c.VMOVUPD(ymm(c.VCVTDQ2PD, v.AsX()), at(x, 0))
			c.VMOVUPD(ymm(c.VCVTDQ2PD, upper), at(x, blockBytes))
		}
		c.ADDQ(width, src)
		advance(groupBytes, x)
	})
	c.Label("zeros")
	c.SHLQ(operand.U8(2), zeros)
	c.JZ(label("done"))
	zero := field{lanes: complexLanes}.vec()
	c.VXORPD(zero, zero, zero)
	repeat("zero", zeros, 1, func() {
		for i := range 2 * groupBytes / blockBytes {
			c.VMOVUPD(zero, at(x, i*blockBytes))
		}
		advance(2*groupBytes, x)
	})
	c.Label("done")
	leave()
}

// quarters is four places in memory that lie a stride apart.
type quarters struct{ base, stride, triple reg.Register }

func newQuarters(base, stride reg.Register) quarters {
	triple := c.GP64()
	c.LEAQ(indexed(stride, stride, 2, 0), triple)
	return quarters{base, stride, triple}
}

func (q quarters) at(i, bytes int) operand.Mem {
	return []operand.Mem{at(q.base, bytes), indexed(q.base, q.stride, 1, bytes), indexed(q.base, q.stride, 2, bytes), indexed(q.base, q.triple, 1, bytes)}[i]
}

// gather returns two consecutive doubles of each quarter, with quarter i in lane i.
func (q quarters) gather(bytes int) []operand.Op {
	even, odd := c.YMM(), c.YMM()
	for i, v := range []reg.VecVirtual{even, odd} {
		c.VBROADCASTF128(q.at(i, bytes), v)
		c.VINSERTF128(operand.U8(1), q.at(i+2, bytes), v, v)
	}
	return []operand.Op{ymm(c.VUNPCKLPD, odd, even), ymm(c.VUNPCKHPD, odd, even)}
}

// scatter stores lane i in quarter i, and then moves on by that many bytes.
func (q quarters) scatter(v operand.Op, step reg.Register) {
	lower, upper := v.(reg.Vec).AsX(), c.XMM()
	if complexLanes == 8 { // only this form reaches every register
		c.VEXTRACTF64X2(operand.U8(1), v, upper)
	} else {
		c.VEXTRACTI128(operand.U8(1), v, upper)
	}
	c.VMOVLPD(lower, q.at(0, 0))
	c.VMOVHPD(lower, q.at(1, 0))
	c.VMOVLPD(upper, q.at(2, 0))
	c.VMOVHPD(upper, q.at(3, 0))
	c.ADDQ(step, q.base)
}

// strands is a place in memory for each lane, a stride apart.
type strands []quarters

func newStrands(base, stride reg.Register) strands {
	s := strands{newQuarters(base, stride)}
	if complexLanes == 8 {
		upper := s[0]
		upper.base = c.GP64()
		c.LEAQ(indexed(base, stride, 4, 0), upper.base)
		s = append(s, upper)
	}
	return s
}

// gather returns some digits of each strand's group, from that one on, with strand i in lane i.
func (s strands) gather(digit int) []operand.Op {
	if len(s) == 1 {
		return s[0].gather(digit/4*blockBytes + digit%4*8)
	}
	var rows [4]operand.Op
	for i := range rows {
		rows[i] = halves(s[0].at(i, 8*digit), s[1].at(i, 8*digit))
	}
	digits := avx{}.Transpose(rows)
	return digits[:]
}

// scatter stores lane i in strand i, and then moves on by that many bytes.
func (s strands) scatter(v operand.Op, step reg.Register) {
	s[0].scatter(v.(reg.Vec).AsY(), step)
	if len(s) == 2 {
		s[1].scatter(ymm(c.VEXTRACTF64X4, operand.U8(1), v), step)
	}
}

// roundDigits carries along a strand in each lane. A window holds the last 64 bits of each strand's digits.
// Eight digits are b bytes, which three stores cover: one from their start, one from byte ⌈6b/8⌉-8, and one up to their end.
func roundDigits(suffix string) {
	function("round"+suffix, "(z *uint64, x *float64, units int, scale *float64, format *struct{}, carries *[8]int64)")
	f, groups := arg("format"), arg("units")
	or := c.VPORQ
	if complexLanes == 8 {
		loadTransposition()
	} else {
		or = func(operands ...operand.Op) { c.VPOR(operands[0], operands[1], operands[2]) }
		c.ADDQ(groups, groups) // in a strand
	}
	width := copied(member(f, "format_width"))
	inStride, outStride := copied(groups), copied(groups)
	c.SHLQ(operand.U8(7), inStride)
	c.IMULQ(width, outStride)
	in, out := newStrands(arg("x"), inStride), newStrands(arg("z"), outStride)
	toMiddle, middleShift, toEnd, toNext := storeOffsets(width)

	scale, magic := whole(c.VBROADCASTSD, at(arg("scale"), 0)), whole(c.VBROADCASTSD, member(f, "format_magic"))
	down, up := spread(c.VPBROADCASTQ, 0, 1, width), spread(c.VPBROADCASTQ, 64, -1, width)
	firstShift := spread(c.VPBROADCASTQ, 64, -3, width)
	carry := whole(c.VPBROADCASTQ, member(f, "format_bias"))
	repeat("group", groups, 1, func() {
		var window operand.Op
		for digit := 0; digit < 8; {
			for _, v := range in.gather(digit) {
				c.VFMADD213PD(magic, scale, v)
				c.VPADDQ(carry, v, v)
				c.VPSRLVQ(down, v, carry)
				c.VPSLLVQ(up, v, v)
				if digit > 0 {
					or(whole(c.VPSRLVQ, down, window), v, v)
				}
				window = v
				switch digit++; digit {
				case 3:
					out.scatter(whole(c.VPSRLVQ, firstShift, window), toMiddle)
				case 6:
					out.scatter(whole(c.VPSRLVQ, middleShift, window), toEnd)
				case 8:
					out.scatter(window, toNext)
				}
			}
		}
		for _, q := range in {
			advance(groupBytes, q.base)
		}
	})
	c.VPSUBQ(whole(c.VPBROADCASTQ, member(f, "format_bias")), carry, carry)
	c.VMOVUPD(carry, at(arg("carries"), 0))
	leave()
}

// storeOffsets returns the distances between the three stores of a group, and the shift of the second one.
func storeOffsets(width reg.Register) (toMiddle reg.Register, middleShift operand.Op, toEnd, toNext reg.Register) {
	middle, shift := c.GP64(), c.GP64()
	c.IMUL3Q(imm(-6), width, shift)
	c.ANDQ(imm(7), shift)
	c.IMUL3Q(imm(6), width, middle)
	c.ADDQ(imm(7-64), middle)
	c.SHRQ(operand.U8(3), middle)
	end := copied(width)
	c.SUBQ(imm(8), end)
	c.SUBQ(middle, end)
	return middle, spreadRegister(c.VPBROADCASTQ, shift), end, copied(imm(8))
}

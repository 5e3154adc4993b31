package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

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
	return ymm(broadcast, v)
}

// loadDigits converts a group of eight digits at a time. With a digit at the top of a
// lane, the difference of two signed shifts is the digit plus the bit below it.
func loadDigits() {
	function("loadAVX2", "(x *float64, src *uint64, units, zeros int, format *struct{})")
	x, src, f := arg("x"), arg("src"), arg("format")
	groups, zeros := arg("units"), arg("zeros")
	c.SHLQ(operand.U8(3), groups)
	c.JZ(label("zeros"))
	width := copied(member(f, "format_width"))
	half := copied(width)
	c.SHRQ(operand.U8(1), half)
	shuffle, align := ymmOf(c.VMOVDQU, member(f, "format_shuffle")), ymmOf(c.VMOVDQU, member(f, "format_align"))
	withBit, without := spread(c.VPBROADCASTD, 31, -1, width), spread(c.VPBROADCASTD, 32, -1, width)
	repeat("group", groups, 1, func() {
		v, upper := c.YMM(), c.XMM()
		c.VBROADCASTI128(at(src, -1), v)
		c.VINSERTI128(operand.U8(1), indexed(src, half, 1, -1), v, v)
		c.VPSHUFB(shuffle, v, v)
		c.VPSLLVD(align, v, v)
		own := ymm(c.VPSRAVD, without, v)
		c.VPSRAVD(withBit, v, v)
		c.VPSUBD(own, v, v)
		c.VEXTRACTI128(operand.U8(1), v, upper)
		c.VMOVUPD(ymm(c.VCVTDQ2PD, v.AsX()), at(x, 0))
		c.VMOVUPD(ymm(c.VCVTDQ2PD, upper), at(x, blockBytes))
		c.ADDQ(width, src)
		advance(2*blockBytes, x)
	})
	c.Label("zeros")
	c.SHLQ(operand.U8(2), zeros)
	c.JZ(label("done"))
	zero := c.YMM()
	c.VXORPD(zero, zero, zero)
	repeat("zero", zeros, 1, func() {
		for i := range 4 {
			c.VMOVUPD(zero, at(x, i*blockBytes))
		}
		advance(4*blockBytes, x)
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
	c.VEXTRACTI128(operand.U8(1), v, upper)
	c.VMOVLPD(lower, q.at(0, 0))
	c.VMOVHPD(lower, q.at(1, 0))
	c.VMOVLPD(upper, q.at(2, 0))
	c.VMOVHPD(upper, q.at(3, 0))
	c.ADDQ(step, q.base)
}

// roundDigits carries along four quarters at once, one in each lane. A window holds the last 64 bits of each quarter's digits.
// Eight digits are b bytes, which three stores cover: one from their start, one from byte ⌈6b/8⌉-8, and one up to their end.
func roundDigits() {
	function("roundAVX2", "(z *uint64, x *float64, units int, scale *float64, format *struct{}, carries *[8]int64)")
	f, groups := arg("format"), arg("units")
	c.ADDQ(groups, groups) // in a quarter
	width := copied(member(f, "format_width"))
	inStride, outStride := copied(groups), copied(groups)
	c.SHLQ(operand.U8(7), inStride)
	c.IMULQ(width, outStride)
	in, out := newQuarters(arg("x"), inStride), newQuarters(arg("z"), outStride)
	toMiddle, middleShift, toEnd, toNext := storeOffsets(width)

	scale, magic := ymm(c.VBROADCASTSD, at(arg("scale"), 0)), ymm(c.VBROADCASTSD, member(f, "format_magic"))
	down, up := spread(c.VPBROADCASTQ, 0, 1, width), spread(c.VPBROADCASTQ, 64, -1, width)
	firstShift := spread(c.VPBROADCASTQ, 64, -3, width)
	carry := ymm(c.VPBROADCASTQ, member(f, "format_bias"))
	repeat("group", groups, 1, func() {
		var window operand.Op
		for digit := 0; digit < 8; {
			for _, v := range in.gather(digit/4*blockBytes + digit%4*8) {
				c.VFMADD213PD(magic, scale, v)
				c.VPADDQ(carry, v, v)
				c.VPSRLVQ(down, v, carry)
				c.VPSLLVQ(up, v, v)
				if digit > 0 {
					c.VPOR(ymm(c.VPSRLVQ, down, window), v, v)
				}
				window = v
				switch digit++; digit {
				case 3:
					out.scatter(ymm(c.VPSRLVQ, firstShift, window), toMiddle)
				case 6:
					out.scatter(ymm(c.VPSRLVQ, middleShift, window), toEnd)
				case 8:
					out.scatter(window, toNext)
				}
			}
		}
		advance(2*blockBytes, in.base)
	})
	c.VPSUBQ(ymm(c.VPBROADCASTQ, member(f, "format_bias")), carry, carry)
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

package main

import (
	"encoding/binary"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	maxDigits = 640 // 52-bit digits in limb.MaxVector limbs, rounded up
	padding   = 16  // zero digits on each side of an operand
	bufferLen = 8 * (maxDigits + 2*padding)
)

// byteTable builds a 64-byte constant.
func byteTable(name string, entry func(i int) int) operand.Mem {
	var b [64]byte
	for i := range b {
		b[i] = byte(entry(i))
	}
	q := make([]uint64, 8)
	for i := range q {
		q[i] = binary.LittleEndian.Uint64(b[8*i:])
	}
	return quadwords(name, q...)
}

func zmm(m operand.Op) reg.VecVirtual {
	v := c.ZMM()
	c.VMOVDQU64(m, v)
	return v
}

func zeroZMM() reg.VecVirtual {
	v := c.ZMM()
	c.VPXORQ(v, v, v)
	return v
}

// byteMask returns the bits of within that are below min(count, 64), for count ≥ 0.
func byteMask(count, within reg.Register) reg.OpmaskVirtual {
	n := c.GP64()
	k := c.K()
	c.MOVQ(imm(64), n)
	c.CMPQ(count, n)
	c.CMOVQLT(count, n)
	c.BZHIQ(n, within, n)
	c.KMOVQ(n, k)
	return k
}

func constant64(v uint64) reg.Register { return copied(operand.U64(v)) }

// ifmaKernel emits a schoolbook product in radix 2^52. It sums the columns
// from column on, 16 at a time, and writes zbytes bytes, after dropping skip.
// Two digits are 13 bytes, so an even column starts on a byte.
func ifmaKernel() {
	spread := byteTable("spread", func(i int) int { return i/8*13/2 + i%8 })
	nibbles := quadwords("nibbles", 0, 4, 0, 4, 0, 4, 0, 4)
	// Byte 7 of a digit is zero, also after the shift by a nibble.
	evens := byteTable("evens", func(i int) int { return i/13*16%64 + min(i%13, 7) })
	odds := byteTable("odds", func(i int) int { return i/13*16%64 + 8 + (max(i%13, 5)-6)&7 })

	function("mulIFMA", "(z *uint64, zbytes int, x *uint64, nx, dx int, y *uint64, ny, dy, column, skip int)")
	c.Attributes(0) // the frame is too large for NOSPLIT
	xd, yd := c.GP64(), c.GP64()
	c.LEAQ(c.AllocLocal(2*bufferLen+64).Offset(8*padding+63), xd)
	c.ANDQ(imm(-64), xd)
	c.LEAQ(at(xd, bufferLen), yd)
	shifts := zmm(nibbles)
	gather := zmm(spread)
	zero := zeroZMM()
	toDigits("x", xd, gather, shifts, zero)
	toDigits("y", yd, gather, shifts, zero)

	out := packer{shifts: shifts, evens: zmm(evens), odds: zmm(odds), mask: c.ZMM(), high: zeroZMM(), over: zeroZMM()}
	c.VPBROADCASTQ(constant64(1<<52-1), out.mask)
	out.z = arg("z")
	out.left = arg("zbytes")
	out.carry = zeroed()
	out.keep = constant64(1<<52 - 1)
	skip := arg("skip")
	c.SUBQ(skip, out.z)
	c.ADDQ(skip, out.left)
	c.SHRXQ(skip, out.keep, out.keep)
	c.SHLXQ(skip, out.keep, out.keep)

	column := arg("column")
	c.Label("block")
	low, high := sumColumns(xd, yd, column)
	for v := range low {
		out.write(low[v], high[v])
	}
	c.ADDQ(imm(16), column)
	c.JMP(label("block"))
	c.Label("done")
	leave()
}

// toDigits spreads the operand over 64-bit lanes. IFMA ignores the top 12 bits.
func toDigits(name string, digits reg.Register, gather, shifts, zero reg.VecVirtual) {
	src := arg(name)
	left := arg("n" + name)
	dst := copied(digits)
	ones := constant64(1<<64 - 1)
	c.SHLQ(operand.U8(3), left)
	c.VMOVDQA64(zero, at(dst, -128))
	c.VMOVDQA64(zero, at(dst, -64))
	repeat("digits"+name, left, 52, func() {
		v := c.ZMM()
		c.VMOVDQU8_Z(at(src, 0), byteMask(left, ones), v)
		c.VPERMB(v, gather, v)
		c.VPSRLVQ(shifts, v, v)
		c.VMOVDQA64(v, at(dst, 0))
		advance(52, src)
		advance(64, dst)
	})
	c.VMOVDQA64(zero, at(dst, 0))
	c.VMOVDQA64(zero, at(dst, 64))
}

// sumColumns returns the sums of the low and high halves of the products in 16
// columns. Lane l of vector v collects y[t+l]·x[column+8v-t] over all t.
func sumColumns(xd, yd, column reg.Register) (low, high vecs) {
	const unroll = 2
	for range 2 * unroll {
		low, high = append(low, zeroZMM()), append(high, zeroZMM())
	}
	first, last, bound := c.GP64(), c.GP64(), c.GP64()
	c.LEAQ(at(column, 1), first)
	c.SUBQ(arg("dx"), first)
	c.MOVQ(imm(-7), bound)
	c.CMPQ(first, bound)
	c.CMOVQLT(bound, first)
	c.LEAQ(at(column, 9), last)
	c.Load(c.Param("dy"), bound)
	c.CMPQ(last, bound)
	c.CMOVQGT(bound, last)
	c.SUBQ(first, last)
	c.JLE(label("summed"))
	xp := copied(column)
	yp := c.GP64()
	c.SUBQ(first, xp)
	c.LEAQ(indexed(xd, xp, 8, 0), xp)
	c.LEAQ(indexed(yd, first, 8, 0), yp)
	repeat("terms", last, unroll, func() {
		for u := range unroll {
			window := zmm(at(yp, 8*u))
			for v := range 2 {
				digit := c.ZMM()
				c.VPBROADCASTQ(at(xp, 64*v-8*u), digit)
				c.VPMADD52LUQ(window, digit, low[2*u+v])
				c.VPMADD52HUQ(window, digit, high[2*u+v])
			}
		}
		advance(8*unroll, yp)
		advance(-8*unroll, xp)
	})
	for i := 2; i < len(low); i++ {
		c.VPADDQ(low[i], low[i%2], low[i%2])
		c.VPADDQ(high[i], high[i%2], high[i%2])
	}
	c.Label("summed")
	return low[:2], high[:2]
}

// packer carries column sums into digits and stores them as bytes.
type packer struct {
	shifts, evens, odds, mask reg.VecVirtual
	high, over                reg.VecVirtual // of the previous eight columns
	z, left, carry, keep      reg.Register
}

func (p packer) write(sum, high reg.VecVirtual) {
	t, over := c.ZMM(), c.ZMM()
	c.VALIGNQ(operand.U8(7), p.high, high, t)
	c.VMOVDQA64(high, p.high)
	c.VPADDQ(t, sum, sum)
	c.VPSRLQ(operand.U8(52), sum, over)
	c.VPANDQ(p.mask, sum, sum)
	c.VALIGNQ(operand.U8(7), p.over, over, t)
	c.VMOVDQA64(over, p.over)
	c.VPADDQ(t, sum, sum)

	// Now a lane passes on at most 1. One integer addition ripples those
	// carries through the lanes that are all ones.
	k := c.K()
	generate := c.GP64()
	propagate := c.GP64()
	c.VPCMPUQ(operand.U8(6), p.mask, sum, k)
	c.KMOVW(k, generate.As32())
	c.VPCMPEQQ(p.mask, sum, k)
	c.KMOVW(k, propagate.As32())
	c.LEAQ(indexed(p.carry, generate, 2, 0), p.carry)
	c.ADDQ(propagate, p.carry)
	c.XORQ(p.carry, propagate)
	c.SHRQ(operand.U8(8), p.carry)
	c.KMOVW(propagate.As32(), k)
	c.VPSUBQ(p.mask, sum, k, sum) // adds 1 modulo 2^52
	c.VPANDQ(p.mask, sum, sum)

	c.VPSLLVQ(p.shifts, sum, sum)
	c.VPERMB(sum, p.evens, t)
	c.VPERMB(sum, p.odds, sum)
	c.VPORQ(t, sum, sum)
	c.VMOVDQU8(sum, byteMask(p.left, p.keep), at(p.z, 0))
	c.MOVQ(operand.U64(1<<52-1), p.keep)
	advance(52, p.z)
	c.SUBQ(imm(52), p.left)
	c.JLE(label("done"))
}

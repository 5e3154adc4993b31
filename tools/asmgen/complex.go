package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/introot/introot/tools/asmgen/butterfly"
)

var (
	// complexLanes is the number of points in a block of package fft, for the kernels that are being written.
	complexLanes int
	// blockBytes is the size of that block: its real parts, and then its imaginary parts.
	blockBytes int
)

type points = butterfly.Points[operand.Op]

// avx is the butterfly.Machine of AVX2 and of AVX-512.
type avx struct{}

var butterflies = butterfly.Emitter[operand.Op]{Machine: avx{}}

// ymm emits an instruction whose last operand is a new register, and returns that.
func ymm(instruction func(...operand.Op), operands ...operand.Op) operand.Op {
	z := c.YMM()
	instruction(append(operands, z)...)
	return z
}

// whole is ymm for a register that has all the lanes.
func whole(instruction func(...operand.Op), operands ...operand.Op) operand.Op {
	z := field{lanes: complexLanes}.vec()
	instruction(append(operands, z)...)
	return z
}

// ymmOf is ymm for an instruction with one source.
func ymmOf(instruction func(from, to operand.Op), from operand.Op) operand.Op {
	z := c.YMM()
	instruction(from, z)
	return z
}

func (avx) Add(x, y operand.Op) operand.Op { return whole(c.VADDPD, y, x) }
func (avx) Sub(x, y operand.Op) operand.Op { return whole(c.VSUBPD, y, x) }
func (avx) Mul(x, y operand.Op) operand.Op { return whole(c.VMULPD, y, x) }
func (avx) Copy(x operand.Op) operand.Op   { return whole(c.VMOVUPD, x) }

func (avx) MulAdd(z, x, y operand.Op) operand.Op {
	c.VFMADD231PD(y, x, z)
	return z
}

func (avx) MulSub(z, x, y operand.Op) operand.Op {
	c.VFNMADD231PD(y, x, z)
	return z
}

// Transpose works within each half of eight lanes. Four lanes transpose as they load; see columnsAt.
func (avx) Transpose(rows [4]operand.Op) (z [4]operand.Op) {
	even01, odd01 := whole(c.VUNPCKLPD, rows[1], rows[0]), whole(c.VUNPCKHPD, rows[1], rows[0])
	even23, odd23 := whole(c.VUNPCKLPD, rows[3], rows[2]), whole(c.VUNPCKHPD, rows[3], rows[2])
	for i, pair := range [][2]operand.Op{{even01, even23}, {odd01, odd23}} {
		z[i] = whole(c.VMOVUPD, pair[0])
		c.VPERMT2PD(pair[1], transposition[0], z[i])
		c.VPERMT2PD(pair[1], transposition[1], pair[0])
		z[i+2] = pair[0]
	}
	return z
}

func blockAt(m operand.Mem) points { return points{Re: m, Im: m.Offset(blockBytes / 2)} }

func loadBlock(m operand.Mem) points {
	return points{Re: whole(c.VMOVUPD, m), Im: whole(c.VMOVUPD, m.Offset(blockBytes/2))}
}

func storeBlock(z points, m operand.Mem) {
	c.VMOVUPD(z.Re, m)
	c.VMOVUPD(z.Im, m.Offset(blockBytes/2))
}

// loadRoot broadcasts u^k from the powers at w.
func loadRoot(w reg.Register, k int) points {
	return points{Re: whole(c.VBROADCASTSD, at(w, 16*k-16)), Im: whole(c.VBROADCASTSD, at(w, 16*k-8))}
}

// complexKernels emits the kernels of package fft. Their Go twins, of the same names, state what each computes.
func complexKernels(lanes int, suffix string) {
	complexLanes, blockBytes = lanes, 16*lanes
	cutDigits(suffix)
	roundDigits(suffix)
	for radix := 2; radix <= 5; radix++ {
		complexPass(fmt.Sprint("forward", radix, suffix), radix, butterflies.Forward)
		complexPass(fmt.Sprint("inverse", radix, suffix), radix, butterflies.Inverse)
	}
	tail := complexTail
	if lanes == 8 {
		tail = wideTail
	}
	function("forwardTail"+suffix, "(x *float64, nodes int, w *float64)")
	tail(true, "x")
	function("inverseTail"+suffix, "(z *float64, nodes int, w *float64)")
	tail(false, "z")
	function("multiplyTail"+suffix, "(z, a, b *float64, nodes int, w *float64)")
	tail(false, "z", "a", "b")
	complexSums(suffix)
}

type (
	source = butterfly.Source[operand.Op]
	sink   = butterfly.Sink[operand.Op]
)

func complexPass(name string, radix int, emit func(radix int, in, roots source, out sink)) {
	function(name, "(x *float64, stride, cols, nodes int, w *float64)")
	x, w, stride := arg("x"), arg("w"), arg("stride")
	c.SHLQ(operand.U8(bits.TrailingZeros(uint(blockBytes))), stride)
	triple := c.GP64()
	c.LEAQ(indexed(stride, stride, 2, 0), triple)
	rows := []operand.Mem{at(x, 0), indexed(x, stride, 1, 0), indexed(x, stride, 2, 0), indexed(x, triple, 1, 0), indexed(x, stride, 4, 0)}
	repeat("node", arg("nodes"), 1, func() {
		roots := make([]points, radix)
		for k := range roots {
			if radix%2 == 1 {
				roots[k] = blockAt(at(w, k*blockBytes))
			} else if k > 0 {
				roots[k] = loadRoot(w, k)
			}
		}
		repeat("column", arg("cols"), 1, func() {
			emit(radix,
				func(k int) points { return loadBlock(rows[k]) },
				func(k int) points { return roots[k] },
				func(k int, z points) { storeBlock(z, rows[k]) })
			advance(blockBytes, x)
		})
		c.LEAQ(rows[radix-1], x)
		advance(16*(radix-1), w)
	})
	leave()
}

// complexTail emits a tail that works in place, or on the products of two factors. Each of its passes has a loop
// of its own, since the chain of both is too long for the processor to overlap with the next.
func complexTail(forward bool, result string, factors ...string) {
	pass := butterflies.Inverse
	if forward {
		pass = butterflies.Forward
	}
	loop := func(name string, inner bool, read func(z reg.Register) source, others ...reg.Register) {
		z, w := arg(result), arg("w")
		roots := func(k int) points { return loadRoot(w, k) }
		if inner {
			roots = func(k int) points { return loadBlock(at(w, k*blockBytes)) }
		}
		repeat(name, arg("nodes"), 1, func() {
			pass(4, read(z), roots, func(k int, v points) { storeBlock(v, at(z, k*blockBytes)) })
			advance(4*blockBytes, append(others, z, w)...)
		})
	}
	if len(factors) == 0 {
		loop("first", !forward, rowsAt)
	} else {
		a, b := arg(factors[0]), arg(factors[1])
		products := func(k int) points { return butterflies.Times(rowsAt(a)(k), rowsAt(b)(k)) }
		loop("first", !forward, func(reg.Register) source { return products }, a, b)
	}
	loop("second", forward, columnsAt)
	leave()
}

// rowsAt returns the four blocks at p.
func rowsAt(p reg.Register) source {
	return func(k int) points { return loadBlock(at(p, k*blockBytes)) }
}

// columnsAt loads the four blocks at p, with their rows and lanes exchanged.
func columnsAt(p reg.Register) source {
	part := func(bytes int) []operand.Op {
		row := func(i int) operand.Mem { return at(p, i*blockBytes+bytes) }
		return append(gather(row, 0), gather(row, 16)...)
	}
	re, im := part(0), part(blockBytes/2)
	return func(k int) points { return points{Re: re[k], Im: im[k]} }
}

// gather returns the two doubles at that offset in each of four rows, with row i in lane i.
func gather(row func(i int) operand.Mem, bytes int) []operand.Op {
	even, odd := c.YMM(), c.YMM()
	for i, v := range []reg.VecVirtual{even, odd} {
		c.VBROADCASTF128(row(i).Offset(bytes), v)
		c.VINSERTF128(operand.U8(1), row(i+2).Offset(bytes), v, v)
	}
	return []operand.Op{ymm(c.VUNPCKLPD, odd, even), ymm(c.VUNPCKHPD, odd, even)}
}

// complexSums keeps the sums of four blocks in registers while it goes through the pairs.
func complexSums(suffix string) {
	function("sumProducts"+suffix, "(z, a, b *float64, step, pairs, blocks int, weight *float64)")
	const width = 4
	z, a, b, step := arg("z"), arg("a"), arg("b"), arg("step")
	c.SHLQ(operand.U8(3), step)
	weight := whole(c.VBROADCASTSD, at(arg("weight"), 0))
	repeat("blocks", arg("blocks"), width, func() {
		var sums [width]points
		for k := range sums {
			first := butterflies.Times(rowsAt(a)(k), rowsAt(b)(k))
			sums[k] = points{Re: whole(c.VMULPD, first.Re, weight), Im: whole(c.VMULPD, first.Im, weight)}
		}
		x, y, pairs := copied(a), copied(b), arg("pairs")
		c.DECQ(pairs)
		c.JZ(label("store"))
		repeat("pair", pairs, 1, func() {
			c.ADDQ(step, x)
			c.SUBQ(step, y)
			for k, sum := range sums {
				product := butterflies.Times(rowsAt(x)(k), rowsAt(y)(k))
				c.VADDPD(product.Re, sum.Re, sum.Re)
				c.VADDPD(product.Im, sum.Im, sum.Im)
			}
		})
		c.Label("store")
		for k, sum := range sums {
			storeBlock(sum, at(z, k*blockBytes))
		}
		advance(width*blockBytes, z, a, b)
	})
	leave()
}

package arm64

import (
	"fmt"

	"github.com/introot/introot/tools/asmgen/butterfly"
)

// blockBytes is the size of four points in package fft: their real parts, and then their imaginary parts.
const blockBytes = 64

type (
	points = butterfly.Points[vectors]
	source = butterfly.Source[vectors]
	sink   = butterfly.Sink[vectors]
)

// neon is the butterfly.Machine of NEON. A value is two registers, or one for a constant.
type neon struct{}

var butterflies = butterfly.Emitter[vectors]{Machine: neon{}}

func (neon) Add(x, y vectors) vectors       { return fadd.of(x, y...) }
func (neon) Sub(x, y vectors) vectors       { return fsub.of(x, y...) }
func (neon) Mul(x, y vectors) vectors       { return fmul.of(x, y...) }
func (neon) MulAdd(z, x, y vectors) vectors { return fmla.onto(z, x, y...) }
func (neon) MulSub(z, x, y vectors) vectors { return fmls.onto(z, x, y...) }
func (neon) Copy(x vectors) vectors         { return x.copied() }

func (neon) Transpose(rows [4]vectors) (z [4]vectors) {
	for half := range 2 {
		even, odd := vectors{rows[0][half], rows[2][half]}, vectors{rows[1][half], rows[3][half]}
		z[2*half], z[2*half+1] = zip1.of(even, odd...), zip2.of(even, odd...)
	}
	return z
}

func loadBlock(p *register, bytes int) points {
	return points{Re: loadVectors(p, bytes, 2), Im: loadVectors(p, bytes+blockBytes/2, 2)}
}

func storeBlock(z points, p *register, bytes int) {
	z.Re.storeAt(p, bytes)
	z.Im.storeAt(p, bytes+blockBytes/2)
}

// loadRoot broadcasts u^k from the powers at w.
func loadRoot(w *register, k int) points {
	return points{Re: vectors{broadcast(w, 16*k-16)}, Im: vectors{broadcast(w, 16*k-8)}}
}

// complexKernels emits the kernels of package fft. Their Go twins, of the same names, state what each computes.
func complexKernels() {
	cutDigits()
	roundDigits()
	for radix := 2; radix <= 5; radix++ {
		complexPass(fmt.Sprint("forward", radix, "NEON"), radix, butterflies.Forward)
		complexPass(fmt.Sprint("inverse", radix, "NEON"), radix, butterflies.Inverse)
	}
	begin("forwardTailNEON", "(x *float64, nodes int, w *float64)", "x nodes w")
	complexTail(butterflies.ForwardTail, arg("x"))
	begin("inverseTailNEON", "(z *float64, nodes int, w *float64)", "z nodes w")
	complexTail(butterflies.InverseTail, arg("z"))
	begin("multiplyTailNEON", "(z, a, b *float64, nodes int, w *float64)", "z a b nodes w")
	complexTail(butterflies.InverseTail, arg("z"), arg("a"), arg("b"))
	complexSums()
}

func complexPass(name string, radix int, pass func(radix int, in, roots source, out sink)) {
	begin(name, "(x *float64, stride, cols, nodes int, w *float64)", "x stride cols nodes w")
	w, stride := arg("w"), arg("stride")
	row := []*register{arg("x")}
	repeat("node", arg("nodes"), 1, func() {
		for len(row) < radix {
			row = append(row, made("ADD _<<6, _", stride, row[len(row)-1]))
		}
		roots := passRoots(radix, w)
		repeat("column", arg("cols"), 1, func() {
			pass(radix, func(k int) points { return loadBlock(row[k], 0) }, roots, func(k int, z points) { storeBlock(z, row[k], 0) })
			advance(blockBytes, row...)
		})
		emit("MOVD _, _", row[radix-1], row[0])
		advance(16*(radix-1), w)
	})
	emit("RET")
}

// passRoots returns the roots of a node. An odd radix leaves no registers for them, so they are loaded at each use.
func passRoots(radix int, w *register) source {
	if radix%2 == 1 {
		return func(k int) points {
			return points{Re: vectors{loadVector(w, k*blockBytes)}, Im: vectors{loadVector(w, k*blockBytes+blockBytes/2)}}
		}
	}
	roots := make([]points, radix)
	for k := 1; k < radix; k++ {
		roots[k] = loadRoot(w, k)
	}
	return func(k int) points { return roots[k] }
}

// complexTail emits a tail that works in place, or on the products of two factors.
func complexTail(tail func(in, outer, inner source, out sink), z *register, factors ...*register) {
	w := arg("w")
	in := func(k int) points {
		if len(factors) == 0 {
			return loadBlock(z, k*blockBytes)
		}
		return butterflies.Times(loadBlock(factors[0], k*blockBytes), loadBlock(factors[1], k*blockBytes))
	}
	repeat("node", arg("nodes"), 1, func() {
		tail(in,
			func(k int) points { return loadRoot(w, k) },
			func(k int) points { return loadBlock(w, k*blockBytes) },
			func(k int, v points) { storeBlock(v, z, k*blockBytes) })
		advance(4*blockBytes, append(factors, z, w)...)
	})
	emit("RET")
}

// complexSums keeps the sums of two blocks in registers while it goes through the pairs.
func complexSums() {
	begin("sumProductsNEON", "(z, a, b *float64, step, pairs, blocks int, weight *float64)", "z a b step pairs blocks weight")
	const width = 2
	z, a, b, step := arg("z"), arg("a"), arg("b"), arg("step")
	weight := broadcast(arg("weight"), 0)
	repeat("blocks", arg("blocks"), width, func() {
		var sums [width]points
		for k := range sums {
			first := butterflies.Times(loadBlock(a, k*blockBytes), loadBlock(b, k*blockBytes))
			sums[k] = points{Re: fmul.of(first.Re, weight), Im: fmul.of(first.Im, weight)}
		}
		x, y, pairs := made("MOVD _", a), made("MOVD _", b), made("SUB $1, _", arg("pairs"))
		jump("CBZ _,", "store", pairs)
		repeat("pair", pairs, 1, func() {
			emit("ADD _<<3, _", step, x)
			emit("SUB _<<3, _", step, y)
			for k, sum := range sums {
				product := butterflies.Times(loadBlock(x, k*blockBytes), loadBlock(y, k*blockBytes))
				fadd.onto(sum.Re, sum.Re, product.Re...)
				fadd.onto(sum.Im, sum.Im, product.Im...)
			}
		})
		label("store")
		for k, sum := range sums {
			storeBlock(sum, z, k*blockBytes)
		}
		advance(width*blockBytes, z, a, b)
	})
	emit("RET")
}

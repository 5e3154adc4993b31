package arm64

import (
	"fmt"
	"slices"
)

// transformKernels emits the kernels of package ntt. Their Go twins, of the same names, state what each computes.
func transformKernels() {
	fromLimbs()
	scale()
	mulAdd()
	for _, direction := range []string{"forward", "inverse"} {
		radix2(direction+"2NEON", direction == "forward")
		radix3(direction+"3NEON", direction == "forward")
		radix4(direction+"4NEON", direction == "forward")
	}
	forwardTail()
	inverseTail()
	for primes := 3; primes <= 4; primes++ {
		garner(primes)
		combine(primes)
	}
}

func fromLimbs() {
	begin("fromLimbsNEON", "(x *float64, src *uint64, n int, m *[2]float64)", "x src n m")
	f := newField(arg("m"), 0)
	x, src := arg("x"), arg("src")
	// 32 bits placed under the exponent of 2^52 or 2^84 are that power plus the bits.
	two52, two84 := spreadFloat(0x1p52), spreadFloat(0x1p84)
	mask, down := spreadBits(1<<32-1), spreadBits(1<<64-32)
	repeat("loop", arg("n"), 4, func() {
		limbs := loadVectors(src, 0, 2)
		high := fsub.of(orr.of(ushl.of(limbs, down), two84), two84)
		low := fsub.of(orr.of(and.of(limbs, mask), two52), two52)
		fadd.of(f.reduce(high), low...).store(x)
		advance(32, x, src)
	})
	emit("RET")
}

func scale() {
	begin("scaleNEON", "(x, src *float64, n int, w *float64, m *[2]float64)", "x src n w m")
	f := newField(arg("m"), 0)
	x, src, w := arg("x"), arg("src"), broadcast(arg("w"), 0)
	repeat("loop", arg("n"), 4, func() {
		f.reduce(f.mul(loadVectors(src, 0, 2), w)).store(x)
		advance(32, x, src)
	})
	emit("RET")
}

func mulAdd() {
	begin("mulAddNEON", "(x, a, b *float64, n int, m *[2]float64)", "x a b n m")
	f := newField(arg("m"), 0)
	x, a, b := arg("x"), arg("a"), arg("b")
	repeat("loop", arg("n"), 8, func() {
		product := f.mul(f.reduce(loadVectors(a, 0, 4)), loadVectors(b, 0, 4)...)
		fadd.of(product, loadVectors(x, 0, 4)...).store(x)
		advance(64, x, a, b)
	})
	emit("RET")
}

// rows returns the addresses of that many rows, stride doubles apart.
func rows(count int) []*register {
	all := []*register{arg("x")}
	for stride := arg("stride"); len(all) < count; {
		all = append(all, made("ADD _<<3, _", stride, all[len(all)-1]))
	}
	return all
}

func radix2(name string, forward bool) {
	begin(name, "(x *float64, stride int, w *float64, m *[2]float64)", "x stride w m")
	f := newField(arg("m"), 0)
	row, w := rows(2), broadcast(arg("w"), 0)
	repeat("loop", arg("stride"), 8, func() {
		a, b := loadVectors(row[0], 0, 4), loadVectors(row[1], 0, 4)
		if forward {
			a, b = sumAndDifference(f.reduce(a), f.mul(b, w))
		} else {
			a, b = sumAndDifference(a, b)
			a, b = f.reduce(a), f.mul(b, w)
		}
		a.store(row[0])
		b.store(row[1])
		advance(64, row...)
	})
	emit("RET")
}

func radix3(name string, forward bool) {
	begin(name, "(x *float64, stride, cols, phase int, t *[49]float64, m *[2]float64)", "x stride cols phase t m")
	f := newField(arg("m"), 0)
	row, t, phase := rows(3), arg("t"), arg("phase")
	omega := broadcast(t, 48*8)
	twist := func(x1, x2 vectors) (vectors, vectors) {
		table := made("ADD _<<3, _", phase, t)
		both := f.mul(slices.Concat(x1, x2), slices.Concat(loadVectors(table, 0, 2), loadVectors(table, 24*8, 2))...)
		return both[:2], both[2:]
	}
	repeat("loop", arg("cols"), 4, func() {
		x1, x2 := loadVectors(row[1], 0, 2), loadVectors(row[2], 0, 2)
		if !forward {
			x1, x2 = twist(x1, x2)
		}
		d := f.mul(fsub.of(x1, x2...), omega)
		x0 := loadVectors(row[0], 0, 2)
		fadd.of(x0, fadd.of(x1, x2...)...).store(row[0])
		y1, y2 := fadd.of(fsub.of(x0, x2...), d...), fsub.of(fsub.of(x0, x1...), d...)
		if forward {
			y1, y2 = twist(y1, y2)
		}
		y1.store(row[1])
		y2.store(row[2])
		advance(32, row...)
		emit("CMP $2, _", phase) // four columns on is one on, modulo 3
		emit("CSINC EQ, ZR, _, _", phase, phase)
	})
	emit("RET")
}

func radix4(name string, forward bool) {
	begin(name, "(x *float64, stride, cols, blocks int, w1, w2 *float64, m *[2]float64)", "x stride cols blocks w1 w2 m")
	f := newField(arg("m"), 0)
	row, w1, w2, stride := rows(4), arg("w1"), arg("w2"), arg("stride")
	gap := made("ADD _<<1, _", stride, stride) // several blocks are only asked for with cols = stride
	load := func(i, j int) vectors { return slices.Concat(loadVectors(row[i], 0, 2), loadVectors(row[j], 0, 2)) }
	store := func(x vectors, i, j int) {
		x[:2].store(row[i])
		x[2:].store(row[j])
	}
	join := func(a, b vectors) vectors { return slices.Concat(a, b) }
	repeat("block", arg("blocks"), 1, func() {
		outer, even, odd := broadcast(w1, 0), broadcast(w2, 0), broadcast(w2, 8)
		repeat("column", arg("cols"), 4, func() {
			if forward {
				high := f.mul(load(2, 3), outer)
				odds := f.mul(join(sumAndDifference(loadVectors(row[1], 0, 2), high[2:])), even, even, odd, odd)
				s, d := sumAndDifference(join(sumAndDifference(f.reduce(loadVectors(row[0], 0, 2)), high[:2])), odds)
				store(s, 0, 2)
				store(d, 1, 3)
			} else {
				s, d := sumAndDifference(load(0, 2), load(1, 3))
				d = f.mul(d, even, even, odd, odd)
				s0, s1 := sumAndDifference(s[:2], s[2:])
				d0, d1 := sumAndDifference(d[:2], d[2:])
				store(join(f.reduce(s0), d0), 0, 1)
				store(f.mul(join(s1, d1), outer), 2, 3)
			}
			advance(32, row...)
		})
		for _, p := range row {
			emit("ADD _<<3, _", gap, p)
		}
		advance(8, w1)
		advance(16, w2)
	})
	emit("RET")
}

// A tail has two levels, on blocks of two vectors. Between them the vectors swap
// halves, so that the two inputs of each butterfly share a lane.
func transpose(a, b vectors) (vectors, vectors) { return zip1.of(a, b...), zip2.of(a, b...) }

// tailLoop runs body on two blocks at a time, with the twiddles of each level.
func tailLoop(body func(a, b, outer, inner vectors) (vectors, vectors)) {
	x, w := arg("x"), arg("w")
	w1, w2 := made("MOVD (_)", w), made("MOVD 24(_)", w) // a slice header is 24 bytes
	repeat("loop", arg("n"), 8, func() {
		v := loadVectors(x, 0, 4)
		a, b := body(vectors{v[0], v[2]}, vectors{v[1], v[3]}, vectors{broadcast(w1, 0), broadcast(w1, 8)}, loadVectors(w2, 0, 2))
		vectors{a[0], b[0], a[1], b[1]}.store(x)
		advance(64, x)
		advance(16, w1)
		advance(32, w2)
	})
	emit("RET")
}

func forwardTail() {
	begin("forwardTailNEON", "(x *float64, n int, w *[]float64, m *[2]float64)", "x n w m")
	f := newField(arg("m"), 0)
	tailLoop(func(a, b, outer, inner vectors) (vectors, vectors) {
		a, b = transpose(sumAndDifference(a, f.mul(b, outer...)))
		return sumAndDifference(a, f.mul(b, inner...))
	})
}

func inverseTail() {
	begin("inverseTailNEON", "(x, y *float64, n int, w *[]float64, m *[2]float64)", "x y n w m")
	f := newField(arg("m"), 0)
	y := arg("y")
	tailLoop(func(a, b, outer, inner vectors) (vectors, vectors) {
		v := f.mul(f.reduce(vectors{a[0], b[0], a[1], b[1]}), loadVectors(y, 0, 4)...)
		advance(64, y)
		a, b = sumAndDifference(vectors{v[0], v[2]}, vectors{v[1], v[3]})
		a, b = sumAndDifference(transpose(a, f.mul(b, inner...)))
		return f.reduce(a), f.mul(b, outer...)
	})
}

// garner turns residues into mixed-radix digits, in one sweep for each prime. k holds, for
// each, p, 1/p, the scale, and the inverses of the earlier primes.
func garner(primes int) {
	begin(fmt.Sprint("garner", primes, "NEON"), "(x *float64, stride, n int, k *[4][6]float64)", "x stride n k")
	k, zero := arg("k"), spreadBits(0)
	for i := range primes {
		f := newField(k, 48*i)
		row := rows(i + 1)
		var factors vectors
		for j := range i + 1 {
			factors = append(factors, broadcast(k, 48*i+16+8*j))
		}
		repeat(fmt.Sprint("prime", i), arg("n"), 8, func() {
			v := f.mul(loadVectors(row[i], 0, 4), factors[0])
			var digits []vectors
			for j := range i {
				v = f.mul(fsub.of(v, loadVectors(row[j], 0, 4)...), factors[j+1])
			}
			v = fadd.of(v, and.of(fcmgt.of(slices.Repeat(vectors{zero}, 4), v...), f.p)...)
			if i < primes-1 {
				v.store(row[i])
			} else {
				for j := range i {
					digits = append(digits, loadVectors(row[j], 0, 4))
				}
				for j, d := range append(digits, v) { // as integers
					eor.onto(d, fadd.onto(d, d, f.magic), f.magic).store(row[j])
				}
			}
			advance(64, row...)
		})
	}
	emit("RET")
}

// combine evaluates mixed-radix digits, read downward, and propagates the carry.
func combine(primes int) {
	begin(fmt.Sprint("combine", primes, "NEON"), "(z *uint64, n int, x *float64, stride int, p, carry *[4]uint64)", "z n x stride p carry")
	z, row := arg("z"), rows(primes)
	p, carry := load(arg("p"), 0, primes-1), load(arg("carry"), 0, primes-1)
	digit := func(i int) *register { return made("MOVD.P -8(_)", row[i]) }
	repeat("loop", arg("n"), 1, func() {
		v := limbs{digit(primes - 1)}
		for i := primes - 2; i >= 0; i-- { // v = v·p[i] + digit
			top := digit(i)
			v = append(v.timesPlusCarry(p[i], top), top)
		}
		emit("MOVD.P _, 8(_)", made(addStep(0), v[0], carry[0]), z)
		for j := 1; j < len(carry); j++ {
			emit(addStep(j)+", _", v[j], carry[j], carry[j-1])
		}
		emit("ADC ZR, _, _", v[primes-1], carry[primes-2])
	})
	carry.store(arg("carry"), 0)
	emit("RET")
}

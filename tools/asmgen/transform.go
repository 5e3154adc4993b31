package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// transformKernels emits the kernels of package ntt at one vector width.
// Their Go twins, of the same names, state what each computes.
func transformKernels(lanes int, suffix string) {
	fromLimbs(lanes, "fromLimbs"+suffix)
	scale(lanes, "scale"+suffix)
	mulAdd(lanes, "mulAdd"+suffix)
	for _, dir := range []string{"forward", "inverse"} {
		radix2(lanes, dir+"2"+suffix, dir == "forward")
		radix3(lanes, dir+"3"+suffix, dir == "forward")
		radix4(lanes, dir+"4"+suffix, dir == "forward")
	}
	tails(lanes, suffix)
	for primes := 3; primes <= 4; primes++ {
		garner(lanes, fmt.Sprint("garner", primes, suffix), primes)
	}
}

func fromLimbs(lanes int, name string) {
	function(name, "(x *float64, src *uint64, n int, m *[2]float64)")
	f := newField(lanes)
	x := arg("x")
	src := arg("src")
	// 32 bits placed under the exponent of 2^52 or 2^84 are that power plus the bits.
	two52, two84 := f.constant(0x1p52), f.constant(0x1p84)
	even := c.K()
	if lanes == 8 {
		r := c.GP32()
		c.MOVL(operand.U32(0x5555), r)
		c.KMOVW(r, even)
	}
	repeat("loop", arg("n"), 2*lanes, func() {
		low := f.load(at(src, 0), 2)
		high := f.each(2, func(i int, h reg.VecVirtual) {
			c.VPSRLQ(operand.U8(32), low[i], h)
			c.VORPD(two84, h, h)
			c.VSUBPD(two84, h, h)
			if lanes == 8 {
				c.VPBLENDMD(low[i], two52, even, low[i])
			} else {
				c.VPBLENDD(operand.U8(0x55), low[i], two52, low[i])
			}
			c.VSUBPD(two52, low[i], low[i])
		})
		f.store(f.add(f.reduce(high), low), at(x, 0))
		advance(2*f.bytes(), x, src)
	})
	leave()
}

func scale(lanes int, name string) {
	function(name, "(x, src *float64, n int, w *float64, m *[2]float64)")
	f := newField(lanes)
	x := arg("x")
	src := arg("src")
	w := f.broadcast(at(arg("w"), 0))
	repeat("loop", arg("n"), 2*lanes, func() {
		f.store(f.reduce(f.mul(f.load(at(src, 0), 2), w)), at(x, 0))
		advance(2*f.bytes(), x, src)
	})
	leave()
}

func mulAdd(lanes int, name string) {
	function(name, "(x, a, b *float64, n int, m *[2]float64)")
	f := newField(lanes)
	x, a, b := arg("x"), arg("a"), arg("b")
	const g = 4
	repeat("loop", arg("n"), g*lanes, func() {
		product := f.mul(f.reduce(f.load(at(a, 0), g)), f.load(at(b, 0), g)...)
		for i, v := range product {
			c.VADDPD(at(x, i*f.bytes()), v, v)
		}
		f.store(product, at(x, 0))
		advance(g*f.bytes(), x, a, b)
	})
	leave()
}

// rows returns the addresses of up to four rows that are stride doubles apart.
func rows(x reg.Register) []operand.Mem {
	stride := arg("stride")
	triple := c.GP64()
	c.SHLQ(operand.U8(3), stride)
	c.LEAQ(indexed(stride, stride, 2, 0), triple)
	return []operand.Mem{at(x, 0), indexed(x, stride, 1, 0), indexed(x, stride, 2, 0), indexed(x, triple, 1, 0)}
}

func radix2(lanes int, name string, forward bool) {
	function(name, "(x *float64, stride int, w *float64, m *[2]float64)")
	f := newField(lanes)
	x := arg("x")
	row := rows(x)
	w := f.broadcast(at(arg("w"), 0))
	g := f.group()
	repeat("loop", arg("stride"), g*lanes, func() {
		a, b := f.load(row[0], g), f.load(row[1], g)
		if forward {
			b = f.mul(b, w)
			a, b = f.sumDiff(f.reduce(a), b)
		} else {
			a, b = f.sumDiff(a, b)
			b = f.mul(b, w)
			a = f.reduce(a)
		}
		f.store(a, row[0])
		f.store(b, row[1])
		advance(g*f.bytes(), x)
	})
	leave()
}

func radix3(lanes int, name string, forward bool) {
	function(name, "(x *float64, stride, cols, phase int, t *[49]float64, m *[2]float64)")
	f := newField(lanes)
	x := arg("x")
	t := arg("t")
	phase := arg("phase")
	row := rows(x)
	omega := f.broadcast(at(t, 48*8))
	twist := func(v vecs, j int) vecs { return f.mul(v, f.load(indexed(t, phase, 8, (j-1)*24*8), 2)...) }
	repeat("loop", arg("cols"), 2*lanes, func() {
		x1, x2 := f.load(row[1], 2), f.load(row[2], 2)
		if !forward {
			x1, x2 = twist(x1, 1), twist(x2, 2)
		}
		d := f.mul(f.sub(x1, x2), omega)
		x0 := f.load(row[0], 2)
		f.store(f.add(x0, f.add(x1, x2)), row[0])
		y1 := f.add(f.sub(x0, x2), d)
		y2 := f.sub(f.sub(x0, x1), d)
		if forward {
			y1, y2 = twist(y1, 1), twist(y2, 2)
		}
		f.store(y1, row[1])
		f.store(y2, row[2])
		advance(2*f.bytes(), x)
		wrapped := c.GP64()
		c.ADDQ(imm(2*lanes%3), phase)
		c.MOVQ(phase, wrapped)
		c.SUBQ(imm(3), wrapped)
		c.CMOVQGE(wrapped, phase)
	})
	leave()
}

func radix4(lanes int, name string, forward bool) {
	function(name, "(x *float64, stride, cols, blocks int, w1, w2 *float64, m *[2]float64)")
	f := newField(lanes)
	x := arg("x")
	w1 := arg("w1")
	w2 := arg("w2")
	row := rows(x)
	g := 2
	load := func(i, j int) vecs { return append(f.load(row[i], g), f.load(row[j], g)...) }
	store := func(v vecs, i, j int) { f.store(v[:g], row[i]); f.store(v[g:], row[j]) }
	join := func(a, b vecs) vecs { return append(a[:g:g], b...) }
	repeat("block", arg("blocks"), 1, func() {
		outer := f.perBlock(func() vecs { return vecs{f.broadcast(at(w1, 0))} })
		inner := f.perBlock(func() vecs {
			even, odd := f.broadcast(at(w2, 0)), f.broadcast(at(w2, 8))
			return vecs{even, even, odd, odd}
		})
		repeat("column", arg("cols"), g*lanes, func() {
			if forward {
				high := f.mul(load(2, 3), outer()...)
				odd := f.mul(join(f.sumDiff(f.load(row[1], g), high[g:])), inner()...)
				s, d := f.sumDiff(join(f.sumDiff(f.reduce(f.load(row[0], g)), high[:g])), odd)
				store(s, 0, 2)
				store(d, 1, 3)
			} else {
				s, d := f.sumDiff(load(0, 2), load(1, 3))
				s0, s1 := f.sumDiff(s[:g], s[g:])
				f.store(f.reduce(s0), row[0])
				f.mul(d, inner()...)
				d0, d1 := f.sumDiff(d[:g], d[g:])
				f.store(d0, row[1])
				store(f.mul(join(s1, d1), outer()...), 2, 3)
			}
			advance(g*f.bytes(), x)
		})
		c.LEAQ(row[3], x) // several blocks are only asked for with cols = stride
		advance(8, w1)
		advance(16, w2)
	})
	leave()
}

// garner turns residues into mixed-radix digits. k holds, for each prime,
// p, 1/p, the scale, and the inverses of the earlier primes.
func garner(lanes int, name string, primes int) {
	function(name, "(x *float64, stride, n int, k *[4][6]float64)")
	f := field{lanes: lanes}
	x := arg("x")
	k := arg("k")
	f.magic = f.constant(0x1.8p52)
	row := rows(x)
	g := 4
	count := arg("n")
	// One sweep a prime keeps each dependency chain short.
	for i := range primes {
		f.p, f.pinv = f.broadcast(at(k, 48*i)), f.broadcast(at(k, 48*i+8))
		c.Load(c.Param("x"), x)
		repeat(fmt.Sprint("prime", i), copied(count), g*lanes, func() {
			v := f.mul(f.load(row[i], g), f.broadcast(at(k, 48*i+16)))
			for j := range i {
				v = f.mul(f.sub(v, f.load(row[j], g)), f.broadcast(at(k, 48*i+24+8*j)))
			}
			f.nonNegative(v)
			if i < primes-1 {
				f.store(v, row[i])
			} else {
				for j := i; j >= 0; j-- {
					if j < i {
						v = f.load(row[j], g)
					}
					for _, d := range v { // to an integer
						c.VADDPD(f.magic, d, d)
						c.VXORPD(f.magic, d, d)
					}
					f.store(v, row[j])
				}
			}
			advance(g*f.bytes(), x)
		})
	}
	leave()
}

// combine evaluates mixed-radix digits, read downward, and propagates the carry.
func combine(primes int) {
	function(fmt.Sprint("combine", primes, "BMI2"), "(z *uint64, n int, x *float64, stride int, p, carry *[4]uint64)")
	z, x, p := arg("z"), arg("x"), arg("p")
	row := rows(x)
	carry := make([]reg.Register, primes-1)
	from := arg("carry")
	for i := range carry {
		carry[i] = copied(at(from, 8*i))
	}
	end := c.AllocLocal(8) // a counter in memory would be the slowest chain
	c.LEAQ(indexed(z, arg("n"), 8, 0), from)
	c.MOVQ(from, end)
	c.Label("loop")
	v := []reg.Register{copied(row[primes-1])}
	for i := primes - 2; i >= 0; i-- { // v = v·p[i] + digit
		c.MOVQ(at(p, 8*i), reg.RDX)
		var in operand.Op = row[i]
		for j, limb := range v {
			high := c.GP64()
			c.MULXQ(limb, limb, high)
			addWithCarry(j > 0, in, limb)
			in = high
		}
		c.ADCQ(operand.U8(0), in)
		v = append(v, in.(reg.Register))
	}
	for j, in := range carry {
		addWithCarry(j > 0, in, v[j])
	}
	c.ADCQ(operand.U8(0), v[primes-1])
	c.MOVQ(v[0], at(z, 0))
	for j := range carry {
		c.MOVQ(v[j+1], carry[j])
	}
	advance(8, z)
	advance(-8, x)
	c.CMPQ(z, end)
	c.JNE(label("loop"))
	to := arg("carry")
	for i := range carry {
		c.MOVQ(carry[i], at(to, 8*i))
	}
	c.RET()
}

func addWithCarry(carry bool, src, dst operand.Op) {
	if carry {
		c.ADCQ(src, dst)
	} else {
		c.ADDQ(src, dst)
	}
}

package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// vecs is a group of independent vectors. Each operation is emitted for the
// whole group before the next, so that their latencies overlap.
type vecs = []reg.VecVirtual

// field emits arithmetic modulo a prime on vectors of doubles. The ranges are
// argued in package ntt.
type field struct {
	lanes          int
	p, pinv, magic operand.Op
}

// newField loads the parameter m, which points at p and 1/p.
func newField(lanes int) field {
	f := field{lanes: lanes}
	m := arg("m")
	f.p, f.pinv = f.broadcast(at(m, 0)), f.broadcast(at(m, 8))
	f.magic = f.constant(0x1.8p52)
	if lanes == 4 {
		f.p = f.spill(f.p)
	}
	return f
}

// spill moves a constant to the stack, to free one of AVX2's 16 registers.
func (f field) spill(v operand.Op) operand.Mem {
	p := c.GP64()
	c.LEAQ(c.AllocLocal(2*f.bytes()).Offset(f.bytes()), p)
	c.ANDQ(imm(-f.bytes()), p)
	c.VMOVAPD(v, at(p, 0))
	return at(p, 0)
}

func (f field) bytes() int { return 8 * f.lanes }

// group is how many vectors the register file lets an operation interleave.
func (f field) group() int { return f.lanes / 2 }

func (f field) vec() reg.VecVirtual {
	if f.lanes == 8 {
		return c.ZMM()
	}
	return c.YMM()
}

func (f field) each(n int, emit func(i int, dst reg.VecVirtual)) vecs {
	out := make(vecs, n)
	for i := range out {
		out[i] = f.vec()
		emit(i, out[i])
	}
	return out
}

func (f field) broadcast(m operand.Op) reg.VecVirtual {
	v := f.vec()
	c.VBROADCASTSD(m, v)
	return v
}

func (f field) constant(x float64) reg.VecVirtual {
	r := c.GP64()
	v := f.vec()
	c.MOVQ(operand.U64(math.Float64bits(x)), r)
	c.VMOVQ(r, v.AsX())
	c.VBROADCASTSD(v.AsX(), v)
	return v
}

func (f field) load(m operand.Mem, n int) vecs {
	return f.each(n, func(i int, v reg.VecVirtual) { c.VMOVUPD(m.Offset(i*f.bytes()), v) })
}

func (f field) store(x vecs, m operand.Mem) {
	for i, v := range x {
		c.VMOVUPD(v, m.Offset(i*f.bytes()))
	}
}

func (f field) add(x, y vecs) vecs {
	return f.each(len(x), func(i int, v reg.VecVirtual) { c.VADDPD(y[i], x[i], v) })
}

func (f field) sub(x, y vecs) vecs {
	return f.each(len(x), func(i int, v reg.VecVirtual) { c.VSUBPD(y[i], x[i], v) })
}

func (f field) sumDiff(x, y vecs) (sum, diff vecs) {
	for i := range x {
		sum = append(sum, f.add(x[i:i+1], y[i:i+1])...)
		diff = append(diff, f.sub(x[i:i+1], y[i:i+1])...)
	}
	return sum, diff
}

// reduce subtracts the nearest multiple of p, in place.
func (f field) reduce(x vecs) vecs {
	q := f.each(len(x), func(i int, q reg.VecVirtual) {
		c.VMOVAPD(x[i], q)
		c.VFMADD132PD(f.pinv, f.magic, q)
	})
	for i := range x {
		c.VSUBPD(f.magic, q[i], q[i])
	}
	for i := range x {
		c.VFNMADD231PD(f.p, q[i], x[i])
	}
	return x
}

// mul sets x to x·w mod p, in place; w is repeated to x's length. The product
// is split exactly into a rounded part, which is reduced, and its rounding error.
func (f field) mul(x vecs, w ...reg.VecVirtual) vecs {
	high := f.each(len(x), func(i int, h reg.VecVirtual) { c.VMULPD(w[i%len(w)], x[i], h) })
	for i := range x {
		c.VFMSUB132PD(w[i%len(w)], high[i], x[i])
	}
	f.reduce(high)
	for i := range x {
		c.VADDPD(high[i], x[i], x[i])
	}
	return x
}

// nonNegative maps (-p, p) to [0, p), in place.
func (f field) nonNegative(x vecs) vecs {
	for _, v := range x {
		zero := f.vec()
		c.VXORPD(zero, zero, zero)
		if f.lanes == 8 {
			k := c.K()
			c.VCMPPD(operand.U8(1), zero, v, k)
			c.VADDPD(f.p, v, k, v)
			continue
		}
		c.VCMPPD(operand.U8(1), zero, v, zero)
		c.VANDPD(f.p, zero, zero)
		c.VADDPD(zero, v, v)
	}
	return x
}

func leave() {
	c.VZEROUPPER()
	c.RET()
}

// perBlock makes values once if there are registers to keep them, and else at each use.
func (f field) perBlock(values func() vecs) func() vecs {
	if f.lanes == 4 {
		return values
	}
	kept := values()
	return func() vecs { return kept }
}

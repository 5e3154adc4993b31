package fp

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/word"
)

// slot returns the bits that hold a sum of that many products, with a zero bit above.
func (k *field) slot(products int) int64 {
	return 2*limb.BitLen(k.p) + int64(bits.Len(uint(products))) + 1
}

// pack returns f(2^slot) on the stack.
func (k *field) pack(f vector, slot int64) []uint64 {
	n := k.terms(f)
	size := limb.For(int64(n-1)*slot + limb.BitLen(k.p))
	z := k.Zeros(size + 2)
	if slot < 64 {
		packShort(z, f, uint(slot))
		return z[:size]
	}
	for i, at := 0, int64(0); i < n; i, at = i+1, at+slot {
		out := z[at>>6:]
		s := uint(at) & 63
		for j, v := range k.at(f, i) {
			out[j] |= v << s
			out[j+1] |= v >> 1 >> (63 - s)
		}
	}
	return z[:size]
}

// packShort is pack for slots below a limb.
func packShort(z, f []uint64, slot uint) {
	var pending uint64
	var filled uint
	for _, v := range f {
		pending |= v << (filled & 63)
		if filled += slot; filled >= 64 {
			filled -= 64
			z[0], z = pending, z[1:]
			pending = v >> ((slot - filled) & 63)
		}
	}
	z[0] = pending
}

// unpack fills f with the slots of x from bit at on, reduced.
func (k *field) unpack(f vector, x []uint64, at, slot int64) {
	if k.width == 1 {
		k.unpackWords(f, x, at, slot)
		return
	}
	v := k.Alloc(limb.For(slot))
	for i := range k.terms(f) {
		limb.Extract(v, x, at+int64(i)*slot)
		limb.Mask(v, slot)
		limb.Set(k.at(f, i), k.modulus.Rem(v))
	}
}

func (k *field) unpackWords(f vector, x []uint64, at, slot int64) {
	p := k.p[0]
	if p&(p-1) == 0 {
		low := min(p-1, ^uint64(0)>>max(0, 64-slot))
		for i := range f {
			f[i] = limb.Word(x, at+int64(i)*slot) & low
		}
		return
	}
	if slot+int64(bits.Len64(p)) <= 64 {
		short, mask := word.NewShortModulus(p), uint64(1)<<slot-1
		for i := range f {
			f[i] = short.Reduce(limb.Word(x, at) & mask)
			at += slot
		}
		return
	}
	top := (slot - 1) &^ 63
	mask := ^uint64(0) >> (uint(-slot) & 63)
	for i := range f {
		r := limb.Word(x, at+top) & mask
		if r >= p {
			r %= p
		}
		for below := top - 64; below >= 0; below -= 64 {
			_, r = bits.Div64(r, limb.Word(x, at+below), p)
		}
		f[i] = r
		at += slot
	}
}

// mul returns f·g, not trimmed.
func (k *field) mul(f, g vector) vector {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	return k.mulLow(f, g, k.terms(f)+k.terms(g)-1)
}

// mulLow returns the first n coefficients of f·g, where neither is empty.
func (k *field) mulLow(f, g vector, n int) vector { return k.mulFrom(k, k.low(f, n), k.low(g, n), n) }

// mulFrom returns the first n coefficients of f·g, whose own coefficients are residues of the ring from.
func (k *field) mulFrom(from *field, f, g vector, n int) vector {
	if k.isShort(max(len(f), len(g))) {
		return k.mulShort(f, g, n)
	}
	k.Poll()
	defer k.Release(k.Mark())
	slot := from.slot(min(from.terms(f), from.terms(g)))
	product := k.Alloc(limb.For(int64(n) * slot))
	x := from.pack(f, slot)
	y := x
	if !transform.Same(f, g) {
		y = from.pack(g, slot)
	}
	nat.Window(k.Work, product, x, y, 0)
	z := k.zeros(n * k.width)
	k.unpack(z, product, 0, slot)
	return z
}

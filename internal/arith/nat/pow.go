package nat

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Pow returns x^k, trimmed, for a trimmed x and k ≥ 1. For k = 1 it is x itself.
func Pow(w *work.Work, x []uint64, k uint64) []uint64 {
	if assert.On {
		assert.That(len(x) > 0 && limb.IsTrimmed(x) && k > 0, "the base is trimmed, and neither it nor the exponent is 0")
	}
	if k == 1 {
		return x
	}
	if k == 2 {
		return Product(w, x, x)
	}
	mark := w.Mark()
	size := limb.BitLen(x)
	if zeros := limb.TrailingZeros(x); zeros*int64(k) >= 512 && 8*zeros > size {
		return w.Keep(mark, Shift(w, Pow(w, Shift(w, x, -zeros), k), zeros*int64(k)))
	}
	if size == 1 {
		return x
	}
	n := limb.For(size*int64(k)) + 1
	if len(x) == 1 && n-1 <= limb.MaxWordPower {
		z := w.Alloc(limb.MaxWordPower)
		limb.PowWord((*[limb.MaxWordPower]uint64)(z), n-1, x[0], k)
		return limb.Trim(z[:n-1])
	}
	// The products alternate between two buffers and end in the first.
	z := w.Alloc(n)
	spare := w.Alloc(n)
	i := bits.Len64(k) - 1
	power := x
	if len(x) == 1 {
		for i > 0 && size*int64(k>>(i-1)) <= 64 {
			i--
		}
		power = w.Word(word.Pow(x[0], k>>i))
	}
	if i == 0 {
		return power
	}
	if (i+bits.OnesCount64(k&(1<<i-1)))%2 == 0 {
		z, spare = spare, z
	}
	times := func(y []uint64) {
		out := z[:len(power)+len(y)]
		Window(w, out, power, y, 0)
		power = limb.Trim(out)
		z, spare = spare, z
	}
	for i--; i >= 0; i-- {
		times(power)
		if k>>i&1 != 0 {
			times(x)
		}
	}
	w.Release(mark + n)
	return power
}

// PowLow returns x^k mod B^n in at most n limbs, for k ≥ 1 and len(x) ≤ n.
func PowLow(w *work.Work, x []uint64, k uint64, n int) []uint64 {
	power := x
	z := w.Alloc(n)
	spare := w.Alloc(n)
	times := func(y []uint64) {
		out := z[:min(n, len(power)+len(y))]
		Window(w, out, power, y, 0)
		power = out
		z, spare = spare, z
	}
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		times(power)
		if k>>i&1 != 0 {
			times(x)
		}
	}
	return power
}

// PowHigh returns a fraction t > 0.24 of at most n limbs with t·2^-e ≤ x^k, for
// a fraction x > 0.499 of at most n limbs and k ≥ 1.
//
// Each product is cut by under 2·B^-n, or 9·B^-n of its value, and that counts
// as often as the product is a factor of x^k: less than 9·(k-1)·B^-n in all.
func PowHigh(w *work.Work, x *Operand, k uint64, n int) (t []uint64, e int64) {
	if assert.On {
		assert.That(len(x.Limbs) <= n && x.Limbs[len(x.Limbs)-1] > 499<<64/1000, "the base is a fraction above 0.499")
	}
	if n <= tune.WholePower.Get() {
		return shortPowHigh(w, x.Limbs, k, n)
	}
	t = x.Limbs
	z := w.Alloc(n)
	spare := w.Alloc(n)
	times := func(y *Operand) {
		size := min(n, len(t)+len(y.Limbs))
		WindowBy(w, z[:size], t, y, len(t)+len(y.Limbs)-size)
		t = z[:size]
		z, spare = spare, z
	}
	normalize := func() {
		if zeros := int64(bits.LeadingZeros64(t[len(t)-1])); zeros > 0 {
			limb.Extract(z[:len(t)], t, -zeros)
			t = z[:len(t)]
			e += zeros
			z, spare = spare, z
		}
	}
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		normalize()
		if untouched := &t[0] == &x.Limbs[0]; untouched { // so x's transform serves for both
			times(x)
		} else {
			times(&Operand{Limbs: t})
		}
		e *= 2
		if k>>i&1 != 0 {
			normalize()
			times(x)
		}
	}
	return t, e
}

// shortPowHigh is PowHigh by whole products, each cut to its first n+1 limbs that are not zero.
// That loses under B^-n of it, and needs no shift until the end.
func shortPowHigh(w *work.Work, x []uint64, k uint64, n int) (t []uint64, e int64) {
	z, spare := w.Alloc(2*n+2), w.Alloc(2*n+2)
	t = x
	keep := func(size int) {
		if z[size-1] == 0 {
			size--
			e += 64
		}
		t = z[max(0, size-n-1):size]
		z, spare = spare, z
	}
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		Schoolbook(z, t, t, 0, 2*len(t))
		e *= 2
		keep(2 * len(t))
		if k>>i&1 != 0 {
			Schoolbook(z, t, x, 0, len(t)+len(x))
			keep(len(t) + len(x))
		}
	}
	zeros := int64(bits.LeadingZeros64(t[len(t)-1]))
	z = z[:min(n, len(t))]
	limb.Extract(z, t, 64*int64(len(t)-len(z))-zeros)
	return z, e + zeros
}

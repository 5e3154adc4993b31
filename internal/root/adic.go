package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Inverse returns 1/x mod B^n for an odd x, which need not be trimmed.
func Inverse(w *work.Work, x []uint64, n int) []uint64 {
	y := w.Alloc(n)
	y[0] = word.Inverse(x[0])
	for shift := nat.Halvings(n) - 1; shift >= 0; shift-- {
		extendInverse(w, y[:nat.Halved(n, shift)], &nat.Operand{Limbs: y[:nat.Halved(n, shift+1)]}, x)
	}
	return y
}

// extendInverse fills z with 1/u, given y = 1/u in its low half or more.
func extendInverse(w *work.Work, z []uint64, y *nat.Operand, u []uint64) {
	defer w.Release(w.Mark())
	p := len(y.Limbs)
	if len(z) > p {
		low := w.Zeros(p)
		e := w.Alloc(len(z) - p)
		low[0] = 1
		nat.Above(w, e, u[:min(len(u), len(z))], y, low)
		limb.Neg(e)
		nat.WindowBy(w, z[p:], e, y, 0)
	}
}

// Adic returns the k-th root of an odd x modulo B^n, for an odd k ≥ 3. It is
// Newton's iteration, s ← s + y·(x - s^k), with y = 1/(k·s^(k-1)) lifted beside s.
// x need not be trimmed.
func Adic(w *work.Work, x []uint64, k uint64, n int) []uint64 {
	s := w.Alloc(n)
	all := w.Alloc(nat.Halved(n, 1))
	outer := w.Mark()
	if len(x) < n {
		padded := w.Alloc(n)
		limb.Set(padded, x)
		x = padded
	}
	s[0], all[0] = word.AdicRoot(x[0], k)
	y := nat.Operand{Limbs: all[:1]}
	for shift := nat.Halvings(n) - 1; shift >= 0; shift-- {
		p, size := nat.Halved(n, shift+1), nat.Halved(n, shift)
		longer := nat.Operand{Limbs: all[:p]}
		if shift > 0 {
			longer = nat.Reusable(w, all[:p], 2*p)
		}
		mark := w.Mark()
		t := nat.PowLow(w, s[:p], k-1, size)
		u := w.Alloc(p)
		d := w.Alloc(size - p)
		limb.MulWord(u, t, k, 0)
		extendInverse(w, all[:p], &y, u)
		y = longer
		nat.Above(w, d, t, &nat.Operand{Limbs: s[:p]}, x[:p])
		limb.Sub(d, x[p:], d)
		nat.WindowBy(w, s[p:size], d, &y, 0)
		w.Release(mark)
	}
	w.Release(outer)
	return s
}

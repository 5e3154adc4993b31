package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// AdicSqrt returns, right in its low n bits, the 2-adic square root that is 1
// modulo 4 of an x that is 1 modulo 8. x need not be trimmed.
//
// It lifts the inverse root y to half the bits, and ends with s = x·y and
// s + y·(x - s²)/2. Either step takes b bits to 2b-1.
func AdicSqrt(w *work.Work, x []uint64, n int64) []uint64 {
	s := w.Zeros(limb.For(n + 1))
	b := n/2 + 1
	defer w.Release(w.Mark())
	y := w.Zeros(limb.For(b + 1))
	inverseSqrt(w, y, x, b)
	half := s[:min(len(s), len(y))]
	nat.Window(w, half, x, y, 0)
	correct(w, s, y, b, x, half, half)
	return s
}

// inverseSqrt fills the zeroed y with x^(-1/2), right in n bits; y has a bit to spare.
func inverseSqrt(w *work.Work, y, x []uint64, n int64) {
	if n < 64 {
		v := 1 + x[0]>>1&4 // right in three bits, as x is 1 or 9 modulo 16
		for range 5 {
			v += v * ((1 - x[0]*v*v) >> 1)
		}
		y[0] = v
		return
	}
	b := n/2 + 1
	half := y[:limb.For(b+1)]
	inverseSqrt(w, half, x, b)
	square := w.Alloc(len(y))
	nat.Window(w, square, half, half, 0)
	correct(w, y, half, b, w.Word(1), x, square)
}

// correct adds y·(a - u·v)/2 to z, where 2^(b+1) divides a - u·v.
func correct(w *work.Work, z, y []uint64, b int64, a, u, v []uint64) {
	zeros := min(int(b>>6), len(z)-1)
	d := w.Alloc(len(z) - zeros)
	step := w.Alloc(len(z) - zeros)
	if zeros < 16 {
		all := w.Alloc(len(z))
		nat.Window(w, all, u, v, 0)
		d = all[zeros:]
	} else {
		low := w.Alloc(zeros)
		limb.Set(low, a)
		nat.Above(w, d, u, &nat.Operand{Limbs: v}, low)
	}
	limb.SubFrom(d, a[min(len(a), zeros):min(len(a), len(z))])
	limb.Extract(d, d, 1)
	nat.Window(w, step, d, y, 0)
	limb.Sub(z[zeros:], z[zeros:], step)
}

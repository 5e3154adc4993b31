package nat

import (
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/ntt"
	"github.com/introot/introot/internal/arith/tune"
)

// A value of n limbs is fixed by its residues modulo B^length - 1 and B^rest,
// where length + rest ≥ n. That fills the gaps between transform lengths, and
// halves the transform when half of a product is known in advance.

// split returns the cheapest such length and rest.
func split(n int) (length, rest int) {
	below, above := ntt.Lengths(n)
	rest = n - below
	r := float64(rest)
	if below > 0 && rest <= below && min(r*r/float64(2*tune.Transform.Get()), 2*r) < 0.85*float64(above-below) {
		return below, rest
	}
	return above, 0
}

// fold adds x·B^at to z, modulo B^len(z) - 1.
func fold(z, x []uint64, at int) {
	for at %= len(z); len(x) > 0; at = 0 {
		n := min(len(x), len(z)-at)
		for carry := limb.AddTo(z[at:], x[:n]); carry != 0; {
			carry = limb.Inc(z, carry)
		}
		x = x[n:]
	}
}

func (w *Work) folded(x []uint64, length int) []uint64 {
	if len(x) <= length {
		return x
	}
	z := w.Copy(x[:length])
	fold(z, x[length:], 0)
	return z
}

// cyclic sets z = x·y modulo B^len(z) - 1, where len(z) is a transform length.
func (w *Work) cyclic(z, x []uint64, y *Factor) {
	mark := w.top
	square := len(x) == len(y.Limbs) && &x[0] == &y.Limbs[0]
	x = w.folded(x, len(z))
	if long := len(y.Limbs) > len(z); long && square {
		y = &Factor{Limbs: x}
	} else if long {
		y = &Factor{Limbs: w.folded(y.Limbs, len(z))}
	}
	carry := w.convolve(z, 0, x, y, len(z))
	fold(z, carry[:], 0)
	w.top = mark
}

// unwrap recovers V in place from W = V mod (B^length - 1) in v[:length] and
// V mod B^rest in the limbs above, 1 ≤ rest ≤ length. With V = W + Q·(B^length - 1),
// Q is W - V modulo B^rest. A signed V comes out in two's complement.
func unwrap(v []uint64, length int, signed bool) {
	q := v[length:]
	if !slices.ContainsFunc(v[:length], func(l uint64) bool { return l != 1<<64-1 }) {
		clear(v[:length])
	}
	limb.Sub(q, v, q)
	negative := signed && limb.Negative(q)
	borrow := limb.Sub(v[:len(q)], v, q)
	if negative { // Q is q - B^rest
		limb.Inc(v[len(q):], 1-borrow)
	} else {
		limb.Dec(v[len(q):], borrow)
	}
}

// Residual sets z = (a·B^at - x·y)/B^lo in two's complement, given that its
// magnitude is below B^len(z)/4 and at ≥ lo. It is exact for lo = 0, and
// otherwise above the true value by more than -1 and less than 2, and not
// negative if that is not. a may be empty.
func (w *Work) Residual(z, a []uint64, at int, x []uint64, y *Factor, lo int) {
	n := lo + len(z)
	nx := len(x)
	ny := len(y.Limbs)
	if max(nx, ny) > lopsided*min(nx, ny) || !transformPays(nx, ny, lo, min(n, nx+ny), n) {
		w.WindowBy(z, x, y, lo)
		subtractFrom(z, a, at-lo)
		return
	}
	mark := w.top
	length, rest := split(n)
	v := w.Alloc(length + rest)
	w.cyclic(v[:length], x, y)
	limb.Not(v[:length])
	fold(v[:length], a, at)
	if rest > 0 {
		w.Window(v[length:], x, y.Limbs, 0)
		subtractFrom(v[length:], a, at)
		unwrap(v, length, true)
	} else if limb.Negative(v) {
		limb.Inc(v, 1)
	}
	copy(z, v[lo:])
	w.top = mark
}

// A Square gives the coefficients of the square of a polynomial whose own become known one by one.
type Square struct {
	ntt.Square
	length, limbs int
}

// Square starts one, for count coefficients of that many limbs in all. length is a transform length.
func (w *Work) Square(length, count, limbs int) Square {
	return Square{ntt.NewSquare(length, limbs, w.Alloc(ntt.SquareSpace(length, count, limbs))), length, limbs}
}

// LessNext takes the next coefficient x, and sets z to a·B^at + b less the next one of the
// square, given that this is positive and below B^len(z) - 1. len(z) is the length, and z is not a.
func (w *Work) LessNext(z []uint64, s *Square, x, a []uint64, at int, b []uint64) {
	mark := w.top
	carry := w.ntt.Next(z, &s.Square, x, w.Alloc(ntt.Space(s.length, s.limbs)))
	w.top = mark
	w.Poll()
	fold(z, carry[:], 0)
	limb.Not(z)
	fold(z, a, at)
	fold(z, b, 0)
}

// subtractFrom sets z = a·B^at - z modulo B^len(z).
func subtractFrom(z, a []uint64, at int) {
	if at == 0 && len(a) >= len(z) {
		limb.Sub(z, a, z)
		return
	}
	limb.Neg(z)
	if at < len(z) {
		limb.AddTo(z[at:], a[:min(len(a), len(z)-at)])
	}
}

// Above sets z to the limbs of x·y that follow its known lowest limbs, low.
// It is exact.
func (w *Work) Above(z, x []uint64, y *Factor, low []uint64) {
	p := len(low)
	nx, ny := len(x), len(y.Limbs)
	n := nx + ny
	mark := w.top
	if p >= n {
		clear(z)
		return
	}
	if max(nx, ny) <= lopsided*min(nx, ny) && transformPays(nx, ny, p, min(n, p+len(z)), n-p) {
		_, length := ntt.Lengths(max(n-p, (n+1)/2))
		if whole, rest := split(n); length < n && length < whole+2*rest {
			v := w.Alloc(n)
			w.cyclic(v[:length], x, y)
			copy(v[length:], low)
			unwrap(v, length, false)
			limb.Set(z, v[p:])
			w.top = mark
			return
		}
	}
	// The last known limb shows whether the window came out 1 too low.
	v := w.Alloc(len(z) + 1)
	w.WindowBy(v, x, y, p-1)
	limb.Inc(v, low[p-1]-v[0])
	copy(z, v[1:])
	w.top = mark
}

package fp

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// At low degree modulo an odd word, packing costs more than it saves, so these
// work on the coefficients directly.

func (k *field) direct(terms int) bool {
	return k.width == 1 && k.p[0]&1 == 1 && terms <= tune.WordPolynomial
}

// montgomery returns a sum of under B products of residues, over B², modulo m.
func montgomery(m word.Odd, top, hi, lo uint64) uint64 {
	// Two of Montgomery's steps. The sum is below B·m², so top+carry is below m.
	hi, carry := bits.Add64(hi, m.M-m.Fold(lo), 0)
	return word.SubMod(top+carry, m.Fold(hi), m.M)
}

// powerOfWords is power. A step is a square, by dot products over half of the
// terms, and a dot product with a column of the table of x^i mod f.
func (k *field) powerOfWords(f vector, shift uint64, e *big.Int) vector {
	defer k.Release(k.Mark())
	p := k.p[0]
	n := len(f) - 1
	m := word.NewOdd(p)
	unit := word.MulMod(-p%p, -p%p, p) // values are held times B²
	scaled := func(v uint64) uint64 { return word.MulMod(v, -p%p, p) }
	minus := k.Alloc(n) // x^n - f, times B
	for i := range minus {
		minus[i] = scaled(word.SubMod(0, f[i], p))
	}
	// times sets z = z·(x + c) mod f, given c·B.
	times := func(z []uint64, c uint64) {
		top := z[n-1]
		below := uint64(0)
		for i, v := range z {
			z[i] = word.AddMod(word.AddMod(below, m.Mul(v, c), p), m.Mul(top, minus[i]), p)
			below = v
		}
	}
	table := k.Alloc(n * (n - 1)) // coefficient i of x^(n+j) is at i·(n-1) + j
	z := k.Zeros(n)
	z[n-1] = unit
	for j := range n - 1 {
		times(z, 0)
		for i, v := range z {
			table[i*(n-1)+j] = v
		}
	}

	clear(z)
	z[0], z[1] = word.MulMod(shift, unit, p), unit
	shift = scaled(shift)
	doubled := k.Alloc(n) // reversed
	square := k.Alloc(2*n - 1)
	for i := e.BitLen() - 2; i >= 0; i-- {
		k.Poll()
		for j, v := range z {
			doubled[n-1-j] = word.AddMod(v, v, p)
		}
		for j := range square {
			from := max(0, j-n+1)
			top, hi, lo := limb.WideDot(z[from:(j+1)/2], doubled[n-1-j+from:])
			if j%2 == 0 {
				h, l := bits.Mul64(z[j/2], z[j/2])
				lo, l = bits.Add64(lo, l, 0)
				hi, l = bits.Add64(hi, h, l)
				top += l
			}
			square[j] = montgomery(m, top, hi, lo)
		}
		for j := range z {
			top, hi, lo := limb.WideDot(square[n:], table[j*(n-1):])
			z[j] = word.AddMod(square[j], montgomery(m, top, hi, lo), p)
		}
		if e.Bit(i) == 1 {
			times(z, shift)
		}
	}
	for j, v := range z {
		z[j] = montgomery(m, 0, 0, v)
	}
	return slices.Clone(limb.Trim(z))
}

// gcdOfWords is gcd, but not monic. A short step scales f by g's leading coefficient, and a
// long one repays its inverse.
func (k *field) gcdOfWords(f, g vector) vector {
	const long = 100
	m := word.NewOdd(k.p[0])
	for f, g = slices.Clone(f), slices.Clone(g); len(g) > 0; f, g = g, f {
		k.Poll()
		lead := g[len(g)-1]
		scales := len(f) < long
		if !scales {
			lead = m.Pow(lead, m.M-2) // the inverse, as Montgomery's form sees both
		}
		for len(f) >= len(g) {
			top := f[len(f)-1]
			if scales {
				for i, v := range f {
					f[i] = m.Mul(v, lead)
				}
			} else {
				top = m.Mul(top, lead)
			}
			subtractMultiple(m, f[len(f)-len(g):], g, top)
			f = limb.Trim(f)
		}
	}
	return f
}

// subtractMultiple sets f = f - c·g/B. The low product of each term is taken with c's at once.
func subtractMultiple(m word.Odd, f, g []uint64, c uint64) {
	f = f[:len(g)]
	folded := c * m.Inv
	for i, v := range g {
		high, _ := bits.Mul64(v, c)
		multiple, _ := bits.Mul64(v*folded, m.M)
		f[i] = word.SubMod(f[i], word.SubMod(high, multiple, m.M), m.M)
	}
}

func (k *field) isTwo() bool { return k.width == 1 && k.p[0] == 2 }

// gcdOfBits is gcd modulo 2, with a coefficient in each bit.
func gcdOfBits(w *work.Work, f, g vector) vector {
	defer w.Release(w.Mark())
	toBits := func(f vector) []uint64 {
		z := w.Zeros(len(f)/64 + 1)
		for i, c := range f {
			z[i/64] |= c << (i % 64)
		}
		return limb.Trim(z)
	}
	a, b := toBits(f), toBits(g)
	shifted := w.Alloc(len(a))
	for ; len(b) > 0; a, b = b, a {
		for len(a) > 0 && limb.BitLen(a) >= limb.BitLen(b) {
			if len(a) > 16 {
				w.Poll()
			}
			shift := limb.BitLen(a) - limb.BitLen(b)
			top := a[shift/64:]
			limb.Extract(shifted[:len(top)], b, -(shift % 64))
			for i := range top {
				top[i] ^= shifted[i]
			}
			a = limb.Trim(a)
		}
	}
	z := make(vector, limb.BitLen(a))
	for i := range z {
		z[i] = a[i/64] >> (i % 64) & 1
	}
	return z
}

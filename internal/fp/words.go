package fp

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
)

// At low degree modulo an odd word, packing costs more than it saves, so these
// work on the coefficients directly.

func (k *field) direct(terms int) bool { return k.width == 1 && k.p[0]&1 == 1 && terms <= tune.Words }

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

// gcdOfWords is gcd, but not monic. Each step scales f by g's leading coefficient
// instead of dividing by it.
func (k *field) gcdOfWords(f, g vector) vector {
	m := word.NewOdd(k.p[0])
	for f, g = slices.Clone(f), slices.Clone(g); len(g) > 0; f, g = g, f {
		for len(f) >= len(g) {
			a := f[len(f)-1]
			b := g[len(g)-1]
			offset := len(f) - len(g)
			for i, v := range f[:offset] {
				f[i] = m.Mul(v, b)
			}
			for i, v := range g {
				f[offset+i] = word.SubMod(m.Mul(f[offset+i], b), m.Mul(v, a), m.M)
			}
			f = limb.Trim(f)
		}
	}
	return f
}

package testkit

import (
	"math/big"
	"slices"
)

// Equal reports whether two lists of numbers are the same.
func Equal(a, b []*big.Int) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// MulPoly is the schoolbook product of two lists of coefficients.
func MulPoly(f, g []*big.Int) []*big.Int {
	h := make([]*big.Int, len(f)+len(g)-1)
	for i := range h {
		h[i] = new(big.Int)
		for j := max(0, i-len(g)+1); j <= min(i, len(f)-1); j++ {
			h[i].Add(h[i], Mul(f[j], g[i-j]))
		}
	}
	return h
}

// WithRoots returns the coefficients of the monic polynomial with these roots.
func WithRoots(roots ...int64) []*big.Int {
	f := []*big.Int{big.NewInt(1)}
	for _, r := range roots {
		f = MulPoly(f, []*big.Int{big.NewInt(-r), big.NewInt(1)})
	}
	return f
}

// SingularPoly returns a polynomial with short coefficients that tends to have
// repeated roots, close roots and content modulo the divisors of m.
func (r Rand) SingularPoly(m int64) []*big.Int {
	divisor := func() int64 {
		d := 1 + r.Int64N(m)
		for m%d != 0 {
			d--
		}
		return d
	}
	roots := make([]int64, r.IntN(7))
	centre := r.Int64N(m)
	for i := range roots {
		roots[i] = centre + divisor()*r.Int64N(4)
	}
	f := WithRoots(roots...)
	content := []int64{1, 1, -1, divisor()}[r.IntN(4)]
	for _, c := range f {
		if r.IntN(4) == 0 {
			c.Add(c, big.NewInt(divisor()))
		}
		c.Rem(c.Mul(c, big.NewInt(content)), big.NewInt(2*m))
	}
	return f
}

// RandomPoly returns a monic polynomial of that degree with that many roots planted modulo p.
func (r Rand) RandomPoly(degree, planted int, p *big.Int) []*big.Int {
	residue := func() *big.Int { return new(big.Int).Mod(r.Uniform(p.BitLen()+8), p) }
	var f []*big.Int
	for range degree - planted {
		f = append(f, residue())
	}
	f = append(f, big.NewInt(1))
	for range planted {
		f = MulPoly(f, []*big.Int{residue(), big.NewInt(1)})
		for _, c := range f {
			c.Mod(c, p)
		}
	}
	return f
}

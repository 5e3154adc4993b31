package fp

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

// MaxCounted is the highest degree that CountRoots takes.
const MaxCounted = 16

// A fewTerms is a polynomial of low degree modulo a word, with the constant first. Its products are taken term by term.
type fewTerms [2*MaxCounted + 1]uint64

// CountRoots returns the number of roots modulo an odd prime p < 2^63 of an f whose degree there is from 1 to MaxCounted.
// It is the degree of gcd(f, x^p - x), and takes no allocation.
//
// The coefficients are taken to be in Montgomery's form. That scales f by a unit, which changes no root.
func CountRoots(f []uint64, p uint64) int {
	m, degree := word.NewOdd(p), len(f)-1
	one := -p % p
	inverse, _ := word.InverseMod(int64(f[degree]), int64(p))
	scale := word.MulMod(word.MulMod(uint64(inverse), one, p), one, p)
	var monic, power fewTerms
	for i, c := range f {
		monic[i] = m.Mul(c, scale)
	}
	power[0] = one
	for i := bits.Len64(p) - 1; i >= 0; i-- {
		power.square(m, degree, int(p>>i&1))
		power.reduce(m, 2*degree-1, monic[:degree])
	}
	power[1] = word.SubMod(power[1], one, p)
	power.reduce(m, 1, monic[:degree])
	return degreeOfGCD(m, monic[:degree+1], limb.Trim(power[:degree]))
}

// square sets z, which has that many terms, to z²·x^shift.
func (z *fewTerms) square(m word.Odd, terms, shift int) {
	for k := 2*terms - 2; k >= 0; k-- { // from the top, so that no term is overwritten before its last use
		sum := uint64(0)
		i, j := max(0, k-terms+1), min(k, terms-1)
		for ; i < j; i, j = i+1, j-1 {
			sum = word.AddMod(sum, m.Mul(z[i], z[j]), m.M)
		}
		if sum = word.AddMod(sum, sum, m.M); i == j {
			sum = word.AddMod(sum, m.Mul(z[i], z[i]), m.M)
		}
		z[k+shift] = sum
	}
	if shift == 1 {
		z[0] = 0
	}
}

// reduce takes z, whose degree is at most top, modulo the monic polynomial with those lower terms.
func (z *fewTerms) reduce(m word.Odd, top int, lower []uint64) {
	for ; top >= len(lower); top-- {
		for i, c := range lower {
			if at := top - len(lower) + i; c != 0 {
				z[at] = word.SubMod(z[at], m.Mul(z[top], c), m.M)
			}
		}
		z[top] = 0
	}
}

// degreeOfGCD is Euclid's algorithm on trimmed polynomials, which it overwrites. It scales f in place of dividing by g's leading term.
func degreeOfGCD(m word.Odd, f, g []uint64) int {
	for len(g) > 0 {
		for len(f) >= len(g) {
			lead, shift := f[len(f)-1], len(f)-len(g)
			for i := range f {
				if f[i] = m.Mul(f[i], g[len(g)-1]); i >= shift {
					f[i] = word.SubMod(f[i], m.Mul(g[i-shift], lead), m.M)
				}
			}
			f = limb.Trim(f)
		}
		f, g = g, f
	}
	return len(f) - 1
}

package power

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

const (
	// block is the most limbs that one dot product takes.
	block = 64
	// maxModulus keeps the top word of block+1 products, plus the modulus, in a word.
	maxModulus = 1 << 64 / (block + 2)
)

// A modulus is an odd number, usually a product of primes, with the powers of B
// that reduce a long number by dot products.
type modulus struct {
	word.Odd
	weights []uint64 // B^(j+2); their number is a power of two, and at most block
}

// newModulus prepares v, and fills the room for its weights.
func newModulus(v uint64, weights []uint64) modulus {
	m := modulus{word.NewOdd(v), weights}
	weights[0] = word.MulMod(-v%v, -v%v, v)
	for j := 1; j < len(weights); j++ {
		weights[j] = m.Mul(weights[j/2], weights[(j-1)/2])
	}
	return m
}

// residue returns a word congruent to x·B. For a divisor q of the modulus,
// q.Fold then gives -x mod q.
func (m *modulus) residue(x []uint64) (r uint64) {
	last := len(m.weights) - 1
	for end := len(x); end > 0; {
		start := (end - 1) &^ last
		hi, lo := limb.Dot(x[start:end], m.weights)
		h, l := bits.Mul64(r, m.weights[last])
		lo, carry := bits.Add64(lo, l, 0)
		r = hi + h + carry + m.M - m.Fold(lo)
		end = start
	}
	return r
}

// A witness is a prime q ≡ 1 (mod p). Only one in p of its nonzero residues is a p-th power.
type witness struct {
	q        word.Odd
	cofactor uint64 // (q-1)/p
	want     uint64 // what allows computes for x = 1
}

// witnessFor returns the least witness for an odd prime p.
func witnessFor(p uint64) witness {
	cofactor := uint64(2)
	for !word.IsPrime(cofactor*p + 1) {
		cofactor += 2
	}
	q := word.NewOdd(cofactor*p + 1)
	return witness{q, cofactor, q.Pow(q.M-1, cofactor)}
}

// allows reports whether x may be a p-th power, given its residue: whether
// x^cofactor is 0 or 1. The constant factors in Fold and Pow are in want too.
func (t *witness) allows(residue uint64) bool {
	v := t.q.Pow(t.q.Fold(residue), t.cofactor)
	return v == t.want || v == 0
}

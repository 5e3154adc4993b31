// Package ntt multiplies limb vectors by number-theoretic transforms.
//
// Each limb is one coefficient. The cyclic product is taken modulo three primes
// of about 49 bits, or four for the longest operands, and put together by
// Garner's method. Lengths are 2^k and 3·2^k.
package ntt

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// rowPad keeps rows from sharing cache sets.
const rowPad = 72

// lengths returns the least transform length of at least n, and the length
// below that one, or 0 if there is none.
func lengths(n int) (below, above int) {
	least := 32
	if k := vectors(); k != nil {
		least = max(least, 2*k.lanes*k.lanes)
	}
	p := 1 << bits.Len(uint(max(n, least)-1))
	switch {
	case p == least:
		return 0, p
	case p == 2*least:
		return least, p
	case n <= p/4*3:
		return p / 2, p / 4 * 3
	}
	return p / 4 * 3, p
}

// primesFor returns how many primes hold a sum of that many limb products.
func primesFor(terms int) int {
	if terms <= min(threePrimeTerms, tune.FourPrimes) {
		return 3
	}
	return 4
}

// rowSpace returns the limbs that hold that many aligned rows of length n.
func rowSpace(n, rows int) int { return rows*(n+rowPad) + 8 }

// Transform is the modular [transform.Transform]. The zero value is ready for use.
type Transform struct {
	doubles multiplier[float64] // for the vector kernels
	words   multiplier[uint64]  // for the portable ones
}

// Shapes allows any load, since the number of primes follows the operands.
func (*Transform) Shapes(n int, _ transform.Load) (below, above transform.Shape) {
	short, long := lengths(n)
	return transform.Shape{Length: short, Points: short}, transform.Shape{Length: long, Points: long}
}

// Cost counts a point, which is a whole limb, as 3.5 points of the complex transform.
func (*Transform) Cost(s transform.Shape) float64 {
	return 3.5 * s.Passes()
}

// Space is a row for each prime and a spare one.
func (*Transform) Space(s transform.Shape, terms int) int {
	return rowSpace(s.Length, primesFor(terms)+1)
}

// ImageSpace is a row for each prime.
func (*Transform) ImageSpace(s transform.Shape, terms int) int {
	return rowSpace(s.Length, primesFor(terms))
}

// Window skips the coefficients under lo-2. Each is below B^3/2, so they sum to less
// than B^lo, even if the top of the product wraps around onto them.
func (t *Transform) Window(job transform.Job, z, x []uint64, y transform.Operand, lo int) {
	job.AssertWindow(z, x, y.Limbs, lo)
	if lo == 0 {
		t.multiply(job, z, 0, x, y)
		return
	}
	from := max(0, lo-2)
	out := job.Space[len(job.Space)-(lo-from+len(z)):] // in the spare row, which is free by then
	t.multiply(job, out, from, x, y)
	copy(z, out[lo-from:])
}

// Wrapped multiplies modulo B^Length - 1.
func (t *Transform) Wrapped(job transform.Job, z, x []uint64, y transform.Operand) (top int64) {
	job.AssertWrapped(z, x, y.Limbs)
	carry := t.multiply(job, z, 0, x, y)
	return wrap(job, z, carry)
}

// NextTerm sums the products modulo each prime.
func (t *Transform) NextTerm(job transform.Job, z []uint64, s *transform.Series, x []uint64) (top int64) {
	var carry [4]uint64
	if k := vectors(); k != nil {
		carry = t.doubles.nextTerm(k, job, z, s, x)
	} else {
		carry = t.words.nextTerm(integers, job, z, s, x)
	}
	return wrap(job, z, carry)
}

func (t *Transform) multiply(job transform.Job, z []uint64, from int, x []uint64, y transform.Operand) (carry [4]uint64) {
	if k := vectors(); k != nil {
		return t.doubles.multiply(k, job, z, from, x, y)
	}
	return t.words.multiply(integers, job, z, from, x, y)
}

// wrap adds the carry to the bottom of z, and negates the sum if the job asks for that.
func wrap(job transform.Job, z []uint64, carry [4]uint64) (top int64) {
	top = int64(limb.AddTo(z, carry[:]))
	if job.Negated {
		limb.Not(z) // which is B^len(z) - 1 - z
		return -top
	}
	return top
}

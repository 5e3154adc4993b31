// Package ntt multiplies limb vectors by number-theoretic transforms.
//
// Each limb is one coefficient. The cyclic product is taken modulo three primes
// of about 49 bits, or four for the longest operands, and put together by
// Garner's method. Lengths are 2^k and 3·2^k.
package ntt

import (
	"math/bits"
	"unsafe"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/team"
	"github.com/introot/introot/internal/arith/tune"
)

// rowPad keeps rows from sharing cache sets.
const rowPad = 72

// Lengths returns the least transform length of at least n, and the length
// below that one, or 0 if there is none.
func Lengths(n int) (below, above int) {
	lanes := current().lanes
	least := max(32, 2*lanes*lanes)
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

// An Operand is a factor whose transform may be kept for later products.
type Operand struct {
	Limbs []uint64
	Image []uint64 // nil, or room for the transform; used where it is enough
	n     int      // the length that Image was made for
}

// Space returns the limbs of scratch that a product of length n needs, if its
// shorter factor has at most terms limbs. As much also holds an Image.
func Space(n, terms int) int { return (primesFor(terms)+1)*(n+rowPad) + 8 }

// floats views scratch as doubles that start on a cache line.
func floats(space []uint64) []float64 {
	space = space[-uintptr(unsafe.Pointer(&space[0]))%64/8:]
	return unsafe.Slice((*float64)(unsafe.Pointer(&space[0])), len(space))
}

// A Multiplier makes one product at a time. The zero value is ready for use.
type Multiplier struct {
	Team         team.Team
	conv         [4]convolution
	x            []uint64
	y            Operand
	square, keep bool // whether x is y, and whether y's Image is used
	constants    [4][6]float64
	carry        [4]uint64
	rows         []float64 // residues, a row for each prime
	n, count     int       // length and number of primes
}

// Mul takes the cyclic convolution c of length n of x and y, neither longer than
// n, and sets z and carry to the sum of c[from+i]·B^i for i < len(z) ≤ n - from.
// If the team is cancelled it returns early with z undefined.
func (p *Multiplier) Mul(z []uint64, from int, x []uint64, y *Operand, n int, space []uint64) (carry [4]uint64) {
	p.n = n
	p.count = primesFor(min(len(x), len(y.Limbs)))
	p.square = len(x) == len(y.Limbs) && &x[0] == &y.Limbs[0]
	p.keep = len(y.Image) >= Space(n, len(y.Limbs)) && p.count == primesFor(len(y.Limbs))
	p.rows = floats(space)
	p.x = x
	p.y = *y
	workers, first := 1, 0
	if n >= tune.Parallel {
		workers = p.Team.Cores()
	}
	if workers == 2 {
		// A prime to each core spares them passing data. The last row is free as scratch until then.
		p.Team.Do(2, 2, func(i int) { p.prime(i, p.count-i, 1) })
		first = 2
	}
	for i := first; i < p.count; i++ {
		p.prime(i, p.count, workers)
	}
	if p.keep {
		y.n = n
	}
	if !p.Team.Cancelled() {
		carry = p.recombine(z, from, workers)
	}
	p.rows = nil
	p.x = nil
	p.y = Operand{} // the operands are not ours to keep alive
	return carry
}

// prime fills row i with the convolution modulo prime i. It may use the spare row.
func (p *Multiplier) prime(i, spare, workers int) {
	n := p.n
	stride := p.n + rowPad
	c := &p.conv[i]
	*c = convolution{field: &fields()[i], k: current(), team: &p.Team, a: p.rows[i*stride:][:n], x: p.x, length: n & -n}
	c.table = c.twiddles(c.k, min(c.length/2, maxTable))
	switch {
	case p.keep:
		c.b = floats(p.y.Image)[i*stride:][:n]
		if p.y.n != n {
			c.y = p.y.Limbs
		}
		if p.square {
			c.x = nil
		}
	case p.square:
		c.b = c.a
	default:
		c.b = p.rows[spare*stride:][:n]
		c.y = p.y.Limbs
	}
	radix := 4
	if n%3 == 0 {
		radix = 3
	} else if n <= leafLen {
		radix = 1
	}
	if workers > 1 && radix > 1 {
		c.shared(workers, radix, n)
	} else {
		c.block(radix, 0, n)
	}
	p.constants[i] = c.garner
	p.constants[i][2] = -float64((primes[i] - 1) / uint64(n)) // 1/n
	*c = convolution{}
}

// group is the most places that the garner kernels take at a time.
const group = 32

// recombine turns the residues of coefficients from and up into limbs.
func (p *Multiplier) recombine(z []uint64, from, workers int) [4]uint64 {
	k := current()
	stride := p.n + rowPad
	// Coefficient 0 is at place 0, in the same group as the last ones.
	k.garner[p.count-3](&p.rows[0], stride, group, &p.constants)
	p.carry = [4]uint64{}
	if from == 0 {
		k.combine[p.count-3](&z[0], 1, &p.rows[0], stride, &primes, &p.carry)
		z = z[1:]
		from = 1
	}
	if workers == 1 || len(z) < 4*workers*group {
		p.convert(z, from, &p.carry)
		return p.carry
	}

	// Parts meet between groups, and their carries are added afterwards.
	parts := 4 * workers
	if len(z) < 4*parts*group {
		parts = workers
	}
	edge := func(i int) int {
		if i == 0 || i == parts {
			return i / parts * len(z)
		}
		return (from+len(z)/parts*i)&^(group-1) + 1 - from
	}
	carries := make([][2][4]uint64, parts) // a cache line each
	carries[0][0] = p.carry
	p.Team.Do(workers, parts, func(i int) { p.convert(z[edge(i):edge(i+1)], from+edge(i), &carries[i][0]) })
	last := carries[parts-1][0]
	for i := range parts - 1 {
		limb.Inc(last[:], limb.AddTo(z[edge(i+1):], carries[i][0][:]))
	}
	return last
}

// convert is recombine's work on a run of coefficients from ≥ 1 and up.
//
//go:noinline
func (p *Multiplier) convert(z []uint64, from int, carry *[4]uint64) {
	k := current()
	stride := p.n + rowPad
	for top := p.n - from; len(z) > 0; {
		n := min(len(z), top%chunkLen+1)
		if lo, hi := max(group, (top-n+1)&^(group-1)), top|(group-1)+1; lo < hi {
			k.garner[p.count-3](&p.rows[lo], stride, hi-lo, &p.constants)
		}
		k.combine[p.count-3](&z[0], n, &p.rows[top], stride, &primes, carry)
		z = z[n:]
		top = top - n
	}
}

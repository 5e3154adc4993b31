// Package ntt multiplies limb vectors by number-theoretic transforms.
//
// Each limb is one coefficient. The cyclic product is taken modulo three primes
// of about 49 bits, or four for the longest operands, and put together by
// Garner's method. Lengths are 2^k and 3·2^k.
package ntt

import (
	"math/bits"
	"unsafe"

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

// Space returns the limbs of scratch that a product of length n needs, if its
// shorter factor has at most terms limbs.
func Space(n, terms int) int { return (primesFor(terms)+1)*(n+rowPad) + 8 }

// floats views scratch as doubles that start on a cache line.
func floats(space []uint64) []float64 {
	space = space[-uintptr(unsafe.Pointer(&space[0]))%64/8:]
	return unsafe.Slice((*float64)(unsafe.Pointer(&space[0])), len(space))
}

// A Multiplier makes one product at a time. The zero value is ready for use.
type Multiplier struct {
	Team team.Team
	product
	conv      [4]convolution
	constants [4][6]float64
	carry     [4]uint64
}

// A product is the convolution in hand: a row of n residues for each prime.
type product struct {
	n, count int // the length, and the number of primes
	rows     []float64
	x, y     []uint64
	square   bool      // x is y
	image    []float64 // the rows of y's transform, if that is kept
	ready    bool      // the image holds it already
	terms    Square    // if it has a length, its next coefficient stands for x·y
}

// Mul takes the cyclic convolution c of length n of x and y, neither longer than
// n, and sets z and carry to the sum of c[from+i]·B^i for i < len(z) ≤ n - from.
// If the team is cancelled it returns early with z undefined.
func (p *Multiplier) Mul(z []uint64, from int, x []uint64, y *Operand, n int, space []uint64) (carry [4]uint64) {
	p.product = product{
		n:      n,
		count:  primesFor(min(len(x), len(y.Limbs))),
		rows:   floats(space),
		x:      x,
		y:      y.Limbs,
		square: len(x) == len(y.Limbs) && &x[0] == &y.Limbs[0],
	}
	if y.fits(n, p.count) {
		p.image = y.rows()
		p.ready = *y.label() == y.labelFor(n)
		*y.label() = y.labelFor(n)
	}
	carry = p.run(z, from)
	if y.Keeps() && p.Team.Cancelled() {
		*y.label() = label{}
	}
	return carry
}

// run makes the product in hand.
func (p *Multiplier) run(z []uint64, from int) (carry [4]uint64) {
	workers := 1
	if p.n >= tune.Parallel {
		workers = p.Team.Enter()
		defer p.Team.Leave()
	}
	p.convolveAll(workers)
	if !p.Team.Cancelled() {
		carry = p.recombine(z, from, workers)
	}
	p.product = product{} // the operands are not ours to keep alive
	return carry
}

// convolveAll fills the row of every prime. The row after those is spare.
func (p *Multiplier) convolveAll(workers int) {
	first := 0
	if workers == 2 {
		// A prime to each core spares them passing data. The last prime's row is spare until then.
		p.Team.Do(2, 2, func(i int) { p.convolve(i, p.count-i, 1) })
		first = 2
	}
	for i := first; i < p.count; i++ {
		p.convolve(i, p.count, workers)
	}
}

// row returns row i of rows.
func (p *product) row(rows []float64, i int) []float64 { return rows[i*(p.n+rowPad):][:p.n] }

// convolve fills row i with the convolution modulo prime i. It may use the spare row.
func (p *Multiplier) convolve(i, spare, workers int) {
	c := &p.conv[i]
	*c = convolution{field: &current().fields()[i], k: current(), team: &p.Team, length: p.n & -p.n}
	c.table = c.twiddles(c.k, min(c.length/2, maxTable))
	p.placeOperands(c, i, spare)
	radix := firstRadix(p.n)
	if workers > 1 && radix > 1 {
		c.shared(workers, radix, p.n)
	} else {
		c.block(radix, 0, p.n)
	}
	p.constants[i] = c.garner
	p.constants[i][2] = -float64((primes[i] - 1) / uint64(p.n)) // 1/n
	*c = convolution{}
}

// placeOperands says where each transform goes, and which are still to be made.
func (p *product) placeOperands(c *convolution, i, spare int) {
	c.a = p.row(p.rows, i)
	c.x = p.x
	c.row = i * (p.n + rowPad)
	if p.terms.n > 0 {
		c.terms = &p.terms
	}
	switch {
	case p.image != nil:
		c.b = p.row(p.image, i)
		if !p.ready {
			c.y = p.y
		}
		if p.square {
			c.x = nil
		}
	case p.square:
		c.b = c.a
	default:
		c.b = p.row(p.rows, spare)
		c.y = p.y
	}
}

// firstRadix returns the radix of the outermost pass, and 1 if a leaf is the whole transform.
func firstRadix(n int) int {
	switch {
	case n%3 == 0:
		return 3
	case n <= leafLen:
		return 1
	}
	return 4
}

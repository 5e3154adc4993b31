package ntt

import (
	"github.com/introot/introot/internal/arith/team"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// A multiplier makes one product at a time, with residues of type T.
type multiplier[T residue] struct {
	product[T]
	conv      [4]convolution[T]
	constants [4][6]T
	carry     [4]uint64
}

// A product is the convolution in hand: a row of n residues for each prime.
type product[T residue] struct {
	k        *kernels[T]
	team     *team.Team
	n, count int // the length, and the number of primes
	rows     []T
	x, y     []uint64
	square   bool      // x is y
	image    []T       // the rows of y's transform, if that is kept
	ready    bool      // the image holds it already
	series   series[T] // if it has images, its next term stands for x·y
}

// multiply takes the cyclic convolution c of x and y, and sets z and carry to the sum
// of c[from+i]·B^i for i < len(z) ≤ job.Length - from.
func (p *multiplier[T]) multiply(k *kernels[T], job transform.Job, z []uint64, from int, x []uint64, y transform.Operand) (carry [4]uint64) {
	p.product = product[T]{
		k:      k,
		team:   job.Team,
		n:      job.Length,
		count:  primesFor(min(len(x), len(y.Limbs))),
		rows:   transform.Aligned[T](job.Space),
		x:      x,
		y:      y.Limbs,
		square: transform.Same(x, y.Limbs),
	}
	if p.count == primesFor(len(y.Limbs)) { // so that an image has the same primes at each use
		if image, ready := y.Image(job.Shape, rowSpace(p.n, p.count)); image != nil {
			p.image = transform.Aligned[T](image)
			p.ready = ready
		}
	}
	return p.run(z, from)
}

// run makes the product in hand.
func (p *multiplier[T]) run(z []uint64, from int) (carry [4]uint64) {
	workers := 1
	if p.n >= tune.Parallel {
		workers = p.team.Enter()
		defer p.team.Leave()
	}
	p.convolveAll(workers)
	if !p.team.Cancelled() {
		carry = p.recombine(z, from, workers)
	}
	p.product = product[T]{} // the operands are not ours to keep alive
	return carry
}

// convolveAll fills the row of every prime. The row after those is spare.
func (p *multiplier[T]) convolveAll(workers int) {
	first := 0
	if workers == 2 {
		// A prime to each core spares them passing data. The last prime's row is spare until then.
		p.team.Do(2, 2, func(i int) { p.convolve(i, p.count-i, 1) })
		first = 2
	}
	for i := first; i < p.count; i++ {
		p.convolve(i, p.count, workers)
	}
}

// row returns row i of rows.
func (p *product[T]) row(rows []T, i int) []T { return rows[i*(p.n+rowPad):][:p.n] }

// convolve fills row i with the convolution modulo prime i. It may use the spare row.
func (p *multiplier[T]) convolve(i, spare, workers int) {
	c := &p.conv[i]
	*c = convolution[T]{field: &p.k.fields()[i], k: p.k, team: p.team, length: p.n & -p.n}
	c.table = c.twiddles(c.k, min(c.length/2, maxTable))
	p.placeOperands(c, i, spare)
	radix := firstRadix(p.n)
	if workers > 1 && radix > 1 {
		c.shared(workers, radix, p.n)
	} else {
		c.block(radix, 0, p.n)
	}
	p.constants[i] = c.garner
	p.constants[i][2] = p.k.negative((primes[i]-1)/uint64(p.n), primes[i]) // 1/n
	*c = convolution[T]{}
}

// placeOperands says where each transform goes, and which are still to be made.
func (p *product[T]) placeOperands(c *convolution[T], i, spare int) {
	c.a = p.row(p.rows, i)
	c.x = p.x
	c.row = i * (p.n + rowPad)
	if p.series.images != nil {
		c.series = &p.series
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

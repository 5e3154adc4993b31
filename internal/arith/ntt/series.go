package ntt

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/transform"
)

// A series is a transform.Series, seen as rows of residues.
type series[T residue] struct {
	images []T
	stride int // from one image to the next
	newest int
}

// image returns the rows of x_i.
func (s *series[T]) image(i int) []T { return s.images[i*s.stride:] }

// nextTerm takes x_k, and sets z and carry to the sum of x_i·x_(k-i).
func (p *multiplier[T]) nextTerm(k *kernels[T], job transform.Job, z []uint64, s *transform.Series, x []uint64) (carry [4]uint64) {
	count := primesFor(s.Terms)
	terms := series[T]{transform.Aligned[T](s.Images), count * (job.Length + rowPad), s.Known}
	p.product = product[T]{
		k:      k,
		team:   job.Team,
		n:      job.Length,
		count:  count,
		rows:   transform.Aligned[T](job.Space),
		y:      x,
		image:  terms.image(s.Known),
		series: terms,
	}
	s.Known++
	s.Taken += len(x)
	assert.That(s.Taken <= s.Terms, "the primes allow the series")
	return p.run(z, 0)
}

// maxSummed is how many products may be added to a reduced value before it is scaled. TestRanges holds it to the bounds.
const maxSummed = 6

// sumProducts sets a leaf to the sum for the newest x, or to half of it, and returns a leaf of the factor that is left.
func (c *convolution[T]) sumProducts(from, size int, factors *[leafLen]T) *T {
	sum := &c.a[from]
	k := c.series.newest
	at := func(i int) *T { return &c.series.image(i)[c.row+from] }
	clear(c.a[from:][:size])
	for i := 0; 2*i < k; i++ {
		if i > 0 && i%maxSummed == 0 {
			c.k.scale(sum, sum, size, &c.one, &c.m)
		}
		c.k.mulAdd(sum, at(i), at(k-i), size, &c.m)
	}
	factors[0] = c.two
	if k%2 == 0 {
		c.k.scale(sum, sum, size, &c.two, &c.m)
		c.k.mulAdd(sum, at(k/2), at(k/2), size, &c.m)
		factors[0] = c.one
	}
	for filled := 1; filled < size; filled *= 2 {
		copy(factors[filled:], factors[:filled])
	}
	return &factors[0]
}

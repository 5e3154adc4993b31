package ntt

// A Square gives the coefficients of (x0 + x1·X + x2·X² + ...)² one by one, each as soon as the
// x that it depends on are known, modulo B^n - 1. It keeps every transform, so that a coefficient
// takes one more and a single inverse, however many products it sums.
type Square struct {
	n, primes int
	images    []float64
	known     int
}

// SquareSpace returns the limbs for that many x, which have that many limbs in all, at transform length n.
func SquareSpace(n, count, limbs int) int { return count*primesFor(limbs)*(n+rowPad) + 8 }

// NewSquare starts a square in room, which has SquareSpace(n, count, limbs).
func NewSquare(n, limbs int, room []uint64) Square {
	return Square{n: n, primes: primesFor(limbs), images: floats(room)}
}

// image returns the rows of x_i.
func (s *Square) image(i int) []float64 { return s.images[i*s.primes*(s.n+rowPad):] }

// Next takes x_k, of at most n limbs, and sets the n limbs of z and carry to the sum of x_i·x_(k-i).
// space is as for Mul, with the limbs that NewSquare was told.
func (p *Multiplier) Next(z []uint64, s *Square, x, space []uint64) (carry [4]uint64) {
	p.product = product{n: s.n, count: s.primes, rows: floats(space), y: x, image: s.image(s.known), terms: *s}
	s.known++
	return p.run(z, 0)
}

// maxSummed is how many products may be added to a reduced value before it is scaled. TestRanges holds it to the bounds.
const maxSummed = 6

// sumProducts sets a leaf to the sum for the newest x, or to half of it, and returns a leaf of the factor that is left.
func (c *convolution) sumProducts(from, size int, factors *[leafLen]float64) *float64 {
	sum := &c.a[from]
	k := c.terms.known
	at := func(i int) *float64 { return &c.terms.image(i)[c.row+from] }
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

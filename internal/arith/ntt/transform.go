package ntt

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/team"
)

const (
	leafLen  = 2048 // two blocks and their twiddles fit a first-level cache
	chunkLen = 512  // columns to one kernel call, which cannot be preempted
)

// A convolution is the cyclic product modulo one prime. The inverse transform
// is the transpose of the forward one and shares its twiddles; the price is
// that coefficient i, times n, lands at place -i mod n.
type convolution[T residue] struct {
	*field[T]
	k      *kernels[T]
	team   *team.Team
	table  []T
	a, b   []T      // b is a for a square
	x, y   []uint64 // y is nil if b is transformed already, and x is nil if a is to be a copy of b
	length int      // the power of two in len(a)

	series *series[T] // or nil
	row    int        // where this prime starts in an image
}

// A pass is one kernel's worth of levels on a block: radix 3 or 4, or 1 for none.
type pass[T residue] struct {
	radix, from, size int
	w1, w2            []T
}

func (c *convolution[T]) pass(radix, from, size int) pass[T] {
	p := pass[T]{radix: radix, from: from, size: size}
	if radix == 4 {
		j := from % c.length / size
		if 2*j < len(c.table) {
			p.w1, p.w2 = c.table[j:], c.table[2*j:]
		} else {
			p.w1 = []T{c.twiddle(c.table, j)}
			p.w2 = []T{c.twiddle(c.table, 2*j), c.twiddle(c.table, 2*j+1)}
		}
	}
	return p
}

func (p *pass[T]) chunks() int { return (p.size/p.radix + chunkLen - 1) / chunkLen }

// apply runs the pass on one chunk of columns of x.
//
//go:noinline
func (c *convolution[T]) apply(p *pass[T], x []T, chunk int, forward bool) {
	stride := p.size / p.radix
	col := chunk * chunkLen
	at := &x[p.from+col]
	cols := min(stride, chunkLen)
	radix3, radix4 := c.k.inverse3, c.k.inverse4
	if forward {
		radix3, radix4 = c.k.forward3, c.k.forward4
	}
	switch p.radix {
	case 3:
		radix3(at, stride, cols, col%3, &c.cubic[bits.TrailingZeros(uint(stride))&1], &c.m)
	case 4:
		radix4(at, stride, cols, 1, &p.w1[0], &p.w2[0], &c.m)
	}
}

// forward runs the pass on one chunk of each operand. The first pass also reads
// the limbs, while that chunk is in the cache.
func (c *convolution[T]) forward(p *pass[T], chunk int) {
	operand := func(x []T, limbs []uint64) {
		if p.size == len(x) {
			stride := p.size / p.radix
			for from := chunk * chunkLen; from < p.size; from += stride {
				to := from + min(stride, chunkLen)
				c.k.fromLimbsAny(x[from:to], limbs[min(from, len(limbs)):min(to, len(limbs))], &c.m)
			}
		}
		c.apply(p, x, chunk, true)
	}
	if c.x != nil {
		operand(c.a, c.x)
	}
	if c.y != nil {
		operand(c.b, c.y)
	}
}

// block convolves one block, depth first so that the small levels stay in cache.
func (c *convolution[T]) block(radix, from, size int) {
	if size <= leafLen && size < len(c.a) {
		c.leaf(from, size)
		return
	}
	if size > 32*leafLen && c.team.Cancelled() {
		return
	}
	p := c.pass(radix, from, size)
	for i := range p.chunks() {
		c.forward(&p, i)
	}
	if radix == 1 {
		c.leaf(from, size)
		return
	}
	for i := range radix {
		c.block(4, from+i*size/radix, size/radix)
	}
	for i := range p.chunks() {
		c.apply(&p, c.a, i, false)
	}
}

// shared convolves the blocks of one level on several workers: by columns,
// until there are blocks enough to share out evenly.
func (c *convolution[T]) shared(workers, radix, size int) {
	blocks := len(c.a) / size
	if blocks > 1 && (blocks%workers == 0 && size <= 8*leafLen || blocks >= 4*workers || size <= leafLen) {
		c.team.Do(workers, blocks, func(i int) { c.block(4, i*size, size) })
		return
	}
	passes := make([]pass[T], blocks)
	for i := range passes {
		passes[i] = c.pass(radix, i*size, size)
	}
	n := passes[0].chunks()
	c.team.Do(workers, blocks*n, func(i int) { c.forward(&passes[i/n], i%n) })
	c.shared(workers, 4, size/radix)
	c.team.Do(workers, blocks*n, func(i int) { c.apply(&passes[i/n], c.a, i%n, false) })
}

// leafTwiddles lists a leaf's twiddles by level, with room for those not in the table.
type leafTwiddles[T residue] struct {
	made  [leafLen]T
	level [11][]T

	factors [leafLen]T // for sumProducts
}

// leaf convolves a block level by level. Twiddles beyond the table are made
// here, once for all three transforms: w[j·2^d + i] = w[j·2^d]·w[i].
//
//go:noinline
func (c *convolution[T]) leaf(from, size int) {
	t, ok := c.leaves.Get().(*leafTwiddles[T])
	if !ok {
		t = new(leafTwiddles[T])
	}
	k := c.k
	m := &c.m
	w := &t.level
	j := from % c.length / size
	depth := bits.TrailingZeros(uint(size))
	for d := range depth {
		if (j+1)<<d <= len(c.table) {
			w[d] = c.table[j<<d:]
			continue
		}
		w[d] = t.made[1<<d : 2<<d]
		t.made[0] = c.twiddle(c.table, j<<d)
		k.scaleAny(w[d], c.table, &t.made[0], m)
	}

	tail := depth - bits.Len(uint(k.lanes))
	forward := func(x *T) {
		if tail&1 != 0 {
			k.forward2(x, size/2, &w[0][0], m)
		}
		for d := tail & 1; d < tail; d += 2 {
			k.forward4(x, size>>(d+2), size>>(d+2), 1<<d, &w[d][0], &w[d+1][0], m)
		}
		k.forwardTail(x, size, &w[tail], m)
	}
	a := &c.a[from]
	b := &c.b[from]
	if c.y != nil {
		forward(b)
	}
	switch {
	case c.x != nil:
		forward(a)
	case c.series != nil:
		b = c.sumProducts(from, size, &t.factors)
	default:
		copy(c.a[from:][:size], c.b[from:])
	}
	k.inverseTail(a, b, size, &w[tail], m)
	for d := tail - 2; d >= 0; d -= 2 {
		k.inverse4(a, size>>(d+2), size>>(d+2), 1<<d, &w[d][0], &w[d+1][0], m)
	}
	if tail&1 != 0 {
		k.inverse2(a, size/2, &w[0][0], m)
	}
	c.leaves.Put(t)
}

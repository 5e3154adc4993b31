package fft

import "github.com/introot/introot/internal/arith/team"

// chunkPoints is how many columns the first pass takes at a time, while their digits are in the cache.
const chunkPoints = 256

// A convolution is the product in hand.
type convolution struct {
	k       *kernels
	plan    *plan
	format  *format
	team    *team.Team
	workers int
	entered bool // the team must be left at the end

	inputs  [2]input  // the operands that are still to be transformed
	pending int       // how many of those there are
	a, b    []float64 // the images whose product is wanted
	series  series    // if it has images, its next term is wanted instead
	product []float64
	scale   float64  // what the product must be multiplied by
	band    *[1]band // for a product on one core
	result  []uint64 // the place of its limbs
}

// run transforms the inputs, multiplies point by point, and transforms back. If there are several leaves, round takes the last pass.
func (c *convolution) run() {
	switch {
	case c.plan.leaf == 0:
		for i := range c.pending {
			c.cutDigits(&c.inputs[i], 0, c.plan.points)
		}
		c.leaf(0)
	case c.workers > 1:
		c.shared(0, 1)
	default:
		c.subtree(0, 0)
	}
}

// forward runs the forward pass on one chunk of each input. The first pass also reads the digits.
func (c *convolution) forward(depth, node, chunk int) {
	l := &c.plan.levels[depth]
	first := node*l.blocks + chunk*l.columns
	for i := range c.pending {
		in := &c.inputs[i]
		for row := 0; depth == 0 && row < l.radix; row++ {
			c.cutDigits(in, (first+row*l.stride)*c.k.lanes(), l.columns*c.k.lanes())
		}
		c.k.forward[l.radix](&in.image[first*c.k.blockSize()], l.stride, l.columns, 1, &l.roots[node*l.perNode])
	}
}

// inverse runs the inverse pass on one chunk of the product.
func (c *convolution) inverse(depth, node, chunk int) {
	l := &c.plan.levels[depth]
	first := node*l.blocks + chunk*l.columns
	c.k.inverse[l.radix](&c.product[first*c.k.blockSize()], l.stride, l.columns, 1, &l.roots[node*l.perNode])
}

// subtree convolves one node, depth first so that the small levels stay in the cache.
func (c *convolution) subtree(depth, node int) {
	if depth == c.plan.leaf {
		c.leaf(node)
		return
	}
	l := &c.plan.levels[depth]
	chunks := l.chunks
	for chunk := range chunks {
		c.forward(depth, node, chunk)
	}
	for child := range l.radix {
		c.subtree(depth+1, node*l.radix+child)
	}
	if depth == 0 { // round takes the last pass
		return
	}
	for chunk := range chunks {
		c.inverse(depth, node, chunk)
	}
}

// shared convolves all the nodes of one level on several workers: by
// columns, until there are nodes enough to share out evenly.
func (c *convolution) shared(depth, nodes int) {
	if nodes%c.workers == 0 || nodes >= 4*c.workers || depth == c.plan.leaf {
		c.team.Do(c.workers, nodes, func(node int) { c.subtree(depth, node) })
		return
	}
	l := &c.plan.levels[depth]
	chunks := l.chunks
	c.team.Do(c.workers, nodes*chunks, func(i int) { c.forward(depth, i/chunks, i%chunks) })
	c.shared(depth+1, nodes*l.radix)
	if depth > 0 {
		c.team.Do(c.workers, nodes*chunks, func(i int) { c.inverse(depth, i/chunks, i%chunks) })
	}
}

// leaf convolves one leaf, level by level.
func (c *convolution) leaf(node int) {
	levels := c.plan.levels[c.plan.leaf:]
	blocks := levels[0].blocks
	at := node * blocks * c.k.blockSize()
	tails := blocks * c.k.lanes() / tailPoints
	tailRoots := &c.plan.tail[node*tails*tailRoots]
	for i := range c.pending {
		x := &c.inputs[i].image[at]
		for j := range levels {
			l := &levels[j]
			c.k.forward[l.radix](x, l.stride, l.stride, l.perLeaf, &l.roots[node*l.perLeaf*l.perNode])
		}
		c.k.forwardTail(x, tails, tailRoots)
	}
	z := &c.product[at]
	if c.series.images != nil {
		c.sumProducts(at, blocks)
		c.k.inverseTail(z, tails, tailRoots)
	} else {
		c.k.multiplyTail(z, &c.a[at], &c.b[at], tails, tailRoots)
	}
	for j := len(levels) - 1; j >= 0; j-- {
		l := &levels[j]
		c.k.inverse[l.radix](z, l.stride, l.stride, l.perLeaf, &l.roots[node*l.perLeaf*l.perNode])
	}
}

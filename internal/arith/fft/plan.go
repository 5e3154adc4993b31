package fft

import (
	"math/bits"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/transform"
)

// The transform is a tree of remainders. A node is a modulus X^m - u^r, and its r children are the
// moduli X^(m/r) - u·ω^k, where ω is a root of unity of order r. The root of the tree is X^N - i. A pass
// multiplies row j of a node by u^j, and takes an r-point transform of each column.
//
// The tree, its roots and the arithmetic on each point are the same for all kernels. Only the layout differs.

// A layout is the number of lanes in a vector. The points lie in blocks: that many real parts, and then their imaginary parts.
type layout int

const maxLanes = 8

func (l layout) lanes() int     { return int(l) }
func (l layout) blockSize() int { return 2 * int(l) } // doubles

// set stores z as one point of the blocks in x.
func (l layout) set(x []float64, point int, z complex128) {
	at := point/l.lanes()*l.blockSize() + point%l.lanes()
	x[at], x[at+l.lanes()] = real(z), imag(z)
}

const (
	tailPoints = 16 // a tail takes a node of this size through the last two passes
	tailRoots  = 32 // doubles for such a node: u, u² and u³, two unused, and each power for its four children
)

// leafPoints is the largest node whose passes go level by level. Two operands and their roots then fit a first-level cache.
const leafPoints = 512

// A level is one pass over all the nodes of one size.
type level struct {
	radix   int
	blocks  int       // in one node
	stride  int       // blocks in one row of a node
	chunks  int       // in one node, for the levels above the leaves
	columns int       // of blocks in one chunk
	perLeaf int       // nodes in one leaf, for the levels inside a leaf
	roots   []float64 // as the kernels of that radix read them
	perNode int       // doubles of roots
}

// A plan holds the roots of unity for one number of points. It takes about 18 bytes for each point.
type plan struct {
	points int
	scale  float64 // 1/points
	levels []level
	leaf   int // the first level whose nodes are leaves
	tail   []float64
}

// plans holds each plan that has been used, by its layout, and the logarithm and the first three bits of its size.
var plans [2][32][4]atomic.Pointer[plan]

func planFor(points int, in layout) *plan {
	log := bits.Len(uint(points))
	slot := &plans[in/maxLanes][log][points>>(log-3)&3]
	p := slot.Load()
	if p == nil {
		p = newPlan(points, in)
		slot.Store(p)
	}
	return p
}

func newPlan(points int, in layout) *plan {
	p := &plan{points: points, scale: 1 / float64(points)}
	c := newCircle(points)
	nodes := []int{points} // the exponent e of each modulus X^m - ζ^e
	for n := points; n > tailPoints; n /= firstRadix(n) {
		l := level{radix: firstRadix(n), blocks: n / in.lanes()}
		l.stride = l.blocks / l.radix
		l.columns = min(l.stride, chunkPoints/in.lanes())
		l.chunks = (l.stride + l.columns - 1) / l.columns
		if l.radix%2 == 1 {
			l.roots = c.oddRoots(l.radix, in)
		} else {
			l.perNode = 2 * (l.radix - 1)
			l.roots = c.evenRoots(nodes, l.radix)
		}
		p.levels = append(p.levels, l)
		if n > leafPoints {
			p.leaf++
		} else {
			p.levels[len(p.levels)-1].perLeaf = p.levels[p.leaf].blocks / l.blocks
		}
		nodes = c.children(nodes, l.radix)
	}
	p.tail = c.tailRoots(nodes, in)
	return p
}

// children returns the exponents of the children of those nodes, in the order in which the kernels leave them.
func (c *circle) children(nodes []int, radix int) []int {
	turn := 4 * c.quarter
	all := make([]int, 0, radix*len(nodes))
	for _, e := range nodes {
		u := e / radix
		if radix%2 == 1 { // only at the root of the tree, where u = i^r has u^r = i
			u = radix * c.quarter
		}
		for k := range radix {
			all = append(all, (u+k*turn/radix)%turn)
		}
	}
	return all
}

// evenRoots returns u, u², ... u^(radix-1) for each node.
func (c *circle) evenRoots(nodes []int, radix int) []float64 {
	roots := make([]float64, 0, 2*(radix-1)*len(nodes))
	for _, e := range nodes {
		for k := 1; k < radix; k++ {
			u := c.power(k * (e / radix))
			roots = append(roots, real(u), imag(u))
		}
	}
	return roots
}

// oddRoots returns a block of -1, and then a block for each of ω to ω^(radix-1).
func (c *circle) oddRoots(radix int, in layout) []float64 {
	roots := aligned(radix * in.blockSize())
	for lane := range in.lanes() {
		in.set(roots, lane, -1)
		for k := 1; k < radix; k++ {
			in.set(roots, k*in.lanes()+lane, c.power(4*c.quarter/radix*k))
		}
	}
	return roots
}

// tailRoots lays out the roots for groups of nodes, which have four lanes each. The first block of a group
// has the powers of each node's u, and the other three have one power for each child.
func (c *circle) tailRoots(nodes []int, in layout) []float64 {
	roots := aligned(len(nodes) * tailRoots)
	for i, e := range nodes {
		member := i % (in.lanes() / 4)
		group := roots[(i-member)*tailRoots:]
		for k := 1; k < 4; k++ {
			u := c.power(k * (e / 4))
			group[8*member+2*k-2], group[8*member+2*k-1] = real(u), imag(u)
			for j := range 4 {
				child := e/4 + j*c.quarter
				in.set(group, k*in.lanes()+4*member+j, c.power(k*(child/4)))
			}
		}
	}
	return roots
}

func aligned(n int) []float64 { return transform.Aligned[float64](make([]uint64, n+7))[:n] }

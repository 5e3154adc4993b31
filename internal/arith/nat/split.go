package nat

import (
	"math"

	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A split is a way to find a value of Length + rest limbs: from its residues modulo B^Length ± 1 and B^rest.
// That fills the gaps between shapes, and halves the transform when half of a product is known in advance.
type split struct {
	transform.Shape
	rest int
	cost float64
}

// A demand describes the product for which a split is wanted.
type demand struct {
	limbs  int // of the value to be found
	enough int // the length of a shape that needs no rest, which is at most limbs
	nx, ny int // the lengths of the operands

	transforms float64         // that the product takes if it can use no image
	planned    transform.Shape // in which y's image spares one of them
}

// demandFor describes the product x·y, of which a value of that many limbs is wanted.
func demandFor(limbs int, x []uint64, y *Operand) demand {
	d := demand{limbs: limbs, enough: limbs, nx: len(x), ny: len(y.Limbs), transforms: 3, planned: y.Planned()}
	if transform.Same(x, y.Limbs) {
		d.transforms = 2
	}
	return d
}

// cheapestSplit returns the cheapest of the planned shape and the two shapes around the length that is enough.
func cheapestSplit(d *demand) split {
	below, above := shapesFor(d)
	best := split{cost: math.Inf(1)}
	for _, shape := range [...]transform.Shape{above, below, d.planned} {
		if 2*shape.Length >= d.limbs || shape.Length >= d.enough {
			if s := splitAt(d, shape); s.cost < best.cost {
				best = s
			}
		}
	}
	return best
}

// shapesFor is Shapes at the least load that allows the operands.
func shapesFor(d *demand) (below, above transform.Shape) {
	below, above = Shapes(d.enough, transform.HalfWrapped)
	if shorter := min(d.nx, d.ny); !below.Halves(shorter) {
		lighter := above
		below, above = Shapes(d.enough, transform.Wrapped)
		if lighter.Halves(shorter) {
			above = lighter
		}
	}
	if d.nx+d.ny <= d.enough {
		_, above = Shapes(d.enough, transform.Unwrapped)
	}
	return below, above
}

// unwrapCost is the cost of the passes that put a value together from two residues, in transforms.
const unwrapCost = 0.25

func splitAt(d *demand, shape transform.Shape) split {
	transforms := d.transforms
	if shape == d.planned && d.ny <= shape.Length { // a longer operand is folded, and then has no image
		transforms--
	}
	if shape.Length >= d.enough {
		return split{shape, 0, transforms * Cost(shape)}
	}
	rest := d.limbs - shape.Length
	return split{shape, rest, (transforms+unwrapCost)*Cost(shape) + lowProductCost(rest)}
}

// limbCost is about the cost of a product by transforms, for each of its limbs.
const limbCost = 7

// lowProductCost returns the cost of the low n limbs of a product.
func lowProductCost(n int) float64 {
	return limbCost * min(schoolbookProducts(n, n, 0, n)/float64(tune.Transform.Get()), 2*float64(n))
}

// keptSplit returns the split for products of about n limbs by an operand of ny limbs that keeps its image.
// Its shape allows any other operand.
func keptSplit(ny, n int) split {
	return cheapestSplit(&demand{limbs: n, enough: n, nx: max(n, ny), ny: ny, transforms: 2})
}

// highProductPays reports whether a transform that is kept beats the schoolbook on the high half of a product of n limbs by n.
func highProductPays(n int) bool { return transformPays(n, n, n, 2*n, 2*n*3/4) }

// HighProductCost returns the cost of that half, in the unit of [Work.Cost].
func HighProductCost(n int) float64 {
	if !highProductPays(n) {
		return lowProductCost(n)
	}
	return keptSplit(n, 2*n).cost
}

// ReusableForHigh is Reusable for those high halves.
func ReusableForHigh(w *work.Work, y []uint64) Operand {
	if !highProductPays(len(y)) {
		return Operand{Limbs: y}
	}
	return Reusable(w, y, 2*len(y))
}

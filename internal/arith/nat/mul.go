package nat

import (
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// An Operand is a number that may keep its transform between products.
// Operand{Limbs: y} keeps none.
type Operand = transform.Operand

// lopsided is the ratio of lengths from which a product goes block by block.
const lopsided = 6

// Reusable returns y as an Operand with room for its transform, for products of
// about n limbs. y must not change while the Operand is in use.
func (w *Work) Reusable(y []uint64, n int) Operand {
	if len(y) < tune.Transform.Get() {
		return Operand{Limbs: y}
	}
	return w.keeping(y, w.keptSplit(len(y), n).Shape)
}

// keeping returns y as an Operand with room for its transform in that shape.
func (w *Work) keeping(y []uint64, shape transform.Shape) Operand {
	size := w.transformOf(shape).ImageSpace(shape, len(y))
	return transform.Keeping(y, w.Alloc(transform.LabelSpace+size), shape)
}

// Product returns x·y, trimmed. Either may be empty.
func (w *Work) Product(x, y []uint64) []uint64 {
	if len(x) == 0 || len(y) == 0 {
		return nil
	}
	return limb.Trim(w.wholeProduct(x, y))
}

// Window sets z to limbs lo and up of x·y: the full, low, high or middle
// product. lo is below len(x)+len(y).
//
// The limbs are the lowest of v = ⌊x·y/B^lo⌋, or for lo > 2 possibly of v - 1.
// They are never those of -1: if v is 0, so is z.
func (w *Work) Window(z, x, y []uint64, lo int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) > limb.StripWidth || len(x) > 2*limb.StripWidth {
		w.window(z, x, &Operand{Limbs: y}, lo)
		return
	}
	n := len(x) + len(y)
	if lo == 0 && len(z) == n {
		limb.MulStrip(z, x, y)
		return
	}
	var all [3 * limb.StripWidth]uint64
	limb.MulStrip(all[:], x, y)
	limb.Set(z, all[lo:n])
}

// WindowBy is Window for an Operand.
func (w *Work) WindowBy(z, x []uint64, y *Operand, lo int) {
	if !y.Keeps() {
		w.Window(z, x, y.Limbs, lo)
	} else {
		w.window(z, x, y, lo)
	}
}

func (w *Work) window(z, x []uint64, f *Operand, lo int) {
	hi := lo + len(z)
	x = x[:min(len(x), hi)]
	if len(f.Limbs) > hi {
		f = &Operand{Limbs: f.Limbs[:hi]}
	}
	y := f.Limbs
	n := len(x) + len(y)
	if hi > n {
		clear(z[n-lo:])
		z = z[:n-lo]
		hi = n
	}
	mark := w.top
	points := n
	if f.Keeps() { // which spares one transform of three
		points = n * 3 / 4
	}
	switch {
	case !transformPays(len(x), len(y), lo, hi, points):
		w.schoolbook(z, x, y, lo)
	case len(x) > lopsided*len(y):
		w.blockwise(z, x, y, lo, 0)
	case len(y) > lopsided*len(x):
		w.blockwise(z, y, x, lo, 0)
	default:
		w.transformWindow(z, x, f, lo)
	}
	w.top = mark
}

// borrowsProducts reports whether products of middling length are math/big's.
func borrowsProducts() bool { return sharesLayout && !isa.Kernels() }

// transformPays weighs the limb products that limbs lo to hi-1 need against a
// transform of the given length.
func transformPays(nx, ny, lo, hi, length int) bool {
	ratio := tune.Transform.Get()
	if min(nx, ny) < ratio {
		return false
	}
	if tune.Vector.Get() < tune.Never && min(nx, ny) > limb.MaxVector {
		return true
	}
	return schoolbookProducts(nx, ny, lo, hi) > float64(ratio)*float64(length)
}

// schoolbookProducts returns the number of limb products that the schoolbook takes for limbs lo to hi-1.
func schoolbookProducts(nx, ny, lo, hi int) float64 {
	if borrowsProducts() { // which are whole, whatever the window
		lo, hi = 0, nx+ny
	}
	square := func(t int) float64 { return float64(max(t, 0)) * float64(max(t, 0)) }
	below := func(t int) float64 { return (square(t) - square(t-nx) - square(t-ny)) / 2 }
	return below(hi) - below(lo)
}

func (w *Work) schoolbook(z, x, y []uint64, lo int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := len(x) + len(y)
	if len(y) > 2 && len(y) <= limb.MaxVector && min(len(x), limb.MaxVector)*len(y) >= tune.Vector.Get() {
		if len(x) > limb.MaxVector {
			w.blockwise(z, x, y, lo, limb.MaxVector)
		} else {
			limb.MulVector(z, x, y, lo)
		}
		return
	}
	all := z
	if len(z) != n {
		all = w.Alloc(n)
	}
	square := transform.Same(x, y)
	switch {
	case borrowsProducts() && len(y) >= tune.MathBig:
		w.mulBig(all, x, y)
		w.Poll()
	case square && (lo == 0 && len(z) == n || len(y) < tune.Square):
		limb.Square(all, x)
	case square:
		limb.SquareRows(all, x, lo, lo+len(z))
	default:
		limb.MulRows(all, x, y, lo, lo+len(z))
	}
	if len(z) != n {
		copy(z, all[lo:])
	}
}

// blockwise multiplies a long x by y, step limbs at a time. A step of 0 picks
// one that suits a transform of y, which is then made once.
func (w *Work) blockwise(z, x, y []uint64, lo, step int) {
	all := z
	f := Operand{Limbs: y}
	if len(z) != len(x)+len(y) {
		all = w.Alloc(len(x) + len(y))
	}
	if step == 0 {
		_, shape := w.Shapes(4*len(y), transform.Wrapped)
		step = min(shape.Length-len(y), lopsided*len(y))
		f = w.Reusable(y, step+len(y))
	}
	overlap := w.Alloc(len(y))
	for i := 0; i < len(x); i += step {
		block := x[i:min(i+step, len(x))]
		out := all[i : i+len(block)+len(y)]
		copy(overlap, out)
		w.window(out, block, &f, 0)
		if i > 0 {
			limb.AddTo(out, overlap)
		}
	}
	if len(z) != len(all) {
		copy(z, all[lo:])
	}
}

// transformWindow makes the window by one transform. The top of the product
// may wrap around onto the limbs below the window.
func (w *Work) transformWindow(z, x []uint64, y *Operand, lo int) {
	n := len(x) + len(y.Limbs)
	d := demandFor(n, x, y)
	d.enough = max(lo+len(z), n-max(0, lo-2))
	s := w.split(&d)
	if s.rest > 0 {
		w.splitWindow(z, x, y, lo, s.Shape)
		return
	}
	t, job := w.job(s.Shape, min(len(x), len(y.Limbs)))
	t.Window(job, z, x, *y, lo)
	w.finish(y)
	// A window of 0 that is 1 too low wraps around, which no estimate of a quotient could bear.
	if lo > 2 && allOnes(z) {
		limb.Set(z, w.wholeProduct(x, y.Limbs)[lo:])
	}
}

// wholeProduct returns x·y without trimming it.
func (w *Work) wholeProduct(x, y []uint64) []uint64 {
	z := w.Alloc(len(x) + len(y))
	w.Window(z, x, y, 0)
	return z
}

// splitWindow makes the window from a wrapped product of that shape and a short low product.
func (w *Work) splitWindow(z, x []uint64, y *Operand, lo int, shape transform.Shape) {
	all := z
	if n := len(x) + len(y.Limbs); len(z) != n {
		all = w.Alloc(n)
	}
	r := w.wrapped(shape, all, x, y, false)
	w.Window(all[shape.Length:], x, y.Limbs, 0)
	r.unwrap(all, false)
	if len(z) != len(all) {
		copy(z, all[lo:])
	}
}

package nat

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// lopsided is the ratio of lengths from which a product goes block by block.
const lopsided = 6

// Product returns x·y, trimmed. Either may be empty.
func Product(w *work.Work, x, y []uint64) []uint64 {
	if len(x) == 0 || len(y) == 0 {
		return nil
	}
	return limb.Trim(wholeProduct(w, x, y))
}

// Window sets z to limbs lo and up of x·y: the full, low, high or middle
// product. lo is below len(x)+len(y).
//
// The limbs are the lowest of v = ⌊x·y/B^lo⌋, or for lo > 2 possibly of v - 1.
// They are never those of -1: if v is 0, so is z.
func Window(w *work.Work, z, x, y []uint64, lo int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) > limb.StripWidth || len(x) > 2*limb.StripWidth {
		window(w, z, x, &Operand{Limbs: y}, lo)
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
func WindowBy(w *work.Work, z, x []uint64, y *Operand, lo int) {
	if !y.Keeps() {
		Window(w, z, x, y.Limbs, lo)
	} else {
		window(w, z, x, y, lo)
	}
}

// window cuts the operands and the window to the limbs that matter.
func window(w *work.Work, z, x []uint64, y *Operand, lo int) {
	if assert.On {
		assert.That(!limb.Overlap(z, x) && !limb.Overlap(z, y.Limbs), "a product overlaps no operand")
		assert.That(lo < len(x)+len(y.Limbs), "the window starts inside the product")
	}
	hi := lo + len(z)
	x = x[:min(len(x), hi)]
	if len(y.Limbs) > hi {
		y = &Operand{Limbs: y.Limbs[:hi]}
	}
	if n := len(x) + len(y.Limbs); hi > n {
		clear(z[n-lo:])
		z = z[:n-lo]
	}
	multiply(w, z, x, y, lo)
}

// multiply chooses the algorithm of a product, and leaves the choice among the quadratic ones to Schoolbook.
func multiply(w *work.Work, z, x []uint64, y *Operand, lo int) {
	defer w.Release(w.Mark())
	long, short := x, y.Limbs
	if len(long) < len(short) {
		long, short = short, long
	}
	n := len(long) + len(short)
	length := n
	if y.Keeps() { // which spares one transform of three
		length = n * 3 / 4
	}
	switch transforms := transformPays(len(long), len(short), lo, lo+len(z), length); {
	case transforms && len(long) <= lopsided*len(short):
		transformWindow(w, z, x, y, lo)
	case transforms:
		blockwise(w, z, long, short, lo, 0)
	case len(long) > limb.MaxVector && len(short) <= limb.MaxVector && vectorPays(limb.MaxVector, len(short)):
		blockwise(w, z, long, short, lo, limb.MaxVector)
	case borrowsProducts() && len(short) >= tune.MathBig:
		mulBig(w, z, long, short, lo)
	case len(z) == n:
		Schoolbook(z, long, short, 0, n)
	default:
		all := w.Alloc(n)
		Schoolbook(all, long, short, lo, lo+len(z))
		copy(z, all[lo:])
	}
}

// Schoolbook sets z[lo:hi] to the limbs that Window gives, without a transform and without scratch. z has
// room for the whole product, and its other limbs are left undefined. Neither operand is longer than hi.
func Schoolbook(z, x, y []uint64, lo, hi int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	assert.That(len(y) > 0 && len(x) <= hi && lo < hi && hi <= len(x)+len(y), "the window lies in the product")
	switch square := transform.Same(x, y); {
	case len(y) <= limb.StripWidth && len(x) <= 2*limb.StripWidth:
		limb.MulStrip(z, x, y)
	case len(x) <= limb.MaxVector && vectorPays(len(x), len(y)):
		limb.MulVector(z[lo:hi], x, y, lo)
	case square && (hi-lo == 2*len(x) || len(x) < tune.Square):
		limb.Square(z, x)
	case square:
		limb.SquareRows(z, x, lo, hi)
	default:
		limb.MulRows(z, x, y, lo, hi)
	}
}

// vectorPays reports whether the kernel for 52-bit digits beats the others, for nx ≥ ny.
func vectorPays(nx, ny int) bool { return ny > 2 && nx*ny >= tune.Vector.Get() }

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

// borrowsProducts reports whether products of middling length are math/big's.
func borrowsProducts() bool { return limb.AreWords && !isa.Kernels() }

// wholeProduct returns x·y without trimming it.
func wholeProduct(w *work.Work, x, y []uint64) []uint64 {
	z := w.Alloc(len(x) + len(y))
	Window(w, z, x, y, 0)
	return z
}

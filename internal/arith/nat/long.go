package nat

import (
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/work"
)

// These are the ways to make a long product. Function multiply chooses among them.

// blockwise multiplies a long x by y, step limbs at a time. A step of 0 picks
// one that suits a transform of y, which is then made once.
func blockwise(w *work.Work, z, x, y []uint64, lo, step int) {
	all := z
	f := Operand{Limbs: y}
	if len(z) != len(x)+len(y) {
		all = w.Alloc(len(x) + len(y))
	}
	if step == 0 {
		_, shape := Shapes(4*len(y), transform.Wrapped)
		step = min(shape.Length-len(y), lopsided*len(y))
		f = Reusable(w, y, step+len(y))
	}
	overlap := w.Alloc(len(y))
	for i := 0; i < len(x); i += step {
		block := x[i:min(i+step, len(x))]
		out := all[i : i+len(block)+len(y)]
		copy(overlap, out)
		window(w, out, block, &f, 0)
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
func transformWindow(w *work.Work, z, x []uint64, y *Operand, lo int) {
	n := len(x) + len(y.Limbs)
	d := demandFor(n, x, y)
	d.enough = max(lo+len(z), n-max(0, lo-2))
	s := cheapestSplit(&d)
	if s.rest > 0 {
		splitWindow(w, z, x, y, lo, s.Shape)
		return
	}
	job := newJob(w, s.Shape, min(len(x), len(y.Limbs)))
	job.by.Window(job.Job, z, x, *y, lo)
	job.finish(w, y)
	// A window of 0 that is 1 too low wraps around, which no estimate of a quotient could bear.
	if lo > 2 && allOnes(z) {
		limb.Set(z, wholeProduct(w, x, y.Limbs)[lo:])
	}
}

// splitWindow makes the window from a wrapped product of that shape and a short low product.
func splitWindow(w *work.Work, z, x []uint64, y *Operand, lo int, shape transform.Shape) {
	all := z
	if n := len(x) + len(y.Limbs); len(z) != n {
		all = w.Alloc(n)
	}
	r := wrapped(w, shape, all, x, y, false)
	Window(w, all[shape.Length:], x, y.Limbs, 0)
	r.unwrap(all, false)
	if len(z) != len(all) {
		copy(z, all[lo:])
	}
}

// mulBig makes the window by math/big, which has Karatsuba's method and assembly for every architecture.
func mulBig(w *work.Work, z, x, y []uint64, lo int) {
	var a, b, product big.Int
	other := &a
	if !transform.Same(x, y) {
		other = b.SetBits(limb.Words(y))
	}
	all := z
	if n := len(x) + len(y); len(z) != n {
		all = w.Alloc(n)
	}
	out := limb.Words(all)
	product.SetBits(out[:0]).Mul(a.SetBits(limb.Words(x)), other)
	clear(out[copy(out, product.Bits()):])
	copy(z, all[lo:])
	w.Poll()
}

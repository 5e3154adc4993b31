package nat

import (
	"github.com/introot/introot/internal/arith/fft"
	"github.com/introot/introot/internal/arith/ntt"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// transforms holds the state of each transform. This file alone chooses between them.
type transforms struct {
	complex fft.Transform
	modular ntt.Transform
}

// Shapes returns the shortest shape of at least n limbs for that load, and the shape before it, if there is one.
func (w *Work) Shapes(n int, load transform.Load) (below, above transform.Shape) {
	if n < tune.Modular.Get() {
		if below, above = w.transforms.complex.Shapes(n, load); above.Length > 0 {
			return below, above
		}
	}
	return w.transforms.modular.Shapes(n, load)
}

// transformOf returns the transform that a shape belongs to.
func (w *Work) transformOf(s transform.Shape) transform.Transform {
	if s.Kind == transform.Complex {
		return &w.transforms.complex
	}
	return &w.transforms.modular
}

// job allocates the scratch of a product, and returns it with the transform to use.
func (w *Work) job(s transform.Shape, terms int) (transform.Transform, transform.Job) {
	w.countTransform(s.Length)
	t := w.transformOf(s)
	return t, transform.Job{Shape: s, Team: &w.team, Space: w.Alloc(t.Space(s, terms))}
}

// finish ends a product by y. A cancelled product may have left half of y's image.
func (w *Work) finish(y *Operand) {
	if w.team.Cancelled() {
		y.Forget()
		w.Poll()
	}
}

// Cost returns the time of one transform of that shape, in the unit of [transform.Transform].
func (w *Work) Cost(s transform.Shape) float64 { return w.transformOf(s).Cost(s) }

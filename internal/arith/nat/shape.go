package nat

import (
	"sync"

	"github.com/introot/introot/internal/arith/fft"
	"github.com/introot/introot/internal/arith/ntt"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// transforms holds the state of a product by either transform. This file alone chooses between them.
type transforms struct {
	complex fft.Transform
	modular ntt.Transform
}

var (
	// planning answers the questions about shapes, which use no state.
	planning transforms
	// idle holds the states that no product is using.
	idle = sync.Pool{New: func() any { return new(transforms) }}
)

// Shapes returns the shortest shape of at least n limbs for that load, and the shape before it, if there is one.
func Shapes(n int, load transform.Load) (below, above transform.Shape) {
	if n < tune.Modular.Get() {
		if below, above = planning.complex.Shapes(n, load); above.Length > 0 {
			return below, above
		}
	}
	return planning.modular.Shapes(n, load)
}

// of returns the transform that a shape belongs to.
func (t *transforms) of(s transform.Shape) transform.Transform {
	if s.Kind == transform.Complex {
		return &t.complex
	}
	return &t.modular
}

// A job is one product by a transform.
type job struct {
	transform.Job
	by    transform.Transform
	state *transforms
}

// newJob allocates the scratch of a product.
func newJob(w *work.Work, s transform.Shape, terms int) job {
	w.CountTransform(s.Length)
	state := idle.Get().(*transforms)
	by := state.of(s)
	return job{transform.Job{Shape: s, Team: w.Team(), Space: w.Alloc(by.Space(s, terms))}, by, state}
}

// finish ends a product by y. A cancelled product may have left half of y's image.
func (j *job) finish(w *work.Work, y *Operand) {
	idle.Put(j.state)
	if j.Team.Cancelled() {
		y.Forget()
		w.Poll()
	}
}

// Cost returns the time of one transform of that shape, in the unit of [transform.Transform].
func Cost(s transform.Shape) float64 { return planning.of(s).Cost(s) }

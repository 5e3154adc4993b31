package nat

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/work"
)

// folded returns a number that is congruent to x in that shape, and at most B^Length.
func folded(w *work.Work, x []uint64, shape transform.Shape) []uint64 {
	n := shape.Length
	if len(x) <= n {
		return x
	}
	z := w.Copy(x[:n+1])
	r := residue{limbs: z[:n], negacyclic: shape.Negacyclic()}
	r.add(x[n:], n)
	r.reduce()
	z[n] = uint64(r.top)
	return z[:n+int(r.top)]
}

// wrapped returns the residue of x·y or of its negative in that shape, in the first limbs of z.
func wrapped(w *work.Work, shape transform.Shape, z, x []uint64, y *Operand, negated bool) residue {
	defer w.Release(w.Mark())
	square := transform.Same(x, y.Limbs)
	x = folded(w, x, shape)
	if long := len(y.Limbs) > shape.Length; long && square {
		y = &Operand{Limbs: x}
	} else if long {
		y = &Operand{Limbs: folded(w, y.Limbs, shape)}
	}
	r := residue{limbs: z[:shape.Length], negacyclic: shape.Negacyclic()}
	job := newJob(w, shape, min(len(x), len(y.Limbs)))
	job.Negated = negated
	r.top = job.by.Wrapped(job.Job, r.limbs, x, *y)
	job.finish(w, y)
	return r
}

// Residual sets z = (a·B^at - x·y)/B^lo in two's complement, given that its
// magnitude is below B^len(z)/4 and at ≥ lo. It is exact for lo = 0, and
// otherwise above the true value by more than -1 and less than 2, and not
// negative if that is not. a may be empty.
func Residual(w *work.Work, z, a []uint64, at int, x []uint64, y *Operand, lo int) {
	n := lo + len(z)
	nx := len(x)
	ny := len(y.Limbs)
	if max(nx, ny) > lopsided*min(nx, ny) || !transformPays(nx, ny, lo, min(n, nx+ny), n) {
		WindowBy(w, z, x, y, lo)
		subtractFrom(z, a, at-lo)
		return
	}
	defer w.Release(w.Mark())
	d := demandFor(n, x, y)
	s := cheapestSplit(&d)
	shape, rest := s.Shape, s.rest
	v := w.Alloc(shape.Length + rest)
	r := wrapped(w, shape, v, x, y, true)
	r.add(a, at)
	if rest > 0 {
		Window(w, v[shape.Length:], x, y.Limbs, 0)
		subtractFrom(v[shape.Length:], a, at)
		r.unwrap(v, true)
	} else {
		r.centre()
	}
	copy(z, v[lo:])
}

// A RunningSquare gives the coefficients of the square of a power series, each as soon
// as the coefficients that it depends on are known.
type RunningSquare struct {
	shape  transform.Shape
	series transform.Series
}

// NewRunningSquare starts a square for count coefficients of that many limbs in all.
// The shape must allow the load of the longest sum.
func NewRunningSquare(w *work.Work, shape transform.Shape, count, limbs int) RunningSquare {
	images := w.Alloc(count * planning.of(shape).ImageSpace(shape, limbs))
	return RunningSquare{shape, transform.Series{Images: images, Terms: limbs}}
}

// SubtractNextTerm takes the next coefficient x of the series, and sets z to a·B^at + b minus the next coefficient
// of the square, given that this is positive and below B^len(z) - 1. z has the length of the shape, and is not a.
func SubtractNextTerm(w *work.Work, z []uint64, s *RunningSquare, x, a []uint64, at int, b []uint64) {
	mark := w.Mark()
	job := newJob(w, s.shape, s.series.Terms)
	job.Negated = true
	r := residue{z, job.by.NextTerm(job.Job, z, &s.series, x), s.shape.Negacyclic()}
	job.finish(w, &Operand{})
	w.Release(mark)
	r.add(a, at)
	r.add(b, 0)
	r.reduce()
}

// subtractFrom sets z = a·B^at - z modulo B^len(z).
func subtractFrom(z, a []uint64, at int) {
	if at == 0 && len(a) >= len(z) {
		limb.Sub(z, a, z)
		return
	}
	limb.Neg(z)
	if at < len(z) {
		limb.AddTo(z[at:], a[:min(len(a), len(z)-at)])
	}
}

// Above sets z to the limbs of x·y that follow its known lowest limbs, low.
// It is exact.
func Above(w *work.Work, z, x []uint64, y *Operand, low []uint64) {
	p := len(low)
	nx, ny := len(x), len(y.Limbs)
	n := nx + ny
	mark := w.Mark()
	if p >= n {
		clear(z)
		return
	}
	if max(nx, ny) <= lopsided*min(nx, ny) && transformPays(nx, ny, p, min(n, p+len(z)), n-p) {
		// The known limbs are the rest of a split, and cost nothing.
		d := demandFor(max(n-p, (n+1)/2), x, y)
		_, shape := shapesFor(&d)
		if d.planned.Length >= d.limbs && splitAt(&d, d.planned).cost < splitAt(&d, shape).cost {
			shape = d.planned
		}
		if shape.Length < n {
			v := w.Alloc(n)
			r := wrapped(w, shape, v, x, y, false)
			copy(v[shape.Length:], low)
			r.unwrap(v, false)
			limb.Set(z, v[p:])
			w.Release(mark)
			return
		}
	}
	// The last known limb shows whether the window came out 1 too low.
	v := w.Alloc(len(z) + 1)
	WindowBy(w, v, x, y, p-1)
	limb.Inc(v, low[p-1]-v[0])
	copy(z, v[1:])
	w.Release(mark)
}

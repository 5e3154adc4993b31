// Package fft multiplies limb vectors by a complex transform in doubles.
//
// An operand is cut into 2N signed digits of b bits. Digits j and N+j are the real and the imaginary part
// of coefficient j of a polynomial modulo X^N - i. The product of two such polynomials
// holds the digits of the product of the numbers modulo 2^(2Nb) + 1. N is 2^k, 3·2^k or 5·2^k.
//
// The digit width b comes from the error bound in bound.go, so rounding each coefficient to the nearest
// integer is exact for all operands. The bound assumes that the processor rounds to nearest, as it does in every Go program
// unless C code changes the mode.
package fft

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// imagePad keeps the arrays of one product from sharing cache sets.
const imagePad = 72

// Transform is the complex [transform.Transform]. The zero value is ready for use.
type Transform struct {
	convolution
	alone [1]band
}

// ImageSpace is two doubles for each point.
func (*Transform) ImageSpace(s transform.Shape, _ int) int { return imageSpace(s) }

func imageSpace(s transform.Shape) int { return 2*s.Points + imagePad }

// Space holds the copies of two operands, the limbs of the result, and two images.
func (*Transform) Space(s transform.Shape, _ int) int {
	return 2*copySpace + s.Length + 2*imageSpace(s)
}

// Window rounds only the coefficients from limb lo-2 up.
//
// The coefficients are below 2^47, so those that are skipped sum to less than 2^48·B^(lo-2). The top of the product
// wraps around with a value under 2·B^(lo-2) + 2^48. Both have either sign, and for lo > 2 their sum
// is below B^(lo-1) in magnitude. Subtracting B^(lo-1) therefore leaves a result that is never too high.
func (t *Transform) Window(job transform.Job, z, x []uint64, y transform.Operand, lo int) {
	job.AssertWindow(z, x, y.Limbs, lo)
	t.begin(job)
	t.multiply(job, x, y)
	all := t.result
	switch {
	case lo > 2:
		t.round(lo-2, lo+len(z))
		limb.Dec(all[lo-1:lo+len(z)], 1)
	case len(x)+len(y.Limbs) < len(all):
		t.round(0, lo+len(z))
	default: // the signs of the top digits may have carried a coefficient around
		top := t.round(0, len(all))
		for top != 0 && !job.Team.Cancelled() {
			top = limb.AddSigned(all, -top)
		}
	}
	copy(z, all[lo:])
	t.end()
}

// Wrapped multiplies modulo B^Length + 1.
func (t *Transform) Wrapped(job transform.Job, z, x []uint64, y transform.Operand) (top int64) {
	job.AssertWrapped(z, x, y.Limbs)
	t.begin(job)
	t.multiply(job, x, y)
	t.result = z
	top = t.round(0, len(z))
	t.end()
	return top
}

// NextTerm sums the products point by point.
func (t *Transform) NextTerm(job transform.Job, z []uint64, s *transform.Series, x []uint64) (top int64) {
	t.begin(job)
	t.series = series{images: transform.Aligned[float64](s.Images), stride: imageSpace(job.Shape), newest: s.Known}
	s.Known++
	s.Taken += len(x)
	if assert.On {
		assert.That(allowsSeries(job.Shape, s), "the shape allows the series")
	}
	t.scale *= 2 // sumProducts makes half of the sum
	t.addInput(t.series.images[t.series.newest*t.series.stride:], x, job.Space)
	t.run()
	t.result = z
	top = t.round(0, len(z))
	t.end()
	return top
}

// begin prepares a product of the job's shape.
func (t *Transform) begin(job transform.Job) {
	t.k = current()
	t.band = &t.alone
	t.plan = planFor(job.Points, t.k.layout)
	t.format = formatOf(job.Shape)
	t.team = job.Team
	t.scale = t.plan.scale
	if job.Negated {
		t.scale = -t.scale
	}
	t.result = job.Space[2*copySpace:][:job.Length]
	t.product = transform.Aligned[float64](job.Space[2*copySpace+job.Length:])
	t.workers = 1
	t.entered = job.Length >= tune.Parallel
	if t.entered {
		t.workers = t.team.Enter()
	}
}

// end drops the references to the operands, which are not ours to keep alive.
func (t *Transform) end() {
	if t.entered {
		t.team.Leave()
	}
	t.convolution = convolution{}
}

// multiply leaves N·x·y in the product. It transforms each operand once, and y only if it has no image yet.
func (t *Transform) multiply(job transform.Job, x []uint64, y transform.Operand) {
	if assert.On {
		assert.That(allows(job.Shape, len(x), len(y.Limbs)), "the shape allows the operands")
	}
	square := transform.Same(x, y.Limbs)
	image, ready := y.Image(job.Shape, imageSpace(job.Shape))
	switch {
	case image != nil:
		t.b = transform.Aligned[float64](image)
	case square:
		t.b = t.product
	default:
		t.b = t.product[imageSpace(job.Shape)-8:]
	}
	if !ready {
		t.addInput(t.b, y.Limbs, job.Space)
	}
	t.a = t.b
	if !square {
		t.a = t.product
		t.addInput(t.a, x, job.Space[copySpace:])
	}
	t.run()
}

package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// sqrt returns the fraction s with 0 < ρ - s ≤ 2^-target, for k = 2 and target > 64.
func (p *scaled) sqrt(w *nat.Work, target int64) []uint64 {
	n := nat.FractionLimbs(target)
	if n > max(minBlockLimbs, tune.SqrtBlocks.Get()) {
		return p.blockSqrt(w, target)
	}
	s := w.Alloc(n)
	p.middlingSqrt(w, s)
	return s
}

// middlingSqrt sets the fraction s to within 3 ulps of lowering ulps below ρ.
func (p *scaled) middlingSqrt(w *nat.Work, s []uint64) {
	n := len(s)
	mark := w.Mark()
	if n > max(minBlockLimbs, tune.SqrtStep.Get()) {
		head := s[n-headLimbs(w, n):]
		p.middlingSqrt(w, head)
		p.sqrtStep(w, s, head)
	} else {
		square := w.Alloc(2 * n)
		limb.Extract(square, p.x, p.length+p.slack-128*int64(n))
		longSqrt(s, square, w.Alloc(n+1), false)
	}
	limb.Dec(s, lowering)
	w.Release(mark)
}

// headLimbs returns the length from which a Newton step reaches n limbs.
//
// A root of h limbs takes h²/4 limb products, and the step's division (n-h)²/2. The sum is least at h = 2n/3, and
// changes little nearby. So h is chosen to fill the transform of the step's square, if there is one of about that length.
func headLimbs(w *nat.Work, n int) int {
	if _, shape := w.Shapes(4*n/7+2, transform.Wrapped); 4*shape.Length <= 3*n {
		return shape.Length - 1
	}
	return 2 * n / 3
}

// sqrtStep extends the top limbs h of s to all of s by Newton's step h + (ρ² - h²)/2h, to within 2 ulps of ρ.
//
// h has more than half of the limbs, and is less than 2^7 of its ulps below ρ. So the curvature is far below an ulp of s, and
// the residual has one limb above those that the step fills. With one more limb below them, its error is negligible too.
// That leaves under 1 ulp for the division, and 1/2 for halving its quotient.
func (p *scaled) sqrtStep(w *nat.Work, s, h []uint64) {
	rest := len(s) - len(h)
	square := w.Alloc(len(s) + 1)
	limb.Extract(square, p.x, p.length+p.slack-64*int64(len(square)))
	top := h[max(0, len(h)-rest-3):]
	dividend := w.Alloc(len(top) + rest + 1)
	clear(dividend[:len(top)-1])
	lo := 2*len(h) - len(square)
	w.Residual(dividend[len(top)-1:], square, lo, h, &nat.Operand{Limbs: h}, lo)

	step := w.Alloc(rest + 1)
	divisor := limb.NewDivisor(w.Alloc(len(top)), top)
	divisor.DivideShort(step, dividend)
	limb.Extract(s[:rest], step, 1)
	limb.Inc(h, step[rest]>>1)
}

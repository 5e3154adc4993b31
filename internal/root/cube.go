package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
)

// cubeLead is the zero bits kept above a cube root, so that 3s and 3s² need no
// further limb and the seed fixes two whole limbs.
const cubeLead = 28

// cubeDigits is the schoolbook cube root, in integers. Each number grows downward
// from the top of its place.
type cubeDigits struct {
	s, triple []uint64 // the root so far, and 3s
	slope     []uint64 // T = 3s²
	not       []uint64 // the complement of R, what is left of x, so that rows are added to it
	divisor   limb.Divisor
}

// longCbrt returns the fraction s with 0 < ρ - s·2^cubeLead ≤ 2^-target, or nil
// at a digit that it cannot settle, which a random input has once in 2^16.
func (p *scaled) longCbrt(w *nat.Work, target int64) []uint64 {
	s := w.Alloc(limb.For(target + 2*cubeLead + 3))
	if !p.cbrtByHalves(w, s) {
		return nil
	}
	return s
}

// cbrtByHalves sets s to ρ/2^cubeLead, less at most 2^(cubeLead+3) ulps, and reports whether it could.
// It finds the upper half of s with its exact remainder, and the rest by one division.
func (p *scaled) cbrtByHalves(w *nat.Work, s []uint64) bool {
	half := max(2, (len(s)+1)/2)
	var c cubeDigits
	c.s = s[len(s)-half:]
	c.slope = w.Zeros(2 * half)
	c.not = w.Alloc(3*half + 1)
	limb.Extract(c.not, p.x, p.length+p.slack+3*cubeLead-64*int64(len(c.not)))
	if len(s) > max(4, tune.CubeRows.Get()) {
		return p.cbrtByHalves(w, s[len(s)-half-1:]) && c.finish(s, c.remainder(w))
	}
	limb.Not(c.not)
	c.triple = w.Alloc(half)
	c.start(p.seed(seedBits), w.Alloc(6))
	for known := 2; known < half; known++ {
		if !c.nextDigit(known) {
			return false
		}
	}
	r := c.not[:2*half+1]
	limb.Not(r)
	return c.finish(s, r)
}

// remainder sets the slope, and returns R with one limb after the point, by two products. It takes c.not
// before that is complemented. The root exceeds s by less than 1 + 2^-32, so R is positive and below B^(2·len(s))/4.
func (c *cubeDigits) remainder(w *nat.Work) []uint64 {
	r := w.Alloc(len(c.slope) + 1)
	s := w.Reusable(c.s, len(c.slope))
	w.WindowBy(c.slope, c.s, &s, 0)
	r[0] = c.not[0]
	w.Residual(r[1:], c.not[1:], 0, c.slope, &s, 0)
	limb.MulWord(c.slope, c.slope, 3, 0)
	return r
}

// start takes the first two digits from the seed, and their cube from R. The
// divisor stays in the six limbs of scratch.
func (c *cubeDigits) start(seed pair, scratch []uint64) {
	s := c.s[len(c.s)-2:]
	s[1] = seed.hi >> cubeLead
	s[0] = seed.lo>>cubeLead | seed.hi<<(64-cubeLead)
	square := c.slope[len(c.slope)-4:]
	limb.MulStrip(square, s, s)
	limb.MulStrip(scratch, square, s)
	limb.AddTo(c.not[len(c.not)-6:], scratch)
	limb.MulWord(square, square, 3, 0)
	limb.MulWord(c.triple[len(c.triple)-2:], s, 3, 0)
	c.divisor = limb.NewDivisor(scratch, square)
}

// nextDigit appends a digit q to the j that are known, and reports whether it is
// right. It takes q·(T·B² + q·(3s·B + q)) from R. The estimate of q is never too
// low, as T only grows; if it is too high, R turns negative.
func (c *cubeDigits) nextDigit(j int) bool {
	place := len(c.s) - 1 - j
	row := c.not[3*place+1:][:2*j+3]
	t := c.slope[2*place:]
	triple := c.triple[place:]
	top := ^row[2*j+2]
	if top >= t[2*j+1] && !below(top, ^row[2*j+1], t) {
		return false // the digit would overflow
	}
	q := c.divisor.Digit(top, ^row[2*j+1], ^row[2*j])
	c.s[place] = q
	triple[0] = q // 3s·B + q
	limb.Inc(t[j+1:], limb.AddMul(t[:j+1], triple, q, 0))
	if limb.AddMul(row[:2*j+2], t, q, 0) != top {
		return false
	}
	limb.Inc(triple, q) // 3s·B + 2q, whose product by q completes the next T
	limb.Inc(t[j+1:], limb.AddMul(t[:j+1], triple, q, 0))
	limb.Inc(triple, q)
	return true
}

// finish fills the low limbs of s with R/T, and reports whether that fits them.
//
// It is too high by δ²/s < 1.01·2^(cubeLead+1) ulps for the curvature, where δ is below
// 1 + 2^-32 in the last digit, and off by under 2 for the division. So s is lowered by
// about twice as much.
func (c *cubeDigits) finish(s, r []uint64) bool {
	rest := len(s) - len(c.s)
	t := c.slope[rest-1:]
	if top := len(r) - 1; !below(r[top], r[top-1], t) {
		return false
	}
	c.divisor = limb.NewDivisor(t, t)
	c.divisor.DivideShort(s[:rest], r)
	limb.Dec(s, 1<<(cubeLead+2))
	return true
}

// below reports whether two limbs are below the top two of t.
func below(hi, lo uint64, t []uint64) bool {
	top := len(t) - 1
	return hi < t[top] || hi == t[top] && lo < t[top-1]
}

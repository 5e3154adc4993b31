package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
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
// The upper half of s comes digit by digit, and the rest from one division.
func (p *scaled) longCbrt(w *nat.Work, target int64) []uint64 {
	n := limb.For(target + 2*cubeLead + 3)
	half := max(2, (n+1)/2)
	s := w.Alloc(n)
	var c cubeDigits
	c.s = s[n-half:]
	c.triple = w.Alloc(half)
	c.slope = w.Zeros(2 * half)
	c.not = w.Alloc(3*half + 1)
	limb.Extract(c.not, p.x, p.length+p.slack+3*cubeLead-64*int64(len(c.not)))
	limb.Not(c.not)
	c.start(p.seed(seedBits), w.Alloc(6))
	for known := 2; known < half; known++ {
		if !c.nextDigit(known) {
			return nil
		}
	}
	if !c.finish(s) {
		return nil
	}
	return s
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
	if top >= t[2*j+1] && !below(row[3:], t[2:]) {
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
// It is too high by δ²/s < 2^(cubeLead+1) ulps for the curvature, where δ is below
// 1 in the last digit, and off by under 2 for the division. So s is lowered by
// twice as much.
func (c *cubeDigits) finish(s []uint64) bool {
	rest := len(s) - len(c.s)
	r := c.not[:2*len(c.s)+1]
	t := c.slope[rest-1:]
	if !below(r[rest:], t) {
		return false
	}
	limb.Not(r)
	c.divisor = limb.NewDivisor(t, t)
	c.divisor.DivideShort(s[:rest], r)
	limb.Dec(s, 1<<(cubeLead+2))
	return true
}

// below reports whether the complement of not is below t by its top two limbs.
func below(not, t []uint64) bool {
	top := len(t) - 1
	return ^not[top] < t[top] || ^not[top] == t[top] && ^not[top-1] < t[top-1]
}

package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// chords is fraction for a short root of a degree above 3. As the columns do, it finds each further
// digit from the top of the remainder, by one reciprocal of about two limbs. A digit has 113 - L bits, where
// k ≤ 2^L. The power is made afresh for each, which for a few limbs costs less than keeping its columns.
//
// With 0 < δ = ρ - s ≤ 2^-b, a step is s ← s + (1 - (s/ρ)^k)·ρ/k. Powers are convex, so only rounding can take that past ρ,
// by under 24 ulps as in Newton's step. It falls short by under k·δ² for the curvature and by δ·2^-116 for the
// reciprocal. For b' = b + 113 - L that is under 2^-b'/4, and the remainder has under 190 bits.
func (p *scaled) chords(w *work.Work, target int64) []uint64 {
	whole := w.Zeros(nat.FractionLimbs(target))
	defer w.Release(w.Mark())
	p.estimate()
	seed := p.seed(seedBits)
	s := whole[len(whole)-2:]
	s[0], s[1] = seed.Lo, seed.Hi
	y := p.chordSlope(seed)
	for b := int64(seedBits); b < target; {
		b = min(target, b+113-p.logK())
		n := nat.FractionLimbs(b)
		power, zeros := nat.PowHigh(w, &nat.Operand{Limbs: s}, p.k, n)
		var remainder, cut [3]uint64
		limb.Extract(remainder[:], p.x, p.length-64*int64(n))
		limb.Extract(cut[:], power, 64*int64(len(power)-n)+zeros-p.slack)
		limb.Sub(remainder[:], remainder[:], cut[:])
		var step [6]uint64
		nat.Schoolbook(step[:], remainder[:], y[:], 0, len(step))
		s = whole[len(whole)-n:]
		limb.AddTo(s, step[3:][:min(3, n)])
		limb.Dec(s, lowering)
	}
	return whole
}

// chordSlope returns the fraction ρ/kμ from below, where μ is the mantissa of x. The seed is low by more than the cut of μ is.
func (p *scaled) chordSlope(seed word.Pair) (y [3]uint64) {
	var u [3]uint64
	limb.Extract(u[:2], p.x, p.length-128)
	u[2] = limb.MulWord(u[:2], u[:], p.k, 0)
	divisor := limb.NewDivisor(u[:], u[:])
	divisor.Divide(y[:], []uint64{0, 0, 0, seed.Lo, seed.Hi, 0})
	return y
}

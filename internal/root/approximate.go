package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

const (
	// guard is the least number of bits computed beyond the root's last. They
	// fail to decide the floor once in 2^guard, and for exact roots.
	guard = 10
	// longGuard is guard for roots of over 64 limbs, where bits are cheap and a failure is not.
	longGuard = 40
	// floatRootBits is the longest root tried from a float alone. Its estimate is
	// within 2^-13 then, so it decides as often as the guard bits do.
	floatRootBits = 36
	// pairRootBits is the longest root that the seed gives with its guard bits.
	pairRootBits = seedBits - guard
)

// approximate returns an r with a spare limb, for x of several limbs and
// 2 ≤ k < its bit length. If decided, the root is above r and below r+1. If not,
// it is above r and below r+2.
func approximate(w *work.Work, x []uint64, k uint64) (r []uint64, decided bool) {
	var p scaled
	p.scale(x, k)
	return p.approximate(w)
}

// approximate is the same for ρ·2^size.
func (p *scaled) approximate(w *work.Work) (r []uint64, decided bool) {
	r = w.Alloc(max(2, limb.For(p.size+1)))
	if methodFor(p.k, p.size+guard) <= bySeed {
		r[1], r[0], decided = p.short()
		return r, decided
	}
	w.Reserve(nat.NewtonScratch * len(r))
	defer w.Release(w.Mark())
	spare := int64(guard)
	if len(r) > 64 {
		spare = longGuard
	}
	s, point := p.below(w, p.size+spare)
	limb.Extract(r, s, point-p.size)
	return r, decides(s, point-p.size, spare)
}

// below returns an s with 0 < ρ - s/2^point ≤ 2^-target, for target > 64. An s that has
// more bits than a fraction for that target is within 0.95·2^-target, which leaves room to cut it.
func (p *scaled) below(w *work.Work, target int64) (s []uint64, point int64) {
	switch methodFor(p.k, target) {
	case byColumns:
		s = columnRoot(w.Alloc(int(p.k-1)*columnLimbs(target+1)), p.x, p.k, p.length+p.slack)
		point = -columns.Lead
	case byLanes:
		s = laneRoot(w, p.x, p.length+p.slack, target)
		point = -columns.Lead
	case byBlocks:
		s = p.blockSqrt(w, target)
	case byHalving:
		return p.byHalving(w, target)
	case byInverse:
		s = p.byInverse(w, target)
	default:
		s = p.newton(w, target) // which starts from the seed
	}
	return s, point + 64*int64(len(s))
}

// byHalving is below for an even degree. The square root is low by at most 2^-target/2 of it, which the second
// root at least halves. That root is low by at most 2^-target/4 itself.
func (p *scaled) byHalving(w *work.Work, target int64) (s []uint64, point int64) {
	var first, second scaled
	first.scaleBy(p.x, -p.length-p.slack, 2)
	s, point = first.below(w, target+2)
	second.scaleBy(limb.Trim(s), first.size-point, p.k/2)
	s, point = second.below(w, target+2)
	return s, point - second.size
}

// fraction returns the fraction s of nat.FractionLimbs(target) limbs with 0 < ρ - s ≤ 2^-target, for target > 64.
func (p *scaled) fraction(w *work.Work, target int64) []uint64 {
	s, point := p.below(w, target)
	n := nat.FractionLimbs(target)
	if point == 64*int64(n) {
		return s
	}
	cut := w.Alloc(n)
	limb.Extract(cut, s, point-64*int64(n))
	return cut
}

// short is approximate for a root of at most pairRootBits bits.
func (p *scaled) short() (hi, lo uint64, decided bool) {
	p.estimate()
	if methodFor(p.k, p.size+guard) == byFloat {
		r := int64((p.rho - estimateError) * pow2(p.size))
		return 0, uint64(r), r == int64((p.rho+estimateError)*pow2(p.size))
	}
	seed := p.seed(max(60, p.size+guard))
	s := []uint64{seed.Lo, seed.Hi}
	return limb.Word(s, 192-p.size), limb.Word(s, 128-p.size), decides(s, 128-p.size, guard)
}

// decides reports whether adding 2^-spare to s/2^point leaves its floor as it is.
func decides(s []uint64, point, spare int64) bool {
	return int64(bits.LeadingZeros64(^limb.Word(s, point-64))) < min(spare, 64)
}

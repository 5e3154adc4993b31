package root

import (
	"math/bits"

	"github.com/introot/introot/internal/limb"
	"github.com/introot/introot/internal/nat"
	"github.com/introot/introot/internal/tune"
)

// Newton's iteration for ρ runs beside one for the reciprocal slope, so it never
// divides. Scale by 2^E so that t = ρ^(k-1)·2^E lies in [0.45, 1), and let
// a = ρ·t, k ≤ 2^L and Y = 1/(k·t) ≤ 1. A step is
//
//	s ← s + y·(a - s^k·2^E),   given 0 < ρ - s ≤ 2^-b and 0 ≤ Y - y ≤ 2^-c.
//
// The residual is at most k·t·(ρ - s), as powers are convex, so the step does
// not pass ρ. It falls short by at most 2^(L-b-c) for y's error and 2^(L-2b) for
// the curvature. With c ≤ b - 5 that is under 2^-b'·0.26 for b' = b + c - L - 2.
// Rounding adds under 24 ulps (9k for the power, times Y ≤ 2.23/k, and 2 for the
// residual) and takes away under 5, so we lower s by 64 ulps, at most 2^-b'/8.
//
// y is refined against k·s^(k-1)·2^E, whose reciprocal is within 4.5·2^-b plus
// 24 ulps of Y: inside the 2^-c/4 that nat.Refine allows.

// A step takes s to b bits with a y of c bits.
type step struct{ b, c int64 }

const (
	lowering = 64 // ulps; see above
	seedC    = 48 // bits of the y that comes with a seed
)

// newton returns the fraction s with 0 < ρ - s ≤ 2^-target.
func (p *scaled) newton(w *nat.Work, target int64) []uint64 {
	k, n := p.k, nat.FractionLimbs(target)
	logK := int64(bits.Len64(k - 1))
	start := 2*seedC + 1 - logK // so that the seed's y can be refined for the first step
	if k == 2 {
		start = 64*int64(max(3, tune.SqrtSeed.Get())) - 9
	}

	// The plan goes downward, so that no step makes more bits than the next needs.
	var plan [64]step
	steps, b := 0, target
	if k == 2 && n >= tune.Thirds && target > 2*start {
		// Two steps with one y cost less than refining y for the last.
		c := target/3 + 1
		plan[0], plan[1] = step{b, c}, step{b - c + 3, c}
		steps, b = 2, max(b-2*c+6, c+5)
	}
	for ; b > start; steps++ {
		before := (b + logK + 9) / 2
		plan[steps], b = step{b, before - 5}, before
	}

	// s grows downward from the top of its final place.
	all, a := w.Alloc(n), w.Alloc(n+1)
	s := all[n-nat.FractionLimbs(b):]
	var y nat.Factor
	var c, scale int64
	if k == 2 {
		limb.Extract(a, p.x, 2*p.size-64*int64(n+1))
		square := w.Alloc(2 * len(s))
		limb.Extract(square, p.x, 2*p.size-128*int64(len(s)))
		longSqrt(w, s, square)
		c = plan[steps-1].c
		y = w.Reusable(w.Reciprocal(slope(w, s, 2, len(s)), c), 2*len(s))
		limb.Dec(s, lowering)
	} else {
		seed := p.seed(max(b, 60))
		s = all[n-2:]
		s[1], s[0] = seed.hi, seed.lo
		t, halved := p.mu/p.rho, int64(0)
		if t > 0.9 {
			t, halved = t/2, 1
		}
		scale = p.slack - halved
		limb.Extract(a, p.x, p.length+halved-64*int64(n+1))
		// Five roundings move Y ≤ 0.75 by less than 2^-50.
		c, y.Limbs = seedC, w.Word(uint64(int64(0x1p62/(float64(int64(k))*t)))<<2-1<<(63-seedC))
	}

	for steps--; steps >= 0; steps-- {
		next := plan[steps]
		size := max(len(s), nat.FractionLimbs(next.b))
		var refined nat.Factor
		if next.c > c {
			m := nat.FractionLimbs(next.c)
			if refined.Limbs = w.Alloc(m); steps > 0 {
				refined = w.Reusable(refined.Limbs, 2*m+1)
			}
		}
		mark, t := w.Mark(), s
		if k > 2 {
			power, e := w.PowHigh(s, k-1, size)
			t = w.Alloc(size)
			limb.Extract(t, power, 64*int64(len(power)-size)+e-scale)
		}
		if next.c > c {
			w.Refine(refined.Limbs, &y, slope(w, t, k, len(refined.Limbs)), c, next.c)
			y, c = refined, next.c
		}
		lo := len(s) + len(t) - size
		d := w.Alloc(size - int(b-logK-3)>>6)
		w.Residual(d, a[n+1-size:], lo, t, &nat.Factor{Limbs: s}, lo)
		correction := w.Alloc(len(d))
		w.WindowBy(correction, d, &y, len(y.Limbs))
		grown := all[n-size:]
		clear(grown[:size-len(s)])
		limb.AddTo(grown, correction)
		limb.Dec(grown, lowering)
		s, b = grown, next.b
		w.Release(mark)
	}
	return s
}

// slope returns k·t with an integer limb, from the top n limbs of the fraction t.
func slope(w *nat.Work, t []uint64, k uint64, n int) []uint64 {
	t = t[max(0, len(t)-n):]
	u := w.Alloc(len(t) + 1)
	u[len(t)] = limb.MulWord(u[:len(t)], t, k, 0)
	return u
}

package root

import (
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
)

// Scale by 2^E so that t = ρ^(k-1)·2^E lies in [0.45, 1), and let a = ρ·t,
// k ≤ 2^L and Y = 1/(k·t) ≤ 1. A step of Newton's iteration for ρ is
//
//	s ← s + y·(a - s^k·2^E),   given 0 < ρ - s ≤ 2^-b.
//
// Rounding adds under 24 ulps (9k for the power, times Y ≤ 2.23/k, and 2 for the
// residual) and takes away under 5. An ulp is at most 2^-b'/512, for a step to b' bits.
//
// Short steps divide by the slope at s. They pass ρ by at most 1.1·2^(L-2b),
// which is under 2^-b'/7 for b' = 2b - L - 3, so we lower s by 2^-b'/2.
//
// Long steps multiply by a y with 0 ≤ Y - y ≤ 2^-c, which a second iteration
// refines. The residual is at most k·t·(ρ - s), as powers are convex, so they do
// not pass ρ. They fall short by at most 2^(L-b-c) for y's error and 2^(L-2b) for
// the curvature. With c ≤ b - 5 that is under 2^-b'·0.26 for b' = b + c - L - 2,
// and we lower s by 64 ulps. y is made for the slope at s, whose reciprocal is
// within 4.5·2^-b plus 24 ulps of Y: inside the 2^-c/4 that nat.Refine allows.
//
// Above k = 2, the last long step does not refine y. It takes the step for the y
// of half the bits that it has, and again for what that leaves of the residual,
// which comes to the same. Like a short step, that may pass ρ, by under 2^-b'/25.

// A step takes s to b bits, with a y of c bits or, for c = 0, by division.
type step struct{ b, c int64 }

const lowering = 64 // ulps; see above

// plan appends the steps from the last to the first, so that none makes more
// bits than the next needs, and returns the bits to start from.
func (p *scaled) plan(steps []step, b int64) ([]step, int64) {
	logK := int64(bits.Len64(p.k - 1))
	short := 64*int64(max(3, tune.Newton.Get())) - 9
	if p.k == 2 {
		short = 64*int64(max(3, tune.SqrtSeed.Get())) - 9
		if b > short && b > 64*int64(max(6, tune.Thirds)) {
			// Two steps with one y cost less than refining y for the last.
			c := b/3 + 1
			steps = append(steps, step{b, c}, step{b - c + 3, c})
			b = max(b-2*c+6, c+5)
		}
	}
	// The first long step pays for a whole y, so it is worth starting that early.
	for len(steps) == 0 && b > short || len(steps) > 0 && b > max(short/2, 183) {
		before := (b + logK + 9) / 2
		steps = append(steps, step{b, before - 5})
		b = before
	}
	for p.k > 2 && b > seedBits {
		steps = append(steps, step{b, 0})
		b = (b + logK + 4) / 2
	}
	return steps, max(b, 65)
}

// newton returns the fraction s with 0 < ρ - s ≤ 2^-target, for target > 64.
func (p *scaled) newton(w *nat.Work, target int64) []uint64 {
	k := p.k
	n := nat.FractionLimbs(target)
	logK := int64(bits.Len64(p.k - 1))
	steps, b := p.plan(make([]step, 0, 8), target)

	// s grows downward from the top of its final place.
	all := w.Alloc(n)
	s := all[n-nat.FractionLimbs(b):]
	var scale, above int64 // E, and the bit of x that is a's point
	if k == 2 {
		above = 2 * p.size
		square := w.Alloc(2 * len(s))
		limb.Extract(square, p.x, above-128*int64(len(s)))
		longSqrt(s, square, w.Alloc(len(s)+1), false)
		limb.Dec(s, lowering)
	} else {
		seed := p.seed(b)
		s[1], s[0] = seed.hi, seed.lo
		scale, above = p.slack, p.length
		if Mantissa(p.x) > 0.9*p.rho {
			scale = scale - 1
			above = above + 1
		}
	}
	if len(steps) == 0 {
		return s
	}
	a := w.Alloc(n + 1)
	limb.Extract(a, p.x, above-64*int64(n+1))

	var y reciprocal
	for i, next := range slices.Backward(steps) {
		size := nat.FractionLimbs(next.b)
		twice := i == 0 && k > 2
		if twice && next.c > 0 {
			next.c = (next.c + logK + 4) / 2
		}
		var room nat.Factor // for a better y, which outlives the step
		if next.c > y.c {
			m := nat.FractionLimbs(next.c)
			room.Limbs = w.Alloc(m)
			if i > 0 || twice {
				room = w.Reusable(room.Limbs, 2*m+3)
			}
		}
		mark := w.Mark()
		t := s
		factor := nat.Factor{Limbs: s}
		if k > 2 {
			factor = w.Reusable(s, size+2)
			power, e := w.PowHigh(&factor, k-1, size)
			t = w.Alloc(size)
			limb.Extract(t, power, 64*int64(len(power)-size)+e-scale)
		}
		if next.c > y.c {
			y.improve(w, room, slope(w, t, k, len(room.Limbs)), next.c)
		}
		lo := len(s) + len(t) - size
		d := w.Alloc(size - int(b-logK-3)>>6)
		w.Residual(d, a[n+1-size:], lo, t, &factor, lo)

		s = all[n-size:]
		b = next.b
		clear(s[:size-len(factor.Limbs)])
		switch {
		case next.c == 0:
			addQuotient(w, s, d, slope(w, t, k, len(d)+1))
			nat.Lower(s, b)
		case twice:
			y.addTwice(w, s, d, slope(w, t, k, len(d)), logK)
			nat.Lower(s, b)
		default:
			y.add(w, s, d)
			limb.Dec(s, lowering)
		}
		w.Release(mark)
	}
	return s
}

// addQuotient adds d/u to s.
func addQuotient(w *nat.Work, s, d, u []uint64) {
	q := w.Alloc(len(d))
	dividend := w.Zeros(len(u) + len(d))
	copy(dividend[len(u)-1:], d)
	var divisor limb.Divisor
	divisor.Set(u, u)
	divisor.DivideShort(q, dividend)
	limb.AddTo(s, q)
}

// A reciprocal is y, to c bits.
type reciprocal struct {
	nat.Factor
	c int64
}

// improve makes y anew in room, for the slope u.
func (y *reciprocal) improve(w *nat.Work, room nat.Factor, u []uint64, c int64) {
	if y.c == 0 {
		copy(room.Limbs, w.Reciprocal(u, c))
	} else {
		w.Refine(room.Limbs, &y.Factor, u, y.c, c)
	}
	y.Factor, y.c = room, c
}

// add adds d·y to s, and returns it.
func (y *reciprocal) add(w *nat.Work, s, d []uint64) []uint64 {
	correction := w.Alloc(len(d))
	w.WindowBy(correction, d, &y.Factor, len(y.Limbs))
	limb.AddTo(s, correction)
	return correction
}

// addTwice adds d/u to s in two halves. The first leaves at most d·u·2^-c of d,
// plus under 2^c for the limbs that it omits; they cost the second under an ulp.
func (y *reciprocal) addTwice(w *nat.Work, s, d, u []uint64, logK int64) {
	omitted := int(y.c-logK-2) >> 6
	first := y.add(w, s[omitted:], d[omitted:])
	rest := w.Alloc(min(len(d), limb.For(max(64*int64(len(d))+logK-y.c, y.c)+3)))
	lo := len(u) - 1 - omitted
	w.Residual(rest, d, lo, u, &nat.Factor{Limbs: first}, lo)
	y.add(w, s, rest)
}

// slope returns k·t with an integer limb, from the top n limbs of the fraction t.
func slope(w *nat.Work, t []uint64, k uint64, n int) []uint64 {
	t = t[max(0, len(t)-n):]
	u := w.Alloc(len(t) + 1)
	u[len(t)] = limb.MulWord(u[:len(t)], t, k, 0)
	if u[len(t)] == 0 { // 1 is nearer to the slope at ρ
		clear(u)
		u[len(t)] = 1
	}
	return u
}

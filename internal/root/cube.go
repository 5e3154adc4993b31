package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
)

// cubeLead is the zero bits kept above a cube root, so that 3s and 3s² need no
// further limb and the seed fixes two whole limbs.
const cubeLead = 28

// longCbrt returns the fraction s with 0 < ρ - s·2^cubeLead ≤ 2^-target, or nil
// at a digit that it cannot settle, which a random input has once in 2^16.
//
// The first half is the schoolbook method, in integers. With T = 3s² and R what
// is left of x, a digit q takes q·(T·B² + q·(3s·B + q)) from R. The estimate of q
// is never too low, as T only grows; if it is too high, R turns negative.
//
// The second half is R/T. That is too high by δ²/s < 2^(cubeLead+1) ulps for the
// curvature, where δ is below 1 in the first half's last limb, and off by under 2
// for the division. So we lower it by twice as much.
func (p *scaled) longCbrt(w *nat.Work, target int64) []uint64 {
	n := limb.For(target + 2*cubeLead + 3)
	half := max(2, (n+1)/2)
	rest := n - half
	all := w.Zeros(n + 6*half + 7)
	s := all[:n]
	triple := all[n:][:half]
	t := all[n+half:][:2*half]
	cube := all[n+3*half:][:6]
	r := all[n+3*half+6:]
	limb.Extract(r, p.x, 3*(p.size+cubeLead)-64*int64(len(r)))
	limb.Not(r) // so that the rows are added

	seed := p.seed(seedBits)
	first, square := s[n-2:], t[2*half-4:]
	first[1], first[0] = seed.hi>>cubeLead, seed.lo>>cubeLead|seed.hi<<(64-cubeLead)
	limb.MulStrip(square, first, first)
	limb.MulStrip(cube, square, first)
	limb.AddTo(r[len(r)-6:], cube)
	limb.MulWord(square, square, 3, 0)
	limb.MulWord(triple[half-2:], first, 3, 0)
	var d limb.Divisor
	d.Set(cube, square)

	for j := 2; j < half; j++ {
		row := r[3*(half-j)-2:][:2*j+3]
		t := t[2*(half-j-1):]
		triple := triple[half-j-1:]
		if ^row[2*j+2] >= t[2*j+1] && !below(row[3:], t[2:]) {
			return nil
		}
		q := d.Digit(^row[2*j+2], ^row[2*j+1], ^row[2*j])
		s[n-1-j], triple[0] = q, q
		limb.Inc(t[j+1:], limb.AddMul(t[:j+1], triple, q, 0))
		if limb.AddMul(row[:2*j+2], t, q, 0) != ^row[2*j+2] {
			return nil
		}
		limb.Inc(triple, q)
		limb.Inc(t[j+1:], limb.AddMul(t[:j+1], triple, q, 0))
		limb.Inc(triple, q)
	}

	r, t = r[:2*half+1], t[rest-1:]
	if !below(r[rest:], t) {
		return nil
	}
	limb.Not(r)
	d.Set(t, t)
	d.DivideShort(s[:rest], r)
	limb.Dec(s, 1<<(cubeLead+2))
	return s
}

// below reports whether the complement of not is below t by its top two limbs.
func below(not, t []uint64) bool {
	top := len(t) - 1
	return ^not[top] < t[top] || ^not[top] == t[top] && ^not[top-1] < t[top-1]
}

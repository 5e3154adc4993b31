package root

import (
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// Scale by 2^E so that t = ρ^(k-1)·2^E lies in [0.45, 1), and let a = ρ·t,
// k ≤ 2^L and Y = 1/(k·t) ≤ 1. A step of Newton's iteration for ρ is
//
//	s ← s + y·(a - s^k·2^E),   given 0 < ρ - s ≤ 2^-b,
//
// where y is near Y. Each kind of step restores that invariant for b' bits. An
// ulp is then at most 2^-b'/512. Rounding adds under 24 ulps (9k for the power,
// times Y ≤ 2.23/k, and 2 for the residual) and takes away under 5.
type iteration struct {
	scaled
	w *work.Work

	whole []uint64 // the place of the last s, in which s grows downward from the top
	s     []uint64
	b     int64

	a    []uint64
	twos int64 // E

	y nat.Operand
	c int64 // 0 ≤ Y - y ≤ 2^-c; 0 while there is no y
}

// lowering is the ulps that keep s below ρ where only rounding can raise it.
const lowering = 64

// newton returns the fraction s with 0 < ρ - s ≤ 2^-target, for k > 2 and target > 64, or for k = 2 if the seed is enough.
func (p *scaled) newton(w *work.Work, target int64) []uint64 {
	p.estimate()
	steps, b := p.plan(make([]step, 0, 8), target)
	it := iteration{scaled: *p, w: w, whole: w.Alloc(nat.FractionLimbs(target))}
	it.start(b)
	if len(steps) > 0 {
		it.readOperand()
	}
	for _, next := range slices.Backward(steps) {
		better := it.roomForReciprocal(next)
		mark := w.Mark()
		t, d := it.residual(next.b)
		it.refine(better, t, next.c)
		s := it.s
		it.lengthen(next.b)
		switch next.kind {
		case byHalley:
			it.halley(d, s)
		case byDivision:
			it.divide(d, t)
		case byReciprocal:
			it.multiply(d)
		case byHalves:
			it.multiplyTwice(d, t)
		}
		w.Release(mark)
	}
	return it.s
}

// start makes the first s, of b bits.
func (it *iteration) start(b int64) {
	it.b = b
	if b > seedBits {
		it.s = it.whole[len(it.whole)-nat.FractionLimbs(b):]
		copy(it.s, it.fraction(it.w, b))
		return
	}
	it.s = it.whole[len(it.whole)-2:]
	seed := it.seed(b)
	it.s[1], it.s[0] = seed.Hi, seed.Lo
}

// readOperand chooses E and cuts a from x. With x's mantissa μ, t is μ/ρ or half of that.
func (it *iteration) readOperand() {
	point := it.length // the bit of x that is a's binary point
	it.twos = it.slack
	if Mantissa(it.x) > 0.9*it.rho {
		it.twos--
		point++
	}
	it.a = it.w.Alloc(len(it.whole) + 1)
	limb.Extract(it.a, it.x, point-64*int64(len(it.a)))
}

// residual returns t at s, and d = a - s·t ≥ 0 in the last place of a fraction of
// that many bits. d is at most k·t·(ρ - s) < 2^(L-b) and rounding, so its leading limbs are left out.
func (it *iteration) residual(bits int64) (t, d []uint64) {
	w := it.w
	size := nat.FractionLimbs(bits)
	s := nat.Reusable(w, it.s, size+2)
	power, e := nat.PowHigh(w, &s, it.k-1, size)
	t = w.Alloc(size)
	limb.Extract(t, power, 64*int64(len(power)-size)+e-it.twos)
	zeros := int(it.b-it.logK()-3) >> 6
	d = w.Alloc(size - zeros)
	lo := len(it.s) + len(t) - size
	nat.Residual(w, d, it.a[len(it.a)-size:], lo, t, &s, lo)
	return t, d
}

// lengthen pads s for b bits. The step that follows makes them right.
func (it *iteration) lengthen(b int64) {
	longer := it.whole[len(it.whole)-nat.FractionLimbs(b):]
	clear(longer[:len(longer)-len(it.s)])
	it.s = longer
	it.b = b
}

// halley takes Halley's step s ← s + s·d/(k·a - (k+1)·d/2), for b' ≤ 3b - 2L - 2. It triples the
// bits, so the earlier steps and the first powers of this one are short.
//
// It falls short of ρ by (k² - 1)·(ρ - s)³/12s², and by a thousandth more, as k·(ρ - s) < 2^-12.
// That is under 2^-b'/11. Rounding moves it as it does Newton's step, and by 3 ulps for the
// product. So s is lowered by 2^-b'/2.
func (it *iteration) halley(d, s []uint64) {
	w := it.w
	n := len(d) + 1
	half := w.Alloc(n)
	limb.Extract(half, d, 64*int64(len(it.s)-n)+1)
	u := w.Alloc(n + 1)
	limb.Sub(u[:n], it.a[len(it.a)-n:], half)
	u[n] = limb.MulWord(u[:n], u, it.k, 0)
	limb.SubFrom(u, half)
	u = limb.Trim(u)

	quotient := w.Alloc(len(d))
	dividend := w.Zeros(len(u) + len(d))
	copy(dividend[n:], d)
	divisor := limb.NewDivisor(u, u)
	divisor.DivideShort(quotient, dividend)
	step := half[:len(d)]
	nat.Window(w, step, quotient, s, len(s))
	limb.AddTo(it.s, step)
	nat.Lower(it.s, it.b)
}

// divide adds d/u, where u is the slope at s, for b' ≤ 2b - L - 8.
//
// That passes ρ by at most 1.1·2^(L-2b) ≤ 2^-b'/232 and 28 ulps, which is under 2^-b'/16, and
// falls short only by rounding. So s is lowered by 2^-b'/2.
func (it *iteration) divide(d, t []uint64) {
	w := it.w
	u := it.slope(t, len(d)+1)
	quotient := w.Alloc(len(d))
	dividend := w.Zeros(len(u) + len(d))
	copy(dividend[len(u)-1:], d)
	divisor := limb.NewDivisor(u, u)
	divisor.DivideShort(quotient, dividend)
	limb.AddTo(it.s, quotient)
	nat.Lower(it.s, it.b)
}

// multiply adds d·y, for c ≤ b - 5 and b' ≤ b + c - L - 2. Powers are convex, so
// d ≤ k·t·(ρ - s) and only rounding can pass ρ. The step falls short by at most
// 2^(L-b-c) for y's error and 2^(L-2b) for the curvature: under 0.26·2^-b'.
func (it *iteration) multiply(d []uint64) {
	it.addProduct(it.s, d)
	limb.Dec(it.s, lowering)
}

// multiplyTwice spares the last refinement of y, for b' ≤ 2b - L - 8 and
// 2c ≥ b + L - 2. With the slope u at s it adds d·y, and y times what that leaves
// of d. Together those are (d/u)·(1 - (1 - u·y)²).
//
// That is at most d/u, which passes ρ by at most 1.1·2^(L-2b) ≤
// 2^-b'/232 and 28 ulps, 4 of them for the second half: under 2^-b'/16. As
// |1 - u·y| ≤ 2^(L-c), it falls short by at most 2^(2L-2c-b) ≤ 2^-b'/64 and 10 ulps.
// So s is lowered by 2^-b'/2.
func (it *iteration) multiplyTwice(d, t []uint64) {
	u := it.slope(t, len(d))
	// The first half leaves at most d·u·2^-c of d, and under 2^c for the limbs that
	// it omits. They cost the second half under an ulp.
	omitted := int(it.c-it.logK()-2) >> 6
	first := nat.Operand{Limbs: it.addProduct(it.s[omitted:], d[omitted:])}
	restBits := max(64*int64(len(d))+it.logK()-it.c, it.c) + 3
	rest := it.w.Alloc(min(len(d), limb.For(restBits)))
	lo := len(u) - 1 - omitted
	nat.Residual(it.w, rest, d, lo, u, &first, lo)
	it.addProduct(it.s, rest)
	nat.Lower(it.s, it.b)
}

// addProduct adds d·y to s, and returns it.
func (it *iteration) addProduct(s, d []uint64) []uint64 {
	product := it.w.Alloc(len(d))
	nat.WindowBy(it.w, product, d, &it.y, len(it.y.Limbs))
	limb.AddTo(s, product)
	return product
}

// roomForReciprocal returns the place of a better y, which outlives the step, if
// the step needs one. It keeps its transform if it is used more than once.
func (it *iteration) roomForReciprocal(next step) nat.Operand {
	if next.c <= it.c {
		return nat.Operand{}
	}
	room := it.w.Alloc(nat.FractionLimbs(next.c))
	return nat.Reusable(it.w, room, 2*len(room)+3)
}

// refine makes y to c bits in room, if there is any. It uses the slope at s, whose
// reciprocal is within 4.5·2^-b and 24 ulps of Y: inside the 2^-c/4 that
// nat.Refine allows, as c ≤ b - 5.
func (it *iteration) refine(room nat.Operand, t []uint64, c int64) {
	if room.Limbs == nil {
		return
	}
	u := it.slope(t, len(room.Limbs))
	if it.c == 0 {
		copy(room.Limbs, nat.Reciprocal(it.w, u, c))
	} else {
		nat.Refine(it.w, room.Limbs, &it.y, u, it.c, c)
	}
	it.y = room
	it.c = c
}

// slope returns k·t with an integer limb, from the top n limbs of the fraction t.
func (it *iteration) slope(t []uint64, n int) []uint64 {
	t = t[max(0, len(t)-n):]
	u := it.w.Alloc(len(t) + 1)
	u[len(t)] = limb.MulWord(u[:len(t)], t, it.k, 0)
	if u[len(t)] == 0 { // 1 is nearer to the slope at ρ
		clear(u)
		u[len(t)] = 1
	}
	return u
}

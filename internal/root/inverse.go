package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A short root of a degree above 3 comes from its inverse Y = 1/2ρ, which needs no long division. Given
//
//	y = Y·(1 - δ),   with 0 < δ ≤ 2^-b,
//
// the operand times a power of y and a power of two is t = ρ·(1 - δ)^(k-1). Then 2·t·y = 1 - e is (1 - δ)^k, and so
//
//	Y = y·(1 - e)^(-1/k)   and   ρ = t·(1 - e)^(-(k-1)/k).
//
// A step takes three terms of the series (1 - e)^-c = 1 + c·e + c·(c+1)·e²/2 + ..., which nearly triples the bits.
// The last step makes ρ, and the others make a better y.
//
// Suppose that a step is to end with b' bits, and that no product in it is below 0.99·2^-depth. Its fractions have
// b' + depth + 9 bits and at most 32 limbs, so a product is too low by under η = 2^-b'/15 of it. t is then too
// low by under kη. But that is as if the operand were, so the result moves by only η. With the other
// roundings it rises by under 1.1η and falls by under 1.3η. Lowering it by 2^-b'/8 therefore keeps it below
// the truth, and all of this takes under 0.34·2^-b' of it. The rest of 2^-b' is for the terms that are left out.
// As e is below 1.04·k·2^-b, they come to under 0.53·k²·2^-3b for y, and to under 1.13·k³·2^-3b for ρ.
type inverseIteration struct {
	k                  uint64
	logK, slack, depth int64

	// These are fractions of the last step's length. The earlier steps use their top limbs.
	operand    []uint64 // μ/2
	y, t, u, g []uint64

	known int      // the limbs of y that are not 0
	wide  []uint64 // room for a whole product by those
}

// powerDepth bounds the leading zeros of a power of y. The fewer they are, the more often it is shifted.
const powerDepth = 16

// byInverse returns a fraction s with 0 < ρ - s ≤ 2^-target.
func (p *scaled) byInverse(w *work.Work, target int64) []uint64 {
	depth := int64(min(p.k-1, powerDepth)) + 2 // The operand adds 2 to that of the power.
	n := nat.FractionLimbs(target + depth)
	assert.That(3 < p.k && p.k < vastDegree && n <= limb.MaxHigh, "the root is short, and k times the error of a float is small")
	first := p.firstInverse()
	it := inverseIteration{k: p.k, logK: p.logK(), slack: p.slack, depth: depth, known: 2}
	room := w.Alloc(7 * n)
	it.t, it.u, it.g = room[:n], room[n:2*n], room[2*n:3*n]
	it.operand, it.y, it.wide = room[3*n:4*n], room[4*n:5*n], room[5*n:]
	limb.Extract(it.operand, p.x, p.length+1-64*int64(n))
	clear(it.y[:n-2])
	it.y[n-1], it.y[n-2] = first.Hi, first.Lo
	b := it.reach((target + 3*it.logK + 3) / 3)
	it.step(b, target, true)
	return it.t
}

// firstInverse returns a y of firstInverseBits, by a step in pairs.
//
// The estimate and its reciprocal are within 9·2^-53 of their values, and are lowered by 16·2^-53, so they give b = 48.
// In units of 2^-128, the roundings raise y by under 8 and lower it by under 9. With 16 more taken off, they
// cost under 0.41·2^-121 of it. The terms that are left out are under 0.53·k²·2^-144.
func (p *scaled) firstInverse() word.Pair {
	var reciprocal word.Pair // of k, which need not wait for the estimate
	var rest uint64
	reciprocal.Hi, rest = bits.Div64(1, 0, p.k)
	reciprocal.Lo, _ = bits.Div64(rest, 0, p.k)

	p.estimate()
	y := word.Pair{Hi: max(1<<63, uint64(int64((0x1p62-0x1p13)/p.rho))<<1)}
	power, _ := pairPower(y, p.k)
	u, _ := normalProduct(power, p.mantissaPair())
	e := word.Pair{Lo: ^u.Lo, Hi: ^u.Hi}
	d := e.Times(reciprocal)
	series := d.Plus(d.Times(d.Plus(e)).Right(1))
	return y.Plus(y.Times(series)).Minus(word.Pair{Lo: 16})
}

func firstInverseBits(logK int64) int64 { return min(121, 143-2*logK) }

// reach makes y good to at least b bits, and returns how many.
func (it *inverseIteration) reach(b int64) int64 {
	if first := firstInverseBits(it.logK); b <= first {
		return first
	}
	it.step(it.reach((b+2*it.logK+2)/3), b, false)
	return b
}

// step takes a y of b bits to a y of target bits, or if it is the last, to a t of that many bits of ρ.
//
// It works with h = e/2 and g = c·h, in which the two terms of the series are 2g·(1 + g + h). Both are
// below 0.52·2^(L-b) for k ≤ 2^L, so their leading zero limbs are left out.
func (it *inverseIteration) step(b, target int64, last bool) {
	n := nat.FractionLimbs(target + it.depth)
	from := len(it.y) - n
	y, t, u := it.y[from:], it.t[from:], it.u[from:]
	zeros := it.power(t)
	limb.MulHigh(t, t, it.operand)
	shiftLeft(t, int64(it.k)-it.slack-zeros)
	it.timesY(u, t)

	u[n-1] |= 1 << 63 // so that the complement is 1/2 - u
	omitted := int(b-it.logK-1) >> 6
	h, g := u[:n-omitted], it.g[:n-omitted]
	var rest uint64
	for i := len(h) - 1; i >= 0; i-- {
		h[i] = ^h[i]
		g[i], rest = bits.Div64(rest, h[i], it.k)
	}
	result := y
	if last {
		result = t
		limb.Sub(g, h, g)
	}
	if len(g) > omitted {
		second := h[omitted:]
		limb.Add(second, second, g[omitted:])
		limb.MulHigh(second, second, g)
		limb.AddTo(g, second)
	}
	limb.MulHigh(g, g, result)
	limb.Inc(result[len(g):], limb.AddMul(result[:len(g)], g, 2, 0)) // It may pass 1, and then comes back.
	nat.Lower(result, target+2)
	it.known = n
}

// power sets t = y^(k-1)·2^zeros.
func (it *inverseIteration) power(t []uint64) (zeros int64) {
	exponent := it.k - 1
	depth := 1
	for i := bits.Len64(exponent) - 2; i >= 0; i-- {
		bit := int(exponent >> i & 1)
		if 2*depth+bit > powerDepth {
			shift := int64(bits.LeadingZeros64(t[len(t)-1]))
			shiftLeft(t, shift)
			zeros += shift
			depth = 1
		}
		if exponent>>i < 4 {
			it.squareY(t)
		} else {
			limb.MulHigh(t, t, t)
		}
		if bit == 1 {
			it.timesY(t, t)
		}
		depth, zeros = 2*depth+bit, 2*zeros
	}
	return zeros
}

// squareY sets z = y². Like timesY, it skips the zero limbs of y where they are many.
func (it *inverseIteration) squareY(z []uint64) {
	y := it.y[len(it.y)-it.known:]
	if low := len(z) - 2*len(y); low >= 0 {
		clear(z[:low])
		nat.Schoolbook(z[low:], y, y, 0, 2*len(y))
		return
	}
	limb.MulHigh(z, it.y, it.y)
}

// timesY sets z = x·y.
func (it *inverseIteration) timesY(z, x []uint64) {
	if y := it.y[len(it.y)-it.known:]; len(z) > limb.StripWidth {
		nat.Schoolbook(it.wide, x, y, len(y), len(x)+len(y))
		copy(z, it.wide[len(y):])
		return
	}
	limb.MulHigh(z, x, it.y)
}

// shiftLeft multiplies z by 2^by, for 0 ≤ by < 64.
func shiftLeft(z []uint64, by int64) {
	scale := uint64(1) << (by & 63)
	var below uint64
	for i, v := range z {
		high, low := bits.Mul64(v, scale)
		z[i], below = low|below, high
	}
}

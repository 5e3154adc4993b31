package root

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

// A scaled problem asks for ρ in [1/2, 1), where the k-th root of x is ρ·2^size.
// With x = μ·2^length and μ in [1/2, 1), that is ρ^k = μ·2^-slack. Only k, slack
// and x's leading bits decide ρ, so size may be set to any number of its bits.
type scaled struct {
	x                   []uint64
	k                   uint64
	length, size, slack int64
	rho                 float64 // see estimate
}

func (p *scaled) scale(x []uint64, k uint64) {
	p.x = x
	p.k = k
	p.length = limb.BitLen(x)
	switch k { // a division by a constant is a shift or a product
	case 2:
		p.size = (p.length + 1) >> 1
	case 3:
		p.size = int64(uint64(p.length+2) / 3)
	default:
		p.size = int64(uint64(p.length-1)/k) + 1
	}
	p.slack = p.size*int64(k) - p.length
}

// scaleBy is scale for x·2^twos, whose size may be 0 or negative.
func (p *scaled) scaleBy(x []uint64, twos int64, k uint64) {
	p.x = x
	p.k = k
	p.length = limb.BitLen(x)
	exponent := p.length + twos
	p.size = exponent / int64(k)
	if p.size*int64(k) < exponent {
		p.size++
	}
	p.slack = p.size*int64(k) - exponent
}

// estimateError bounds the error of estimate. In units of 2^-53, the exponent in
// [-1, 0] is off by at most 7/k for the cut mantissa and its logarithm and 2 for
// two roundings, which moves the power by under 4; the power itself has 4. The
// bound is twice that.
const estimateError = 0x1p-49

func (p *scaled) estimate() {
	p.rho = word.Exp2((word.Log2(Mantissa(p.x)) - float64(p.slack)) / float64(int64(p.k)))
}

// Mantissa returns the trimmed x over the power of two above it, cut to 53 bits.
func Mantissa(x []uint64) float64 {
	return float64(int64(limb.Word(x, limb.BitLen(x)-53))) * 0x1p-53
}

// normalProduct returns 2^zeros·a·b ≥ 1/2, less under 6·2^-128 of it, for fractions a, b ≥ 1/2.
func normalProduct(a, b word.Pair) (c word.Pair, zeros uint64) {
	c = a.Times(b)
	zeros = ^c.Hi >> 63
	return word.Pair{Hi: c.Hi<<zeros | c.Lo>>63&zeros, Lo: c.Lo << zeros}, zeros
}

// pairPower returns 2^zeros·s^k ≥ 1/2, less under 6k·2^-128 of it, for a fraction s ≥ 1/2.
func pairPower(s word.Pair, k uint64) (t word.Pair, zeros uint64) {
	t = s
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		var more uint64
		t, more = normalProduct(t, t)
		zeros = 2*zeros + more
		if k>>i&1 != 0 {
			t, more = normalProduct(t, s)
			zeros += more
		}
	}
	return t, zeros
}

// mantissaPair returns μ, cut to two limbs.
func (p *scaled) mantissaPair() word.Pair {
	return word.Pair{Hi: limb.Word(p.x, p.length-64), Lo: limb.Word(p.x, p.length-128)}
}

// pairOf converts |f| < 1/4 to two's complement, within 2^-126.
func pairOf(f float64) word.Pair {
	hi := int64(f * 0x1p64)
	lo := int64((f*0x1p64 - float64(hi)) * 0x1p62)
	return word.Pair{Hi: uint64(hi + lo>>62), Lo: uint64(lo) << 2}
}

func pow2(e int64) float64 { return math.Float64frombits(uint64(1023+e) << 52) }

// seedBits is the most that seed can be asked for.
const seedBits = 118

// vastDegree is the least k for which k times the error of estimate is not small.
// No integer has that many bits, so only roots with a fraction meet it.
const vastDegree = 1 << 40

// firstPair returns a fraction so near ρ that k times its error is below 2^-9.
//
// No exponent reaches 2^37, so the root of a vast degree is within 1/10 of 1, and
// ρ is that or half of it. The distance from 1 has a float's relative error.
func (p *scaled) firstPair() word.Pair {
	if p.k < vastDegree {
		return word.Pair{Hi: uint64(int64(min(max(p.rho, 0.5), 1-0x1p-53)*0x1p62)) << 2, Lo: 0}
	}
	distance := func(exponent int64) float64 {
		log := word.Log2(Mantissa(p.x)) + float64(exponent)
		return math.Expm1(log * math.Ln2 / float64(p.k))
	}
	if aboveOne := uint64(p.slack) > p.k/2; aboveOne {
		return word.Pair{Hi: 1 << 63, Lo: 0}.Plus(pairOf(max(0, distance(int64(p.k)-p.slack)/2)))
	}
	return pairOf(min(-0x1p-120, distance(-p.slack)))
}

// seed returns s with 2^-(b+2) < ρ - s < 2^-b, for b ≥ 60.
//
// It takes Newton steps s += s·(μ·2^-slack/s^k - 1)/k with the power in two limbs
// and the step δ in a float. After a step s is within 2k·δ² (Newton), 2^-50·|δ|
// (the float) and 2^-122 (the power: 12k·2^-128, over k) of ρ. The loop measures
// δ, so it needs of the estimate only that k times its error is small.
func (p *scaled) seed(b int64) word.Pair {
	const top = 1 << 63
	a := p.mantissaPair()
	s := p.firstPair()
	k := float64(int64(p.k))
	bound := pow2(-b - 3)
	for {
		t, e := pairPower(s, p.k)
		u := a // near t, unless a power of two lies between them
		if excess := int64(e) - p.slack; excess < 0 {
			u = u.Right(1)
		} else if excess > 0 {
			t = t.Right(1)
		}
		lo, borrow := bits.Sub64(u.Lo, t.Lo, 0)
		// The low limb is taken as signed, so that a small difference does not cancel.
		diff := float64(int64(u.Hi-t.Hi-borrow+lo>>63)) + float64(int64(lo))*0x1p-64
		delta := diff * (float64(int64(s.Hi>>1)) / (k * float64(int64(t.Hi>>1)))) * 0x1p-64
		s = s.Plus(pairOf(delta))
		if s.Hi < top { // keep to [1/2, 1), where ρ is
			s = word.Pair{Hi: top, Lo: 0}
			if delta > 0 {
				s = word.Pair{Hi: 1<<64 - 1, Lo: 1<<64 - 1}
			}
		}
		delta = math.Abs(delta)
		if delta*(2*k*delta+0x1p-50) < bound {
			p.rho = float64(int64(s.Hi>>1)) * 0x1p-63
			return s.Plus(pairOf(-4 * bound))
		}
	}
}

package columns

import (
	"math"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

// A cube root finds the digits of ρ and of 4ρ² side by side, as S and T. It keeps three limbs of each of
//
//	f = 4a - S·T   and   g = S² - T/4,
//
// in the way that the square root keeps e. Let σ and τ be what S and T still lack, in the unit of their last digits. To the first order,
//
//	f = ρ·τ + 4ρ²·σ   and   g = τ/4 - 2ρ·σ.
//
// Both σ and τ lie between -2^-13 and 1, and ρ is below 1/8. So f lies between -1/4 and 1/4. But g passes 1/4 by a little
// when τ is nearly 1 and σ is negative, and so we only take it to lie between -1/2 and 1/2. Solving gives the next digits:
//
//	σ = f/12ρ² - g/3ρ   and   τ = 4g + 8ρ·σ.
//
// At least half of the bias of σ passes to τ, so the digits of T follow the same rule as those of S.
type cubeRoot struct {
	f, g      triple
	s, t      triple    // the first three digits of each
	slope     triple    // 2s
	byF       word.Pair // 1/384ρ², within 2^-103 of it
	byG       word.Pair // 1/96ρ
	offset    word.Pair // takes the quarter and the half out of an estimate, and puts the bias in
	eightfold word.Pair // 8ρ
}

// cbrtScale is the power of two by which the estimates are scaled down.
const cbrtScale = 5

// Cbrt is Sqrt for the cube root of z/4, where z lies in [2^-10, 2^-7). t is scratch of z's length.
//
// f/12ρ² is below 3 and g/3ρ below 4/3, so σ is off by under 2^-37 for the reciprocals. The columns
// that are left out, the cuts and the curvature add under 32·(k+10)/B, which is below 2^-46. τ is off by little more.
func Cbrt(z, t []uint64) []uint64 {
	if assert.On {
		top := z[len(z)-1] >> 54
		assert.That(MinDigits <= len(z)-3 && len(z)-3 <= MaxDigits, "the number of digits is within its bounds")
		assert.That(1 <= top && top < 8 && !limb.Overlap(z, t), "the operand is in [2^-10, 2^-7), and apart from the scratch")
	}
	var r cubeRoot
	t = t[:len(z)]
	r.start(z, t)
	for at := len(z) - 4; ; at-- { // the place of the next digit
		if at > 3 {
			at = r.digits(z, t, at)
		}
		sigma := r.estimate()
		fraction := place(z[at:], sigma, cbrtScale)
		if at == 3 {
			return finish(z[2:], fraction)
		}
		tau := r.estimateSquare(sigma)
		if int64(sigma.Hi) < 0 { // Times has read σ as σ + 1
			tau = tau.Minus(r.eightfold)
		}
		place(t[at:], tau, cbrtScale)
		r.setFirst(tripleAt(z, len(z)-3), tripleAt(t, len(z)-3))
		r.f = tripleAt(z, at-3).minus(lastColumns(z[at:], t[at:]))
		r.g = lastColumns(z[at:], z[at:]).minus(quarterOf(t[at]))
	}
}

func (r *cubeRoot) setFirst(s, t triple) { r.s, r.t, r.slope = s, t, s.doubled() }

// quarterOf returns what the last digit of T adds to T/4, in the unit of g.
func quarterOf(digit uint64) triple { return triple{hi: digit << 62} }

// estimate returns σ, scaled down.
func (r *cubeRoot) estimate() word.Pair {
	lowered := word.Pair{Lo: ^r.g.mid, Hi: 1<<63 - 1 - r.g.hi} // 1/2 - g
	return r.f.raised().Times(r.byF).Plus(r.offset).Plus(lowered.Times(r.byG))
}

// estimateSquare returns τ, given a σ that is not negative. Both are scaled down.
func (r *cubeRoot) estimateSquare(sigma word.Pair) word.Pair {
	return sigma.Times(r.eightfold).Plus(word.Pair{Lo: r.g.mid, Hi: r.g.hi}.SignedRight(cbrtScale - 2))
}

// digits is as for a square root.
func (r *cubeRoot) digits(z, t []uint64, at int) int {
	if isa.Kernels() {
		return 3 + cbrtKernel(&z[at], &t[at], len(z)-4-at, at-3, r)
	}
	for ; at > 3; at-- {
		sigma := r.estimate()
		tau := r.estimateSquare(sigma)
		if (sigma.Hi|tau.Hi)>>(64-cbrtScale) != 0 {
			break
		}
		q, u := sigma.Left(cbrtScale).Hi, tau.Left(cbrtScale).Hi
		z[at], t[at] = q, u
		older := z[at+1 : len(z)-3]
		r.g = r.g.shifted(0).plus(squareColumn(older)).plus(r.slope.times(q)).minus(quarterOf(u))
		r.f = r.f.shifted(z[at-3]).minus(column(older, t[at+1:])).minus(r.t.times(q)).minus(r.s.times(u))
	}
	return at
}

// start finds the first three digits of S and T at once, by one Newton step from a/ρ².
//
// That first root is too low by a δ between 2^-112 and 2^-103·ρ. The step falls short by δ·2^-103 for
// the reciprocal and by δ²/ρ, which together are under 2^-16 of the third digit's unit. The bias is four times that.
func (r *cubeRoot) start(z, t []uint64) {
	a := (*[6]uint64)(z[len(z)-6:])
	top := word.Pair{Lo: a[4], Hi: a[5]}
	y := inverseCbrt(top)
	y2 := y.Times(y)
	first := top.Left(6).Times(y2)
	r.byF = y2.Times(word.Pair{Lo: 2 * third, Hi: 2 * third})
	r.byG = y.Times(word.Pair{Lo: third, Hi: third}).Right(1)
	r.offset = word.Pair{Lo: bias >> cbrtScale}.Minus(r.byF.Right(2)).Minus(r.byG.Right(1))
	r.eightfold = first.Left(3)

	low, high := first.Left(1).Square() // 4·first², of which the product by first is needed from its fourth limb up
	cube := triple{low.Hi, high.Lo, high.Hi}.times(first.Hi).plus(triple{high.Lo, high.Hi, 0}.times(first.Lo))
	left, right := word.Product(low.Lo, first.Hi), word.Product(low.Hi, first.Lo)
	residual := triple{a[2], a[3], a[4]}.minus(cube).minus(triple{lo: left.Hi}).minus(triple{lo: right.Hi}) // below 2^150
	step := residual.right(24).Times(r.byF).Plus(word.Pair{Lo: 1 << (35 - 14)})
	toS := step.Right(35)
	toT := step.Times(r.eightfold).Plus(word.Pair{Lo: low.Lo >> 29}).Right(35)
	r.setFirst(triple{0, first.Lo, first.Hi}.plus(triple{toS.Lo, toS.Hi, 0}), triple{low.Hi, high.Lo, high.Hi}.plus(triple{toT.Lo, toT.Hi, 0}))
	r.s.store(a[3:])
	r.t.store(t[len(t)-3:])
	r.f = triple{a[0], a[1], a[2]}.minus(firstColumns(r.s, r.t))
	r.g = firstColumns(r.s, r.s).minus(quarterOf(r.t.lo))
}

// third is 1/3 in each limb of a fraction.
const third = 0x5555555555555555

// inverseCbrt returns 1/16ρ for the fraction 4ρ³, too low by between 2^-108 and 2^-105 of it.
//
// The float y is within 1.5·2^-51, so ε = 1 - 4096ρ³·y³ is below 2^-48 in magnitude. The series y·(1 + ε/3 + 2ε²/9)
// then leaves out nothing that counts. The cuts move it by under 2^-109, and so it is lowered by 2^-107.
func inverseCbrt(a word.Pair) word.Pair {
	y := uint64(int64(floatInverseCbrt(float64(int64(a.Hi))))) // times 2^62
	cube := a.Left(7).Times(word.Pair{Hi: y}).Times(word.Product(y, y))
	excess := int64(word.Pair{Hi: 1 << 55}.Minus(cube).Right(8).Lo) // ε times 2^111
	square := (excess >> 32) * (excess >> 32) >> 47
	return word.Pair{Lo: 0, Hi: y << 2}.Plus(signedProduct(y, excess/3+square*2/9, 45)).Minus(word.Pair{Lo: 1 << 21})
}

// floatInverseCbrt returns 2^80/∛x within 1.5·2^-51 of it, for x from 2^54 to 2^57.
//
// The polynomial is Chebyshev's for m^(-1/3) on [1, 2], within 2^-19. One step of the third order
// leaves 5·2^-57. In units of 2^-53, the roundings add 1 for d, 3 for the scale and the last steps, and under 1 for x.
func floatInverseCbrt(x float64) float64 {
	representation := math.Float64bits(x)
	m := math.Float64frombits(representation&(1<<52-1) | 1023<<52)
	u := m - 1.5
	u2 := u * u
	z := (0.8735804647 - 0.1941394097*u) + u2*(0.08628593822-0.04440813638*u) + u2*u2*(0.02465229956-0.01690216822*u+0.01006671865*u2)
	d := 1 - (m*z)*(z*z)
	scale := powersOfCbrt[(representation>>52-(1023+54))&3]
	return scale*z + scale*z*d*(1./3+d*(2./9))
}

// powersOfCbrt holds 2^(62 - i/3).
var powersOfCbrt = [4]float64{0x1p62, 0x1p62 * 0.793700525984099737375852819636, 0x1p62 * 0.629960524947436582383605303639, 0x1p61}

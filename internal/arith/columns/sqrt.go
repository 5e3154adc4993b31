package columns

import (
	"math"

	"github.com/introot/introot/internal/arith/isa"
)

// A squareRoot is the state between two digits.
type squareRoot struct {
	e      triple
	slope  triple // twice the first three digits
	v      pair   // 1/16ρ, too low by under 2^-101 of it
	next   pair   // the estimate of the next digit, with its fraction, scaled down
	offset pair   // takes the quarter out of an estimate, and puts the bias in
}

// sqrtScale is the power of two by which an estimate is scaled down: 1/2ρ is 8v.
const sqrtScale = 3

// Sqrt takes the square root ρ of the fraction z, which lies in [2^-8, 2^-6) and has three limbs more than
// the digits that are wanted. It returns z[2:], with those digits and one more limb. They are below ρ, and by at most
// 2^-Guard of the last digit's unit. That holds for any limbs that may have been cut from z.
//
// An estimate is off by under 2^-37 for v. The columns that are left out, the cuts and the
// curvature add under 8·(k+10)/B, which is below 2^-48.
func Sqrt(z []uint64) []uint64 {
	var r squareRoot
	if top := (*[6]uint64)(z[len(z)-6:]); hasStartKernel && isa.Kernels() {
		sqrtStartKernel(&top[0], &r)
	} else {
		r.start(top)
	}
	for at := len(z) - 4; ; at-- { // the place of the next digit
		if isa.Kernels() {
			at = 3 + sqrtKernel(&z[at], len(z)-4-at, at-3, &r)
		} else {
			at = r.digits(z, at)
		}
		fraction := place(z[at:], r.next, sqrtScale)
		if at == 3 {
			return finish(z[2:], fraction)
		}
		r.slope = tripleAt(z, len(z)-3).doubled()
		r.e = tripleAt(z, at-3).minus(lastColumns(z[at:], z[at:]))
	}
}

// digits finds the digits from z[at] down to z[4], but stops before one that would carry into the others.
// It estimates the next digit, and returns its place. sqrtKernel does the same, given the number of
// digits between the third and that place and the number to find, and returns how many are left.
func (r *squareRoot) digits(z []uint64, at int) int {
	for ; ; at-- {
		r.next = r.e.raised().times(r.v).plus(r.offset)
		if at == 3 || r.next.hi>>(64-sqrtScale) != 0 {
			return at
		}
		q := r.next.left(sqrtScale).hi
		z[at] = q
		r.e = r.e.shifted(z[at-3]).minus(squareColumn(z[at+1 : len(z)-3])).minus(r.slope.times(q))
	}
}

// start finds the first three digits at once, by one Newton step from a·16v.
//
// That first root is too low by a δ below 2^-101·ρ. The step falls short by δ·2^-101 for v and by δ²/2ρ, which together
// are under 2^-12 of the third digit's unit. With that as a bias, the digits are too high by at most as much.
func (r *squareRoot) start(a *[6]uint64) {
	top := pair{a[4], a[5]}
	v := inverseSqrt(top)
	first := top.left(4).times(v)
	low, high := first.square()
	residual := triple{a[2], a[3], a[4]}.minus(triple{low.lo, low.hi, high.lo}) // below 2^150
	step := residual.right(24).times(v).plus(pair{lo: 1 << (37 - 12)}).right(37)
	s := triple{0, first.lo, first.hi}.plus(triple{step.lo, step.hi, 0})
	s.store(a[3:])
	r.e = triple{a[0], a[1], a[2]}.minus(firstColumns(s, s))
	r.slope = s.doubled()
	r.v = v
	r.offset = pair{lo: bias >> sqrtScale}.minus(v.right(2))
}

// inverseSqrt returns 1/16√a, too low by under 2^-101 of it.
//
// The float y is within 3.7·2^-53, so ε = 1 - 256a·y² is below 2^-50 in magnitude. Newton's step y·(1 + ε/2)
// falls short by 3ε²/8, under 21·2^-106. The cuts move it by under 2^-112, and so it is lowered by 2^-110.
func inverseSqrt(a pair) pair {
	x := float64(int64(a.hi))
	y := uint64(int64(math.Sqrt(x) * (0x1p90 / x)))                             // times 2^62
	excess := pair{hi: 1 << 58}.minus(product(y, y).times(a.left(6))).right(10) // ε times 2^112
	return pair{lo: 0, hi: y << 2}.plus(signedProduct(y, int64(excess.lo), 47)).minus(pair{lo: 1 << 18})
}

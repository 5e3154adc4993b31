package columns

import (
	"math"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/word"
)

// A squareRoot is the state between two digits.
type squareRoot struct {
	e      triple
	slope  triple    // twice the first three digits
	v      word.Pair // 1/16ρ, too low by under 2^-101 of it
	next   word.Pair // the estimate of the next digit, with its fraction, scaled down
	offset word.Pair // takes the quarter out of an estimate, and puts the bias in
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
	if assert.On {
		assert.That(MinDigits <= len(z)-3 && len(z)-3 <= MaxDigits, "the number of digits is within its bounds")
		assert.That(isScaledSquare(z), "the operand is in [2^-8, 2^-6)")
	}
	var r squareRoot
	r.begin((*[6]uint64)(z[len(z)-6:]))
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
		r.next = r.e.raised().Times(r.v).Plus(r.offset)
		if at == 3 || r.next.Hi>>(64-sqrtScale) != 0 {
			return at
		}
		q := r.next.Left(sqrtScale).Hi
		z[at] = q
		r.e = r.e.shifted(z[at-3]).minus(squareColumn(z[at+1 : len(z)-3])).minus(r.slope.times(q))
	}
}

// isScaledSquare reports whether the fraction z is in [2^-8, 2^-6).
func isScaledSquare(z []uint64) bool {
	top := z[len(z)-1] >> 56
	return 1 <= top && top < 4
}

// begin is start, by its kernel if there is one.
func (r *squareRoot) begin(a *[6]uint64) {
	if hasStartKernel && isa.Kernels() {
		sqrtStartKernel(&a[0], r)
	} else {
		r.start(a)
	}
}

// start finds the first three digits at once, by one Newton step from a·16v.
//
// That first root is too low by a δ below 2^-101·ρ. The step falls short by δ·2^-101 for v and by δ²/2ρ, which together
// are under 2^-12 of the third digit's unit. With that as a bias, the digits are too high by at most as much.
func (r *squareRoot) start(a *[6]uint64) {
	top := word.Pair{Lo: a[4], Hi: a[5]}
	v := inverseSqrt(top)
	first := top.Left(4).Times(v)
	low, high := first.Square()
	residual := triple{a[2], a[3], a[4]}.minus(triple{low.Lo, low.Hi, high.Lo}) // below 2^150
	step := residual.right(24).Times(v).Plus(word.Pair{Lo: 1 << (37 - 12)}).Right(37)
	s := triple{0, first.Lo, first.Hi}.plus(triple{step.Lo, step.Hi, 0})
	s.store(a[3:])
	r.e = triple{a[0], a[1], a[2]}.minus(firstColumns(s, s))
	r.slope = s.doubled()
	r.v = v
	r.offset = word.Pair{Lo: bias >> sqrtScale}.Minus(v.Right(2))
}

// inverseSqrt returns 1/16√a, too low by under 2^-101 of it.
//
// The float y is within 3.7·2^-53, so ε = 1 - 256a·y² is below 2^-50 in magnitude. Newton's step y·(1 + ε/2)
// falls short by 3ε²/8, under 21·2^-106. The cuts move it by under 2^-112, and so it is lowered by 2^-110.
func inverseSqrt(a word.Pair) word.Pair {
	x := float64(int64(a.Hi))
	y := uint64(int64(math.Sqrt(x) * (0x1p90 / x)))                                       // times 2^62
	excess := word.Pair{Hi: 1 << 58}.Minus(word.Product(y, y).Times(a.Left(6))).Right(10) // ε times 2^112
	return word.Pair{Lo: 0, Hi: y << 2}.Plus(signedProduct(y, int64(excess.Lo), 47)).Minus(word.Pair{Lo: 1 << 18})
}

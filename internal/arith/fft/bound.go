package fft

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/transform"
)

// The error bound follows Percival ("Rapid multiplication modulo the sum and difference of highly
// composite numbers", 2003). Errors are relative and in units of ε = 2^-53, and ‖x‖ is the Euclidean norm.
//
// A complex sum is off by at most 1. A complex product is off by at most √5 without fused operations (Brent,
// Percival and Zimmermann), and by at most 2 with the fused operations of the vector kernels (Jeannerod, Kornerup,
// Louvet and Muller). The Go kernels forbid fusion inside a complex product, so one of those cases always applies.
// Each part of a root of unity is within 1/2 + 1/32 of the true value, so the root is within 0.76.
//
// A pass of radix r is √r times a unitary map. It has two bounds:
//
//   - forward: the norm of the error, over the norm of the exact output;
//   - inverse: the error of one output, over the sum of the magnitudes of its inputs.
//
// A pass of radix 2 or 4 multiplies by roots and makes one or two levels of sums. Each of those stages is
// a multiple of a unitary map, so their errors add up, in both senses.
//
// A pass of radix r = 2h+1 multiplies only by powers of i, which is exact. In the r-point transform that follows, an input reaches
// an output along two paths. One has a cosine as its weight and h+4 roundings, and the other a sine and h+3, counting the
// weight's own error. So the computed matrix is off by at most 6 in each entry for r = 3, and 8 for r = 5. That is the inverse bound.
// The first row and column are off by at most h+1. The Frobenius norm of those errors, over √r, is the forward bound.
//
// If the forward passes sum to f, the image of x is within f·√N·‖x‖. By Cauchy's inequality, the pointwise products then have errors whose
// magnitudes sum to at most (2f + √5)·N·‖x‖·‖y‖, and their own magnitudes sum to at most N·‖x‖·‖y‖. Adding up
// several products costs 1 for each. Every product reaches every coefficient with weight 1/N, so inverse passes that sum to g add g·‖x‖·‖y‖.
// The division by N adds 2 more. One further unit covers all terms of second order, and underflow. In all, a coefficient is within
//
//	(2f + √5 + products + g + 3) · ε · Σ‖x‖·‖y‖
//
// of an integer that is itself at most Σ‖x‖·‖y‖. It rounds to that integer if the bound is below 1/2.
//
// A digit is at most 2^(b-1) in magnitude. An operand of m limbs has fewer than 64m/b + 2 digits, and that also pays for the first digit
// of an operand that fills the shape, which may be larger by 1. So if the operands fill the parts p and q of the shape, then
// ‖x‖·‖y‖ ≤ √((2pN+2)·(2qN+2))·4^(b-1). Under each load L that package transform names, or for L/2 products that each have p + q ≤ 1
// on average, this gives
//
//	Σ‖x‖·‖y‖ ≤ L/2·(N+2)·4^(b-1).
const (
	sumError     = 1
	productError = 2.2361
	rootError    = 0.76
	otherErrors  = 3
)

// passErrors returns the two bounds of a pass.
func passErrors(radix int) (forward, inverse float64) {
	switch radix {
	case 3:
		return 7.4, 6
	case 5:
		return 14.9, 8
	}
	both := rootError + productError + float64(radix/2*sumError)
	return both, both
}

// errorFactor returns the bound on the error of a coefficient, over Σ‖x‖·‖y‖.
func errorFactor(points int, load transform.Load) float64 {
	units := productError + float64(load/2*sumError) + otherErrors
	for n := points; n > 1; n /= firstRadix(n) {
		forward, inverse := passErrors(firstRadix(n))
		units += 2*forward + inverse
	}
	return units * 0x1p-53
}

// firstRadix returns the radix of the pass that splits a block of n points.
func firstRadix(n int) int {
	switch {
	case n%3 == 0:
		return 3
	case n%5 == 0:
		return 5
	case bits.TrailingZeros(uint(n))%2 == 1:
		return 2
	}
	return 4
}

// The kernels take digits of these widths.
const (
	minWidth = 11
	maxWidth = 20
)

// widest returns the most bits that the bound allows in a digit. That is at least minWidth for all sizes and loads.
func widest(points int, load transform.Load) int {
	atOneBit := errorFactor(points, load) * float64(load) / 2 * float64(points+2)
	_, exponent := math.Frexp(atOneBit) // the error is below 2^exponent·4^(b-1)
	return min(maxWidth, (-1-exponent)>>1+1)
}

// isExact reports whether the bound holds for a sum of that many products in a shape, where norms is Σ‖x‖·‖y‖/4^(b-1).
func isExact(s transform.Shape, products int, norms float64) bool {
	largest := math.Ldexp(norms, 2*(widthOf(s)-1))
	return errorFactor(s.Points, transform.Load(products)*transform.Unwrapped)*largest < 0.5
}

// digitsIn bounds ‖x‖²/4^(b-1) for an operand of that many limbs.
func digitsIn(s transform.Shape, limbs int) float64 {
	return 64*float64(limbs)/float64(widthOf(s)) + 2
}

func widthOf(s transform.Shape) int { return s.Length / (2 * s.Points / unitDigits) }

// allows reports whether the product of operands of those lengths is exact in a shape. The operand B^Length has one limb more than the shape, and one digit.
func allows(s transform.Shape, nx, ny int) bool {
	return isExact(s, 1, math.Sqrt(digitsIn(s, min(nx, s.Length))*digitsIn(s, min(ny, s.Length))))
}

// allowsSeries is allows for a term of the square of a series. By Cauchy's inequality, Σ‖x_i‖·‖x_(k-i)‖ ≤ Σ‖x_i‖².
func allowsSeries(s transform.Shape, series *transform.Series) bool {
	return isExact(s, series.Known, digitsIn(s, series.Taken)+2*float64(series.Known-1))
}

// Package tune holds the thresholds between algorithms that depend on the processor. They affect
// only speed, and tests push them to extremes. Sizes are in 64-bit limbs unless a comment says otherwise.
// Cut-offs that follow from an algorithm itself, and the budgets of factoring, are constants beside their code.
//
// "go run ./cmd/calibrate" in the bench module measures every variable in this file. The portable and AVX2 values
// were chosen from its output on an AMD Zen 3, and those for IFMA and for the lanes on a Zen 5. Those for AVX-512 without IFMA and for NEON are estimates.
package tune

import "github.com/introot/introot/internal/arith/isa"

// ByLevel is a threshold for each kernel level: portable, AVX2, AVX-512, IFMA and NEON.
type ByLevel [5]int

// Never is a threshold that no size reaches.
const Never = 1<<31 - 1

// level says whose thresholds are in force.
var level = &isa.Current

// Get returns the threshold for the kernels in use.
func (t *ByLevel) Get() int { return t[*level] }

// Borrow puts the thresholds of a level in force until restore is called, whatever
// kernels are in use. Tests use it to reach the levels that their CPU cannot run.
func Borrow(l isa.Level) (restore func()) {
	level = &l
	return func() { level = &isa.Current }
}

var (
	// Transform is the number of limb products for each point of the transform
	// above which a transform beats the schoolbook.
	Transform = ByLevel{170, 28, 20, 80, 28}
	// Modular is the length of a product from which the modular transform replaces the complex one.
	Modular = ByLevel{1 << 18, 1 << 18, 1 << 18, 1 << 18, 1 << 18}
	// Vector is the number of limb products from which IFMA beats MULX.
	Vector = ByLevel{Never, Never, Never, 56, Never}
	// Digits is the shortest modulus whose powers are taken in digits of 52 bits.
	Digits = ByLevel{Never, Never, Never, 11, Never}
	// MathBig is the shorter length from which portable code multiplies with math/big.
	MathBig = 8
	// ExportedMul is the shorter length, in math/big's words, from which the library's Mul is not math/big's.
	ExportedMul = ByLevel{500, 5, 5, 5, 5}
	// ExportedQuoRem is the same for QuoRem, of the divisor and the quotient.
	ExportedQuoRem = ByLevel{2, 2, 2, 2, 2}
	// Parallel is the transform length from which all cores are used. It is set above the calibration's
	// best value, about 4300, because shorter transforms lose time on cores that share no cache.
	Parallel = 6400
	// Divide is the quotient and divisor length from which division uses a reciprocal.
	Divide = ByLevel{300, 120, 120, 33, 120}
	// Montgomery is the longest modulus whose products are reduced by Montgomery's steps.
	Montgomery = ByLevel{120, 90, 90, 24, 110}
	// Reciprocal is the length from which a reciprocal comes from Newton's iteration.
	Reciprocal = ByLevel{300, 120, 120, 24, 120}
	// Square is the length from which a window of a square skips the products outside it.
	Square = 14
	// WholePower is the length up to which the top of a power comes from whole products.
	WholePower = ByLevel{28, 28, 28, 14, 28}
	// SqrtColumns is the longest square root that is found by columns of limbs. It is at most columns.MaxDigits.
	SqrtColumns = ByLevel{380, 70, 70, 34, 100}
	// SqrtLanes is the longest square root that is found by columns in vector lanes, and not in blocks.
	SqrtLanes = ByLevel{0, 500, 500, 600, 300}
	// SquareColumns is the longest root whose square is subtracted by columns of limbs, and not in lanes.
	SquareColumns = ByLevel{Never, 36, 36, 33, 100}
	// SqrtProduct is the length of a root from which its square is subtracted by a transform or by math/big.
	SqrtProduct = ByLevel{140, 170, 140, 280, 150}
	// CbrtColumns is the longest cube root that is found by columns.
	CbrtColumns = ByLevel{160, 115, 115, 60, 115}
	// InverseRoot is the longest root of a higher degree that is found from its inverse. It counts up to 31.
	InverseRoot = ByLevel{20, 31, 31, 31, 31}
	// AdicRoot is the longest exact root that is found from the low limbs, for an odd degree above 3.
	AdicRoot = ByLevel{44, 44, 44, 176, 44}
	// Newton is the root length above which other roots multiply by a reciprocal instead of dividing.
	Newton = ByLevel{800, 300, 300, 48, 300}
	// Blocks is the number of blocks in a long square root at which its sums of products cost as much as its head.
	Blocks = 13
	// Radix is the length from which decimal conversion splits a number.
	Radix = 16
	// ScaledRadix is the length from which the pieces of an integer are converted to text as fractions.
	ScaledRadix = 70
	// FractionLeaf is the length up to which a fraction is converted to text a limb at a time.
	FractionLeaf = 48
	// PowerProducts is the number of products in a root and a power from which a logarithm is the faster way to a fractional power of a short number.
	PowerProducts = 6
	// Horner is the longest number at which a power series is summed by Horner's rule. It counts up to 12.
	Horner = 12
	// GCD is the length above which a gcd of integers is found by halves.
	GCD = ByLevel{1600, 1600, 1600, 1600, 1600}
	// HalfGCD is the number of terms up to which polynomial gcds take Euclid's steps one by one.
	HalfGCD = 48
	// ShortPolynomial is the most terms of a polynomial modulo a word that is multiplied and divided term by term. It counts up to 16.
	ShortPolynomial = 16
	// WordPolynomial is the most terms of a polynomial modulo a word that is not packed into an integer.
	WordPolynomial = 150
	// Images is the length of coefficients up to which a squarefree part is found prime by prime.
	Images = ByLevel{2500, 2500, 2500, 875, 2500}
	// Relaxed is the most words of a p-adic root that is lifted a word at a time.
	Relaxed = ByLevel{400, 400, 400, 200, 400}
	// Tree is the most moduli in a leaf of the remainder tree.
	Tree = 160
)

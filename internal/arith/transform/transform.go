// Package transform is what packages nat and root know of multiplication by fast transforms.
// Packages fft and ntt implement it. B stands for 2^64.
package transform

import (
	"math/bits"
	"unsafe"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/team"
)

// A Shape is one size of a transform.
type Shape struct {
	// Length is the number of limbs at which a product wraps around. It is 0 for no shape.
	Length int
	// Points is the number of points of the transform.
	Points int
	Kind   Kind
}

// A Kind names a transform.
type Kind uint8

// The transforms.
const (
	Modular Kind = iota
	Complex
)

// Negacyclic reports whether products are taken modulo B^Length + 1, and not modulo B^Length - 1.
func (s Shape) Negacyclic() bool { return s.Kind == Complex }

// Passes returns the points of s, weighted by the number of passes over them. The weight is 1 at about a thousand points.
func (s Shape) Passes() float64 { return float64(s.Points) * float64(bits.Len(uint(s.Points))+5) / 16 }

// A Load limits the operands of a shape. Besides the loads named here, n·Unwrapped allows a sum of at most n products, if
// the lengths of all their operands add up to at most n times the length of the shape.
type Load int

const (
	// Unwrapped allows one product that is no longer than the shape.
	Unwrapped Load = 2
	// HalfWrapped allows one product whose shorter operand passes [Shape.Halves].
	HalfWrapped Load = 3
	// Wrapped allows one product of operands that are each as long as the shape.
	Wrapped Load = 4
)

// Halves reports whether an operand of n limbs fills little more than half of the shape.
func (s Shape) Halves(n int) bool { return 16*int64(n) <= 9*int64(s.Length) }

// A Job is what every product needs besides its operands.
type Job struct {
	Shape
	// Team lends its cores. If it is cancelled, the product returns early with an undefined result.
	Team *team.Team
	// Space is scratch of the size that Transform.Space gives.
	Space []uint64
	// Negated asks Wrapped and NextTerm for the negative of their result.
	Negated bool
}

// A Transform makes one product at a time. Results overlap no operand.
//
// In the methods that give a size, terms is the length of the shorter operand,
// or the sum of those lengths for a sum of products.
type Transform interface {
	// Shapes returns the shortest shape of at least n limbs for that load, and the shape
	// before it. Either is the zero Shape if there is none.
	Shapes(n int, load Load) (below, above Shape)
	// Cost returns the time of one transform. The unit is a point of a complex transform that fits the cache.
	Cost(s Shape) float64
	// Space returns the limbs of scratch that a product needs.
	Space(s Shape, terms int) int
	// ImageSpace returns the limbs that hold the transform of one operand.
	ImageSpace(s Shape, terms int) int

	// Window sets z to limbs lo and up of x·y. It is exact for lo ≤ 2, and otherwise may be 1 too
	// low, modulo B^len(z). The shape has at least len(x), len(y.Limbs), lo + len(z) and
	// len(x) + len(y.Limbs) - max(0, lo-2) limbs.
	Window(job Job, z, x []uint64, y Operand, lo int)
	// Wrapped makes z + top·B^Length congruent to x·y, where z has Length limbs.
	// No operand exceeds B^Length, and only a negacyclic shape takes that value.
	Wrapped(job Job, z, x []uint64, y Operand) (top int64)
	// NextTerm takes the coefficient x_k of a series, and is Wrapped for the sum of x_i·x_(k-i).
	NextTerm(job Job, z []uint64, s *Series, x []uint64) (top int64)
}

// A Series holds the transforms of the coefficients x_0, x_1, ... of a power series, as they
// become known. A coefficient of its square then takes one more transform and a single
// inverse, however many products it sums.
type Series struct {
	Images []uint64 // ImageSpace(shape, Terms) limbs for each coefficient
	Terms  int      // the limbs of all the coefficients together
	Known  int      // the number of coefficients that NextTerm has taken
	Taken  int      // the limbs of those
}

// Aligned views scratch as values that start on a cache line. It loses up to 7 limbs.
func Aligned[T float64 | uint64](space []uint64) []T {
	space = space[-uintptr(unsafe.Pointer(&space[0]))%64/8:]
	return unsafe.Slice((*T)(unsafe.Pointer(&space[0])), len(space))
}

// Same reports whether x and y are the same limbs, so that their product is a square.
func Same(x, y []uint64) bool { return len(x) == len(y) && &x[0] == &y[0] }

// AssertWindow checks the lengths that Transform.Window asks for.
func (s Shape) AssertWindow(z, x, y []uint64, lo int) {
	assert.That(s.Length >= max(len(x), len(y), lo+len(z), len(x)+len(y)-max(0, lo-2)), "the shape holds the window")
}

// AssertWrapped checks the lengths that Transform.Wrapped asks for.
func (s Shape) AssertWrapped(z, x, y []uint64) {
	most := s.Length
	if s.Negacyclic() {
		most++
	}
	assert.That(len(z) == s.Length && max(len(x), len(y)) <= most, "the operands are folded to the shape")
}

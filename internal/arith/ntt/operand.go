package ntt

import "unsafe"

// An Operand is a factor whose transform, its image, may be kept for later
// products. Operand{Limbs: y} keeps none.
//
// Copies share the image. That is safe because the image itself, and not the
// Operand, says what it was last made from.
type Operand struct {
	Limbs []uint64
	image []uint64 // a label, and then the rows
}

// A label says what an image holds: the transform of that length, of that many
// limbs at that address. Length 0 is nothing.
type label [3]uint64

// ImageSpace returns the limbs that hold the image of that many, for transforms of length n.
func ImageSpace(n, limbs int) int { return len(label{}) + Space(n, limbs) }

// Keeping returns y as an Operand that keeps its image in room, where that is
// enough. y must not change after its first product.
func Keeping(y, room []uint64) Operand {
	*(*label)(room) = label{}
	return Operand{y, room}
}

// Keeps reports whether y has room for an image.
func (y *Operand) Keeps() bool { return y.image != nil }

// fits reports whether y's image has room for a transform of length n modulo that many primes.
func (y *Operand) fits(n, primes int) bool {
	return len(y.image) >= ImageSpace(n, len(y.Limbs)) && primes == primesFor(len(y.Limbs))
}

func (y *Operand) labelFor(n int) label {
	return label{uint64(n), uint64(len(y.Limbs)), uint64(uintptr(unsafe.Pointer(&y.Limbs[0])))}
}

func (y *Operand) label() *label { return (*label)(y.image) }

func (y *Operand) rows() []float64 { return floats(y.image[len(label{}):]) }

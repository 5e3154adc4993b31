package transform

import "unsafe"

// An Operand is a number whose transform, its image, may be kept for later
// products. Operand{Limbs: y} keeps none.
//
// Copies share the image. That is safe because a label in the image itself, and not in the
// Operand, says what the image was last made from.
type Operand struct {
	Limbs []uint64
	room  []uint64 // a label, the planned shape, and then the image
}

// A label holds the length and the points of a shape, and the length and the address
// of the limbs that were transformed. A length of 0 means that there is no image.
type label [4]uint64

// LabelSpace is the limbs that an Operand needs beside its image.
const LabelSpace = len(label{}) + 3

// Keeping returns y as an Operand that keeps its image in room, where that is enough. y must not
// change after its first product. The planned shape must allow a product of y by any operand.
func Keeping(y, room []uint64, planned Shape) Operand {
	z := Operand{y, room}
	z.Forget()
	*z.plan() = planned
	return z
}

func (y *Operand) plan() *Shape { return (*Shape)(unsafe.Pointer(&y.room[len(label{})])) }

// Planned returns the shape that y's products should share, or the zero Shape if y keeps no image.
func (y *Operand) Planned() Shape {
	if !y.Keeps() {
		return Shape{}
	}
	return *y.plan()
}

// Keeps reports whether y has room for an image.
func (y *Operand) Keeps() bool { return y.room != nil }

// Image returns the place for y's image of that shape and size, or nil if y has too little room.
// If the image is not ready, the caller must make it or call Forget.
func (y *Operand) Image(s Shape, size int) (image []uint64, ready bool) {
	if len(y.room) < LabelSpace+size {
		return nil, false
	}
	ready = y.Holds(s)
	*(*label)(y.room) = y.labelFor(s)
	return y.room[LabelSpace:], ready
}

// Holds reports whether y has an image of that shape.
func (y *Operand) Holds(s Shape) bool { return y.Keeps() && *(*label)(y.room) == y.labelFor(s) }

// Forget drops y's image, if it has one.
func (y *Operand) Forget() {
	if y.Keeps() {
		*(*label)(y.room) = label{}
	}
}

func (y *Operand) labelFor(s Shape) label {
	address := uintptr(unsafe.Pointer(&y.Limbs[0]))
	return label{uint64(s.Length), uint64(s.Points), uint64(len(y.Limbs)), uint64(address)}
}

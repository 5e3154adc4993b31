package fft

import "github.com/introot/introot/internal/arith/limb"

// An input is an operand on its way to its image.
//
// The kernel reads a little before and after the units that it converts. So the units at both ends of the operand
// come from padded copies: those before unit inner from head, and those from unit outer on from tail.
type input struct {
	image        []float64
	limbs        []uint64
	head, tail   []uint64 // each starts one limb before its first unit
	inner, outer int
	units        int     // that may have a digit other than 0
	excess       float64 // the multiple of B^Length that the digits leave out
}

const (
	// edgeUnits is a multiple of the units that one call of the kernel converts, in a transform longer than a leaf.
	edgeUnits = chunkPoints / unitDigits
	// copiedUnits is the most units of an operand that is copied whole. It covers every operand of a single leaf.
	copiedUnits = 2 * leafPoints / unitDigits
	// padding is the limbs that a copy has beyond its units.
	padding = 4
	// copySpace is the limbs for the copies of one operand.
	copySpace = copiedUnits*maxWidth + 2*padding
)

// addInput notes that x must be transformed into the image, and copies its ends into room.
//
// A digit is read as a signed number, plus the top bit of the digit below. So no carry runs along
// the operand, and only the top bit of the very last digit is left over.
func (c *convolution) addInput(image []float64, x, room []uint64) {
	length := len(c.result)
	width := int(c.format.width)
	in := &c.inputs[c.pending]
	c.pending++
	in.image = image
	in.excess = float64(limb.At(x, length) + limb.At(x, length-1)>>63)
	in.limbs = x[:min(len(x), length)]
	in.units = min(len(in.limbs)/width+1, 2*c.plan.points/unitDigits)
	in.inner = in.units
	in.outer = in.units
	if in.units > copiedUnits {
		in.inner = edgeUnits
		in.outer = (in.units - 2) / edgeUnits * edgeUnits
		in.tail = room[edgeUnits*width+padding:][:(in.units-in.outer)*width+padding]
		limb.Set(in.tail, in.limbs[in.outer*width-1:])
	}
	in.head = room[:in.inner*width+padding]
	in.head[0] = 0
	limb.Set(in.head[1:], in.limbs)
}

// source returns the address of the first limb of a unit. It is any valid address for a unit of zeros.
func (in *input) source(unit, width int) *uint64 {
	switch {
	case unit >= in.units:
		return &in.head[1]
	case unit < in.inner:
		return &in.head[1+unit*width]
	case unit < in.outer:
		return &in.limbs[unit*width]
	}
	return &in.tail[1+(unit-in.outer)*width]
}

// cutDigits sets count points of an image, starting with point from. Both are multiples of unitDigits.
func (c *convolution) cutDigits(in *input, from, count int) {
	units := count / unitDigits
	for part := range 2 { // the real parts, and then the imaginary ones
		first := (part*c.plan.points + from) / unitDigits
		filled := min(units, max(0, in.units-first))
		source := in.source(first, int(c.format.width))
		c.k.cutDigits(&in.image[2*from+part*c.k.lanes()], source, filled, units-filled, c.format)
	}
	if from == 0 {
		in.image[0] -= in.excess // B^Length is -1
	}
}

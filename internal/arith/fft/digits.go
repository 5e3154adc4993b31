package fft

import (
	"encoding/binary"
	"math"
	"math/bits"
	"sync"
	"unsafe"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/transform"
)

// Digits go in and out by units: 64 digits of b bits are b limbs.
const (
	unitDigits = 64
	// pieceUnits bounds the units in one call of a kernel, which cannot be preempted.
	pieceUnits = 48
)

// A format holds the constants for digits of one width. The assembly knows its layout.
type format struct {
	// The vector kernels read a group of eight digits, which is b bytes, as two runs of 16 bytes. One starts a byte before the group,
	// and the other b/2 bytes after that. shuffle brings each digit into a 32-bit lane, and align shifts it to the top of the lane.
	shuffle [32]byte
	align   [8]uint32

	width uint64
	// Adding magic to a coefficient rounds it, and leaves it in the low bits of the double. As an integer, magic
	// is bias·(2^b - 1). The magic numbers of a run of digits therefore cancel, except for a carry of bias.
	magic, bias uint64
}

// words returns the format as the kernels take it.
func (f *format) words() *[11]uint64 { return (*[11]uint64)(unsafe.Pointer(f)) }

var formats = sync.OnceValue(func() *[maxWidth + 1]format {
	var all [maxWidth + 1]format
	for b := minWidth; b <= maxWidth; b++ {
		f := &all[b]
		f.width = uint64(b)
		f.bias = math.Float64bits(0x1.8p52) / (1<<b - 1)
		f.magic = f.bias * (1<<b - 1)
		for j := range 8 {
			below := j*b + 7 - j/4*(b/2)*8 // the bit under digit j, in its run
			binary.LittleEndian.PutUint32(f.shuffle[4*j:], uint32(below/8)*0x01010101+0x03020100)
			f.align[j] = uint32(31 - b - below%8)
		}
	}
	return &all
})

func formatOf(s transform.Shape) *format { return &formats()[s.Length/(2*s.Points/unitDigits)] }

// An input is an operand on its way to its image.
type input struct {
	image  []float64
	padded []uint64 // a zero limb, the operand's limbs, and zeros to beyond the end of its last unit
	units  int      // that may have a digit other than 0
	excess float64  // the multiple of B^Length that the digits leave out
}

// paddedSpace returns the limbs for a padded copy of an operand of a shape of that length.
func paddedSpace(length int) int { return length + 4 }

// addInput notes that x must be transformed into the image, and pads it in room.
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
	x = x[:min(len(x), length)]
	in.units = min(len(x)/width+1, 2*c.plan.points/unitDigits)
	in.padded = room[:paddedSpace(in.units*width)]
	in.padded[0] = 0
	limb.Set(in.padded[1:], x)
}

// load sets count points of an image, starting with point from. Both are multiples of unitDigits.
func (c *convolution) load(in *input, from, count int) {
	units := count / unitDigits
	for part := range 2 { // the real parts, and then the imaginary ones
		first := (part*c.plan.points + from) / unitDigits
		filled := min(units, max(0, in.units-first))
		source := &in.padded[1+min(first, in.units)*int(c.format.width)]
		c.k.load(&in.image[2*from+part*lanes], source, filled, units-filled, c.format.words())
	}
	if from == 0 {
		in.image[0] -= in.excess // B^Length is -1
	}
}

// round sets limbs lo to hi-1 of the result, and perhaps some around them, to the sum of the coefficients that
// start there. It returns the carry out of the last unit that it has written.
func (c *convolution) round(lo, hi int) (carry int64) {
	width := int(c.format.width)
	from, to := lo/width, (hi+width-1)/width
	if c.workers > 1 {
		return c.roundShared(from, to)
	}
	return c.roundUnits(from, to)
}

// roundShared is roundUnits on several workers. The carries between their parts are added afterwards.
func (c *convolution) roundShared(from, to int) (carry int64) {
	width := int(c.format.width)
	carries := make([]int64, min(4*c.workers, to-from))
	edge := func(i int) int { return from + (to-from)*i/len(carries) }
	c.team.Do(c.workers, len(carries), func(i int) { carries[i] = c.roundUnits(edge(i), edge(i+1)) })
	for i, out := range carries {
		carry = out + limb.AddSigned(c.result[edge(i)*width:edge(i+1)*width], carry)
	}
	return carry
}

// roundUnits is round for whole units. The kernel carries along four quarters of a piece at once.
func (c *convolution) roundUnits(from, to int) (carry int64) {
	width := int(c.format.width)
	half := c.plan.points / unitDigits
	for from < to {
		units := min(to-from, pieceUnits)
		at := 2*(from-half)*unitDigits + lanes
		if from < half {
			units = min(units, half-from)
			at = 2 * from * unitDigits
		}
		z := c.result[from*width:][:units*width]
		first, second, third, last := c.k.round(&z[0], &c.product[at], units, &c.scale, c.format.words())
		quarter := uint(16 * len(z)) // bits
		last += addShifted(z, carry, 0)
		last += addShifted(z, first, quarter)
		last += addShifted(z, second, 2*quarter)
		last += addShifted(z, third, 3*quarter)
		carry = last
		from += units
	}
	return carry
}

// addShifted adds v·2^shift to z, which has two limbs from there up, and returns the signed carry.
func addShifted(z []uint64, v int64, shift uint) int64 {
	z = z[shift/64:]
	shift %= 64
	var carry uint64
	z[0], carry = bits.Add64(z[0], uint64(v<<shift), 0)
	z[1], carry = bits.Add64(z[1], uint64(v>>1>>(63-shift)), carry)
	rest := int64(carry) + v>>63
	if rest == 0 {
		return 0
	}
	return limb.AddSigned(z[2:], rest)
}

package fft

import (
	"math/bits"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/transform"
)

// sizes lists the numbers of points. Each is a multiple of unitDigits. The last bounds the tables of roots.
var sizes = [...]int{
	64, 128, 192, 256, 320, 384,
	4 << 7, 5 << 7, 6 << 7, 4 << 8, 5 << 8, 6 << 8, 4 << 9, 5 << 9, 6 << 9,
	4 << 10, 5 << 10, 6 << 10, 4 << 11, 5 << 11, 6 << 11, 4 << 12, 5 << 12, 6 << 12,
	4 << 13, 5 << 13, 6 << 13, 4 << 14, 5 << 14, 6 << 14, 4 << 15, 5 << 15, 6 << 15, 4 << 16,
}

// shapeOf returns the shape of that many points with digits of that width.
func shapeOf(points, width int) transform.Shape {
	return transform.Shape{Length: 2 * points / unitDigits * width, Points: points, Kind: transform.Complex}
}

// maxLoad is the greatest load that has a shape.
const maxLoad = 48 * transform.Unwrapped

// lengths holds the length of each size, by the load. A row is made when it is first needed.
var lengths [maxLoad + 1]atomic.Pointer[[len(sizes)]int]

func lengthsFor(load transform.Load) *[len(sizes)]int {
	row := lengths[load].Load()
	if row == nil {
		row = new([len(sizes)]int)
		for i, points := range sizes {
			row[i] = shapeOf(points, widest(points, load)).Length
		}
		lengths[load].Store(row)
	}
	return row
}

// Shapes gives each number of points the widest digits that the load allows.
func (*Transform) Shapes(n int, load transform.Load) (below, above transform.Shape) {
	if load > maxLoad {
		return below, above
	}
	row := lengthsFor(load)
	// Size 3j - 21 has 2^j points, and so fewer limbs than that.
	i := min(max(0, 3*bits.Len(uint(n))-24), len(sizes))
	for i < len(sizes) && row[i] < n {
		i++
	}
	if i > 0 {
		below = transform.Shape{Length: row[i-1], Points: sizes[i-1], Kind: transform.Complex}
	}
	if i < len(sizes) {
		above = transform.Shape{Length: row[i], Points: sizes[i], Kind: transform.Complex}
	}
	return below, above
}

// Cost grows with the number of passes, and has a part for the calls that is felt only in short transforms.
func (*Transform) Cost(s transform.Shape) float64 {
	return s.Passes() + float64(10*current().lanes())
}

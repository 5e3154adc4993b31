package fft

import (
	"slices"
	"sync"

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
	return transform.Shape{Length: 2 * points / unitDigits * width, Points: points, Negacyclic: true}
}

// commonLengths holds the length of each size for a single product, by its load.
var commonLengths = sync.OnceValue(func() *[transform.Wrapped + 1][len(sizes)]int {
	var all [transform.Wrapped + 1][len(sizes)]int
	for load := transform.Unwrapped; load <= transform.Wrapped; load++ {
		for i, points := range sizes {
			all[load][i] = shapeOf(points, widest(points, load)).Length
		}
	}
	return &all
})

// Shapes gives each number of points the widest digits that the load allows.
func (*Transform) Shapes(n int, load transform.Load) (below, above transform.Shape) {
	if load > transform.Wrapped {
		return shapesForSum(n, load)
	}
	lengths := &commonLengths()[load]
	i, _ := slices.BinarySearch(lengths[:], n)
	if i > 0 {
		below = transform.Shape{Length: lengths[i-1], Points: sizes[i-1], Negacyclic: true}
	}
	if i < len(sizes) {
		above = transform.Shape{Length: lengths[i], Points: sizes[i], Negacyclic: true}
	}
	return below, above
}

func shapesForSum(n int, load transform.Load) (below, above transform.Shape) {
	for _, points := range sizes {
		if shapeOf(2*points, maxWidth).Length < n { // so neither this size nor the next is enough
			continue
		}
		width := widest(points, load)
		if width < minWidth {
			break
		}
		shape := shapeOf(points, width)
		if shape.Length >= n {
			return below, shape
		}
		below = shape
	}
	return below, transform.Shape{}
}

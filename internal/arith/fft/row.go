package fft

import "unsafe"

// The portable kernels have four lanes.
const (
	lanes     = 4
	blockSize = 2 * lanes
)

// A block is four points: their real parts, and then their imaginary parts.
type block [blockSize]float64

// A row is a run of blocks, as the portable kernels see it. They name a point by the offset of its real part in bytes.
// One offset then serves all the rows of a pass, and the compiler needs no arithmetic for an address.
type row struct{ first unsafe.Pointer }

const blockBytes = 8 * blockSize

// rowAt returns the row that starts that many blocks from x.
func rowAt(x *float64, blocks int) row { return row{unsafe.Add(unsafe.Pointer(x), blocks*blockBytes)} }

// from returns the part of r that starts at an offset.
func (r row) from(at int) row { return row{unsafe.Add(r.first, at)} }

// A point is a complex number inside a block.
type point struct {
	re float64
	_  [lanes - 1]float64
	im float64
}

func (r row) get(at int) complex128 {
	p := (*point)(unsafe.Add(r.first, at))
	return complex(p.re, p.im)
}

func (r row) set(at int, z complex128) {
	p := (*point)(unsafe.Add(r.first, at))
	p.re, p.im = real(z), imag(z)
}

// next returns the offset of the next point. After the last lane it skips the imaginary parts.
func next(at int) int { return (at + 8 + blockBytes/2) &^ (blockBytes / 2) }

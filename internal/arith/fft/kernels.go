package fft

import (
	"math"
	"unsafe"
)

// A pass works on cols columns of that many consecutive nodes, whose rows are stride blocks apart.
// If there are several nodes, cols is stride. w points at the roots of the first node.
type pass func(x *float64, stride, cols, nodes int, w *float64)

// kernels is one instruction set's loops. The portable ones, here and in butterflies.go, define what each computes.
type kernels struct {
	load         func(x *float64, src *uint64, units, zeros int, f *[11]uint64)
	round        func(z *uint64, x *float64, units int, scale *float64, f *[11]uint64) (first, second, third, last int64)
	split, join  [6]pass // by radix
	splitTail    func(x *float64, nodes int, w *float64)
	joinTail     func(z *float64, nodes int, w *float64)
	multiplyTail func(z, a, b *float64, nodes int, w *float64)
	sumProducts  func(z, a, b *float64, step, pairs, blocks int, weight *float64)
}

var portable = kernels{
	load: load, round: round,
	split:     [6]pass{2: split2, 3: split3, 4: split4, 5: split5},
	join:      [6]pass{2: join2, 3: join3, 4: join4, 5: join5},
	splitTail: splitTail, joinTail: joinTail, multiplyTail: multiplyTail, sumProducts: sumProducts,
}

// A block is four points.
type block struct{ re, im [lanes]float64 }

func blocksAt(x *float64, n int) []block { return unsafe.Slice((*block)(unsafe.Pointer(x)), n) }

// blockAt returns the block that many doubles from x.
func blockAt(x *float64, doubles int) *block {
	return (*block)(unsafe.Add(unsafe.Pointer(x), 8*doubles))
}

func (b *block) get(lane int) complex128 { return complex(b.re[lane], b.im[lane]) }

func (b *block) set(lane int, z complex128) { b.re[lane], b.im[lane] = real(z), imag(z) }

// load converts that many units of digits, and then writes that many units of zeros, into one
// part of the blocks at x. It may read one limb before the digits and two after them.
func load(x *float64, src *uint64, units, zeros int, f *[11]uint64) {
	b := uint((*format)(unsafe.Pointer(f)).width) & 31
	const perUnit = unitDigits / lanes
	z := unsafe.Slice(x, (units+zeros)*perUnit*blockSize-lanes)
	limbs := unsafe.Slice((*uint64)(unsafe.Add(unsafe.Pointer(src), -8)), units*int(b)+2)
	// top returns the digit at the top of a word, plus the bit below it.
	top := func(word uint64) float64 { return float64((int64(word)>>((63-b)&63) + 1) >> 1) }
	// ending returns the 64 bits that end at that bit of the digits.
	ending := func(bit uint) uint64 { return limbs[bit/64]>>(bit%64) | limbs[bit/64+1]<<1<<(^bit%64) }
	for i := range units * perUnit {
		low, high := ending(uint(4*i+2)*b), ending(uint(4*i+4)*b)
		out := (*[lanes]float64)(z[i*blockSize:])
		out[0], out[1], out[2], out[3] = top(low<<b), top(low), top(high<<b), top(high)
	}
	for i := units * perUnit; i < (units+zeros)*perUnit; i++ {
		*(*[lanes]float64)(z[i*blockSize:]) = [lanes]float64{}
	}
}

// round multiplies that many units of coefficients in one part of the blocks at x by the scale, rounds them, and
// sums them into the limbs z. The results are carries that are still to be added after each quarter of z.
func round(z *uint64, x *float64, units int, scale *float64, f *[11]uint64) (first, second, third, last int64) {
	b := uint((*format)(unsafe.Pointer(f)).width) & 31
	const magic = 0x1.8p52
	from := unsafe.Slice(x, units*unitDigits*2-lanes)
	limbs := unsafe.Slice(z, units*int(b))
	by := *scale
	nearest := func(v float64) int64 { return int64(math.Float64bits(v*by+magic) - math.Float64bits(magic)) }
	var word uint64 // the bits that do not yet fill a limb
	var filled uint
	next := 0
	for i := range 2 * units * unitDigits / lanes { // two digits at a time
		pair := (*[2]float64)(from[i/2*blockSize+i%2*2:])
		low := last + nearest(pair[0])
		high := low>>b + nearest(pair[1])
		last = high >> b
		digits := uint64(low&(1<<b-1) | high&(1<<b-1)<<b)
		word |= digits << (filled & 63)
		filled += 2 * b
		if filled >= 64 {
			limbs[next] = word
			next++
			filled -= 64
			word = digits >> ((2*b - filled) & 63)
		}
	}
	return 0, 0, 0, last
}

// sumProducts sets that many blocks of z, a multiple of four, to the sum of the products of that many pairs of images. The first pair is
// a and b, and its product has the weight, which is a power of two. Each next pair lies step doubles after a, and as many before b.
func sumProducts(z, a, b *float64, step, pairs, blocks int, weight *float64) {
	sums := blocksAt(z, blocks)
	by := *weight
	for i := range sums {
		x, y := blockAt(a, i*blockSize), blockAt(b, i*blockSize)
		s0 := scaled(times(x.get(0), y.get(0)), by)
		s1 := scaled(times(x.get(1), y.get(1)), by)
		s2 := scaled(times(x.get(2), y.get(2)), by)
		s3 := scaled(times(x.get(3), y.get(3)), by)
		for range pairs - 1 {
			x, y = blockAt(&x.re[0], step), blockAt(&y.re[0], -step)
			s0 += times(x.get(0), y.get(0))
			s1 += times(x.get(1), y.get(1))
			s2 += times(x.get(2), y.get(2))
			s3 += times(x.get(3), y.get(3))
		}
		sum := &sums[i]
		sum.set(0, s0)
		sum.set(1, s1)
		sum.set(2, s2)
		sum.set(3, s3)
	}
}

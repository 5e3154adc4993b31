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
	layout
	strands          int // the equal parts of its limbs that round carries along at once
	cutDigits        func(x *float64, src *uint64, units, zeros int, f *format)
	round            func(z *uint64, x *float64, units int, scale *float64, f *format, carries *[maxLanes]int64)
	forward, inverse [6]pass // by radix
	forwardTail      func(x *float64, nodes int, w *float64)
	inverseTail      func(z *float64, nodes int, w *float64)
	multiplyTail     func(z, a, b *float64, nodes int, w *float64)
	sumProducts      func(z, a, b *float64, step, pairs, blocks int, weight *float64)
}

var portable = kernels{
	layout: lanes, strands: 1,
	cutDigits: cutDigits, round: round,
	forward:     [6]pass{2: forward2, 3: forward3, 4: forward4, 5: forward5},
	inverse:     [6]pass{2: inverse2, 3: inverse3, 4: inverse4, 5: inverse5},
	forwardTail: forwardTail, inverseTail: inverseTail, multiplyTail: multiplyTail, sumProducts: sumProducts,
}

// cutDigits converts that many units of digits, and then writes that many units of zeros, into one
// part of the blocks at x. It may read one limb before the digits and two after them.
func cutDigits(x *float64, src *uint64, units, zeros int, f *format) {
	b := uint(f.width) & 31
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
// sums them into the limbs z. It leaves the carry that is still to be added after each strand of z.
func round(z *uint64, x *float64, units int, scale *float64, f *format, carries *[maxLanes]int64) {
	b := uint(f.width) & 31
	const magic = 0x1.8p52
	from := unsafe.Slice(x, units*unitDigits*2-lanes)
	limbs := unsafe.Slice(z, units*int(b))
	by := *scale
	base := int64(1) << b
	nearest := func(v float64) int64 { return int64(math.Float64bits(v*by+magic) - math.Float64bits(magic)) }
	// Each loop is short enough for the registers. The first carries, and makes a word of each two digits.
	var pairs [unitDigits / 2]uint64
	last := int64(0)
	for unit := range units {
		coefficients := (*[2*unitDigits - lanes]float64)(from[2*unit*unitDigits:])
		for i := 0; i < len(pairs)-1; i += 2 {
			c0 := last + nearest(coefficients[4*i])
			c1 := c0>>b + nearest(coefficients[4*i+1])
			pairs[i] = uint64(c0&(base-1) + c1&(base-1)*base)
			c2 := c1>>b + nearest(coefficients[4*i+2])
			c3 := c2>>b + nearest(coefficients[4*i+3])
			pairs[i+1] = uint64(c2&(base-1) + c3&(base-1)*base)
			last = c3 >> b
		}
		pack(limbs[unit*int(b):], &pairs, 2*b)
	}
	carries[0] = last
}

// pack joins words of that many bits into the first limbs of z.
func pack(z []uint64, words *[unitDigits / 2]uint64, size uint) {
	var limb uint64
	var filled, count uint
	for _, word := range words {
		limb |= word << (filled & 63)
		filled += size
		if filled >= 64 {
			z[count] = limb
			count++
			filled -= 64
			limb = word >> ((size - filled) & 63)
		}
	}
}

// sumProducts sets that many blocks of z, a multiple of four, to the sum of the products of that many pairs of images. The first pair is
// a and b, and its product has the weight, which is a power of two. Each next pair lies step doubles after a, and as many before b.
func sumProducts(z, a, b *float64, step, pairs, blocks int, weight *float64) {
	sums, left, right := rowAt(z, 0), rowAt(a, 0), rowAt(b, 0)
	by := *weight
	for at := 0; at < blocks*blockBytes; at = next(at + 8) { // two lanes at a time
		x, y := left.from(at), right.from(at)
		low := scaled(times(x.get(0), y.get(0)), by)
		high := scaled(times(x.get(8), y.get(8)), by)
		for range pairs - 1 {
			x, y = x.from(8*step), y.from(-8*step)
			low += times(x.get(0), y.get(0))
			high += times(x.get(8), y.get(8))
		}
		sums.set(at, low)
		sums.set(at+8, high)
	}
}

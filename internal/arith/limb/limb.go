// Package limb holds the linear and quadratic loops on little-endian vectors
// of 64-bit limbs. Limbs have 64 bits on every platform.
//
// Unless a function says otherwise, z sets the length, the inputs are at least
// that long, and z may be an input but not overlap one in any other way.
package limb

import (
	"math/bits"
	"unsafe"

	"github.com/introot/introot/internal/arith/isa"
)

// An assembly call costs about as much as minCall limbs of a Go loop. It is
// not preempted, so none is given more than maxCall limbs.
const (
	minCall = 6
	maxCall = 1 << 20
)

func assembly(n int) bool { return isa.Kernels() && n >= minCall && n <= maxCall }

// Add sets z = x + y and returns the carry.
func Add(z, x, y []uint64) (carry uint64) {
	x, y = x[:len(z)], y[:len(z)]
	if assembly(len(z)) {
		return addKernel(&z[0], &x[0], &y[0], len(z))
	}
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

// Sub sets z = x - y and returns the borrow.
func Sub(z, x, y []uint64) (borrow uint64) {
	x, y = x[:len(z)], y[:len(z)]
	if assembly(len(z)) {
		return subKernel(&z[0], &x[0], &y[0], len(z))
	}
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

// Inc adds c to z and returns the carry.
func Inc(z []uint64, c uint64) uint64 {
	for i := 0; c != 0 && i < len(z); i++ {
		z[i], c = bits.Add64(z[i], c, 0)
	}
	return c
}

// Dec subtracts b from z and returns the borrow.
func Dec(z []uint64, b uint64) uint64 {
	for i := 0; b != 0 && i < len(z); i++ {
		z[i], b = bits.Sub64(z[i], b, 0)
	}
	return b
}

// AddSigned adds c to z and returns the carry, which is negative for a borrow.
func AddSigned(z []uint64, c int64) int64 {
	if c < 0 {
		return -int64(Dec(z, uint64(-c)))
	}
	return int64(Inc(z, uint64(c)))
}

// AddTo adds x, which is no longer than z, to z and returns the carry.
func AddTo(z, x []uint64) uint64 { return Inc(z[len(x):], Add(z[:len(x)], z, x)) }

// SubFrom subtracts x, which is no longer than z, from z and returns the borrow.
func SubFrom(z, x []uint64) uint64 { return Dec(z[len(x):], Sub(z[:len(x)], z, x)) }

// Not complements every bit of z.
func Not(z []uint64) {
	for i := range z {
		z[i] = ^z[i]
	}
}

// Neg negates z in two's complement.
func Neg(z []uint64) {
	Not(z)
	Inc(z, 1)
}

// Negative reports whether z is negative in two's complement.
func Negative(z []uint64) bool { return int64(z[len(z)-1]) < 0 }

// Abs replaces the two's complement z by its magnitude and reports whether it was negative.
func Abs(z []uint64) bool {
	if !Negative(z) {
		return false
	}
	Neg(z)
	return true
}

// MulWord sets z = x·y + c and returns the limb above.
func MulWord(z, x []uint64, y, c uint64) uint64 {
	x = x[:len(z)]
	if assembly(len(z)) {
		return mulWordKernel(&z[0], &x[0], len(z), y, c)
	}
	for i := range z {
		hi, lo := bits.Mul64(x[i], y)
		z[i], c = bits.Add64(lo, c, 0)
		c, _ = bits.Add64(hi, 0, c)
	}
	return c
}

// DivWord sets z = x/y and returns the remainder.
func DivWord(z, x []uint64, y uint64) (r uint64) {
	for i := len(z) - 1; i >= 0; i-- {
		z[i], r = bits.Div64(r, x[i], y)
	}
	return r
}

// AddMul adds x·y + carry to z and returns the limb above.
func AddMul(z, x []uint64, y, carry uint64) uint64 {
	x = x[:len(z)]
	if assembly(len(z)) {
		return addMulKernel(&z[0], &x[0], len(z), y, carry)
	}
	i := 0
	for ; i < len(z)-1; i += 2 { // two limbs share the ends of their carry chains, and more would not fit the registers
		h0, l0 := bits.Mul64(x[i], y)
		h1, l1 := bits.Mul64(x[i+1], y)
		l0, c := bits.Add64(l0, z[i], 0)
		l1, c = bits.Add64(l1, z[i+1], c)
		h1, _ = bits.Add64(h1, 0, c)
		z[i], c = bits.Add64(l0, carry, 0)
		z[i+1], c = bits.Add64(l1, h0, c)
		carry, _ = bits.Add64(h1, 0, c)
	}
	if i < len(z) {
		hi, lo := bits.Mul64(x[i], y)
		lo, c := bits.Add64(lo, z[i], 0)
		hi, _ = bits.Add64(hi, 0, c)
		z[i], c = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
	}
	return carry
}

// Dot returns the sum of x[i]·y[i] over x, modulo B².
func Dot(x, y []uint64) (hi, lo uint64) {
	y = y[:len(x)]
	if assembly(len(x)) {
		lo, hi = dotKernel(&x[0], &y[0], len(x))
		return hi, lo
	}
	for i := range x {
		h, l := bits.Mul64(x[i], y[i])
		lo, l = bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, l)
	}
	return hi, lo
}

// WideDot is Dot with the third limb.
func WideDot(x, y []uint64) (top, hi, lo uint64) {
	y = y[:len(x)]
	if assembly(len(x)) {
		lo, hi, top = wideDotKernel(&x[0], &y[0], len(x))
		return top, hi, lo
	}
	for i := range x {
		h, l := bits.Mul64(x[i], y[i])
		lo, l = bits.Add64(lo, l, 0)
		hi, l = bits.Add64(hi, h, l)
		top, _ = bits.Add64(top, 0, l)
	}
	return top, hi, lo
}

// Trim drops x's leading zero limbs.
func Trim(x []uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// Cmp compares x and y, which may have any lengths and leading zeros.
func Cmp(x, y []uint64) int {
	for i := max(len(x), len(y)) - 1; i >= 0; i-- {
		if a, b := At(x, i), At(y, i); a > b {
			return 1
		} else if a < b {
			return -1
		}
	}
	return 0
}

// At returns limb i of x, or 0 if x has none.
func At(x []uint64, i int) uint64 {
	if uint(i) < uint(len(x)) {
		return x[i]
	}
	return 0
}

// Set copies x into z, cut or extended with zeros to z's length.
func Set(z, x []uint64) {
	if n := copy(z, x); n < len(z) {
		clear(z[n:])
	}
}

// ModWord returns x mod y.
func ModWord(x []uint64, y uint64) (r uint64) {
	for i := len(x) - 1; i >= 0; i-- {
		_, r = bits.Div64(r, x[i], y)
	}
	return r
}

// IsTrimmed reports whether x has no leading zero limb.
func IsTrimmed(x []uint64) bool { return len(x) == 0 || x[len(x)-1] != 0 }

// Overlap reports whether x and y share any memory.
func Overlap(x, y []uint64) bool {
	if len(x) == 0 || len(y) == 0 {
		return false
	}
	address := func(l *uint64) uintptr { return uintptr(unsafe.Pointer(l)) }
	return address(&x[0]) <= address(&y[len(y)-1]) && address(&y[0]) <= address(&x[len(x)-1])
}

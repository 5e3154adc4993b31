package ntt

import (
	"unsafe"
)

// A residue is a number modulo a prime: a double in the vector kernels, and an integer in the portable ones.
type residue interface{ float64 | uint64 }

// kernels is one instruction set's loops. The Go twins in twins_test.go define
// those that work in doubles; integer.go has the portable set.
// Counts are positive multiples of 4·lanes, or of 2·lanes for the columns of
// radix 3 and 4, and of 2·lanes² for the tails.
type kernels[T residue] struct {
	lanes              int
	negative           func(a, p uint64) T                     // returns -a modulo p
	fromLimbsShort     func(x *T, src *uint64, n int, m *[2]T) // fromLimbs for any count
	scaleShort         func(x, src *T, n int, w *T, m *[2]T)   // scale for any count
	fields             func() *[4]field[T]
	fromLimbs          func(x *T, src *uint64, n int, m *[2]T)
	scale              func(x, src *T, n int, w *T, m *[2]T)
	mulAdd             func(x, a, b *T, n int, m *[2]T)
	forward2, inverse2 func(x *T, stride int, w *T, m *[2]T)
	forward3, inverse3 func(x *T, stride, cols, phase int, t *[49]T, m *[2]T)
	forward4, inverse4 func(x *T, stride, cols, blocks int, w1, w2 *T, m *[2]T)
	forwardTail        func(x *T, n int, w *[]T, m *[2]T)
	inverseTail        func(x, y *T, n int, w *[]T, m *[2]T)
	garner             [2]func(x *T, stride, n int, k *[4][6]T)
	combine            [2]func(z *uint64, n int, x *T, stride int, p, carry *[4]uint64)
}

func negative(a, _ uint64) float64 { return -float64(a) }

// fromLimbsAny is fromLimbs for any length; it fills the rest of x with zeros.
func (k *kernels[T]) fromLimbsAny(x []T, src []uint64, m *[2]T) {
	n := len(src) &^ (2*k.lanes - 1)
	if n > 0 {
		k.fromLimbs(&x[0], &src[0], n, m)
	}
	if n < len(src) {
		k.fromLimbsShort(&x[n], &src[n], len(src)-n, m)
	}
	clear(x[len(src):])
}

// scaleAny is scale for any power of two.
func (k *kernels[T]) scaleAny(x, src []T, w *T, m *[2]T) {
	if len(x) < 2*k.lanes {
		k.scaleShort(&x[0], &src[0], len(x), w, m)
	} else {
		k.scale(&x[0], &src[0], len(x), w, m)
	}
}

// fromLimbs reduces limbs modulo p, to at most p/2 + 2^33.
func fromLimbs(x *float64, src *uint64, n int, m *modulus) {
	z := unsafe.Slice(x, n)
	p := int64(m[0])
	for i, v := range unsafe.Slice(src, n) {
		q := int64(float64(uint32(v>>32))*0x1p32*m[1] + 0.5)
		z[i] = float64(int64(v) - q*p)
	}
}

// scale sets x = src·w, reduced.
func scale(x, src *float64, n int, w *float64, m *modulus) {
	z := unsafe.Slice(x, n)
	for i, v := range unsafe.Slice(src, n) {
		z[i] = mul(v, *w, m)
	}
}

func fourRows[T residue](x []T, stride, cols int) (r0, r1, r2, r3 []T) {
	return x[:cols], x[stride:][:cols], x[2*stride:][:cols], x[3*stride:][:cols]
}

// Package word holds roots, powers, primes and modular arithmetic on one and
// two 64-bit words.
package word

import (
	"math"
	"math/bits"
)

// Pow returns x^k mod 2^64.
func Pow(x, k uint64) uint64 {
	r := uint64(1)
	for ; k > 1; k >>= 1 {
		if k&1 != 0 {
			r *= x
		}
		x *= x
	}
	if k == 1 {
		r *= x
	}
	return r
}

// PowFits returns x^k and whether it is below 2^64, for k ≥ 1.
func PowFits(x, k uint64) (uint64, bool) {
	r := x
	over := uint64(0)
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		var hi uint64
		hi, r = bits.Mul64(r, r)
		over |= hi
		if k>>i&1 != 0 {
			hi, r = bits.Mul64(r, x)
			over |= hi
		}
	}
	return r, over == 0
}

// Inverse returns 1/x mod 2^64 for an odd x.
func Inverse(x uint64) uint64 {
	y := 3*x ^ 2 // right in five bits
	e := 1 - x*y
	for range 4 {
		y *= 1 + e
		e *= e
	}
	return y
}

// GCD returns the greatest common divisor; GCD(x, 0) is x.
func GCD(x, y uint64) uint64 {
	for y != 0 {
		x, y = y, x%y
	}
	return x
}

// MulMod returns x·y mod m, for x or y below m.
func MulMod(x, y, m uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, r := bits.Div64(hi, lo, m)
	return r
}

// AddMod returns x+y mod m, for x and y below m.
func AddMod(x, y, m uint64) uint64 { return SubMod(x, m-y, m) }

// SubMod returns x-y mod m, for x < m and y ≤ m.
func SubMod(x, y, m uint64) uint64 {
	d, borrow := bits.Sub64(x, y, 0)
	return d + m&-borrow
}

// Odd is an odd modulus for Montgomery's arithmetic.
type Odd struct{ M, Inv uint64 }

// NewOdd prepares the odd modulus m.
func NewOdd(m uint64) Odd { return Odd{m, Inverse(m)} }

// Mul returns x·y/2^64 mod m, for x or y below m.
func (m Odd) Mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return SubMod(hi, m.Fold(lo), m.M)
}

// Fold returns -x/2^64 mod m: the high word of the multiple of m whose low word is x.
func (m Odd) Fold(x uint64) uint64 {
	hi, _ := bits.Mul64(x*m.Inv, m.M)
	return hi
}

// Pow raises x < m to the power k ≥ 1, in Montgomery's form.
func (m Odd) Pow(x, k uint64) uint64 {
	r := x
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		r = m.Mul(r, r)
		if k>>i&1 != 0 {
			r = m.Mul(r, x)
		}
	}
	return r
}

// InverseMod returns 1/a mod m for 0 ≤ a < m, if there is one.
func InverseMod(a, m int64) (int64, bool) {
	r0 := m
	r1 := a
	s0 := int64(0)
	s1 := int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		s0, s1 = s1, s0-q*s1
	}
	return s0 + m&(s0>>63), r0 == 1
}

// A ShortModulus takes remainders without a division.
type ShortModulus struct {
	M       uint64
	inverse uint64 // ⌈2^64/M⌉
}

// NewShortModulus prepares m ≥ 2.
func NewShortModulus(m uint64) ShortModulus { return ShortModulus{m, math.MaxUint64/m + 1} }

// Reduce returns the remainder of an x below 2^64/M. It comes from the fraction of x/M (Lemire, Kaser and Kurz).
func (m ShortModulus) Reduce(x uint64) uint64 {
	r, _ := bits.Mul64(x*m.inverse, m.M)
	return r
}

// PowMod returns x^k mod m, for x below m.
func PowMod(x, k, m uint64) uint64 {
	z := 1 % m
	for ; k > 0; k /= 2 {
		if k%2 == 1 {
			z = MulMod(z, x, m)
		}
		x = MulMod(x, x, m)
	}
	return z
}

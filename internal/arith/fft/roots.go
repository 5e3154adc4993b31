package fft

import "math/bits"

// A fixed is a real number in units of 2^-63. Roots of unity are made in this
// form, since package math does not specify the error of its sine.
type fixed uint64

const (
	one    fixed = 1 << 63
	halfPi fixed = 0xc90fdaa22168c235
)

// times returns x·y, less by under one unit.
func (x fixed) times(y fixed) fixed {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	return fixed(hi<<1 | lo>>63)
}

// A direction is the cosine and the sine of an angle from 0 to π/4.
type direction struct{ cos, sin fixed }

// directionOf returns the direction of part/whole of a right angle, for 2·part ≤ whole.
//
// The angle is within 1.25 units and its square within 3. A step of Horner's rule at least halves the earlier error, which makes
// each series good to 3 units. The terms that are left out are below a thousandth of a unit. Both parts are within 5 units.
func directionOf(part, whole int) direction {
	hi, lo := bits.Mul64(uint64(halfPi), uint64(part))
	quotient, _ := bits.Div64(hi, lo, uint64(whole))
	angle := fixed(quotient)
	square := angle.times(angle)
	cos, sinc := one, one
	for k := fixed(20); k > 0; k -= 2 {
		cos = one - square.times(cos)/(k*(k-1))
		sinc = one - square.times(sinc)/(k*(k+1))
	}
	return direction{cos, angle.times(sinc)}
}

// A circle gives the powers of ζ = e^(2πi/4N), each from the product of two tabulated ones.
type circle struct {
	quarter      int // N
	shift        int
	coarse, fine []direction
}

func newCircle(points int) circle {
	c := circle{quarter: points, shift: bits.Len(uint(points)) / 2}
	for e := range 1 << c.shift {
		c.fine = append(c.fine, directionOf(e, points))
	}
	for e := 0; 2*e <= points; e += 1 << c.shift {
		c.coarse = append(c.coarse, directionOf(e, points))
	}
	return c
}

// power returns ζ^e for e ≥ 0. Each part is within 2·√2·5 + 2 < 32 units of 2^-63 before it is rounded to a double.
func (c *circle) power(e int) complex128 {
	turns, e := e/c.quarter, e%c.quarter
	mirrored := 2*e > c.quarter
	if mirrored {
		e = c.quarter - e
	}
	a, b := c.coarse[e>>c.shift], c.fine[e&(1<<c.shift-1)]
	re := float64(a.cos.times(b.cos)-a.sin.times(b.sin)) * 0x1p-63
	im := float64(a.cos.times(b.sin)+a.sin.times(b.cos)) * 0x1p-63
	if mirrored {
		re, im = im, re
	}
	if turns&1 != 0 {
		re, im = -im, re
	}
	if turns&2 != 0 {
		re, im = -re, -im
	}
	return complex(re, im)
}

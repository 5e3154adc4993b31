package word

import (
	"math"
	"math/bits"
)

// float returns x within 2^-52 of its value, without the branch of an unsigned conversion.
func float(x uint64) float64 { return 2*float64(int64(x>>1)) + float64(int64(x&1)) }

// nearSqrt returns ⌊√x⌋ or 1 more: the float root is within 2^-20.
func nearSqrt(x uint64) uint64 { return uint64(int64(math.Sqrt(float(x)) + 0.5)) }

// Sqrt returns ⌊√x⌋.
func Sqrt(x uint64) uint64 {
	r := nearSqrt(x)
	return r - (x-r*r)>>63 // the difference is small, so its sign survives overflow
}

// IsSquare reports whether x is a square.
func IsSquare(x uint64) bool {
	const squaresMod64 = 0x0202021202030213
	if squaresMod64>>(x&63)&uint64(1) == 0 {
		return false
	}
	r := nearSqrt(x)
	return r*r == x
}

// Cbrt returns ⌊∛x⌋. A third of the float's bits is the cube root of a within
// 3.3%, so t = a/y³ is within e^±0.1. The Padé fraction for ∛t errs by under
// 0.0017·|ln t|^5 < 2^-25, or 0.08 on a root of 22 bits. Setting x's last bit
// moves no root past the next integer.
func Cbrt(x uint64) uint64 {
	a := 2*float64(int64(x>>1)) + 1
	y := math.Float64frombits(uint64(uint32(math.Float64bits(a)>>32)/3+0x2a9f7893) << 32)
	c := y * y * y
	r := uint64(int64(y*(14*a*a+c*(35*a+5*c))/(5*a*a+c*(35*a+14*c)) + 0.25))
	return r - (x-r*r*r)>>63
}

// Root returns the floor of the k-th root of x, for k ≥ 1.
func Root(x, k uint64) uint64 {
	switch {
	case k == 2:
		return Sqrt(x)
	case k == 3:
		return Cbrt(x)
	case k == 1 || x == 0:
		return x
	case k >= 64 || x>>k == 0:
		return 1
	case k == 4:
		return Sqrt(Sqrt(x))
	}
	// The root has at most 13 bits, so the nearest integer to the float is its floor or 1 more.
	r := uint64(int64(Exp2(Log2Word(x)/float64(int64(k))) + 0.5))
	if p, fits := PowFits(r, k); !fits || p > x {
		r--
	}
	return r
}

// FloorSqrt2 returns the square root of the two words hi > 0 and lo.
func FloorSqrt2(hi, lo uint64) uint64 {
	// The float root is within 2^-52 of its value. Start 2^-50 of it lower, so the
	// remainder is below 2^80, and take a Newton step on its top 63 bits.
	// That errs by under 2^-15, so with 2^-14 added it is above the root by under 2^-13.
	const lower = (1 - 0x1p-50) * (1 - 0x1p-50)
	quarter := float64(int64(hi>>1)) * (0x1p63 * lower)
	if hi < 1<<54 { // otherwise the rest is less than the rounding of this sum
		quarter += float64(int64(hi&1<<62|lo>>2)) * lower
	}
	f := math.Sqrt(quarter)           // half the root
	inverse := f * (0x1p93 / quarter) // 2^93/f, by a division that need not wait for the root
	s := uint64(int64(f)) << 1
	r1, r0 := LessSquare(hi, lo, s)
	step, _ := bits.Mul64(r1<<47|r0>>17, uint64(int64(inverse))) // times 2^14
	step++
	if step%(1<<14) >= 2 {
		return s + step>>14
	}
	s, c := bits.Add64(s, step>>14, 0)
	s -= c
	if r1, _ = LessSquare(hi, lo, s); int64(r1) < 0 {
		s--
	}
	return s
}

// Sqrt2 is FloorSqrt2 with the remainder, which is at most 2s.
func Sqrt2(hi, lo uint64) (s, r1, r0 uint64) {
	s = FloorSqrt2(hi, lo)
	r1, r0 = LessSquare(hi, lo, s)
	return s, r1, r0
}

// LessSquare returns two words less s², in two's complement.
func LessSquare(hi, lo, s uint64) (r1, r0 uint64) {
	p1, p0 := bits.Mul64(s, s)
	r0, b := bits.Sub64(lo, p0, 0)
	r1, _ = bits.Sub64(hi, p1, b)
	return r1, r0
}

// AdicRoot returns the k-th root s of x modulo 2^64 and 1/(k·s^(k-1)), for odd x and k.
func AdicRoot(x, k uint64) (s, slope uint64) {
	// Newton's iteration for y = x^(-1/k). Modulo 16, exponents count modulo 4.
	y := x
	kInv := Inverse(k)
	if k&2 == 0 {
		y *= x * x
	}
	for range 4 {
		y += y * kInv * (1 - x*Pow(y, k))
	}
	t := Pow(y, k-1)
	return x * t, t * kInv
}

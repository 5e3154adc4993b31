package word

import (
	"math"
	"math/bits"
)

// The logarithm and exponential here are twice as quick as package math's on the
// narrow ranges that roots need, and their errors are bounded on every platform.
// u is 2^-53, the relative error of one rounding.

// Log2 returns the binary logarithm of x in [1/2, 1), within 4u.
//
// With m = x or 2x in [√½, √2] and z = (m-1)/(m+1), so |z| < 0.172, ln m is
// 2·(z + z³/3 + ...). Relative to log2 m, which is at most 1/2, the errors are:
//
//	2.07u  the roundings of m+1 and of z (m-1 is exact), times z·ln'/ln < 1.03
//	1.2u   the constant 2/ln 2, which rounds by 0.2u, and the product by it
//	0.22u  the terms past z^19, which are under z^20/21/(1 - z²)
//	0.1u   the eight roundings that reach z·s·tail, which is under a hundredth of the sum
//	1u     that sum
//
// That is under 4.6u, or 2.3u in all. The last sum is at most 1 and adds u/2. A
// fused multiply and add only leaves a rounding out.
func Log2(x float64) float64 {
	doubled := int64(math.Float64bits(x)-math.Float64bits(math.Sqrt2/2)) >> 63 // -1 or 0
	m := math.Float64frombits(math.Float64bits(x) - uint64(doubled)<<52)
	z := (m - 1) / (m + 1)
	s := z * z
	s2 := s * s
	s4 := s2 * s2
	tail := (1./3 + s*(1./5)) + s2*(1./7+s*(1./9)) + s4*((1./11+s*(1./13))+s2*(1./15+s*(1./17))+s4*(1./19))
	z *= 2 * math.Log2E
	return float64(doubled) + (z + z*s*tail)
}

// Log2Word returns the binary logarithm of x ≥ 1, within 2^-46.
func Log2Word(x uint64) float64 {
	n := bits.Len64(x)
	return float64(n) + Log2(float64(int64(x<<(uint(-n)&63)>>11))*0x1p-53)
}

// Exp2 returns 2^x for |x| < 1000, within 4u of its value.
//
// x is an integer plus a fraction f in [-1/2, 1/2], exactly. The series for e^t,
// with t = f·ln 2 and |t| < 0.347, is cut after t^13. The errors are:
//
//	0.46u  ln 2, which rounds by 0.31u, and the product: 1.31u of t, and so of e^t times |t|
//	0.06u  the terms past t^13
//	0.58u  t², its product and the four roundings that count in its factor, on at most 0.068
//	0.36u  the sum with t, which is below 1/2 and so rounds by u/4
//	1u     the sum with 1
//
// The third and fourth are relative to e^t > 0.707. That is under 2.5u in all, and
// again fusing only leaves roundings out.
func Exp2(x float64) float64 {
	const magic = 0x1.8p52
	shifted := x + magic
	t := (x - (shifted - magic)) * math.Ln2
	t2 := t * t
	t4 := t2 * t2
	low := (1./2 + t*(1./6)) + t2*(1./24+t*(1./120))
	middle := (1./720 + t*(1./5040)) + t2*(1./40320+t*(1./362880))
	high := (1./3628800 + t*(1./39916800)) + t2*(1./479001600+t*(1./6227020800))
	y := 1 + (t + t2*(low+t4*(middle+t4*high)))
	return math.Float64frombits(math.Float64bits(y) + math.Float64bits(shifted)<<52)
}

// RoughError bounds the relative error of RoughRoot.
const RoughError = 0x1p-16

// RoughRoot returns the k-th root of (1+t)·2^twos, for t in [0, 1), k ≥ 8 and a root below 2^1000.
//
// It is Log2 and Exp2 by interpolation at Chebyshev's nodes. The logarithm is within 2^-13, so
// the root is within 2^-13·ln 2/8 < 0.7·2^-16 for that; the exponential adds under 0.25·2^-16.
// TestRoughRoot scans both polynomials.
func RoughRoot(t float64, twos int64, k uint64) float64 {
	const magic = 0x1.8p52
	x := (float64(twos) + roughLog(t)) * (1 / float64(int64(k)))
	shifted := float64(x) + magic
	y := roughExp(x - (shifted - magic))
	return math.Float64frombits(math.Float64bits(y) + math.Float64bits(shifted)<<52)
}

// roughLog is log2(1+t) on [0, 1].
func roughLog(t float64) float64 {
	t2 := t * t
	return (0.00011458 + 1.43687490*t) + t2*((-0.67088268+0.31226948*t)-0.07844068*t2)
}

// roughExp is 2^t on [-1/2, 1/2].
func roughExp(t float64) float64 {
	t2 := t * t
	return (1.00000000 + 0.69312105*t) + t2*((0.24022349+0.05592198*t)+0.00966637*t2)
}

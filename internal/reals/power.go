// Package reals computes with irrational numbers: rational powers, expressions made of
// radicals, and their decimal digits. Every approximation comes with a proved error bound.
package reals

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/root"
)

// An Exponent is the fraction Num/Den in lowest terms, with Den ≥ 1 and Num > math.MinInt64.
type Exponent struct{ Num, Den int64 }

// ErrExponent is returned for a fraction that is no Exponent.
var ErrExponent = cause.New(cause.ErrTooLarge, "the numerator and the denominator of an exponent must be below 2^63, which allows 18 decimals")

// NewExponent returns num/den, which is in lowest terms.
func NewExponent(num, den *big.Int) (Exponent, error) {
	if bigint.BitLen(num) > 63 || bigint.BitLen(den) > 63 {
		return Exponent{}, ErrExponent
	}
	return Exponent{num.Int64(), den.Int64()}, nil
}

func (e Exponent) magnitude() uint64 { return uint64(max(e.Num, -e.Num)) }

func (e Exponent) float() float64 { return float64(e.Num) / float64(e.Den) }

// bits returns an L with |e| + 1 ≤ 2^L.
func (e Exponent) bits() int64 { return int64(bits.Len64(e.magnitude()/uint64(e.Den) + 1)) }

// PowerExceeds reports true only if the binary logarithm of (x·2^twos)^e exceeds limit + 2 in magnitude.
// Otherwise that magnitude is below limit + 6. limit is at most 2^36.
func PowerExceeds(x []uint64, twos int64, e Exponent, limit int64) bool {
	scale := math.Abs(float64(limb.BitLen(x) + twos))
	return (scale+1)*math.Abs(e.float()) > float64(limit) && math.Abs(log2Power(x, twos, e)) > float64(limit)+4
}

// log2Power returns about the binary logarithm of (x·2^twos)^e. It is off by under 1 + 2^-40 of itself.
func log2Power(x []uint64, twos int64, e Exponent) float64 {
	length := limb.BitLen(x)
	hi, lo := limb.Word(x, length-64), limb.Word(x, length-128)
	// Near 1 the logarithm comes from the distance to 1, which a large exponent magnifies.
	switch length + twos {
	case 0:
		return e.float() * math.Log1p(-float64(^hi)*0x1p-64-float64(^lo)*0x1p-128) / math.Ln2
	case 1:
		return e.float() * math.Log1p(float64(hi-1<<63)*0x1p-63+float64(lo)*0x1p-127) / math.Ln2
	}
	return e.float() * (math.Log2(root.Mantissa(x)) + float64(length+twos))
}

// approximatePower returns a trimmed y such that y·2^exp is (x·2^twos)^e with a relative error
// below 2^-precision. x is trimmed, e is not 0, and the binary exponents of both numbers are within ±2^37.
func approximatePower(w *work.Work, x []uint64, twos int64, e Exponent, precision int64) (y []uint64, exp int64) {
	if logarithmPays(e, limb.For(precision)) {
		return powerByLogarithm(w, x, twos, e, precision)
	}
	return powerByRoot(w, x, twos, e, precision)
}

// productsIn returns the number of products in a k-th power.
func productsIn(k uint64) int { return bits.Len64(k) + bits.OnesCount64(k) - 2 }

// logarithmPays compares the products of the two methods. A root costs about as much as two powers of its degree.
func logarithmPays(e Exponent, limbs int) bool {
	excess := productsIn(e.magnitude()) + 2*productsIn(uint64(e.Den)) - tune.PowerProducts
	return limbs <= tune.Logarithm && excess > 0 && excess*excess > 9*limbs
}

// powerTransforms estimates the total length of the transforms in a power of that precision.
func powerTransforms(e Exponent, precision int64) float64 {
	products := productsIn(e.magnitude())
	if e.Num < 0 {
		products += 2
	}
	return root.TransformLimbs(precision, uint64(e.Den)) + float64(2*products)*float64(precision)/64
}

// powerByRoot is approximatePower by the d-th root and then the n-th power, for e = ±n/d.
//
// With n < 2^L, the root has a relative error of at most 2^(2-target), and its power one of under 2^(2+L-target).
// The products add 9n/512 of 2^-target, and a reciprocal 8·2^-target. In all that is below 2^(L+3-target).
func powerByRoot(w *work.Work, x []uint64, twos int64, e Exponent, precision int64) (y []uint64, exp int64) {
	n := e.magnitude()
	target := max(65, precision+int64(bits.Len64(n))+3)
	size := nat.FractionLimbs(target)
	w.Reserve(nat.NewtonScratch * size)
	if e.Den > 1 {
		x, twos, _ = root.Leading(w, x, twos, uint64(e.Den), target, 0)
	}
	s := w.Alloc(min(size, len(x))) // the root is s·2^top, with s read as a fraction
	limb.Extract(s, x, limb.BitLen(x)-64*int64(len(s)))
	top := limb.BitLen(x) + twos
	base := nat.Operand{Limbs: s}
	if n > 2 {
		base = nat.Reusable(w, s, 2*size)
	}
	t, zeros := nat.PowHigh(w, &base, n, size)
	top = top*int64(n) - zeros // either term may wrap around, but their difference is small
	if e.Num > 0 {
		return t, top - 64*int64(len(t))
	}
	u := w.Alloc(len(t) + 1)
	u[len(t)] = limb.MulWord(u[:len(t)], t, 8, 0)
	y = nat.Reciprocal(w, u, target)
	return y, 3 - top - 64*int64(len(y))
}

// Package reals approximates a rational power of a number, and rounds it to digits or to a float.
// Every approximation comes with a proved error bound.
package reals

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
)

// Power returns a trimmed y such that y·2^exp is (x·2^twos)^e with a relative error
// below 2^-precision. x is trimmed, e is not 0, and the binary exponents of both numbers are within ±2^37.
func Power(w *work.Work, x []uint64, twos int64, e Exponent, precision int64) (y []uint64, exp int64) {
	if logarithmPays(e, limb.For(precision)) {
		return powerByLogarithm(w, x, twos, e, precision)
	}
	return powerByRoot(w, x, twos, e, precision)
}

// productsIn returns the number of products in a k-th power.
func productsIn(k uint64) int { return bits.Len64(k) + bits.OnesCount64(k) - 2 }

// logarithmPays compares the products of the two methods. A root costs about as much as two powers of its degree.
func logarithmPays(e Exponent, limbs int) bool {
	n, d, ok := short(e)
	excess := productsIn(n) + 2*productsIn(d) - tune.PowerProducts
	return !ok || limbs <= tune.Logarithm && excess > 0 && excess*excess > 9*limbs
}

// PowerTransforms estimates the total length of the transforms in a power of that precision.
func PowerTransforms(e Exponent, precision int64) float64 {
	n, d, ok := short(e)
	if !ok {
		return burstTransforms * float64(precision) / 64
	}
	products := max(0, productsIn(n))
	if e.Sign() < 0 {
		products += 2
	}
	return root.TransformLimbs(precision, d) + float64(2*products)*float64(precision)/64
}

// powerByRoot is Power by the d-th root and then the n-th power, for e = ±n/d.
//
// With n < 2^L, the root has a relative error of at most 2^(2-target), and its power one of under 2^(2+L-target).
// The products add 9n/512 of 2^-target, and a reciprocal 8·2^-target. In all that is below 2^(L+3-target).
func powerByRoot(w *work.Work, x []uint64, twos int64, e Exponent, precision int64) (y []uint64, exp int64) {
	n, d, _ := short(e)
	target := max(65, precision+int64(bits.Len64(n))+3)
	size := nat.FractionLimbs(target)
	w.Reserve(nat.NewtonScratch * size)
	if d > 1 {
		x, twos, _ = root.Leading(w, x, twos, d, target, 0)
	}
	if n == 1 && d > 1 && e.Sign() > 0 {
		return x, twos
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
	if e.Sign() > 0 {
		return t, top - 64*int64(len(t))
	}
	u := w.Alloc(len(t) + 1)
	u[len(t)] = limb.MulWord(u[:len(t)], t, 8, 0)
	y = nat.Reciprocal(w, u, target)
	return y, 3 - top - 64*int64(len(y))
}

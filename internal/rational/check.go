package rational

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// isRoot reports whether f(x) = 0, for x ≠ 0.
//
// It is Horner's rule, at 1/x from the other end if |x| > 1. No value then exceeds the sum of the coefficients'
// magnitudes. By Gauss's lemma every value is an integer if x is a root, so the first that is not ends the test.
func isRoot(w *work.Work, f poly.Sparse, x fraction) bool {
	if x.num.CmpAbs(x.den) > 0 {
		f, x = reversed(f), x.inverse()
	}
	z := new(big.Int).Set(f[len(f)-1].Coefficient)
	for i := len(f) - 2; i >= 0; i-- {
		if i%16 == 0 {
			w.Poll()
		}
		if z.Sign() != 0 && !scale(w, z, x, f[i+1].Degree-f[i].Degree) {
			return false
		}
		z.Add(z, f[i].Coefficient)
	}
	return z.Sign() == 0
}

// scale multiplies z ≠ 0 by x^k, for 0 < |x| ≤ 1 and k ≥ 1, if the result is an integer.
func scale(w *work.Work, z *big.Int, x fraction, k int) bool {
	if float64(bigint.BitLen(x.den)-1)*float64(k) >= float64(bigint.BitLen(z)) {
		return false
	}
	defer w.Release(w.Mark())
	q, rest := nat.QuoRem(w, bigint.Limbs(z), nat.Pow(w, bigint.Limbs(x.den), uint64(k)))
	if len(rest) > 0 {
		return false
	}
	negative := (z.Sign() < 0) != (x.num.Sign() < 0 && k%2 == 1)
	bigint.Store(z, nat.Product(w, q, nat.Pow(w, bigint.Limbs(x.num), uint64(k))), negative)
	return true
}

// isCandidate reports whether x's numerator divides f's constant, and its denominator the leading coefficient.
// Then p divides neither part, so x is in lowest terms, and is congruent to the root modulo p that it came from.
func isCandidate(w *work.Work, f poly.Sparse, x fraction) bool {
	return x.num.Sign() != 0 &&
		bigint.Mod(w, nil, f[len(f)-1].Coefficient, x.den).Sign() == 0 &&
		bigint.Mod(w, nil, f[0].Coefficient, new(big.Int).Abs(x.num)).Sign() == 0
}

// manyCandidates is the number from which one division of polynomials is quicker than a test of each.
const manyCandidates = 24

// areAllRoots reports true only if the product of the linear factors of some distinct fractions divides f.
// It does not try if they are few, or if f is so sparse that writing it out would cost much more than its terms.
func areAllRoots(w *work.Work, f poly.Sparse, xs []fraction) bool {
	if len(xs) < manyCandidates {
		return false
	}
	total, height := 0.0, 0.0
	for _, t := range f {
		bits := float64(64 + bigint.BitLen(t.Coefficient))
		total += bits
		height = max(height, bits)
	}
	if height*float64(f[len(f)-1].Degree) > 8*total {
		return false
	}
	return productOf(w, xs).Divides(w, f.Dense())
}

// productOf returns the primitive polynomial whose roots are xs, of which there is at least one.
func productOf(w *work.Work, xs []fraction) poly.Dense {
	if len(xs) == 1 {
		return poly.Dense{xs[0].negated().num, xs[0].den}
	}
	w.Poll()
	return poly.Mul(w, productOf(w, xs[:len(xs)/2]), productOf(w, xs[len(xs)/2:]))
}

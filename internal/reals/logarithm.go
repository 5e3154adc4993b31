package reals

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// This file computes x^e as exp(e·log x). A fraction has n ≥ 2 limbs, an ulp is a unit in its
// last place, and a fixed-point number has one more limb for its integer part.
//
// Both functions first split off one factor 1 + a/2^(6·level) at each of several levels. A table has the
// logarithms of those factors, and a product by one takes linear time. What is left is so near 1 that its series is short.

// The product of the factors of the first wordLevels levels has 60 bits after its point, so one word holds it exactly.
const wordLevels = 4

// levelsFor returns how many levels are worth taking for fractions of n limbs.
func levelsFor(n int) int { return min(maxLevels, max(wordLevels, n+n/4)) }

// fractionOf returns a/2^(6·level) < 1 in one word.
func fractionOf(level int, a uint64) uint64 { return a << (64 - levelBits*level) }

// joined returns the h with 1 + h = (1 + f)·(1 + g) < 2, for fractions of one word whose product is exact.
func joined(f, g uint64) uint64 {
	product, _ := bits.Mul64(f, g)
	return f + g + product
}

// powerByLogarithm is Power.
//
// Let x = μ·2^E with μ in [1/2, 1). The result is 2^q·exp r, where r = e·log μ + (e·E - q)·log 2 lies in [0, log 2). The logarithm
// of μ is within 70n ulps. The same value of log 2 is used for E and for q, so its error of 2 ulps counts only |e·E - q| ≤ |e| + 1 times.
// The exponential adds a relative error of 70n ulps. The tables serve only n < 2^11, and
// the long method loses under 2^10 ulps, so all this is below (|e| + 1)·2^19 ulps.
func powerByLogarithm(w *work.Work, x []uint64, twos int64, e Exponent, precision int64) (y []uint64, exp int64) {
	length := limb.BitLen(x)
	scale := length + twos
	n := max(2, limb.For(precision+ExponentBits(e)+logarithmGuard))
	t := w.Alloc(n + 2)
	mark := w.Mark()
	limb.Extract(t[:n], x, length-64*int64(n))
	log2 := logOfTwo(w, n)
	negative := logarithm(w, t[:n+1], scale, log2)

	scaleBy(w, t, e)
	t = t[:n+1]
	q := reduce(w, t, log2, negative != (e.Sign() < 0))
	w.Release(mark)
	return limb.Trim(exponential(w, t[:n])), q - 64*int64(n)
}

const logarithmGuard = 19

// isLong reports whether fractions of n limbs are beyond the table of logarithms.
func isLong(n int) bool { return n > tune.Logarithm+2 }

func logOfTwo(w *work.Work, n int) []uint64 {
	if isLong(n) {
		return twiceAtanh(w, 1, 3, n)
	}
	return logOfFactor(w, 1, 1<<levelBits, n)
}

// scaleBy multiplies all but the last limb of t by |e|, and loses under an ulp. The result is no longer than that.
func scaleBy(w *work.Work, t []uint64, e Exponent) {
	last := len(t) - 1
	if n, d, ok := short(e); ok {
		t[last] = limb.MulWord(t[:last], t, n, 0)
		limb.DivWord(t, t, d)
		return
	}
	defer w.Release(w.Mark())
	q, _ := nat.QuoRem(w, nat.Product(w, limb.Trim(t[:last]), bigint.Limbs(e.Num)), bigint.Limbs(e.Denom()))
	limb.Set(t, q)
}

// logarithm replaces the fraction μ in z by the fixed-point |log(μ·2^scale)|, and reports whether the logarithm is negative.
func logarithm(w *work.Work, z []uint64, scale int64, log2 []uint64) (negative bool) {
	n := len(log2)
	lambda := minusLog(w, z[:n])
	z[n] = limb.MulWord(z[:n], log2, uint64(max(scale, -scale)), 0)
	if scale <= 0 {
		limb.AddTo(z, lambda)
		return true
	}
	limb.SubFrom(z, lambda)
	return limb.Abs(z)
}

// minusLog returns the fraction -log μ within 70n ulps, for a fraction μ ≥ 1/2, which it overwrites.
//
// μ may have been cut, which costs 2 ulps. Each level costs 2 for its product and 2 for the
// table, and there are at most 2n levels. The series has at most 3n terms.
func minusLog(w *work.Work, mu []uint64) []uint64 {
	n := len(mu)
	if isLong(n) {
		return minusLogByBursts(w, mu)
	}
	room := w.Alloc(2*n + 1)
	sum, spare := room[:n], room[n:]
	clear(sum)
	above := mu[n-1]>>1 + 1 // μ times the factors so far is below above/2^63
	pending := uint64(0)    // the product of the factors that μ still lacks, less 1
	for level, last := 1, levelsFor(n); level <= last; level++ {
		// This is the largest factor that is sure to leave μ below 1.
		hi, lo := bits.Mul64(1<<63-above, 1<<(levelBits*level))
		a, _ := bits.Div64(hi, lo, above)
		if a > 0 {
			limb.Add(sum, sum, logOfFactor(w, level, a, n))
		}
		pending = joined(pending, fractionOf(level, a))
		if level < wordLevels {
			growth, rest := bits.Mul64(above, fractionOf(level, a))
			above += growth + min(rest, 1)
		} else {
			multiplyByFactor(mu, spare, pending)
			above, pending = mu[n-1]>>1+1, 0
		}
	}
	limb.Neg(mu)
	sumSeries(w, spare[:n], mu, logSeries)
	limb.Add(sum, sum, spare)
	return sum
}

// fewLimbs is the length up to which one loop in Go is quicker than two calls.
const fewLimbs = 10

// multiplyByFactor multiplies z by 1 + f/2^64, and loses under an ulp. spare has one more limb than z.
func multiplyByFactor(z, spare []uint64, f uint64) {
	if len(z) > fewLimbs {
		spare[len(z)] = limb.MulWord(spare[:len(z)], z, f, 0)
		limb.Add(z, z, spare[1:])
		return
	}
	current := z[0]
	above, _ := bits.Mul64(current, f)
	for i, next := range z[1:] {
		hi, lo := bits.Mul64(next, f)
		lo, carry := bits.Add64(lo, current, 0)
		hi, _ = bits.Add64(hi, 0, carry)
		z[i], carry = bits.Add64(lo, above, 0)
		above, _ = bits.Add64(hi, 0, carry)
		current = next
	}
	z[len(z)-1] = current + above
}

// reduce returns the q for which ±t - q·log 2 lies in [0, log 2), and replaces the fixed-point t < 2^40 by that.
func reduce(w *work.Work, t, log2 []uint64, negative bool) (q int64) {
	n := len(log2)
	q = int64((float64(t[n]) + float64(t[n-1]>>1)*0x1p-63) / math.Ln2)
	multiple := w.Alloc(n + 1)
	multiple[n] = limb.MulWord(multiple[:n], log2, uint64(q), 0)
	if negative {
		limb.Sub(t, multiple, t)
		q = -q
	} else {
		limb.Sub(t, t, multiple)
	}
	for ; limb.Negative(t); q-- {
		limb.AddTo(t, log2)
	}
	for ; limb.Cmp(t, log2) >= 0; q++ {
		limb.SubFrom(t, log2)
	}
	return q
}

// exponential returns the fixed-point exp r, for a fraction r < log 2, which it overwrites.
//
// The relative error is under 70n ulps. The series has at most 3n terms, and each of at most 2n
// levels costs 2 ulps for the table and 1 for its product.
func exponential(w *work.Work, r []uint64) []uint64 {
	n := len(r)
	if isLong(n) {
		return exponentialByBursts(w, r)
	}
	last := levelsFor(n)
	var factors [maxLevels + 1]uint64 // each less 1; those of the first levels are joined at wordLevels
	for level := 1; level <= last; level++ {
		a := min(expm1Below(r[n-1])>>(64-levelBits*level), maxDigit)
		if a > 0 {
			limb.Sub(r, r, logOfFactor(w, level, a, n))
		}
		i := max(level, wordLevels)
		factors[i] = joined(factors[i], fractionOf(level, a))
	}
	room := w.Alloc(2*n + 3)
	y, spare := room[:n+1], room[n+1:]
	sumSeries(w, y[:n], r, expSeries)
	y[n] = 1
	for _, f := range factors[wordLevels : last+1] {
		multiplyByFactor(y, spare, f)
	}
	return y
}

// expm1Below returns a fraction that is at most exp(r) - 1, for r < log 2. A factor that is chosen
// by it therefore has a logarithm of at most r. It falls short by a few units in
// the last place, and by under r^5/100 more, or r³/5 if r is below 2^-8. That only lengthens the series.
func expm1Below(r uint64) uint64 {
	square, _ := bits.Mul64(r, r)
	if r < 1<<56 {
		return r + square/2
	}
	tail, _ := bits.Mul64(square, r/6+square/24)
	return r + square/2 + tail
}

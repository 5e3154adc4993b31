package reals

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A series is a power series that starts with t.
type series uint8

const (
	expSeries series = iota // exp t - 1
	logSeries               // -log(1 - t)
)

// ratio returns p ≤ q such that the coefficient of t^(j+1) is p/q times that of t^j.
func (s series) ratio(j int) (p, q uint64) {
	if s == logSeries {
		return uint64(j), uint64(j + 1)
	}
	return 1, uint64(j + 1)
}

// terms returns a number of terms, at least 1, after which the next is at most 2^-precision, for t < 2^-zeros.
func (s series) terms(zeros, precision int) (count int) {
	for small := zeros; count == 0 || small < precision; {
		count++
		small += zeros
		if s == expSeries {
			small += bits.Len(uint(count+1)) - 1
		}
	}
	return count
}

// sumSeries sets the fraction z to the value of a series at the fraction t < 2^-20, which is as long.
// The result is too low by under 16 ulps a term.
func sumSeries(w *work.Work, z, t []uint64, s series) {
	n := len(t)
	trimmed := limb.Trim(t)
	if len(trimmed) == 0 {
		clear(z)
		return
	}
	zeros := 64*n - int(limb.BitLen(trimmed))
	terms := s.terms(zeros, 64*n)
	if n <= min(tune.Horner, maxHornerLimbs) {
		sumByHorner(z, t, s, zeros, terms)
		return
	}
	defer w.Release(w.Mark())
	multiplyHigh(w, z, sumByBlocks(w, t, s, zeros, terms), t, n)
}

// sumByBlocks returns the fixed-point value of a series divided by t. It is too low by under 15 ulps a term.
//
// It is Horner's rule in t^m, on blocks of m terms that take only products by a word (Smith's rectangular splitting).
// The sum is held times a word, the denominator, and divided only when that is full. A block is computed without
// the limbs that its power of t makes irrelevant. A term then costs 4 ulps for its power and 1 for a division,
// and a block 10 for its product.
func sumByBlocks(w *work.Work, t []uint64, s series, zeros, terms int) []uint64 {
	n := len(t)
	sum := w.Zeros(n + 1)
	m := int(word.Sqrt(uint64(terms)))
	powers := powersOf(w, t, m)
	product := w.Alloc(n + 1)
	denominator := uint64(1)
	dropped := n
	for first := (terms - 1) / m * m; first >= 0; first -= m {
		before := dropped
		dropped = first * zeros / 64
		block := sum[dropped:]
		if before < n {
			multiplyHigh(w, product[dropped:], sum[before:], powers[(m-1)*n+dropped:], n-before)
			copy(block, product[dropped:])
		}
		for i := min(m, terms-first) - 1; i >= 0; i-- {
			p, q := s.ratio(first + i + 1)
			denominator = scaleSum(block, denominator, p, q)
			whole := denominator
			if i > 0 {
				whole = limb.AddMul(sum[dropped:n], powers[(i-1)*n+dropped:], denominator, 0)
			}
			sum[n] += whole
		}
	}
	limb.DivWord(sum, sum, denominator)
	return sum
}

// scaleSum multiplies sum/denominator < 2 by p/q, and returns the new denominator.
func scaleSum(sum []uint64, denominator, p, q uint64) uint64 {
	if bits.Len64(denominator)+bits.Len64(q) > 63 {
		limb.DivWord(sum, sum, denominator)
		denominator = 1
	}
	if p > 1 {
		limb.MulWord(sum, sum, p, 0)
	}
	return denominator * q
}

// powersOf returns the fractions t, t², … t^m, one after another. Each is too low by under 3 ulps.
func powersOf(w *work.Work, t []uint64, m int) []uint64 {
	n := len(t)
	powers := w.Alloc(m * n)
	copy(powers, t)
	for i := 2; i <= m; i++ {
		lower, upper := powers[(i/2-1)*n:][:n], powers[(i-i/2-1)*n:][:n]
		multiplyHigh(w, powers[(i-1)*n:][:n], lower, upper, n)
	}
	return powers
}

// multiplyHigh sets z to x·y/B^lo, too low by under 2. Either factor may have leading zeros, or be 0.
func multiplyHigh(w *work.Work, z, x, y []uint64, lo int) {
	x, y = limb.Trim(x), limb.Trim(y)
	if len(x) == 0 || len(y) == 0 || lo >= len(x)+len(y) {
		clear(z)
		return
	}
	nat.Window(w, z, x, y, lo)
}

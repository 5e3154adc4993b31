package eval

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
)

// A short fraction is in lowest terms, with den ≥ 1. Both parts are below 2^63 in magnitude.
// Each operation reports whether its result and its steps are short too.
type short struct{ num, den int64 }

func magnitude(x int64) uint64 { return uint64(max(x, -x)) }

func addWords(a, b int64) (int64, bool) { return a + b, (a+b < a) == (b < 0) && a+b != math.MinInt64 }

func multiplyWords(a, b int64) (int64, bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

func lowestTerms(num, den int64) short {
	if den == 1 {
		return short{num, 1}
	}
	common := int64(word.GCD(magnitude(num), uint64(den)))
	return short{num / common, den / common}
}

func (x short) plus(y short) (short, bool) {
	if x.den == 1 && y.den == 1 {
		sum, ok := addWords(x.num, y.num)
		return short{sum, 1}, ok
	}
	left, leftFits := multiplyWords(x.num, y.den)
	right, rightFits := multiplyWords(y.num, x.den)
	num, numFits := addWords(left, right)
	den, denFits := multiplyWords(x.den, y.den)
	if !leftFits || !rightFits || !numFits || !denFits {
		return short{}, false
	}
	return lowestTerms(num, den), true
}

func (x short) times(y short) (short, bool) {
	a, b := lowestTerms(x.num, y.den), lowestTerms(y.num, x.den)
	num, numFits := multiplyWords(a.num, b.num)
	den, denFits := multiplyWords(a.den, b.den)
	return short{num, den}, numFits && denFits
}

func (x short) to(k uint64) (short, bool) {
	if k == 0 {
		return short{1, 1}, true
	}
	num, numFits := word.PowFits(magnitude(x.num), k)
	den, denFits := uint64(1), true
	if x.den > 1 {
		den, denFits = word.PowFits(uint64(x.den), k)
	}
	z := short{int64(num), int64(den)}
	if x.num < 0 && k&1 == 1 {
		z.num = -z.num
	}
	return z, numFits && denFits && max(num, den) <= math.MaxInt64
}

package reals

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
)

const (
	levelBits = 6
	maxLevels = 10
	// maxDigit is the largest a of a factor 1 + a/2^(6·level). It is above 2^6, as the level before may have fallen a little short.
	maxDigit = 79
)

// logarithms holds the logarithm of each factor that has been used, to the highest precision that
// has been needed. tune.Logarithm bounds that precision, and so the table's memory, to about 7 MB.
var logarithms [maxLevels][maxDigit + 1]atomic.Pointer[[]uint64]

// logOfFactor returns log(1 + a/2^(6·level)) as a fraction of n limbs that is too low by under 2 ulps. It must not be written.
func logOfFactor(w *work.Work, level int, a uint64, n int) []uint64 {
	known := logarithms[level-1][a].Load()
	if known == nil || len(*known) < n {
		known = extendLogarithm(w, level, a, n)
	}
	return (*known)[len(*known)-n:]
}

// extendLogarithm computes an entry of the table. Spare limbs keep a slowly rising precision from doing that again each time.
func extendLogarithm(w *work.Work, level int, a uint64, n int) *[]uint64 {
	entry := new(twiceAtanh(w, a, 2<<(levelBits*level)+a, n+n/8+2))
	logarithms[level-1][a].Store(entry)
	return entry
}

// twiceAtanh returns 2·atanh(a/c) = log((c+a)/(c-a)) on the heap, as a fraction of n limbs, for 0 < a/c ≤ 1/3.
// The terms that it omits and the last division each lose under an ulp.
func twiceAtanh(w *work.Work, a, c uint64, n int) []uint64 {
	terms := int64(float64(32*n)/math.Log2(float64(c)/float64(a))) + 2
	above, below := new(big.Int).SetUint64(a), new(big.Int).SetUint64(c)
	s := splitAtanh(w, bigint.Mul(w, nil, above, above), bigint.Mul(w, nil, below, below), 0, terms)
	numerator := bigint.Mul(w, nil, s.t, above)
	numerator.Lsh(numerator, uint(64*n+1))
	z := make([]uint64, n)
	limb.Set(z, bigint.Limbs(bigint.Quo(w, numerator, bigint.Mul(w, nil, s.q, below))))
	return z
}

// A partialSum of the series Σ y^j/(2j+1) has the value t/q, if its first term is taken to have y^0.
// The sum that follows it must be multiplied by p/q.
type partialSum struct{ t, p, q *big.Int }

// splitAtanh returns the terms from index from up to index to for y = above/below, by binary splitting.
func splitAtanh(w *work.Work, above, below *big.Int, from, to int64) partialSum {
	if to-from == 1 {
		odd := big.NewInt(2*from + 1)
		return partialSum{below, bigint.Mul(w, nil, above, odd), bigint.Mul(w, odd, below, odd)}
	}
	w.Poll()
	left := splitAtanh(w, above, below, from, (from+to)/2)
	right := splitAtanh(w, above, below, (from+to)/2, to)
	t := bigint.Mul(w, nil, left.t, right.q)
	t.Add(t, bigint.Mul(w, nil, left.p, right.t))
	return partialSum{t, bigint.Mul(w, left.p, left.p, right.p), bigint.Mul(w, left.q, left.q, right.q)}
}

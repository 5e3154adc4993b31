package lattice

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/work"
)

// Prune returns the first rows, without those that are proved to be no part of any vector whose square is at most bound.
//
// Let G hold the inner products of the n rows of m entries, and D its diagonal, and let u = 2^-53. Entry (i, j) of G is computed
// within about m·u·√(D_i·D_j). Cholesky's method, if it ends, gives a triangular R for which RᵀR is within about
// (n+1)·u·√(D_i·D_j) of its input in each entry (Demmel; Higham, Accuracy and Stability of Numerical Algorithms, 10.1).
// Errors of that form change xᵀGx by at most n·(m+n+1)·u·xᵀDx. The input here is G less twice that much of D, so
//
//	‖Σ x_i·row_i‖² = xᵀGx ≥ ‖Rx‖² ≥ R_jj²·x_j²,
//
// where x_j is the last coefficient that is not 0. So no short vector ends at a row with R_jj² > bound.
func (b Basis) Prune(w *work.Work, bound float64) Basis {
	n := len(b)
	shrink := 1 - float64(n*(len(b[0])+n+4))*0x1p-52
	r := matrix(n, n) // transposed
	for i, row := range b {
		w.Poll()
		for j := range i {
			r[i][j] = (dot(row, b[j]) - dot(r[i][:j], r[j])) / r[j][j]
		}
		square := dot(row, row)*shrink - dot(r[i][:i], r[i])
		if !(square > 0) {
			return b.pruneClosely(w, bound)
		}
		r[i][i] = math.Sqrt(square)
	}
	for n > 0 && r[n-1][n-1]*r[n-1][n-1] > bound*(1+0x1p-40) {
		n--
	}
	return b[:n]
}

// pruneClosely is Prune with u = 2^-128. From about 200 rows on, a reduced basis can be so skew that G less that much of D has no Cholesky factor in float64.
func (b Basis) pruneClosely(w *work.Work, bound float64) Basis {
	const precision = 128
	n := len(b)
	newFloat := func() *big.Float { return new(big.Float).SetPrec(precision) }
	shrink := newFloat().Sub(big.NewFloat(1), big.NewFloat(float64(n*(len(b[0])+n+4))*0x1p-127))
	r := make([][]*big.Float, n)
	product, spare := newFloat(), newFloat()
	for i, row := range b {
		for j := range i + 1 {
			w.Poll()
			entry := newFloat().SetInt(exactDot(row, b[j]))
			if j == i {
				entry.Mul(entry, shrink)
			}
			for k := range j {
				entry, spare = spare.Sub(entry, product.Mul(r[i][k], r[j][k])), entry
			}
			switch {
			case j < i:
				r[i] = append(r[i], entry.Quo(entry, r[j][j]))
			case entry.Sign() > 0:
				r[i] = append(r[i], entry.Sqrt(entry))
			default:
				return b
			}
		}
	}
	limit := big.NewFloat(math.Sqrt(bound) * (1 + 0x1p-40))
	for n > 0 && r[n-1][n-1].Cmp(limit) > 0 {
		n--
	}
	return b[:n]
}

// exactDot returns the inner product of two rows, which fits two words in two's complement.
func exactDot(x, y []float64) *big.Int {
	var hi, lo uint64
	for i := range x {
		a, b := int64(x[i]), int64(y[i])
		h, l := bits.Mul64(uint64(a), uint64(b))
		h -= uint64(a>>63&b + b>>63&a)
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi += h + carry
	}
	z := big.NewInt(int64(hi))
	return z.Add(z.Lsh(z, 64), new(big.Int).SetUint64(lo))
}

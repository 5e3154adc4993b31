package lattice

import (
	"math"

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
			return b
		}
		r[i][i] = math.Sqrt(square)
	}
	for n > 0 && r[n-1][n-1]*r[n-1][n-1] > bound*(1+0x1p-40) {
		n--
	}
	return b[:n]
}

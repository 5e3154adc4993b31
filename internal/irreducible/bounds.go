package irreducible

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/poly"
)

// logDerivativeBits returns, for each j below the degree n of f, an L such that coefficient j of f·g'/g is
// below 2^L in magnitude for every factor g of f. f(0) is not 0.
//
// That polynomial is the sum of f/(x - α) over the roots α of g. Coefficient j of f/(x - α) is the sum of f_k·α^(k-j-1) over
// k > j, and also minus that sum over k ≤ j. For any ρ > 0, use the first if |α| ≤ ρ and else the second: each term is then at
// most |f_k|·ρ^(k-j-1). For the best ρ, the largest of those is the height at j + 1 of the upper hull of the points (k, log |f_k|).
// There are at most n roots, and n terms for each.
func logDerivativeBits(f poly.Dense) (bounds []int64) {
	type point struct{ x, y int64 }
	var hull []point
	for _, t := range f.Sparse() {
		c := point{int64(t.Degree), bigint.BitLen(t.Coefficient)}
		for ; len(hull) > 1; hull = hull[:len(hull)-1] {
			if a, b := hull[len(hull)-2], hull[len(hull)-1]; (b.y-a.y)*(c.x-a.x) > (c.y-a.y)*(b.x-a.x) {
				break
			}
		}
		hull = append(hull, c)
	}
	spare := 2 * int64(bits.Len(uint(len(f)-2)))
	for i, b := range hull[1:] {
		for a, x := hull[i], hull[i].x+1; x <= b.x; x++ {
			bounds = append(bounds, spare+(a.y*(b.x-x)+b.y*(x-a.x)-1)/(b.x-a.x)+1)
		}
	}
	return bounds
}

// factorBits bounds the length of the coefficients of any factor of f of that degree, scaled to the leading coefficient of f.
// They are at most 2^degree times the Mahler measure of f, and that is at most its Euclidean norm (Mignotte).
func factorBits(f poly.Dense, degree int) int64 {
	return int64(f.Height()) + int64(degree) + int64(bits.Len(uint(len(f))))
}

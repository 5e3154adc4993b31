package irreducible

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// isIrreducibleByDumas reports whether Newton polygons prove that of a primitive f with f(0) ≠ 0. It extends Eisenstein's criterion.
//
// If the polygon of f at a prime is one segment of height h, each root has the valuation h/n. The roots of a factor multiply to a rational,
// whose valuation is an integer, so its degree is a multiple of n/gcd(h, n). For x⁶ - 2²·3³, the prime 2 makes it a multiple of 3, and
// the prime 3 a multiple of 2. The primes that are tried are the small ones of the gcd of all but the first or the last coefficient.
func isIrreducibleByDumas(w *work.Work, f poly.Dense) bool {
	n, multiple := uint64(len(f)-1), uint64(1)
	for _, g := range []poly.Dense{f, f.Reversed()} {
		for _, p := range easyPrimes(g[:n].Content(w)) {
			if height, ok := segmentHeight(w, g, new(big.Int).SetUint64(p)); ok {
				step := n / word.GCD(height, n)
				multiple *= step / word.GCD(step, multiple)
			}
		}
	}
	return multiple == n
}

// easyPrimes returns those of x if it fits a word, and else those below 100.
func easyPrimes(x *big.Int) []uint64 {
	if x.IsUint64() {
		return slices.Compact(word.Factor(nil, x.Uint64()))
	}
	return slices.DeleteFunc(slices.Clone(word.Primes(100)), func(p uint64) bool { return fp.Residue(x, p) != 0 })
}

// segmentHeight returns the valuation of f(0), and whether no point of the polygon lies below the line from there to the
// leading coefficient, which p does not divide.
func segmentHeight(w *work.Work, f poly.Dense, p *big.Int) (uint64, bool) {
	_, height := bigint.Valuation(w, nil, f[0], p)
	n := int64(len(f) - 1)
	for _, t := range f.Sparse() {
		w.Poll()
		if _, v := bigint.Valuation(w, nil, t.Coefficient, p); int64(v)*n < int64(height)*(n-int64(t.Degree)) {
			return 0, false
		}
	}
	return uint64(height), true
}

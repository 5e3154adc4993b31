package padic

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
)

// Modulo p, a power of x fills every coefficient to the length of p, however short or sparse
// the polynomial was. These checks count such full polynomials against the limit on held values.

// ringCopies is the number of full polynomials that a power modulo f holds, with its packed products.
const ringCopies = 32

// CheckRoots refuses a polynomial whose roots modulo m, or modulo a prime of m, may need too much memory.
// A binomial needs no polynomial arithmetic, and one above poly.MaxDegree has an error of its own.
func CheckRoots(f poly.Lacunary, m *big.Int, limits cause.Limits) error {
	if _, _, _, binomial := f.Binomial(); binomial || len(f) < 2 {
		return nil
	}
	return checkCopies(ringCopies, span(f), m, limits)
}

// CheckFactors refuses a polynomial whose factors modulo p may need too much memory. The baby steps are held too.
func CheckFactors(f poly.Lacunary, p *big.Int, limits cause.Limits) error {
	degree := span(f)
	return checkCopies(ringCopies+math.Sqrt(degree/2), degree, p, limits)
}

// span returns the degree of f without its factors x, or 0 if that is below 2 or above poly.MaxDegree.
func span(f poly.Lacunary) float64 {
	if len(f) == 0 {
		return 0
	}
	degree := new(big.Int).Sub(f[len(f)-1].Degree, f[0].Degree)
	if degree.BitLen() < 2 || degree.Cmp(big.NewInt(int64(poly.MaxDegree))) > 0 {
		return 0
	}
	return float64(degree.Int64())
}

func checkCopies(copies, degree float64, p *big.Int, limits cause.Limits) error {
	if copies*degree*float64(max(64, bigint.BitLen(p))) > float64(limits.Held) {
		return cause.OverLimit("the polynomials held modulo the prime would exceed", limits.Held)
	}
	return nil
}

// CheckCopies is CheckFactors or CheckRoots, if the computation's context has a limit.
func (p Prime) CheckCopies(f poly.Dense, factored bool) error {
	bits, limited := work.Limit(p.Context())
	switch {
	case !limited:
		return nil
	case factored:
		return checkCopies(ringCopies+math.Sqrt(float64(len(f))/2), float64(len(f)-1), p.P, cause.LimitsOf(bits))
	case len(f.Sparse()) <= 2 && f.Lacunary().IsDense():
		return CheckRoots(f.Lacunary(), p.P, cause.LimitsOf(bits))
	}
	return checkCopies(ringCopies, float64(len(f)-1), p.P, cause.LimitsOf(bits))
}

package rational

import (
	"maps"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// nonzeroRoots returns the distinct rational roots of f, where f(0) ≠ 0.
func nonzeroRoots(w *nat.Work, f poly.Sparse) []fraction {
	switch {
	case len(f) == 1:
		return nil
	case f[len(f)-1].Degree == 1:
		return []fraction{lowestTerms(w, f[0].Coefficient, f[1].Coefficient).negated()}
	case scaledRootBits(reversed(f)) < scaledRootBits(f)-64:
		roots := nonzeroRoots(w, reversed(f))
		for i, x := range roots {
			roots[i] = x.inverse()
		}
		return roots
	}
	// The longer the lifts are, the more primes are worth trying.
	r := bestSmallReduction(w, f, 2+int(min(scaledRootBits(f)/2000, 14)))
	if r == nil {
		f = fp.Squarefree(w, f.Dense()).Sparse()
		r = largeReduction(w, f)
	}
	return liftAll(w, f, r)
}

// scaledRootBits returns an L such that each root of f, times the leading coefficient, is below 2^L in magnitude.
// For a rational root that product is an integer.
//
// If |x| ≥ 2·|f_i/f_n|^(1/(n-i)) for each i < n, the leading term outweighs all the others (Fujiwara's bound).
func scaledRootBits(f poly.Sparse) int64 {
	top := f[len(f)-1]
	lead := nat.BitLen(top.Coefficient)
	bound := -lead
	for _, t := range f[:len(f)-1] {
		ratio := nat.BitLen(t.Coefficient) - lead + 1
		gap := int64(top.Degree - t.Degree)
		bound = max(bound, (ratio+gap-1)/gap) // at least ratio/gap
	}
	return lead + bound + 1
}

// firstBits is the precision of the first attempt. It shows fractions whose parts have about 40 bits.
const firstBits = 100

// liftAll returns the rational roots that the roots of a reduction lift to. It looks at a few short
// precisions first, since a root is often much shorter than the bound that rules the others out.
func liftAll(w *nat.Work, f poly.Sparse, r *reduction) (found []fraction) {
	at := padic.Prime{Work: w, P: r.p}
	lead := f[len(f)-1].Coefficient
	enough := scaledRootBits(f) + 2
	starts := r.roots
	for precision := int64(firstBits); len(starts) > 0; precision *= 4 {
		last := 8*precision > enough
		if last {
			precision = enough
		}
		digits := int(float64(precision)/nat.Log2(r.p)*(1+1e-9)) + 1
		modulus := at.Power(digits)
		candidates := map[int]fraction{} // by the index of their start
		for i, lifted := range at.LiftSimple(f, starts, digits) {
			var x fraction
			if last || precision > nat.BitLen(lead) {
				x = byLeadingCoefficient(w, lifted, lead, modulus, last)
			} else {
				x.num, x.den = w.ShortFraction(lifted, modulus)
			}
			if x.num != nil && isCandidate(w, f, x) {
				candidates[i] = x
			}
		}
		together := areAllRoots(w, f, slices.Collect(maps.Values(candidates)))
		var undecided []*big.Int
		for i, start := range starts {
			if x, ok := candidates[i]; ok && (together || isRoot(w, f, x)) {
				found = append(found, x)
			} else if !last {
				undecided = append(undecided, start)
			}
		}
		starts = undecided
	}
	return found
}

// byLeadingCoefficient returns the fraction with the denominator lead that is x modulo m and has the least numerator.
// Unless this is the last attempt, it returns none for a numerator that is nearly as long as m.
func byLeadingCoefficient(w *nat.Work, x, lead, m *big.Int, last bool) fraction {
	num := w.ModInt(nil, w.MulInt(nil, x, lead), m)
	if other := new(big.Int).Sub(num, m); other.CmpAbs(num) < 0 {
		num = other
	}
	if !last && nat.BitLen(num)+16 > nat.BitLen(m) {
		return fraction{}
	}
	return lowestTerms(w, num, lead)
}

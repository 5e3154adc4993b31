package rational

import (
	"maps"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/polygcd"
)

// nonzeroRoots returns the distinct rational roots of f, where f(0) ≠ 0.
func nonzeroRoots(w *work.Work, f poly.Sparse) []fraction {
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
		f = polygcd.Squarefree(w, f.Dense()).Sparse()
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
	lead := bigint.BitLen(top.Coefficient)
	bound := -lead
	for _, t := range f[:len(f)-1] {
		ratio := bigint.BitLen(t.Coefficient) - lead + 1
		gap := int64(top.Degree - t.Degree)
		bound = max(bound, (ratio+gap-1)/gap) // at least ratio/gap
	}
	return lead + bound + 1
}

const (
	// firstBits is the precision of the first attempt. It shows fractions whose parts have about 40 bits.
	firstBits = 100
	// sampleSize is the number of roots that are tried at a precision before all the others are.
	sampleSize = 4
)

// liftAll returns the rational roots that the roots of a reduction lift to. A root is often much shorter
// than the bound that rules the others out, so it first tries short precisions, for as long as a sample
// of the roots costs under an eighth of what all of them cost at that bound.
func liftAll(w *work.Work, f poly.Sparse, r *reduction) (found []fraction) {
	at := padic.Prime{Work: w, P: r.p}
	enough := scaledRootBits(f) + 2
	starts := r.roots
	for precision := int64(firstBits); len(starts) > 0; precision *= 2 {
		sample := starts[:min(sampleSize, len(starts))]
		if precision >= enough || 8*precision*int64(len(sample)) > enough*int64(len(starts)) {
			roots, _ := confirm(w, f, starts, candidates(at, f, starts, enough, true))
			return append(found, roots...)
		}
		if len(starts) > 2*sampleSize && len(candidates(at, f, sample, precision, false)) == 0 {
			continue
		}
		var roots []fraction
		roots, starts = confirm(w, f, starts, candidates(at, f, starts, precision, false))
		found = append(found, roots...)
	}
	return found
}

// candidates lifts the starts to that many bits, and returns the fractions that they show, by the index of the start.
// At the last attempt, every rational root is among them.
func candidates(at padic.Prime, f poly.Sparse, starts []*big.Int, precision int64, last bool) map[int]fraction {
	w, lead := at.Work, f[len(f)-1].Coefficient
	digits := int(float64(precision)/bigint.Log2(at.P)*(1+1e-9)) + 1
	modulus := at.Power(digits)
	shown := map[int]fraction{}
	for i, lifted := range at.LiftSimple(f, starts, digits) {
		var x fraction
		if last || precision > bigint.BitLen(lead) {
			x = byLeadingCoefficient(w, lifted, lead, modulus, last)
		} else {
			x.num, x.den = euclid.ShortFraction(w, lifted, modulus)
		}
		if x.num != nil && isCandidate(w, f, x) {
			shown[i] = x
		}
	}
	return shown
}

// confirm returns the candidates that are roots of f, and the starts that gave none.
func confirm(w *work.Work, f poly.Sparse, starts []*big.Int, shown map[int]fraction) (roots []fraction, undecided []*big.Int) {
	together := areAllRoots(w, f, slices.Collect(maps.Values(shown)))
	for i, start := range starts {
		if x, ok := shown[i]; ok && (together || isRoot(w, f, x)) {
			roots = append(roots, x)
		} else {
			undecided = append(undecided, start)
		}
	}
	return roots, undecided
}

// byLeadingCoefficient returns the fraction with the denominator lead that is x modulo m and has the least numerator.
// Unless this is the last attempt, it returns none for a numerator that is nearly as long as m.
func byLeadingCoefficient(w *work.Work, x, lead, m *big.Int, last bool) fraction {
	num := bigint.Mod(w, nil, bigint.Mul(w, nil, x, lead), m)
	if other := new(big.Int).Sub(num, m); other.CmpAbs(num) < 0 {
		num = other
	}
	if !last && bigint.BitLen(num)+16 > bigint.BitLen(m) {
		return fraction{}
	}
	return lowestTerms(w, num, lead)
}

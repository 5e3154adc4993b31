// Package irreducible factors polynomials over the integers.
package irreducible

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/polygcd"
)

// Factors returns the content of f, which has its sign, and its irreducible factors, sorted. Each is primitive and has
// a positive leading coefficient. They have been multiplied back.
//
// The error for a job whose lifted factors would have more than maxBits bits is cause.ErrMaxBits.
func Factors(w *work.Work, given poly.Dense, maxBits int64) (content *big.Int, factors []poly.Power, err error) {
	if err := poly.CheckFactorable(len(given) - 1); err != nil {
		return nil, nil, err
	}
	zeros := given.Order()
	f := given[zeros:]
	primitive := f.Primitive(w)
	w.Begin("separating repeated factors", false)
	for _, part := range polygcd.SquarefreeParts(w, primitive) {
		found, err := ofSquarefree(w, part.Base, maxBits)
		if err != nil {
			return nil, nil, err
		}
		for _, g := range found {
			factors = append(factors, poly.Power{Base: g, Exp: part.Exp})
		}
	}
	w.Begin("multiplying the factors back", false)
	if poly.Sort(factors); !poly.Expand(w, factors).Equal(primitive) {
		return nil, nil, poly.ErrProduct
	}
	if zeros > 0 {
		factors = append(factors, poly.Power{Base: poly.Dense{new(big.Int), big.NewInt(1)}, Exp: zeros})
		poly.Sort(factors)
	}
	return bigint.Quo(w, f.Lead(), primitive.Lead()), factors, nil
}

// ofSquarefree factors a primitive, squarefree f with f(0) ≠ 0 and a positive leading coefficient.
func ofSquarefree(w *work.Work, f poly.Dense, maxBits int64) (factors []poly.Dense, err error) {
	terms := f.Sparse()
	if len(terms) == 2 && f[0].CmpAbs(one) == 0 && f.Lead().Cmp(one) == 0 {
		return cyclotomicFactors(w, len(f)-1, f[0].Sign()), nil
	}
	if isIrreducibleByDumas(w, f) {
		return []poly.Dense{f}, nil
	}
	cyclotomics, rest := splitCyclotomic(w, f)
	if len(rest) > 1 {
		factors, err = byPeriod(w, rest, maxBits)
	}
	return append(factors, cyclotomics...), err
}

// byPeriod factors g first if f is g(x^k), and then puts in one prime of k at a time. So it never has to separate the factors that g shows.
func byPeriod(w *work.Work, f poly.Dense, maxBits int64) (factors []poly.Dense, err error) {
	terms, period := f.Sparse(), uint64(0)
	for _, t := range terms {
		period = word.GCD(period, uint64(t.Degree))
	}
	for i := range terms {
		terms[i].Degree /= int(period)
	}
	if factors, err = byLifting(w, terms.Dense(), maxBits); err != nil {
		return nil, err
	}
	for p := range word.PrimeFactors(period) {
		var finer []poly.Dense
		for _, g := range factors {
			found, err := byLifting(w, g.Inflated(int(p)), maxBits)
			if err != nil {
				return nil, err
			}
			finer = append(finer, found...)
		}
		factors = finer
	}
	return factors, nil
}

var one = big.NewInt(1)

// byLifting factors f modulo a prime, lifts the factors, and finds which of them belong together.
func byLifting(w *work.Work, f poly.Dense, maxBits int64) ([]poly.Dense, error) {
	if len(f) == 2 || len(f) > leastSought && isIrreducibleByDumas(w, f) {
		return []poly.Dense{f}, nil
	}
	local := bestReduction(w, f)
	if len(local.factors) == 1 {
		return []poly.Dense{f}, nil
	}
	return recombine(w, f, local, maxBits)
}

// A reduction is the distinct monic irreducible factors of a polynomial modulo a prime that divides neither of its outer coefficients.
type reduction struct {
	p       *big.Int
	factors []poly.Dense
}

// bestReduction returns the one with the fewest factors among a few. Recombining r factors takes about r⁴ steps, and a
// reduction about 100 times the square of the degree. So it tries more primes only if there are many factors.
func bestReduction(w *work.Work, f poly.Dense) (best reduction) {
	const mostTries = 8
	degree := float64(len(f))
	for p, tries := uint64(3), 0; tries < mostTries; p += 2 {
		w.Poll()
		if !word.IsPrime(p) {
			continue
		}
		found := reduceAt(w, f, p)
		if found.p == nil {
			p += p / 8 &^ 1 // a polynomial with many roots needs a prime far above their number
			continue
		}
		if tries++; best.p == nil || len(found.factors) < len(best.factors) {
			best = found
		}
		if math.Pow(float64(len(best.factors)), 4) < 400*float64(tries)*degree*degree {
			break
		}
	}
	return best
}

// reduceAt returns the zero reduction if f has none at p.
func reduceAt(w *work.Work, f poly.Dense, p uint64) (r reduction) {
	defer w.Release(w.Mark())
	prime := new(big.Int).SetUint64(p)
	if fp.Residue(f[0], p) == 0 || fp.Residue(f.Lead(), p) == 0 || !fp.Modulo(w, prime).IsSquarefree(f) {
		return r
	}
	for _, g := range fp.Factors(w, f, prime) {
		r.factors = append(r.factors, g.Power)
	}
	r.p = prime
	return r
}

// lift returns the factors modulo a power of p with at least that many bits, and that power.
func (r reduction) lift(w *work.Work, f poly.Dense, bits, maxBits int64) (lifted []poly.Dense, modulus *big.Int, err error) {
	if err := cause.CheckBits(float64(bits)*float64(len(f)), maxBits); err != nil {
		return nil, nil, err
	}
	digits := int(float64(bits)/bigint.Log2(r.p)*(1+1e-9)) + 1
	lifted, err = fp.LiftFactors(w, f, r.factors, r.p, digits)
	return lifted, bigint.Pow(w, nil, r.p, uint64(digits)), err
}

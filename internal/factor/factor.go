// Package factor tests primes and factors integers within a fixed effort.
package factor

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

// The effort.
const (
	trialLimit = 1 << 16
	// maxCofactorBits bounds what is left for the primality test and rho.
	maxCofactorBits = 1 << 15
	// rhoWork over n²+32 is how many steps rho may take to split n limbs: about
	// four million at 256 bits, which find factors of up to 42 bits or so.
	rhoWork = 3 << 26
)

// A Power is Base^Exp.
type Power struct {
	Base *big.Int
	Exp  int
}

var trialPrimes = sync.OnceValue(func() []uint64 { return word.Primes(trialLimit) })

// leastFactor returns the least prime from from to limit that divides x, or 0.
func leastFactor(x []uint64, from, limit uint64) uint64 {
	primes := trialPrimes()
	first, _ := slices.BinarySearch(primes, from)
	for primes = primes[first:]; len(primes) > 0 && primes[0] <= limit; {
		run := primes[:min(4, len(primes))]
		product := uint64(1)
		r := uint64(0)
		for _, p := range run {
			product *= p
		}
		for _, l := range slices.Backward(x) {
			_, r = bits.Div64(r, l, product)
		}
		for _, p := range run {
			if r%p == 0 {
				return p
			}
		}
		primes = primes[len(run):]
	}
	return 0
}

// Product returns the prime factorization of a product of powers of numbers
// ≥ 1, ascending. The error is cause.ErrEffort if a part resists.
func Product(w *nat.Work, parts ...Power) ([]Power, error) {
	var primes []Power
	for parts = slices.Clone(parts); len(parts) > 0; {
		part := parts[len(parts)-1]
		parts = parts[:len(parts)-1]
		n := trialDivide(w, part, &primes)
		if n.BitLen() <= 1 {
			continue
		}
		mark := w.Mark()
		base, exp := power.Classify(w, nat.Limbs(n), power.Options{})
		n = nat.Store(nil, base, false)
		part.Exp *= int(exp)
		w.Release(mark)
		if n.BitLen() <= maxCofactorBits && IsPrime(w, n) {
			primes = append(primes, Power{n, part.Exp})
			continue
		}
		d := rho(w, n)
		if d == nil {
			return nil, cause.New(cause.ErrEffort, "%s did not factor within the effort allowed", cause.Brief(n))
		}
		rest, e := w.ValuationInt(nil, n, d)
		parts = append(parts, Power{rest, part.Exp}, Power{d, part.Exp * e})
	}
	return Merge(primes), nil
}

// trialDivide moves the small primes of a part to primes and returns the rest of its base.
func trialDivide(w *nat.Work, part Power, primes *[]Power) *big.Int {
	n := part.Base
	for p := uint64(1); ; {
		w.Poll()
		limit := uint64(trialLimit)
		if n.BitLen() <= 32 {
			limit = word.Sqrt(n.Uint64())
		}
		p = leastFactor(nat.Limbs(n), p+1, limit)
		if p == 0 {
			return n
		}
		found := Power{Base: new(big.Int).SetUint64(p)}
		n, found.Exp = w.ValuationInt(nil, n, found.Base)
		found.Exp *= part.Exp
		*primes = append(*primes, found)
	}
}

// Merge sorts powers by base and joins those of one base, in place.
func Merge(powers []Power) []Power {
	slices.SortFunc(powers, func(a, b Power) int { return a.Base.Cmp(b.Base) })
	merged := powers[:0]
	for _, p := range powers {
		if last := len(merged) - 1; last >= 0 && merged[last].Base.Cmp(p.Base) == 0 {
			merged[last].Exp += p.Exp
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}

// rho returns a proper divisor of the composite n, or nil if its steps run out.
// It is Pollard's walk x ← x² + c with Brent's search for a cycle, taking one
// gcd for a batch of differences.
func rho(w *nat.Work, n *big.Int) *big.Int {
	if n.BitLen() > maxCofactorBits {
		return nil
	}
	defer w.Release(w.Mark())
	m := w.ModulusInt(n)
	steps := rhoWork / (len(m.Limbs)*len(m.Limbs) + 32)
	diff, product, d := new(big.Int), new(big.Int), new(big.Int)
walks:
	for c, batch := big.NewInt(1), 256; steps > 0; c.Add(c, one) {
		x := big.NewInt(2)
		anchor := new(big.Int)
		for span := 1; steps > 0; span *= 2 {
			anchor.Set(x)
			for left := span; left > 0 && steps > 0; left -= batch {
				w.Poll()
				product.Set(one)
				for range min(left, batch) {
					m.Mul(x, x, x).Add(x, c)
					m.Mul(product, product, diff.Sub(x, anchor))
					steps--
				}
				if d = w.GCD(product, n); d.Cmp(n) == 0 {
					batch = max(1, batch/16) // every factor at once: walk anew, more finely
					continue walks
				} else if d.Cmp(one) != 0 {
					return d
				}
			}
		}
	}
	return nil
}

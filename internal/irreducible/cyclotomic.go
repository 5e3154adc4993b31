package irreducible

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// cyclotomicFactors returns the factors of x^n + sign. Those of x^n - 1 are the cyclotomic polynomials Φ_d for the divisors d of n,
// which are irreducible (Gauss). x^n + 1 has those of x^2n - 1 that x^n - 1 lacks.
func cyclotomicFactors(w *work.Work, n, sign int) (factors []poly.Dense) {
	for d := 1; d <= 2*n; d++ {
		if 2*n%d == 0 && (n%d == 0) == (sign < 0) {
			factors = append(factors, cyclotomic(w, d))
		}
	}
	return factors
}

// cyclotomic returns Φ_n. For n > 1 it is the product of (1 - x^(n/k))^μ(k) over the divisors k of n, taken as a power series.
// The series is computed modulo 2^64. That loses nothing: a computation of every Φ_n of a degree up to 100,000, with
// checks for overflow, shows that the largest coefficient is 532, at n = 255255.
func cyclotomic(w *work.Work, n int) poly.Dense {
	if n == 1 {
		return poly.Dense{big.NewInt(-1), big.NewInt(1)}
	}
	primes := slices.Compact(slices.Collect(word.PrimeFactors(uint64(n))))
	degree := n
	for _, p := range primes {
		degree -= degree / int(p)
	}
	series := make([]int64, degree+1)
	series[0] = 1
	for subset := range uint(1) << len(primes) {
		w.Poll()
		step := n
		for i, p := range primes {
			if subset>>i&1 != 0 {
				step /= int(p)
			}
		}
		if bits.OnesCount(subset)%2 == 0 {
			for i := degree; i >= step; i-- {
				series[i] -= series[i-step]
			}
			continue
		}
		for i := step; i <= degree; i++ {
			series[i] += series[i-step]
		}
	}
	f := make(poly.Dense, len(series))
	for i, c := range series {
		f[i] = big.NewInt(c)
	}
	return f
}

// leastSought is the degree from which cyclotomic factors are sought apart. They have very many factors modulo every prime.
const leastSought = 48

// splitCyclotomic returns the cyclotomic factors of a squarefree f, and f over their product.
//
// The inverse of a root of unity is its conjugate, so they all divide the gcd of f and its reverse, which bounds their degrees.
// Modulo a prime q ≡ 1 (mod d), Φ_d vanishes at each element of order d, so it can divide f only if f vanishes there too.
// For example, x⁴ + x³ + x² + x + 1 vanishes at 3, whose order modulo 11 is 5. The division proves the factors that pass.
func splitCyclotomic(w *work.Work, f poly.Dense) (factors []poly.Dense, rest poly.Dense) {
	const prime = 1<<61 - 1
	if len(f) <= leastSought || fp.Residue(f.Lead(), prime) == 0 {
		return nil, f
	}
	shared, _ := fp.GCDModulo(w, f, f.Reversed(), prime)
	left := len(shared) - 1
	var powers []poly.Power
	sieve := newUnitySieve(f)
	for _, d := range ordersUpTo(left) {
		if w.Poll(); d.totient <= left && sieve.mayVanishAt(d.order) {
			factors = append(factors, cyclotomic(w, d.order))
			powers = append(powers, poly.Power{Base: factors[len(factors)-1], Exp: 1})
			left -= d.totient
		}
	}
	if rest, ok := f.Quo(w, poly.Expand(w, powers)); ok {
		return factors, rest
	}
	return nil, f
}

type unityOrder struct{ order, totient int }

// ordersUpTo returns the d with φ(d) ≤ degree, by ascending φ(d). d/φ(d) is below 6 until d has nine primes.
func ordersUpTo(degree int) (orders []unityOrder) {
	totients := make([]int, 6*degree+1)
	for d := range totients {
		totients[d] = d
	}
	for d := 1; d < len(totients); d++ {
		if d > 1 && totients[d] == d { // a prime
			for multiple := d; multiple < len(totients); multiple += d {
				totients[multiple] -= totients[multiple] / d
			}
		}
		if totients[d] <= degree {
			orders = append(orders, unityOrder{d, totients[d]})
		}
	}
	slices.SortStableFunc(orders, func(a, b unityOrder) int { return a.totient - b.totient })
	return orders
}

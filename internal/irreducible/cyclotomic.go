package irreducible

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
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
// The series is computed modulo 2^64, and the coefficients of Φ_n are far below that for every n within the limit on degrees.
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

package word

import (
	"math/bits"
	"slices"
	"sync"
)

// A Divisor tests for an odd prime with one product: multiplying by the inverse modulo 2^64
// takes the multiples of P, and only them, to the numbers up to most.
type Divisor struct{ P, inverse, most uint64 }

// NewDivisor prepares the odd p.
func NewDivisor(p uint64) Divisor { return Divisor{p, Inverse(p), (1<<64 - 1) / p} }

// Divides reports whether P divides n.
func (d *Divisor) Divides(n uint64) bool { return n*d.inverse <= d.most }

// Quotient returns n/P, for an n that P divides.
func (d *Divisor) Quotient(n uint64) uint64 { return n * d.inverse }

// Trial division takes the primes up to trialLimit, and some beyond to fill the last run.
const trialLimit = 1 << 12

type run [4]Divisor

var runs = sync.OnceValue(func() (all []run) {
	for primes := Primes(trialLimit + 100)[1:]; primes[0] < trialLimit; primes = primes[len(run{}):] {
		all = append(all, run{NewDivisor(primes[0]), NewDivisor(primes[1]), NewDivisor(primes[2]), NewDivisor(primes[3])})
	}
	return all
})

// Factor appends the prime factors of n ≥ 1, ascending and each as often as it divides n.
func Factor(primes []uint64, n uint64) []uint64 {
	for ; n&1 == 0; n >>= 1 {
		primes = append(primes, 2)
	}
	all := runs()
	for i := range all {
		r := &all[i]
		if r[0].P*r[0].P > n {
			break
		}
		if !r[0].Divides(n) && !r[1].Divides(n) && !r[2].Divides(n) && !r[3].Divides(n) {
			continue
		}
		for j := range r {
			for d := &r[j]; d.Divides(n); n *= d.inverse {
				primes = append(primes, d.P)
			}
		}
	}
	if n == 1 {
		return primes
	}
	if n < trialLimit*trialLimit {
		return append(primes, n)
	}
	large := len(primes)
	primes = factorRough(primes, n)
	slices.Sort(primes[large:])
	return primes
}

// factorRough appends the primes of n, which is a prime or has none up to trialLimit.
func factorRough(primes []uint64, n uint64) []uint64 {
	if n < trialLimit*trialLimit || IsPrime(n) {
		return append(primes, n)
	}
	d := Sqrt(n)
	for c := uint64(1); d == n || n%d != 0; c += 2 {
		d = rho(NewOdd(n), c)
	}
	return factorRough(factorRough(primes, d), n/d)
}

// rho returns a divisor above 1 of the composite modulus, which may be all of it. It takes two
// of Pollard's walks x ← x² + c at once, since one would leave the multiplier waiting.
func rho(m Odd, c uint64) uint64 {
	x, y := uint64(2), uint64(3)
	batch := min(128, 1<<(bits.Len64(m.M)/6))
	for span := batch; ; span *= 2 {
		anchorX, anchorY := x, y
		for done := 0; done < span; done += batch {
			startX, startY := x, y
			productX, productY := uint64(1), uint64(1)
			for range batch {
				x = SubMod(m.Mul(x, x), c, m.M)
				y = SubMod(m.Mul(y, y), c+1, m.M)
				productX = m.Mul(productX, SubMod(x, anchorX, m.M))
				productY = m.Mul(productY, SubMod(y, anchorY, m.M))
			}
			switch d := oddGCD(m.Mul(productX, productY), m.M); {
			case d == 1:
			case d < m.M:
				return d
			case oddGCD(productX, m.M) > 1:
				return retrace(m, startX, anchorX, c)
			default:
				return retrace(m, startY, anchorY, c+1)
			}
		}
	}
}

// retrace repeats a batch that found every factor at once, with a gcd for each step.
func retrace(m Odd, x, anchor, c uint64) uint64 {
	for {
		x = SubMod(m.Mul(x, x), c, m.M)
		if d := oddGCD(SubMod(x, anchor, m.M), m.M); d > 1 {
			return d
		}
	}
}

// oddGCD is GCD for an odd y, by the binary algorithm.
func oddGCD(x, y uint64) uint64 {
	for x != 0 {
		x >>= bits.TrailingZeros64(x)
		x, y = max(x, y)-min(x, y), min(x, y)
	}
	return y
}

package word

import "math/bits"

// IsPrime reports whether n is prime. It is exact: no composite below 2^64 is a
// strong pseudoprime to the first twelve primes (Sorenson and Webster), nor one
// below 4,759,123,141 to 2, 7 and 61 (Jaeschke).
func IsPrime(n uint64) bool {
	if n < 64 {
		const primesBelow64 = 0x28208a20a08a28ac
		return primesBelow64>>n&uint64(1) != 0
	}
	if n%2 == 0 || n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 || n%17 == 0 || n%19 == 0 {
		return false
	}
	if n < 23*23 {
		return true
	}
	bases := exponents[:]
	if n < 4_759_123_141 {
		bases = []uint64{2, 7, 61}
	}
	m := NewOdd(n)
	one := -n % n
	twos := bits.TrailingZeros64(n - 1)
	for _, a := range bases {
		x := m.Pow(MulMod(a, one, n), (n-1)>>twos)
		passed := x == one
		for i := 0; i < twos && !passed; i++ {
			passed = x == n-one
			x = m.Mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}

// Primes returns the primes up to limit, ascending.
func Primes(limit uint64) []uint64 {
	if limit < 2 {
		return nil
	}
	composite := make([]uint64, limit/128+1) // bit i stands for 2i+1
	primes := append(make([]uint64, 0, 2*limit/uint64(bits.Len64(limit))+4), 2)
	for p := uint64(3); p <= limit; p += 2 {
		if composite[p/128]>>(p/2%64)&1 != 0 {
			continue
		}
		primes = append(primes, p)
		for i := p * p / 2; p < 1<<32 && i <= limit/2; i += p {
			composite[i/64] |= 1 << (i % 64)
		}
	}
	return primes
}

// PrimeFactors calls yield with each prime factor of n ≥ 1, ascending and as
// often as it divides n, by trial division. It is for exponents, which are small.
func PrimeFactors(n uint64) func(yield func(p uint64) bool) {
	return func(yield func(p uint64) bool) {
		for p := uint64(2); n > 1; p += 1 + p&1 {
			if p > n/p {
				p = n
			}
			for ; n%p == 0; n /= p {
				if !yield(p) {
					return
				}
			}
		}
	}
}

package word

import "math/bits"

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

// Jacobi returns the Jacobi symbol of a over the odd n.
func Jacobi(a, n uint64) int {
	sign := 1
	for a %= n; a != 0; a, n = n%a, a {
		twos := bits.TrailingZeros64(a)
		a >>= twos
		if twos&1 == 1 && (n&7 == 3 || n&7 == 5) {
			sign = -sign
		}
		if a&n&3 == 3 {
			sign = -sign
		}
	}
	if n != 1 {
		return 0
	}
	return sign
}

// SqrtMod returns a square root of the square a modulo the odd prime p, by Tonelli and Shanks:
// x² = a·t throughout, and each step lowers the order of t, which is a power of two.
func SqrtMod(a, p uint64) uint64 {
	if a == 0 {
		return 0
	}
	m := NewOdd(p)
	one := -p % p
	twos := bits.TrailingZeros64(p - 1)
	odd := (p - 1) >> twos
	a = MulMod(a, one, p)
	x, t := m.Pow(a, (odd+1)/2), m.Pow(a, odd)
	if t == one {
		return m.Mul(x, 1)
	}
	nonSquare := uint64(2)
	for Jacobi(nonSquare, p) > 0 {
		nonSquare++
	}
	g := m.Pow(MulMod(nonSquare, one, p), odd) // of order 2^twos
	for ; twos > 1; twos-- {
		square := m.Mul(g, g)
		if m.Pow(t, 1<<(twos-2)) != one {
			x, t = m.Mul(x, g), m.Mul(t, square)
		}
		g = square
	}
	return m.Mul(x, 1)
}

package word

import "math/bits"

// IsPrime reports whether n is prime. It is exact: the Baillie-PSW test has been checked against
// the list of all the strong pseudoprimes to base 2 below 2^64 (Feitsma and Galway), and none passes.
func IsPrime(n uint64) bool {
	if n < 64 {
		const primesBelow64 = 0x28208a20a08a28ac
		return primesBelow64>>n&uint64(1) != 0
	}
	if p := smallFactor(n); p != 0 {
		return p == n
	}
	return n < roughBound*roughBound || passesBailliePSW(n)
}

// PrimePower returns the p and the exp with n = p^exp, or 0 and 0 if there are none.
func PrimePower(n uint64) (p uint64, exp int) {
	if n < 2 {
		return 0, 0
	}
	if p = smallFactor(n); p != 0 {
		for ; n%p == 0; n /= p {
			exp++
		}
		if n > 1 {
			return 0, 0
		}
		return p, exp
	}
	if p, exp = PerfectPower(n); p < roughBound*roughBound || passesBailliePSW(p) {
		return p, exp
	}
	return 0, 0
}

// roughBound is the least prime that smallFactor does not try.
const roughBound = 317

// smallDivisors are the odd primes below that.
var smallDivisors = func() (all [16]run) {
	for i, p := range Primes(roughBound - 1)[1:] {
		all[i/4][i%4] = NewDivisor(p)
	}
	return all
}()

// smallFactor returns the least prime of n ≥ 1, or 0 if it has none below roughBound.
func smallFactor(n uint64) uint64 {
	if n&1 == 0 {
		return 2
	}
	for i := range smallDivisors {
		switch r := &smallDivisors[i]; {
		case r[0].Divides(n):
			return r[0].P
		case r[1].Divides(n):
			return r[1].P
		case r[2].Divides(n):
			return r[2].P
		case r[3].Divides(n):
			return r[3].P
		}
	}
	return 0
}

// passesBailliePSW tests an n that has no small factor, as package factor tests longer numbers.
func passesBailliePSW(n uint64) bool {
	m, one := NewOdd(n), -n%n
	return strongFermat(m, one) && !IsSquare(n) && strongLucas(m, one)
}

// strongFermat is the Miller-Rabin test to base 2. It goes from the low bits of the exponent up,
// so that only the squares wait for one another. The first six bits take one shift.
func strongFermat(m Odd, one uint64) bool {
	twos := bits.TrailingZeros64(m.M - 1)
	d := (m.M - 1) >> twos
	x, square := MulMod(one, 1<<(d&63), m.M), MulMod(one, one, m.M)
	for d >>= 6; d > 0; d >>= 1 {
		x = m.Mul(x, one^(one^square)&-(d&1))
		square = m.Mul(square, square)
	}
	if x == one {
		return true
	}
	for ; twos > 1 && x != m.M-one; twos-- {
		x = m.Mul(x, x)
	}
	return x == m.M-one
}

// strongLucas is the extra strong Lucas test, on V(0) = 2, V(1) = P and V(i+1) = P·V(i) - V(i-1), for
// the least P ≥ 3 with P² - 4 a non-residue. The modulus is no square, and is not 2^64 - 1.
func strongLucas(m Odd, one uint64) bool {
	n, parameter := m.M, uint64(3)
	for ; Jacobi(parameter*parameter-4, n) >= 0; parameter++ {
	}
	twos := bits.TrailingZeros64(n + 1)
	d := (n + 1) >> twos
	p, two := MulMod(one, parameter, n), AddMod(one, one, n)
	// The terms V(k) and V(k+1) are held as the one with the even index and the one with the odd index.
	// The even one of the next pair is the square of one of them, and the odd one is their product.
	even, odd := two, p
	for i, changes := bits.Len64(d)-1, d^d>>1; i >= 0; i-- {
		half := even
		if changes>>i&1 != 0 {
			half = odd
		}
		even, odd = m.mulLess(half, half, two), m.mulLess(even, odd, p)
	}
	v, next := odd, even
	if v == two || v == n-two { // U(d) vanishes when P·V(d) = 2·V(d+1)
		return m.Mul(v, p) == AddMod(next, next, n)
	}
	for ; twos > 1; twos-- {
		if v == 0 {
			return true
		}
		v = m.mulLess(v, v, two)
	}
	return false
}

// mulLess returns Mul(x, y) - c. The subtraction does not wait for the reduction.
func (m Odd) mulLess(x, y, c uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return SubMod(SubMod(hi, c, m.M), m.Fold(lo), m.M)
}

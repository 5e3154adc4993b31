package word

import "math/bits"

// IsPrime reports whether n is prime. It is exact: the Baillie-PSW test has been checked against
// the list of all the strong pseudoprimes to base 2 below 2^64 (Feitsma and Galway), and none passes.
func IsPrime(n uint64) bool {
	if n < 64 {
		const primesBelow64 = 0x28208a20a08a28ac
		return primesBelow64>>n&uint64(1) != 0
	}
	if n&1 == 0 {
		return false
	}
	if d := smallFactor(n); d != nil {
		return d.P == n
	}
	return n < roughBound*roughBound || passesBailliePSW(n)
}

// PrimePower returns the p and the exp with n = p^exp, or 0 and 0 if there are none.
func PrimePower(n uint64) (p uint64, exp int) {
	if n < 2 {
		return 0, 0
	}
	if n&(n-1) == 0 {
		return 2, bits.TrailingZeros64(n)
	}
	if n&1 == 0 {
		return 0, 0
	}
	if d := smallFactor(n); d != nil {
		for ; d.Divides(n); n = d.Quotient(n) {
			exp++
		}
		if n > 1 {
			return 0, 0
		}
		return d.P, exp
	}
	if n < roughBound*roughBound || passesBailliePSW(n) {
		return n, 1
	}
	if p, exp = PerfectPower(n); exp > 1 && IsPrime(p) {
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

// smallFactor returns the least prime of an odd n, or nil if it has none below roughBound.
func smallFactor(n uint64) *Divisor {
	for i := range smallDivisors {
		switch r := &smallDivisors[i]; {
		case r[0].Divides(n):
			return &r[0]
		case r[1].Divides(n):
			return &r[1]
		case r[2].Divides(n):
			return &r[2]
		case r[3].Divides(n):
			return &r[3]
		}
	}
	return nil
}

// passesBailliePSW tests an n that has no small factor, as package factor tests longer numbers: by the Miller-Rabin
// test to base 2, and by the extra strong Lucas test on V(0) = 2, V(1) = P and V(i+1) = P·V(i) - V(i-1), for the
// least P ≥ 3 with P² - 4 a non-residue. Each product waits for the one before, so one loop serves both tests.
func passesBailliePSW(n uint64) bool {
	if IsSquare(n) { // which has no such P
		return false
	}
	parameter := uint64(3)
	for Jacobi(parameter*parameter-4, n) >= 0 {
		parameter++
	}
	m, one := NewOdd(n), -n%n
	p, two := MulMod(one, parameter, n), AddMod(one, one, n)
	// n is not 2^64 - 1, which 3 divides.
	twosBelow, twosAbove := bits.TrailingZeros64(n-1), bits.TrailingZeros64(n+1)
	power, v, next := m.powerAndLucas((n-1)>>twosBelow, (n+1)>>twosAbove, one, p)
	return m.isFermatChain(power, one, twosBelow) && m.isLucasChain(v, next, p, two, twosAbove)
}

// powerAndLucas returns 2^e, V(d) and V(d+1), for an odd d.
//
// The terms V(k) and V(k+1) are held as the one with the even index and the one with the odd index.
// The even one of the next pair is the square of one of them, and the odd one is their product.
func (m Odd) powerAndLucas(e, d, one, p uint64) (power, odd, even uint64) {
	two := AddMod(one, one, m.M)
	power, even, odd = one, two, p
	length := bits.Len64(e | d)
	e <<= 64 - length
	changes := (d ^ d>>1) << (64 - length)
	for range length {
		half := even
		if int64(changes) < 0 {
			half = odd
		}
		even, odd = m.mulLess(half, half, two), m.mulLess(even, odd, p)
		doubles := uint64(int64(e) >> 63)
		hi, lo := bits.Mul64(power, power)
		hi = AddMod(hi, (hi+lo>>63)&doubles, m.M) // The square is doubled while its low word is folded.
		power = SubMod(hi, m.Fold(lo+lo&doubles), m.M)
		e, changes = e<<1, changes<<1
	}
	return power, odd, even
}

// isFermatChain reports whether x is 1, or -1 is among x and its first twos - 1 repeated squares.
func (m Odd) isFermatChain(x, one uint64, twos int) bool {
	if x == one {
		return true
	}
	for ; twos > 1 && x != m.M-one; twos-- {
		x = m.Mul(x, x)
	}
	return x == m.M-one
}

// isLucasChain reports, given V(d) and V(d+1), whether U(d) = 0 and V(d) = ±2, or V(d·2^i) = 0 for an i below twos - 1.
func (m Odd) isLucasChain(v, next, p, two uint64, twos int) bool {
	if v == two || v == m.M-two { // U(d) vanishes when P·V(d) = 2·V(d+1)
		return m.Mul(v, p) == AddMod(next, next, m.M)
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

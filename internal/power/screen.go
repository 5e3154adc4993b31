package power

import (
	"math"
	"math/bits"
	"sync"

	"github.com/introot/introot/internal/arith/word"
)

// The screen divides by the odd primes up to 311. Each remainder does two jobs:
// zero leads to a valuation, and any other value rules out exponents.

// screened are the exponents that the screen rules on. Each has a witness among its primes.
var screened = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47}

const (
	lastScreenPrime = 311
	firstUnscreened = 53

	allScreened = 1<<len(screened) - 1
	divides     = 1 << len(screened)
)

// An exponentSet has a bit for each screened exponent.
type exponentSet = uint16

type screenPrime struct {
	word.Odd
	table []exponentSet // for -x mod q: the exponents x may have, and the divides bit
}

// A screenGroup is a run of primes that share one modulus.
type screenGroup struct {
	once    sync.Once
	modulus modulus
	primes  []screenPrime
	powers  []modulus // each prime's largest power that is a modulus
	next    uint64    // the least prime beyond the group
	logNext float64   // a little under its binary logarithm
}

var screen [9]screenGroup

// group returns screen[i], built on first use.
func group(i int) *screenGroup {
	g := &screen[i]
	g.once.Do(func() { g.build(i) })
	return g
}

func (g *screenGroup) build(i int) {
	q := uint64(3)
	product := uint64(1)
	if i > 0 {
		q = group(i - 1).next
	}
	for ; q <= lastScreenPrime && product <= maxModulus/q || !word.IsPrime(q); q += 2 {
		if !word.IsPrime(q) {
			continue
		}
		product *= q
		g.primes = append(g.primes, newScreenPrime(q))
		power := q
		for power <= maxModulus/q {
			power *= q
		}
		g.powers = append(g.powers, newModulus(power, make([]uint64, block)))
	}
	g.modulus = newModulus(product, make([]uint64, block))
	g.next = q
	g.logNext = math.Log2(float64(q) - 0.5)
}

func newScreenPrime(q uint64) screenPrime {
	s := screenPrime{word.NewOdd(q), make([]exponentSet, q)}
	var always exponentSet // where p does not divide q-1, every residue is a p-th power
	for i, p := range screened {
		if (q-1)%p != 0 {
			always |= 1 << i
			continue
		}
		for b := uint64(1); b < q; b++ {
			v := b
			for range p - 1 {
				v = v * b % q
			}
			s.table[q-v] |= 1 << i
		}
	}
	for v := range s.table {
		s.table[v] |= always
	}
	s.table[0] = allScreened | divides
	return s
}

// depth returns how many groups are worth trying on n limbs.
func depth(n int) int {
	switch {
	case n <= 2:
		return 1
	case n <= 6:
		return 2
	case n <= 20:
		return 4
	}
	return len(screen)
}

// apply returns the exponents that x may have, and a bit for each prime that
// divides it, the last prime's lowest.
func (g *screenGroup) apply(x []uint64) (maybe exponentSet, divisors uint) {
	r := g.modulus.residue(x)
	maybe = allScreened
	for i := range g.primes {
		q := &g.primes[i]
		entry := q.table[q.Fold(r)]
		maybe &= entry
		divisors = 2*divisors + uint(entry/divides)
	}
	return maybe, divisors
}

// allows reports whether the first primes of the group, at most that many, let x have all of these exponents.
func (g *screenGroup) allows(x []uint64, needed exponentSet, most int) bool {
	r := g.modulus.residue(x)
	maybe := needed
	for i := range min(most, len(g.primes)) {
		maybe &= g.primes[i].table[g.primes[i].Fold(r)]
	}
	return maybe == needed
}

// valuation returns the prime of the lowest bit of divisors and its exponent in
// x, or 0 if that is too high to tell from one word.
func (g *screenGroup) valuation(x []uint64, divisors uint) (prime, exponent uint64) {
	i := len(g.primes) - 1 - bits.TrailingZeros(divisors)
	q := g.primes[i].Odd
	m := &g.powers[i]
	r := m.residue(x)
	if m.Fold(r) == 0 {
		return q.M, 0
	}
	for ; q.Fold(r) == 0; r *= q.Inv {
		exponent++
	}
	return q.M, exponent
}

package sieve

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
)

// families chooses each a, as a product of primes of the base. With s primes there are
// 2^(s-1) values of b, and so that many polynomials.
type families struct {
	random *rand.Rand
	used   map[string]bool
	misses int // in all; each widens the choice
}

// idealPrime is the size of a's primes. Smaller ones give more polynomials for each a, but
// are missed more, since a's primes do not sieve.
const idealPrime = 2000

// next returns the places in the base of the primes of a new a. It is near √(k·n/2)/(interval/2),
// which makes the largest |Q(x)| least.
func (f *families) next(b *base) []int {
	if f.random == nil {
		f.random = rand.New(rand.NewPCG(1, 2))
		f.used = map[string]bool{}
	}
	target := bigint.Log2(b.kn)/2 + 0.5 - math.Log2(float64(b.interval))
	count := max(3, int(math.Ceil(target/math.Log2(min(idealPrime, float64(b.primes[len(b.primes)*2/3]))))))
	place := func(log float64) int {
		i, _ := slices.BinarySearch(b.primes, uint32(math.Exp2(min(log, 31))))
		return i
	}
	middle := place(target / float64(count))
	for ; ; f.misses++ {
		spread := 8 + middle/4 + f.misses/16
		low, high := max(firstOdd, middle-spread), min(len(b.primes), middle+spread)
		var chosen []int
		rest := target
		for range count - 1 {
			i := low + f.random.IntN(high-low)
			chosen = append(chosen, i)
			rest -= math.Log2(float64(b.primes[i]))
		}
		chosen = append(chosen, place(rest))
		if f.accept(b, chosen) {
			return chosen
		}
	}
}

// accept sorts a choice, and reports whether it is new and has distinct primes with two roots each.
func (f *families) accept(b *base, chosen []int) bool {
	slices.Sort(chosen)
	for i, place := range chosen {
		if place >= len(b.primes) || b.roots[place] == 0 || i > 0 && place == chosen[i-1] {
			return false
		}
	}
	key := fmt.Sprint(chosen)
	known := f.used[key]
	f.used[key] = true
	return !known
}

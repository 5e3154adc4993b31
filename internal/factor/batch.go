package factor

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
)

// A long number is divided by many primes at once, on remainder trees. The time is then nearly linear
// in the length of the number and of the product of the primes, however many of them divide it.

// batchBits is the length above which trial division uses the trees.
const batchBits = 1 << 13

// maxBatchLimit is where trial division ends at any length.
const maxBatchLimit = 1 << 26

// batchLimit returns how far it pays to divide a long number. Going on to L takes a few dozen
// products of L bits, and the test for a prime takes as many products as n has bits.
func batchLimit(n *big.Int) uint64 {
	length := uint64(min(bigint.BitLen(n), 1<<20))
	return min(maxBatchLimit, length*length/512)
}

// divideRange returns the primes of a power that are above low and at most high, and the rest of its base.
func divideRange(w *work.Work, p Power, low, high uint64) (primes []Power, rest *big.Int) {
	rest = p.Base
	if twos := rest.TrailingZeroBits(); twos > 0 {
		primes = append(primes, Power{big.NewInt(2), int(twos)})
		rest = new(big.Int).Rsh(rest, twos)
	}
	odd, rest := divideOut(w, rest, dividingPrimes(w, rest, max(low, 2), high))
	primes = append(primes, odd...)
	for i := range primes {
		primes[i].Exp *= p.Exp
	}
	return primes, rest
}

// dividingPrimes returns the primes above low and at most high that divide x. They go through
// the tree in groups that fill a word, and in trees no longer than x.
func dividingPrimes(w *work.Work, x *big.Int, low, high uint64) (found []uint64) {
	var groups [][]uint64
	var products []*big.Int
	flush := func() {
		for i, r := range euclid.Remainders(w, nil, euclid.NewTree(w, products), x) {
			for _, p := range groups[i] {
				if r.Uint64()%p == 0 {
					found = append(found, p)
				}
			}
		}
		groups, products = nil, nil
	}
	for p := range eratosthenes.Between(w, low, high) {
		last := len(groups) - 1
		if last >= 0 {
			if overflow, product := bits.Mul64(products[last].Uint64(), p); overflow == 0 {
				groups[last] = append(groups[last], p)
				products[last].SetUint64(product)
				continue
			}
		}
		if 64*int64(len(groups)) > bigint.BitLen(x) {
			flush()
		}
		groups = append(groups, []uint64{p})
		products = append(products, new(big.Int).SetUint64(p))
	}
	if groups != nil {
		flush()
	}
	return found
}

// divideOut takes out of x all the powers of primes that divide it.
//
// Each round takes x modulo a power of every prime that is left. A remainder other than 0 shows
// the exponent of its prime. Otherwise that power is taken out, and the next round tries its square.
// So the powers of a round are together no more than twice as long as what has been taken out.
func divideOut(w *work.Work, x *big.Int, primes []uint64) (found []Power, rest *big.Int) {
	type search struct {
		Power     // the prime, with what has been taken out
		next  int // the exponent to try
	}
	var open []search
	for _, p := range primes {
		open = append(open, search{Power{Base: new(big.Int).SetUint64(p)}, 2})
	}
	for len(open) > 0 {
		moduli := make([]*big.Int, len(open))
		for i, s := range open {
			moduli[i] = bigint.Pow(w, nil, s.Base, uint64(s.next))
		}
		var still []search
		var taken []Power
		for i, r := range euclid.Remainders(w, nil, euclid.NewTree(w, moduli), x) {
			s := open[i]
			exp := s.next
			if r.Sign() != 0 {
				_, exp = bigint.Valuation(w, r, r, s.Base)
				found = append(found, Power{s.Base, s.Exp + exp})
			} else {
				still = append(still, search{Power{s.Base, s.Exp + exp}, 2 * s.next})
			}
			taken = append(taken, Power{s.Base, exp})
		}
		x = bigint.Quo(w, x, Expand(w, taken))
		open = still
	}
	return found, x
}

package factor

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Trial division goes up to 2^trialBits.
const (
	trialBits  = 16
	trialLimit = 1 << trialBits
)

// A group is consecutive odd primes whose product fits a limb, so that one pass over a number serves them all.
type group struct {
	product word.Odd
	primes  []word.Divisor
}

func groupsTo(limit uint64) func() []group {
	return sync.OnceValue(func() (groups []group) {
		g := group{product: word.NewOdd(1)}
		for _, p := range word.Primes(limit)[1:] {
			if overflow, _ := bits.Mul64(g.product.M, p); overflow != 0 {
				groups = append(groups, g)
				g = group{product: word.NewOdd(1)}
			}
			g.product = word.NewOdd(g.product.M * p)
			g.primes = append(g.primes, word.NewDivisor(p))
		}
		return append(groups, g)
	})
}

// A short number does not wait for the long table.
const shortLimit = 1 << 12

var shortGroups, allGroups = groupsTo(shortLimit), groupsTo(trialLimit)

// fold returns a word that has the same factors in common with the product as x. It is -x/B^len(x), by Montgomery's steps.
func (g *group) fold(x []uint64) (rest uint64) {
	for _, v := range x {
		low, borrow := bits.Sub64(v, rest, 0)
		rest = g.product.Fold(low) + borrow
	}
	return rest
}

// pollLimbs is the length above which one pass over a number takes longer than a poll.
const pollLimbs = 64

// leastFactor returns the least prime from from on that divides x, or 0 if there is none up to about limit.
func leastFactor(w *work.Work, x []uint64, from, limit uint64) uint64 {
	if from <= 2 && x[0]&1 == 0 {
		return 2
	}
	groups := shortGroups()
	if limit > shortLimit {
		groups = allGroups()
	}
	for i := 0; i < len(groups) && groups[i].primes[0].P <= limit; i++ {
		primes := groups[i].primes
		if primes[len(primes)-1].P < from {
			continue
		}
		if len(x) > pollLimbs {
			w.Poll()
		}
		rest := groups[i].fold(x)
		for j := range primes {
			if primes[j].Divides(rest) && primes[j].P >= from {
				return primes[j].P
			}
		}
	}
	return 0
}

// trialBound returns how far to divide a number: the square of its length over scale, a power of two, since
// the tests that follow cost about that much more than a division does.
func trialBound(n *big.Int, scale uint) uint64 {
	length := uint64(min(n.BitLen(), trialLimit))
	return min(trialLimit, length*length>>bits.TrailingZeros(scale))
}

// trialDivide returns the small primes of a power, and the rest of its base. A short
// base gets fewer of them, since rho finds the others sooner.
func trialDivide(w *work.Work, p Power) (primes []Power, rest *big.Int) {
	rest = p.Base
	if rest.BitLen() > batchBits {
		w.Begin("dividing by small primes", false)
		return divideRange(w, p, 1, trialLimit)
	}
	limit := trialBound(rest, 4)
	for prime := uint64(1); !rest.IsUint64(); {
		w.Poll()
		prime = leastFactor(w, bigint.Limbs(rest), prime+1, limit)
		if prime == 0 {
			break
		}
		found := Power{Base: new(big.Int).SetUint64(prime)}
		rest, found.Exp = bigint.Valuation(w, nil, rest, found.Base)
		found.Exp *= p.Exp
		primes = append(primes, found)
	}
	return primes, rest
}

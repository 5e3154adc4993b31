package factor

import (
	"math/big"
	"slices"
	"sync"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
)

// Trial division goes up to 2^trialBits, so four of its primes multiply to a limb.
const (
	trialBits  = 16
	trialLimit = 1 << trialBits
)

var trialPrimes = sync.OnceValue(func() []uint64 { return word.Primes(trialLimit) })

// leastFactor returns the least prime from from to limit that divides x, or 0.
func leastFactor(x []uint64, from, limit uint64) uint64 {
	primes := trialPrimes()
	first, _ := slices.BinarySearch(primes, from)
	for primes = primes[first:]; len(primes) > 0 && primes[0] <= limit; {
		run := primes[:min(4, len(primes))]
		product := uint64(1)
		for _, p := range run {
			product *= p
		}
		r := limb.ModWord(x, product)
		for _, p := range run {
			if r%p == 0 {
				return p
			}
		}
		primes = primes[len(run):]
	}
	return 0
}

// trialDivide returns the small primes of a power, and the rest of its base. A short
// base gets fewer of them, since rho finds the others sooner.
func trialDivide(w *nat.Work, p Power) (primes []Power, rest *big.Int) {
	rest = p.Base
	limit := uint64(min(trialLimit, rest.BitLen()*rest.BitLen()/4))
	for prime := uint64(1); !rest.IsUint64(); {
		w.Poll()
		prime = leastFactor(nat.Limbs(rest), prime+1, limit)
		if prime == 0 {
			break
		}
		found := Power{Base: new(big.Int).SetUint64(prime)}
		rest, found.Exp = w.ValuationInt(nil, rest, found.Base)
		found.Exp *= p.Exp
		primes = append(primes, found)
	}
	return primes, rest
}

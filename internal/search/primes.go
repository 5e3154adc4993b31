package search

import (
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
)

// A primeTest tells which members of a progression count. It tests scattered ones singly, and sieves a window where they come densely.
type primeTest struct {
	progression
	last, near uint64 // the latest t, and how many in a row were near the one before

	start     uint64 // of the window
	composite []bool
	x         big.Int
}

const (
	windowLength = 1 << 16
	// sieveLimit bounds the primes that sieve a window, which settles the numbers below its square.
	sieveLimit = 1 << 16
)

var smallPrimes = sync.OnceValue(func() []uint64 { return word.Primes(sieveLimit) })

// admits reports whether the member at t is a prime, or need not be one.
func (p *primeTest) admits(w *work.Work, t uint64) bool { return !p.primes || p.isPrime(w, t) }

func (p *primeTest) isPrime(w *work.Work, t uint64) bool {
	const dense = 64
	if t-p.last > dense {
		p.near = 0
	}
	p.last = t
	if p.near++; p.near > dense && t-p.start >= uint64(len(p.composite)) {
		p.sieve(t)
	}
	sieved := t-p.start < uint64(len(p.composite))
	if sieved && p.composite[t-p.start] {
		return false
	}
	x := p.member(&p.x, t)
	return sieved && x.BitLen() <= 32 || factor.IsPrime(w, x)
}

// sieve starts a window at t. A range of primes has the step 1, and starts at 2 or above.
func (p *primeTest) sieve(t uint64) {
	length := min(windowLength, p.length()-t)
	p.start, p.composite = t, append(p.composite[:0], make([]bool, length)...)
	first := p.member(&p.x, t)
	for _, q := range smallPrimes() {
		at := (q - limb.ModWord(bigint.Limbs(first), q)) % q
		if first.IsUint64() && first.Uint64() < q*q {
			if at = q*q - first.Uint64(); at >= length {
				return
			}
		}
		for ; at < length; at += q {
			p.composite[at] = true
		}
	}
}

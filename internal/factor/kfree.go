package factor

import (
	"math"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// SplitPower writes a product of powers of numbers ≥ 1 as outside^k·inside, where no k-th power above 1
// divides inside. It factors only as far as that needs. The errors are those of Run.
func (f *Factoring) SplitPower(w *work.Work, k int, powers ...Power) (outside, inside []Power, err error) {
	f.free = k
	if err := f.Run(w, powers...); err != nil {
		return nil, nil, err
	}
	for _, p := range Merge(append(f.settled, f.Primes()...)) {
		outside = append(outside, Power{p.Base, p.Exp / k})
		inside = append(inside, Power{p.Base, p.Exp % k})
	}
	return outside, inside, nil
}

// isPowerAlready reports whether p is a k-th power by its exponent alone.
func (f *Factoring) isPowerAlready(p part) bool { return f.free > 0 && p.Exp%f.free == 0 }

// settlingBound returns a T such that p needs no factoring if it has no prime up to T. It returns +Inf if there
// is none. The base n of p must be no perfect power, and must have no prime in common with the primes found.
//
// With r = p.Exp mod k, the part is settled if r·v < k for the exponent v of each of its primes. Let s be
// the least v that fails. If s ≥ 2, then n has another prime too, as it is no power, and so n > T^(s+1).
func (f *Factoring) settlingBound(p part) float64 {
	if f.free == 0 {
		return math.Inf(1)
	}
	for _, other := range f.parts[:len(f.parts)-1] {
		if !f.isPowerAlready(other) { // it may share a prime with p
			return math.Inf(1)
		}
	}
	s := (f.free-1)/(p.Exp%f.free) + 1
	return math.Exp2(float64(bigint.BitLen(p.Base))/(float64(s)+1)) * (1 + 1e-9)
}

// maxSettlingBound is the largest bound up to which dividing by every prime is quicker than the other methods.
const maxSettlingBound = 1 << 24

// surelyDivided returns a bound such that p has no prime up to it.
func (p part) surelyDivided() uint64 {
	if p.divided > trialLimit {
		return p.divided
	}
	return min(trialLimit, trialBound(p.Base, 4))
}

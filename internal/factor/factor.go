// Package factor tests primes and factors integers.
//
// Methods are tried from the cheapest up: trial division, the power test, Fermat's
// method, rho, p - 1, elliptic curves and the quadratic sieve. Each only proposes a
// divisor, so none can make a result wrong. Effort is counted in operations, so that
// a result is the same on every run and on any number of cores.
package factor

import (
	"errors"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

// A Power is Base^Exp.
type Power struct {
	Base *big.Int
	Exp  int
}

// A part is a factor that is not known to be prime.
type part struct {
	Power
	divided uint64 // by every prime up to this, or by all that are worth it if it is short
	tried
}

// tried is what has been run on a part, or on a multiple of it, without finding the primes that it still has.
type tried struct {
	walk
	pMinusOne bool
	curves    int
}

// A Factoring is a product as far as it has been factored. That is true at every
// poll, so it can be read after its computation was cancelled.
type Factoring struct {
	// Bounded gives up on a part after a few seconds' effort.
	Bounded bool

	primes []Power
	parts  []part

	// For SplitPower: its k, and the parts that it need not factor.
	free    int
	settled []Power
}

// Primes returns the primes that have been found, ascending.
func (f *Factoring) Primes() []Power {
	f.primes = Merge(f.primes)
	return f.primes
}

// Left returns the factors that are not known to be prime.
func (f *Factoring) Left() []Power {
	var left []Power
	for _, p := range f.parts {
		left = append(left, p.Power)
	}
	return Merge(left)
}

// Product returns the prime factorization of a product of powers of numbers
// ≥ 1, ascending. The error is cause.ErrEffort if a part resists a bounded effort.
func Product(w *work.Work, powers ...Power) ([]Power, error) {
	f := Factoring{Bounded: true}
	if err := f.Run(w, powers...); err != nil {
		return nil, err
	}
	return f.Primes(), nil
}

// Run factors a product of powers of numbers ≥ 1.
func (f *Factoring) Run(w *work.Work, powers ...Power) error {
	for _, p := range powers {
		f.parts = append(f.parts, part{Power: p})
	}
	for len(f.parts) > 0 {
		// The least part is the quickest, and its primes may divide the others.
		slices.SortFunc(f.parts, func(a, b part) int { return b.Base.Cmp(a.Base) })
		last := len(f.parts) - 1
		primes, parts, err := f.step(w, f.parts[last])
		if err != nil {
			return err
		}
		f.primes = append(f.primes, primes...)
		f.parts = append(f.parts[:last], parts...)
	}
	return f.multiplyBack(w, powers)
}

// step returns primes and simpler parts whose product is p.
func (f *Factoring) step(w *work.Work, p part) (primes []Power, parts []part, err error) {
	defer w.Release(w.Mark())
	w.Poll()
	n := p.Base
	if f.isPowerAlready(p) {
		f.settled = append(f.settled, p.Power)
		return nil, nil, nil
	}
	if n.IsUint64() {
		for _, prime := range word.Factor(nil, n.Uint64()) {
			primes = append(primes, Power{new(big.Int).SetUint64(prime), p.Exp})
		}
		return primes, nil, nil
	}
	if p.divided == 0 {
		primes, p.Base = trialDivide(w, p.Power)
		p.divided = trialLimit
		return primes, []part{p}, nil
	}
	if base, exp := power.Classify(w, bigint.Limbs(n), power.Options{}); exp > 1 {
		p.Power = Power{bigint.Store(nil, base, false), p.Exp * int(exp)}
		return nil, []part{p}, nil
	}
	if d := f.knownDivisor(w, p); d != nil {
		return nil, p.splitBy(w, d), nil
	}
	bound := f.settlingBound(p)
	if bound <= float64(p.surelyDivided()) {
		f.settled = append(f.settled, p.Power)
		return nil, nil, nil
	}
	if 2*p.divided <= batchLimit(n) || bound <= maxSettlingBound && n.BitLen() > sureBits {
		primes, p.Base = divideRange(w, p.Power, p.surelyDivided(), 2*p.divided)
		p.divided *= 2
		return primes, []part{p}, nil
	}
	d := splitCheaply(w, &p)
	if d == nil && isProbablePrime(w, n) {
		return []Power{p.Power}, nil, nil
	}
	if d == nil {
		d = split(w, &p, f.Bounded)
	}
	if d == nil {
		return nil, nil, cause.New(cause.ErrEffort, "%s could not be factored within the effort allowed", cause.Brief(n))
	}
	return nil, p.splitBy(w, d), nil
}

// splitBy returns two parts whose product is p, given a proper divisor of its base.
func (p part) splitBy(w *work.Work, d *big.Int) []part {
	rest, e := bigint.Valuation(w, nil, p.Base, d)
	return []part{{Power{rest, p.Exp}, p.divided, p.tried}, {Power: Power{d, p.Exp * e}, divided: p.divided}}
}

// knownDivisor returns a prime that has been found and is a proper divisor of p, or nil.
func (f *Factoring) knownDivisor(w *work.Work, p part) *big.Int {
	for _, prime := range f.primes {
		tried := prime.Base.IsUint64() && prime.Base.Uint64() <= p.surelyDivided()
		if tried || prime.Base.Cmp(p.Base) >= 0 {
			continue
		}
		w.Poll()
		if bigint.Mod(w, nil, p.Base, prime.Base).Sign() == 0 {
			return prime.Base
		}
	}
	return nil
}

// ErrProduct stands in for a wrong answer.
var ErrProduct = errors.New("the factors that were found do not multiply back, which is a fault in introot")

// multiplyBack returns an error unless what was found has the product of the powers.
// Their exponents may be vast, so it first divides them by their gcd.
func (f *Factoring) multiplyBack(w *work.Work, powers []Power) error {
	found := slices.Concat(f.Primes(), f.settled)
	common := uint64(0)
	for _, p := range slices.Concat(found, powers) {
		common = word.GCD(common, uint64(p.Exp))
	}
	root := func(powers []Power) *big.Int {
		powers = slices.Clone(powers)
		for i := range powers {
			powers[i].Exp /= int(max(1, common))
		}
		return Expand(w, powers)
	}
	if root(found).Cmp(root(powers)) != 0 {
		return ErrProduct
	}
	return nil
}

// Expand returns the product of the powers.
func Expand(w *work.Work, powers []Power) *big.Int {
	switch len(powers) {
	case 0:
		return big.NewInt(1)
	case 1:
		return bigint.Pow(w, nil, powers[0].Base, uint64(powers[0].Exp))
	}
	w.Poll()
	z := Expand(w, powers[:len(powers)/2])
	return bigint.Mul(w, z, z, Expand(w, powers[len(powers)/2:]))
}

// Merge sorts powers by base and joins those of one base, in place.
func Merge(powers []Power) []Power {
	slices.SortFunc(powers, func(a, b Power) int { return a.Base.Cmp(b.Base) })
	merged := powers[:0]
	for _, p := range powers {
		if last := len(merged) - 1; last >= 0 && merged[last].Base.Cmp(p.Base) == 0 {
			merged[last].Exp += p.Exp
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}

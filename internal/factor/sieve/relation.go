package sieve

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/work"
)

// A relation says that y² is, modulo n, the large prime or 1 times the primes at these places.
type relation struct {
	y      *big.Int
	places []uint16 // each as often as its prime divides
	large  uint32
}

// A full relation is one without a large prime, or two that share one, which is then squared.
type full []*relation

type relations struct {
	full    []full
	partial map[uint32]*relation // the first with each large prime
	seen    map[uint64]bool      // the low limb of each y, since two polynomials can meet in one
}

func (all *relations) add(r *relation) {
	if all.seen == nil {
		all.seen = map[uint64]bool{}
		all.partial = map[uint32]*relation{}
	}
	first := all.partial[r.large]
	if first == nil && r.large > 1 {
		all.partial[r.large] = r
		return
	}
	key := bigint.Limbs(r.y)[0]
	if all.seen[key] || first != nil && first.y.CmpAbs(r.y) == 0 {
		return
	}
	all.seen[key] = true
	if first == nil {
		all.full = append(all.full, full{r})
	} else {
		all.full = append(all.full, full{first, r})
	}
}

// combine returns a proper divisor from the relations so far, or nil.
func (j *job) combine(w *work.Work) *big.Int {
	defer w.Release(w.Mark())
	m := newMatrix(&j.room, len(j.primes), len(j.relations.full))
	for column, f := range j.relations.full {
		for _, r := range f {
			for _, place := range r.places {
				m.flip(int(place), column)
			}
		}
	}
	subsets := m.kernel(w)
	ring := mont.NewRing(w, j.n)
	for bit := range 64 {
		var chosen []full
		for column, f := range j.relations.full {
			if subsets[column]>>bit&1 == 1 {
				chosen = append(chosen, f)
			}
		}
		if d := j.divisor(ring, chosen); d.BitLen() > 1 && d.Cmp(j.n) != 0 {
			return d
		}
	}
	return nil
}

// divisor returns gcd(X - Y, n), where Y is the product of the y and X is the root of that of their values.
func (j *job) divisor(ring *mont.Ring, chosen []full) *big.Int {
	w := ring.Work
	defer w.Release(w.Mark())
	w.Poll()
	x, y := ring.Copy(ring.One), ring.Copy(ring.One)
	mark := w.Mark()
	exponents := make([]uint64, len(j.primes))
	for _, f := range chosen {
		ring.Mul(x, x, ring.OfWord(uint64(f[0].large)))
		for _, r := range f {
			ring.Mul(y, y, ring.Of(r.y))
			for _, place := range r.places {
				exponents[place]++
			}
		}
		w.Release(mark)
	}
	for place, p := range j.primes {
		power := ring.OfWord(uint64(p))
		ring.Pow(power, power, []uint64{exponents[place] / 2})
		ring.Mul(x, x, power)
		w.Release(mark)
	}
	ring.Sub(x, x, y)
	return ring.GCD(x)
}

package factor

import (
	"cmp"
	"math/big"

	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/word"
)

// The bounds of the first stage that are worth their set-up, and their time.
const (
	minSmoothness = 500
	maxSmoothness = 200_000
)

// productsOfPMinusOne is about the cost of both stages at the highest bound.
const productsOfPMinusOne = 6 * maxSmoothness

// pMinusOne returns a proper divisor of the modulus, or nil. It is Pollard's method: modulo
// a prime p the order of 3 divides p - 1, so p divides 3^e - 1 if p - 1 divides e.
func (p *plan) pMinusOne(ring *mont.Ring) *big.Int {
	defer ring.Work.Release(ring.Work.Mark())
	x, t := ring.OfWord(3), ring.New()
	ring.Pow(x, x, p.exponent)
	ring.Sub(t, x, ring.One)
	if mont.IsZero(t) {
		return separate(ring, p.bound)
	}
	if d := proper(ring, t); d != nil || !ring.Invert(t, x) {
		return d
	}
	ring.Add(x, x, t)
	return p.lucasStage(ring, x)
}

// separate repeats a first stage that found every factor at once. A gcd after each
// prime stops it when the first of them is found.
func separate(ring *mont.Ring, bound uint64) *big.Int {
	x, t := ring.OfWord(3), ring.New()
	for _, p := range word.Primes(bound) {
		ring.Work.Poll()
		for power := p; power <= bound; power *= p {
			ring.Pow(x, x, []uint64{p})
			ring.Sub(t, x, ring.One)
			if d := proper(ring, t); d != nil || mont.IsZero(t) {
				return d
			}
		}
	}
	return nil
}

// lucasStage is the second stage, on the coordinate V(i) = x^i + x^-i. v is V(1).
func (p *plan) lucasStage(ring *mont.Ring, v mont.Residue) *big.Int {
	spare := ring.New()
	at := func(v mont.Residue, i uint64) mont.Residue {
		z := ring.New()
		ring.Lucas(z, spare, v, []uint64{i})
		return z
	}
	var babies []mont.Residue
	for _, j := range p.babies {
		babies = append(babies, at(v, j))
	}
	stride := at(v, p.step)
	giant, next := at(stride, p.first), at(stride, p.first+1)
	products := [2]mont.Residue{ring.Copy(ring.One), ring.Copy(ring.One)}
	for i, set := range p.pairs {
		set.multiplyDifferences(ring, &products, giant, babies)
		ring.Mul(spare, next, stride)
		ring.Sub(giant, spare, giant)
		giant, next = next, giant
		ring.Work.Poll()
		if i%32 == 31 || i == len(p.pairs)-1 {
			if d := cmp.Or(proper(ring, products[0]), proper(ring, products[1])); d != nil {
				return d
			}
		}
	}
	return nil
}

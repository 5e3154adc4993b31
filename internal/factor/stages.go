package factor

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// The methods of p - 1 and of elliptic curves both work in a group modulo n whose order
// modulo a prime factor may be smooth. The first stage raises an element to every prime
// power up to a bound. The second allows for one more prime q, up to stageRatio times that.
//
// It writes q = i·step ± j. An element and its inverse have the same coordinate, so the
// element has order q exactly where its multiples by i·step and by j have the same one, and
// one difference serves for both signs.
const stageRatio = 80

// A plan is the part of the two stages that does not depend on n.
type plan struct {
	bound    uint64   // of the first stage
	exponent []uint64 // of the first stage
	step     uint64
	babies   []uint64 // the j below step/2 that are prime to it
	first    uint64   // the least i
	pairs    []pairSet
}

// A pairSet has a bit for each j with which one i makes a prime.
type pairSet [4]uint64

func newPlan(w *work.Work, bound uint64) *plan {
	p := &plan{bound: bound, exponent: smoothExponent(w, bound)}
	switch {
	case bound < 105:
		p.step = 30
	case bound < 1155:
		p.step = 210
	default:
		p.step = 2310
	}
	index := make([]int, p.step/2)
	for j := uint64(1); j < p.step/2; j += 2 {
		if word.GCD(j, p.step) == 1 {
			index[j] = len(p.babies)
			p.babies = append(p.babies, j)
		}
	}
	nearest := func(q uint64) uint64 { return (q + p.step/2) / p.step }
	p.first = nearest(bound)
	p.pairs = make([]pairSet, nearest(stageRatio*bound)-p.first+1)
	for q := range eratosthenes.Between(w, bound, stageRatio*bound) {
		i := nearest(q)
		j := index[max(q, i*p.step)-min(q, i*p.step)]
		p.pairs[i-p.first][j/64] |= 1 << (j % 64)
	}
	return p
}

// smoothExponent returns the least common multiple of the numbers up to bound.
func smoothExponent(w *work.Work, bound uint64) []uint64 {
	var powers []Power
	product := uint64(1)
	for _, p := range word.Primes(bound) {
		power := p
		for power*p <= bound {
			power *= p
		}
		if overflow, _ := bits.Mul64(product, power); overflow != 0 {
			powers = append(powers, Power{new(big.Int).SetUint64(product), 1})
			product = 1
		}
		product *= power
	}
	return bigint.Limbs(Expand(w, append(powers, Power{new(big.Int).SetUint64(product), 1})))
}

// multiplyDifferences multiplies product by giant - babies[j], for each j of the set.
// Two products in turn keep the multiplier busy.
func (set pairSet) multiplyDifferences(ring *mont.Ring, products *[2]mont.Residue, giant mont.Residue, babies []mont.Residue) {
	defer ring.Work.Release(ring.Work.Mark())
	difference := ring.New()
	for i, rest := range set {
		for ; rest != 0; rest &= rest - 1 {
			ring.Sub(difference, giant, babies[64*i+bits.TrailingZeros64(rest)])
			ring.Mul(products[0], products[0], difference)
			products[0], products[1] = products[1], products[0]
		}
	}
}

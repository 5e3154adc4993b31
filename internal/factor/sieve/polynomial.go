package sieve

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

// A polynomial is one of the family of an a, with where each prime divides it.
//
// b is a sum of one term for each prime q of a: a root of k·n modulo q, and 0 modulo the other
// primes. Changing the sign of one term at a time, in the order of a Gray code, moves the roots
// by an amount that is known beforehand. That is the self-initialisation.
type polynomial struct {
	a, b    big.Int
	factors []int // the places of a's primes
	terms   []*big.Int
	index   uint // in the family

	// Position i of the interval stands for x = i - interval/2.
	first, second []uint32   // the least positions where each prime divides Q(x)
	moves         [][]uint32 // for each term: by how much they fall when it turns positive
	weights       []uint8    // the base's logarithms, but 0 for a prime that divides a or k
}

// start goes to the first polynomial of a family.
func (s *siever) start(factors []int) {
	s.factors = factors
	s.index = 0
	s.a.SetInt64(1)
	for _, place := range factors {
		s.a.Mul(&s.a, big.NewInt(int64(s.primes[place])))
	}
	s.terms = s.terms[:0]
	s.b.SetInt64(0)
	for _, place := range factors {
		q := uint64(s.primes[place])
		term := new(big.Int).Quo(&s.a, new(big.Int).SetUint64(q))
		digit := uint64(s.roots[place]) * invert(limb.ModWord(bigint.Limbs(term), q), q) % q
		s.terms = append(s.terms, term.Mul(term, new(big.Int).SetUint64(digit)))
		s.b.Add(&s.b, term)
	}
	if s.b.Bit(0) == 0 { // then an odd b has b² ≡ k·n modulo 8 too
		s.b.Add(&s.b, &s.a)
	}
	for len(s.moves) < len(factors) {
		s.moves = append(s.moves, make([]uint32, len(s.primes)))
	}
	terms := make([][]uint64, len(factors))
	for i, term := range s.terms {
		terms[i] = bigint.Limbs(term)
	}
	a, b := bigint.Limbs(&s.a), bigint.Limbs(&s.b)
	for place := firstOdd; place < len(s.primes); place++ {
		s.place(place, a, b, terms)
	}
}

func invert(x, p uint64) uint64 {
	inverse, _ := word.InverseMod(int64(x), int64(p))
	return uint64(inverse)
}

// place finds the x with 2a·x + b ≡ ±root modulo one prime. A prime of a has none that it
// can find, and one of k has only one, so neither is sieved with.
func (s *siever) place(place int, a, b []uint64, terms [][]uint64) {
	p := uint64(s.primes[place])
	root := uint64(s.roots[place])
	inverse := limb.ModWord(a, p)
	s.weights[place] = s.logs[place]
	if inverse == 0 || root == 0 {
		s.weights[place] = 0
	}
	if inverse != 0 {
		inverse = invert(2*inverse%p, p)
	}
	minusB := p - limb.ModWord(b, p)
	centre := uint64(s.interval / 2)
	s.first[place] = uint32(((minusB+root)*inverse + centre) % p)
	s.second[place] = uint32(((minusB+p-root)*inverse + centre) % p)
	for i, term := range terms[:len(terms)-1] {
		s.moves[i][place] = uint32(2 * limb.ModWord(term, p) * inverse % p)
	}
}

// next goes to the next polynomial of the family, and reports whether there is one.
// The last term keeps its sign, since -b would give the same values.
func (s *siever) next() bool {
	s.index++
	i := bits.TrailingZeros(s.index)
	if i == len(s.terms)-1 {
		return false
	}
	turnsNegative := s.index>>(i+1)&1 == 0
	if turnsNegative {
		s.b.Sub(&s.b, s.terms[i]).Sub(&s.b, s.terms[i])
	} else {
		s.b.Add(&s.b, s.terms[i]).Add(&s.b, s.terms[i])
	}
	move(s.first, s.second, s.moves[i], s.primes, turnsNegative)
	return true
}

// move raises or lowers the positions, modulo their primes. Of two differences that
// wrap around 2^32, the right one is the less.
func move(first, second, by, primes []uint32, up bool) {
	first, second, by = first[:len(primes)], second[:len(primes)], by[:len(primes)]
	for i, p := range primes {
		down := by[i]
		if up {
			down = p - down
		}
		x, y := first[i]-down, second[i]-down
		first[i], second[i] = min(x, x+p), min(y, y+p)
	}
}

package search

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A Searcher rules out the points at which a Formula has a value that is no k-th power of a rational. It never rules out
// a point without a value. It is not safe for concurrent use, and is fastest if the points come in ascending order.
//
// It sieves a line of points by filters. If the values are long, it then tests each point that is left modulo larger primes,
// so that in effect only a true power is ever built. That test alone serves a formula with a factorial, which has no period.
type Searcher struct {
	formula *Formula
	k       uint64
	// long is the length in bits from which a value is not simply built.
	long float64

	line
	sieve sieve
	room  [maxFilters]filter
	nodes map[uint64]*node // by the modulus of a filter

	witnesses []witness
	floor     uint64 // that every witness exceeds
}

// A line is the points whose last variable is some t above that of the first point.
type line struct {
	w          *work.Work
	point      []*big.Int
	count      int       // the lines so far
	magnitudes []float64 // bounds on the variables
	largest    uint64    // of the arguments of the factorials so far
}

// A witness is a prime q ≡ 1 modulo a divisor of k, with the formula modulo q.
type witness struct {
	*node
	prime word.Odd
	index uint64 // that divisor
	line  int    // the one that the node is bound to
}

const (
	// maxWitnesses are passed by one number in 2^64 that is no power.
	maxWitnesses = 64
	// The witnesses exceed the arguments of the factorials, as a factorial vanishes modulo a smaller prime. Beyond maxFloor they
	// no longer do, since it would take hours to reach such an argument.
	firstFloor, maxFloor = 1 << 20, 1 << 44
)

// NewSearcher returns one for a formula, and a k ≥ 1. A value of up to maxBits bits can be built.
func NewSearcher(f *Formula, k uint64, maxBits int64) *Searcher {
	return &Searcher{formula: f, k: k, long: float64(min(int64(tune.LongValue), maxBits)), nodes: map[uint64]*node{}, floor: firstFloor}
}

// Degree returns k.
func (s *Searcher) Degree() uint64 { return s.k }

// Run yields, in ascending order, each t from first up to but not including end ≤ MaxCount that it cannot rule out.
// t is added to the last variable of the point, whose numbers must not change afterwards.
func (s *Searcher) Run(w *work.Work, point []*big.Int, first, end uint64, yield func(t uint64)) {
	defer w.Release(w.Mark())
	s.moveTo(w, point, end)
	s.sieve = newSieve(w, s, s.k, s.room[:])
	s.sieve.done = min(first, maxWheel*span)
	isLong := !(s.formula.bits(s.magnitudes) < s.long)
	s.sieve.run(first, end, func(t uint64) bool {
		if w.Poll(); !isLong || s.mayBePower(t) {
			yield(t)
		}
		return true
	}, nil)
}

func (s *Searcher) moveTo(w *work.Work, point []*big.Int, end uint64) {
	s.w, s.point, s.magnitudes = w, point, s.magnitudes[:0]
	s.count++
	for _, x := range point {
		s.magnitudes = append(s.magnitudes, math.Abs(ratio.Ratio{Num: x}.Float()))
	}
	s.magnitudes[len(point)-1] += float64(end)
}

func (s *Searcher) period(m modulus) uint64 {
	if m.value > m.prime && s.formula.has(opInverse) {
		return 0
	}
	if s.nodes[m.value] == nil {
		s.nodes[m.value] = newNode(s.formula, m.value)
	}
	n := s.nodes[m.value]
	n.bind(s.point)
	return n.period(&s.line)
}

// fill uses that num/den is a k-th power just if num·den^(k-1) is.
func (s *Searcher) fill(f *filter, m modulus, powers residueSet) {
	n := s.nodes[m.value]
	for t := range f.period {
		v := n.at(&s.line, t)
		if v.den == 0 || powers.bit(times(v.num, fraction{1, v.den}.pow(s.k-1, m.value).den, m.value)) != 0 {
			f.allow(t)
		}
	}
}

// mayBePower tests a point modulo one witness after another, by Euler's criterion.
func (s *Searcher) mayBePower(t uint64) bool {
	for i := 0; i < maxWitnesses; i++ {
		if i == len(s.witnesses) && !s.addWitness() {
			return true
		}
		q := &s.witnesses[i]
		if q.line != s.count {
			q.bind(s.point)
			q.line = s.count
		}
		v := q.at(&s.line, t)
		if s.largest > s.floor && s.largest < maxFloor {
			s.floor, s.witnesses, i = 8*s.largest, nil, -1
			continue
		}
		cofactor := (q.prime.M - 1) / q.index
		if v.num != 0 && v.den != 0 && q.prime.Pow(v.num, cofactor) != q.prime.Pow(v.den, cofactor) {
			return false
		}
	}
	return true
}

// addWitness finds the next prime. It returns false if k is too large to have any.
func (s *Searcher) addWitness() bool {
	index := s.k
	for ; index > 1<<32; index /= word.Factor(nil, index)[0] {
	}
	if index == 1 {
		return false
	}
	step := index * (1 + index%2)
	q := s.floor/step*step + 1
	if len(s.witnesses) > 0 {
		q = s.witnesses[len(s.witnesses)-1].prime.M
	}
	for q += step; !word.IsPrime(q); q += step {
	}
	s.witnesses = append(s.witnesses, witness{node: newNode(s.formula, q), prime: word.NewOdd(q), index: index})
	return true
}

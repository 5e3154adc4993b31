package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/wheel"
)

// The rules in this file are for running sums and products. Modulo each witness they are carried from one point
// to the next, which is seldom far (Berndt and Galway).

// A memory is what a worker keeps from one line to the next.
type memory struct {
	carries   map[carryKey]*carry
	constants map[*syntax.Node]ratio.Ratio
	witnesses map[witnessKey][]uint64
	powers    map[uint64]map[uint64]wheel.Residues // by the exponent, and then by the modulus
	primes    eratosthenes.Counter
}

func newMemory() *memory {
	return &memory{
		carries: map[carryKey]*carry{}, constants: map[*syntax.Node]ratio.Ratio{},
		witnesses: map[witnessKey][]uint64{}, powers: map[uint64]map[uint64]wheel.Residues{},
	}
}

// maxKept bounds each of its maps, which starts again when it is full.
const maxKept = 1 << 9

func (m *memory) goalOf(k uint64, units bool) wheel.Goal {
	if m.powers[k] == nil {
		if len(m.powers) == maxKept {
			clear(m.powers)
		}
		m.powers[k] = map[uint64]wheel.Residues{}
	}
	return wheel.Goal{K: k, Units: units, Known: m.powers[k]}
}

// A site is where in a formula something is carried.
type site struct {
	node *syntax.Node
	role int
}

type carryKey struct {
	site
	modulus uint64
}

// A carry is the value of that many terms.
type carry struct {
	reached   uint64
	value     fraction
	signature string // of the terms
}

// carryOf returns the one of a site. It has no terms yet, and that value, unless a witness has one for the same terms.
func (m *memory) carryOf(r *ring, at site, signature string, empty fraction) *carry {
	key := carryKey{at, r.m}
	if c := m.carries[key]; c != nil && c.signature == signature && r.isWitness {
		return c
	}
	c := &carry{value: empty, signature: signature}
	if len(m.carries) == maxWitnesses*maxKept {
		clear(m.carries)
	}
	if r.isWitness {
		m.carries[key] = c
	}
	return c
}

// naturalAt returns an index as a word, or a word above any modulus if it is longer, and whether it is an integer that is not negative.
func naturalAt(x *index, t uint64) (uint64, bool) {
	short, long, ok := x.at(t)
	if long != nil {
		return math.MaxInt64, ok && long.Sign() > 0
	}
	return uint64(short), ok && short >= 0
}

// vanishingPeriod returns that of a product which is 0 from some index on.
func vanishingPeriod(x *index, from uint64) uint64 {
	switch {
	case !x.moves:
		return 1
	case x.isAtLeast(float64(from)):
		return x.den
	}
	return 0
}

type factorial struct {
	k *index
	site
}

func (f factorial) residues(r *ring, points []uint64) fractions {
	z, c := r.fractions(len(points)), f.k.line.carryOf(r, f.site, "", fraction{1, 1})
	for i, t := range points {
		switch k, ok := naturalAt(f.k, t); {
		case !ok:
			z.set(i, fraction{})
		case k >= r.m:
			z.set(i, fraction{0, 1})
		default:
			z.set(i, c.toFactorial(r, k))
		}
	}
	return z
}

func (f factorial) period(r *ring) uint64 { return vanishingPeriod(f.k, r.m) }

// toFactorial returns k! for a k below the modulus, from the last one or from 0!, whichever is nearer.
func (c *carry) toFactorial(r *ring, k uint64) fraction {
	if k < c.reached/2 || k < c.reached && !r.isWitness {
		c.reached, c.value = 0, fraction{1, 1}
	}
	switch {
	case k-c.reached < fewFactors:
		for c.reached < k {
			c.reached++
			c.value.num = r.mul(c.value.num, c.reached)
		}
	case k > c.reached:
		c.value.num = r.mul(c.value.num, r.productBetween(c.reached, k))
	default:
		c.value.den = r.mul(c.value.den, r.productBetween(k, c.reached))
	}
	c.reached = k
	return c.value
}

// fewFactors is the most that are quicker in one chain than in several.
const fewFactors = 12

// productBetween returns the product of the integers above low and up to high. It takes four independent
// chains. Below 2^32 each step takes two integers, since their product fits a word.
func (r *ring) productBetween(low, high uint64) uint64 {
	z := uint64(1)
	if count := (high - low) &^ 7; count >= 256 && r.m&1 == 1 {
		z, low = r.longProduct(low, count), low+count
	}
	if high-low >= 8 && high < r.m && r.m <= math.MaxUint32 {
		var b, c, d uint64 = 1, 1, 1
		for ; low+4 <= high; low += 4 {
			z, b, c, d = r.reduce(z*(low+1)), r.reduce(b*(low+2)), r.reduce(c*(low+3)), r.reduce(d*(low+4))
		}
		z = r.mul(r.mul(z, b), r.mul(c, d))
	}
	for ; low < high; low++ {
		z = r.mul(z, r.reduce(low+1))
	}
	return z
}

// longProduct takes a multiple of 8 integers above low by Montgomery's products, each of which leaves a factor 1/2^64.
func (r *ring) longProduct(low, count uint64) uint64 {
	m := word.NewOdd(r.m)
	var a, b, c, d uint64 = 1, 1, 1, 1
	steps := uint64(0)
	for end := low + count; low < end; r.Poll() {
		stop := min(end, low+1<<20)
		for ; low < stop && stop < math.MaxUint32; low, steps = low+8, steps+4 {
			a, b = m.Mul(a, (low+1)*(low+2)), m.Mul(b, (low+3)*(low+4))
			c, d = m.Mul(c, (low+5)*(low+6)), m.Mul(d, (low+7)*(low+8))
		}
		for ; low < stop; low, steps = low+4, steps+4 {
			a, b, c, d = m.Mul(a, low+1), m.Mul(b, low+2), m.Mul(c, low+3), m.Mul(d, low+4)
		}
	}
	return r.mul(r.mul(r.mul(a, b), r.mul(c, d)), r.pow(-r.m%r.m, steps))
}

type primorial struct {
	k    *index
	node *syntax.Node
}

// residues carries the product of the first primes. Modulo a prime it is 0 from that prime on.
func (p primorial) residues(r *ring, points []uint64) fractions {
	l := p.k.line
	z, c := r.fractions(len(points)), l.carryOf(r, site{node: p.node}, "", fraction{1, 1})
	for i, t := range points {
		k, ok := naturalAt(p.k, t)
		if z.set(i, fraction{}); !ok || r.m > r.prime {
			continue
		}
		if z.set(i, fraction{0, 1}); k >= r.m {
			continue
		}
		for ; c.reached > 0 && l.memory.primes.Nth(r.Work, c.reached) > k; c.reached-- {
			c.value.den = r.mul(c.value.den, l.memory.primes.Nth(r.Work, c.reached))
		}
		for ; l.memory.primes.Nth(r.Work, c.reached+1) <= k; c.reached++ {
			c.value.num = r.mul(c.value.num, l.memory.primes.Nth(r.Work, c.reached+1))
		}
		z.set(i, c.value)
	}
	return z
}

func (p primorial) period(r *ring) uint64 { return vanishingPeriod(p.k, r.m) }

// running is the sum or the product of the terms from the start of their line up to but not including an index.
type running struct {
	terms *term
	end   *index
	site
	signature string
}

// countAt returns the number of terms at a point, and whether it has a value.
func (s running) countAt(t uint64) (uint64, bool) {
	end, long, ok := s.end.at(t)
	return uint64(max(0, end-s.terms.line.first.Int64())), ok && long == nil
}

func (s running) empty() fraction {
	if s.node.Op == syntax.Sum {
		return fraction{0, 1}
	}
	return fraction{1, 1}
}

func (s running) with(r *ring, value, next fraction) fraction {
	if s.node.Op == syntax.Sum {
		return r.plus(value, next)
	}
	return r.times(value, next)
}

func (s running) residues(r *ring, points []uint64) fractions {
	z := r.fractions(len(points))
	if !r.isWitness {
		s.fromOnePeriod(r, points, z)
		return z
	}
	// The points are taken by ascending count, so that the terms are passed once.
	type stop struct {
		count uint64
		place int
	}
	stops := make([]stop, 0, len(points))
	for i, t := range points {
		z.set(i, fraction{})
		if count, ok := s.countAt(t); ok {
			stops = append(stops, stop{count, i})
		}
	}
	if len(stops) == 0 {
		return z
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.count, b.count) })
	c := s.end.line.carryOf(r, s.site, s.signature, s.empty())
	s.goBack(r, c, stops[0].count)
	serve := func() {
		for ; len(stops) > 0 && stops[0].count == c.reached; stops = stops[1:] {
			z.set(stops[0].place, c.value)
		}
	}
	end := stops[len(stops)-1].count
	serve()
	inBatches(r, s.terms, c.reached, end, func(_ uint64, terms fractions) {
		for i := range len(terms) / 2 {
			c.value = s.with(r, c.value, terms.at(i))
			c.reached++
			serve()
		}
	})
	return z
}

// goBack takes terms out of a carry until it has at most that many. It starts again if that is nearer, or a term cannot be taken out.
func (s running) goBack(r *ring, c *carry, count uint64) {
	if count >= c.reached {
		return
	}
	if count > c.reached/2 {
		extra := s.empty()
		inBatches(r, s.terms, count, c.reached, func(_ uint64, terms fractions) {
			for i := range len(terms) / 2 {
				extra = s.with(r, extra, terms.at(i))
			}
		})
		undo := r.over(extra.den, extra.num)
		if s.node.Op == syntax.Sum {
			undo = fraction{word.SubMod(0, extra.num, r.m), extra.den}
		}
		if c.reached, c.value = count, s.with(r, c.value, undo); c.value.den != 0 && extra.den != 0 {
			return
		}
	}
	c.reached, c.value = 0, s.empty()
}

// partialSums returns, on the stack, the sums of the first terms, from none of them to a whole period.
func (s running) partialSums(r *ring, period uint64) fractions {
	sums := r.fractions(int(period) + 1)
	sums.set(0, s.empty())
	inBatches(r, s.terms, 0, period, func(first uint64, terms fractions) {
		for i := range len(terms) / 2 {
			sums.set(int(first)+i+1, r.plus(sums.at(int(first)+i), terms.at(i)))
		}
	})
	return sums
}

// fromOnePeriod gives each sum as some whole periods of its terms, and the start of another.
func (s running) fromOnePeriod(r *ring, points []uint64, z fractions) {
	defer r.Release(r.Mark())
	period := s.terms.period(r)
	sums := s.partialSums(r, period)
	for i, t := range points {
		z.set(i, fraction{})
		if count, ok := s.countAt(t); ok {
			whole := r.times(sums.at(int(period)), fraction{r.reduce(count / period), 1})
			z.set(i, r.plus(whole, sums.at(int(count%period))))
		}
	}
}

// period is that of the terms, times as many of those as make a sum of 0.
func (s running) period(r *ring) uint64 {
	defer r.Release(r.Mark())
	period := s.terms.period(r)
	if period == 0 || period > 8*batchLength {
		return 0
	}
	whole := s.partialSums(r, period).at(int(period))
	if whole.den == 0 {
		return 0
	}
	return commonPeriod(1, s.end.den*period*(r.m/word.GCD(r.m, whole.num)))
}

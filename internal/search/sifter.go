package search

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/wheel"
)

// A sifter finds the points of a block that a goal leaves. It is fastest if the blocks come in ascending order.
type sifter struct {
	Goal
	reader eval.Reader
	*memory

	block
	primes primeTest
	left   []uint64 // each is t·len(tails) plus the place of a tail
	end    uint64   // of the t that this round covers
	batch  []uint64 // the t that wait for the witnesses
	point  []*big.Int
	x      big.Int
}

// maxLeft bounds the points that are held to be sorted. Tests lower it.
var maxLeft = 1 << 18

func newSifter(r eval.Reader, goal Goal) *sifter {
	r.Memory = new(eval.Memory)
	return &sifter{Goal: goal, reader: r, memory: newMemory()}
}

// sift visits the points that are left, in order.
func (s *sifter) sift(w *work.Work, b block, visit func(point []*big.Int)) {
	s.reader.Work = w
	visitAt := func(t uint64, tail int) {
		w.Poll()
		s.point = append(append(append(s.point[:0], b.head...), s.member(&s.x, t)), b.tails[tail]...)
		visit(s.point)
	}
	tails := uint64(len(b.tails))
	for length := wheel.MaxCount / tails; ; length = min(8*s.end, wheel.MaxCount/tails) {
		s.block, s.end, s.left = b, min(length, b.length()), s.left[:0]
		s.primes = primeTest{progression: b.progression, composite: s.primes.composite[:0]}
		if s.gather() {
			slices.Sort(s.left)
			for _, key := range slices.Compact(s.left) {
				visitAt(key/tails, int(key%tails))
			}
		} else {
			s.visitAll(w, visitAt)
		}
		if s.end == b.length() {
			return
		}
		b.progression = b.after(s.end)
	}
}

func (s *sifter) visitAll(w *work.Work, visitAt func(t uint64, tail int)) {
	for t := range s.end {
		if s.primes.admits(w, t) {
			for tail := range s.tails {
				visitAt(t, tail)
			}
		}
	}
}

// gather fills left, and may lower end to keep that short. It reports false if every point should be visited.
func (s *sifter) gather() bool {
	if s.Formula == nil {
		return false
	}
	if !s.canSieveAlong(len(s.head)) { // each point has a degree of its own
		return s.gatherSingly()
	}
	barren, sieved := true, false
	var plain []int // the tails that have no sieve
	for tail := range s.tails {
		p, ok := s.planFor(s.block.point(0, tail), s.progression, s.end)
		if !ok {
			plain = append(plain, tail)
			continue
		}
		sieved = true
		barren = s.run(p, tail) && barren
	}
	if !sieved {
		return false
	}
	for _, tail := range plain {
		for t := uint64(0); t < s.end; t++ {
			if s.primes.admits(s.reader.Work, t) {
				s.keep(t, tail)
			}
		}
	}
	if barren && plain == nil {
		s.barren.Store(true)
	}
	return true
}

// gatherSingly takes each point as a line of its own, which the witnesses can still rule out.
func (s *sifter) gatherSingly() bool {
	for t := uint64(0); t < s.end; t++ {
		if s.reader.Work.Poll(); !s.primes.admits(s.reader.Work, t) {
			continue
		}
		point := s.block.point(t, 0)
		p, ok := s.planFor(point, progression{first: point[len(s.head)], step: one}, 1)
		if !ok || p.witnesses == 0 || len(p.survivors([]uint64{0})) > 0 {
			s.keep(t, 0)
		}
	}
	return true
}

// keep adds a point. If there are too many, it gives up the upper half of the t.
func (s *sifter) keep(t uint64, tail int) {
	tails := uint64(len(s.tails))
	if t < s.end {
		s.left = append(s.left, t*tails+uint64(tail))
	}
	for len(s.left) > maxLeft && s.end > 1 {
		s.end = max(1, min(s.end, slices.Max(s.left)/tails+1)/4*3)
		s.left = slices.DeleteFunc(s.left, func(key uint64) bool { return key >= s.end*tails })
	}
}

// batchLength is how many points the witnesses take at once.
const batchLength = 512

// run keeps the points of one tail that a plan leaves. It reports whether it would leave none on a longer axis either.
func (s *sifter) run(p plan, tail int) (barren bool) {
	w := s.reader.Work
	flush := func() {
		for _, t := range p.survivors(s.batch) {
			s.keep(t, tail)
		}
		s.batch = s.batch[:0]
	}
	take := func(t uint64) bool {
		if t < s.end && s.primes.admits(w, t) {
			if s.batch = append(s.batch, t); len(s.batch) == batchLength {
				flush()
			}
		}
		return t < s.end
	}
	barren = p.goals != nil && p.holdsEverywhere
	for t := uint64(0); p.goals == nil && take(t); t++ {
	}
	for _, goal := range p.goals {
		source := &periodic{p.term, goal}
		barren = wheel.Sift(w, source, goal, s.end, p.testCost, len(p.goals), take) && barren
		flush()
	}
	flush()
	return barren && !p.line.usedBounds
}

// A plan says how to sift one line.
type plan struct {
	*term
	goals           []wheel.Goal // a point is left if the sieve for any of them leaves it
	testCost        float64      // of a point that is left, in entries of a filter
	holdsEverywhere bool         // the goals rest on no bound of the values

	degree    uint64
	witnesses int
}

// shortLine is the number of points below which short values are simply evaluated.
const shortLine = 48

// planFor compiles the formula for a line that starts at a point. It reports false if nothing pays.
func (s *sifter) planFor(point []*big.Int, axis progression, count uint64) (p plan, ok bool) {
	l := &line{reader: s.reader, memory: s.memory, slot: len(s.head), progression: axis, count: count}
	l.reader.Point = point
	long := float64(min(int64(tune.LongValue), s.reader.MaxBits))
	if count < uint64(min(shortLine, tune.Wheel)) && l.roughBits(s.Formula) < long {
		return p, false
	}
	k := new(big.Int)
	if s.Degree != nil {
		x, _ := l.reader.Part(s.Degree)
		if k = x.Ratio().Num; x.Ratio().Den != nil || k.Sign() < 1 {
			return p, false
		}
	}
	p.term = l.compile(s.Formula)
	bits := p.size.bits()
	plainCost := 100 + p.cost + min(bits, 1e12)/2
	if s.Degree != nil && bits >= long {
		p.degree = divisorOf(k)
		p.witnesses = int(min(maxWitnesses, max(4, plainCost/2/(p.cost+eulerCost))))
		if bits >= float64(s.reader.MaxBits) { // a point that is left would be an error
			p.witnesses = maxWitnesses
		}
		plainCost = min(plainCost, 3*(p.cost+eulerCost))
	}
	p.testCost = plainCost / (p.cost + 5)
	switch {
	case !p.repeats:
	case s.Degree == nil:
		p.goals = s.everyExponent(p, count)
	default:
		units := p.size.proved && bits < bigint.Float(k)
		p.goals = []wheel.Goal{s.goalOf(divisorOf(k), units)}
		p.holdsEverywhere = !units
	}
	return p, p.goals != nil || p.witnesses > 0
}

// everyExponent returns a goal for each prime up to the length of the values, or nil if they would not pay.
//
// A power other than 0, 1 and -1 with the exponent p has at least p bits in its numerator or its denominator. Those three are cubes.
func (s *sifter) everyExponent(p plan, count uint64) (goals []wheel.Goal) {
	bits := max(3, p.size.bits())
	if !p.size.proved || bits > wheel.MaxPeriod/32 {
		return nil
	}
	cost := 0.0 // in entries. The first modulus that tells for an exponent is a few times as large
	for _, exponent := range smallPrimes() {
		if float64(exponent) > bits {
			break
		}
		goals = append(goals, s.goalOf(exponent, false))
		cost += 24*float64(exponent) + 400
	}
	if tune.Wheel >= shortLine && cost > p.testCost*float64(count)/2 {
		return nil
	}
	return goals
}

// divisorOf returns k if a word holds it, and else a divisor of k. Every k-th power is a power with that exponent too.
func divisorOf(k *big.Int) uint64 {
	if k.IsInt64() {
		return k.Uint64()
	}
	const smallFactors = 219060189739591200 // the least common multiple of 1 to 42
	return word.GCD(limb.ModWord(bigint.Limbs(k), smallFactors), smallFactors)
}

package factor

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/work"
)

// Lenstra's method takes a multiple of a point on an elliptic curve modulo n. Modulo a
// prime factor p, each curve has another order near p. If that order divides the multiplier,
// the point is at infinity there, and p divides its z.

// A level is a bound for the first stage, and about as many curves as find a factor of that many bits.
type level struct {
	bits, curves int
	bound        uint64
}

// The last level goes on without end.
var levels = [...]level{
	{30, 4, 105}, {36, 6, 250}, {42, 10, 600}, {48, 14, 1400}, {55, 24, 3000}, {62, 45, 6500}, {70, 75, 15_000},
	{78, 140, 35_000}, {86, 260, 75_000}, {95, 480, 180_000}, {105, 850, 450_000}, {116, 1700, 1_100_000}, {132, math.MaxInt32, 3_000_000},
}

// productsPerBound is the cost of a curve: ten products for each of 1.44·bound bits, and one
// for most primes of the second stage.
const productsPerBound = 22

// levelOf returns the index of a curve's level.
func levelOf(curve int) int {
	for i, l := range levels {
		if curve < l.curves {
			return i
		}
		curve -= l.curves
	}
	return len(levels) - 1
}

// productsOfCurves returns the cost of the first count curves.
func productsOfCurves(count int) (products float64) {
	for _, l := range levels {
		products += productsPerBound * float64(l.bound) * float64(min(count, l.curves))
		count -= min(count, l.curves)
	}
	return products
}

// A curveSearch hands curves to the cores in order. Of those that find a divisor the first
// counts, whichever ends first.
type curveSearch struct {
	sync.Mutex
	modulus  *mont.Prepared
	products float64 // that all curves from the very first may take
	next     int
	level    int
	plan     *plan
	divisor  *big.Int
	finder   int
}

// searchCurves returns a proper divisor of the modulus, or nil once the curves from the very
// first have taken that many products. It starts after *tried curves, and counts its own.
func searchCurves(ring *mont.Ring, tried *int, products float64) *big.Int {
	s := &curveSearch{modulus: ring.Prepared, products: products, next: *tried}
	if productsOfCurves(*tried+1) > products {
		return nil
	}
	ring.Work.OnEachCore(s.work)
	*tried = s.next
	if s.divisor != nil {
		*tried = s.finder + 1
	}
	return s.divisor
}

func (s *curveSearch) work(w *work.Work) {
	ring := s.modulus.On(w)
	for index, p := s.claim(w); p != nil; index, p = s.claim(w) {
		if d := p.tryCurve(&ring, uint64(index)+firstSigma); d != nil {
			s.found(index, d)
		}
	}
}

const firstSigma = 11

// claim returns the next curve and its plan, or no plan if the search is over.
func (s *curveSearch) claim(w *work.Work) (index int, p *plan) {
	s.Lock()
	defer s.Unlock()
	if s.divisor != nil || productsOfCurves(s.next+1) > s.products {
		return 0, nil
	}
	index = s.next
	s.next++
	if level := levelOf(index); s.plan == nil || level != s.level {
		s.plan = planOf(w, level)
		s.level = level
	}
	if s.level >= keptPlans || len(s.modulus.Limbs) > 8 {
		w.Begin(describe(fmt.Sprintf("curve %d, for factors of %d bits", index+1, levels[s.level].bits), s.modulus.M), false)
	}
	return index, s.plan
}

func (s *curveSearch) found(index int, d *big.Int) {
	s.Lock()
	defer s.Unlock()
	if s.divisor == nil || index < s.finder {
		s.divisor = d
		s.finder = index
	}
}

// The plans of the first levels are kept. They take about 33 KiB together.
const keptPlans = 6

var plans [keptPlans]atomic.Pointer[plan]

// keptLevelUpTo returns the last level whose plan is kept and whose bound is at most this one.
func keptLevelUpTo(bound uint64) (level int) {
	for level+1 < keptPlans && levels[level+1].bound <= bound {
		level++
	}
	return level
}

func planOf(w *work.Work, level int) *plan {
	if level >= keptPlans {
		return newPlan(w, levels[level].bound)
	}
	if plans[level].Load() == nil {
		plans[level].Store(newPlan(w, levels[level].bound))
	}
	return plans[level].Load()
}

// tryCurve runs both stages, and returns a proper divisor or nil.
func (p *plan) tryCurve(ring *mont.Ring, sigma uint64) *big.Int {
	defer ring.Work.Release(ring.Work.Mark())
	c, start, d := newCurve(ring, sigma)
	if c == nil {
		return d
	}
	q, _ := c.ladder(start, p.exponent)
	if d, ok := c.normalize([]point{q}); !ok {
		return d
	}
	stride, _ := c.ladder(q, []uint64{p.step})
	points := append(p.babySteps(c, q), stride)
	if d, ok := c.normalize(points); !ok {
		return d
	}
	babies := make([]mont.Residue, len(p.babies))
	for j := range babies {
		babies[j] = points[j].x
	}
	return p.giantSteps(c, stride, babies)
}

// babySteps returns j·q for each j of the plan. It walks the classes ±1 modulo 6.
func (p *plan) babySteps(c *curve, q point) []point {
	five, six := c.ladder(q, []uint64{5})
	multiples := []point{q, five, c.sum(six, q, five), c.sum(six, five, q)} // j/3 is the index of j·q
	var steps []point
	for _, j := range p.babies {
		for last := len(multiples); last <= int(j/3); last++ {
			multiples = append(multiples, c.sum(multiples[last-2], six, multiples[last-4]))
		}
		steps = append(steps, multiples[j/3])
	}
	return steps
}

// giantBatch is how many giant steps share an inverse.
const giantBatch = 128

func (p *plan) giantSteps(c *curve, stride point, babies []mont.Residue) *big.Int {
	products := [2]mont.Residue{c.Copy(c.One), c.Copy(c.One)}
	first := p.first
	for sets := range slices.Chunk(p.pairs, giantBatch) {
		mark := c.Work.Mark()
		giants := make([]point, 2, max(2, len(sets)))
		giants[0], giants[1] = c.ladder(stride, []uint64{first})
		for i := 2; i < len(sets); i++ {
			giants = append(giants, c.sum(giants[i-1], stride, giants[i-2]))
		}
		if d, ok := c.normalize(giants); !ok {
			return d
		}
		for i, set := range sets {
			c.Work.Poll()
			set.multiplyDifferences(c.Ring, &products, giants[i].x, babies)
		}
		first += giantBatch
		c.Work.Release(mark)
	}
	return cmp.Or(proper(c.Ring, products[0]), proper(c.Ring, products[1]))
}

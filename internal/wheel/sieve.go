package wheel

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A sieve yields the t that the filters of a source allow. It makes more filters as the search gets longer, so
// that a short search or an early hit pays only for a few.
type sieve struct {
	w      *work.Work
	source Source
	goal   Goal
	// These count in entries of a filter: the time of an exact test, and the time that the filters have taken.
	testCost, spent float64
	share           float64 // of the time of testing every point that the filters may take
	cores           int     // that share one block of a wheel
	filters         []filter
	density         float64 // of the t that pass them all, if they are independent

	index int // of the next modulus
	next  Modulus

	done     uint64 // the points so far
	wheel    *wheel
	maxBlock uint64 // lowered where a block has left too many points
}

func newSieve(w *work.Work, source Source, goal Goal, testCost float64, room []filter) sieve {
	return sieve{
		w: w, source: source, goal: goal, testCost: testCost, share: 0.25, cores: 1,
		filters: room[:0], density: 1, next: firstModuli[0], maxBlock: maxWheel * span,
	}
}

// Sift yields, in ascending order, each t below count ≤ 2^62 that the filters of a source allow, until yield returns false.
// An exact test takes as long as testCost entries of a filter, and there are that many searches over the same points.
// It reports whether the filters allow no t at all, even beyond count.
func Sift(w *work.Work, source Source, goal Goal, count uint64, testCost float64, searches int, yield func(t uint64) bool) (barren bool) {
	defer w.Release(w.Mark())
	s := newSieve(w, source, goal, testCost, make([]filter, 16))
	s.share /= float64(searches)
	s.done = min(count, maxWheel*span)
	s.run(0, count, yield, nil)
	return s.density == 0
}

// overhead is about the time that a filter takes beside its entries.
const overhead = 40

// extend makes the filters that pay for that many points. They are on the stack, above anything that a caller of run may release.
//
// A filter pays if it costs less than the tests that it spares. Filters are seldom quite independent, so a long search also gets those that cost it next to nothing.
// Whether a filter rules anything out shows only afterwards, so all of them together get a share of the time that the tests would take.
func (s *sieve) extend(points uint64) {
	for len(s.filters) < maxFilters && s.density > 0 {
		m := s.next
		worth := min(MaxPeriod, s.testCost*s.density*float64(points)+4*s.share*float64(points>>16))
		if float64(m.Value) > worth || s.spent > s.share*s.testCost*float64(points) {
			return
		}
		s.index++
		s.next = modulusAt(s.index, m)
		if s.spent += 4; !s.goal.tells(m) {
			continue
		}
		s.spent += overhead
		if period := s.source.Period(m); period > 0 && float64(period) <= max(worth, tune.Period) {
			f := newFilter(s.w, period)
			mark := s.w.Mark()
			s.source.Fill(f.bits, period, m, s.goal.residues(s.w, m))
			s.w.Release(mark)
			s.spent += float64(max(period, m.Value))
			f.finish()
			s.add(f)
		}
		if m.Value > 64 {
			s.w.Poll()
		}
	}
}

// add keeps a filter that rules anything out. Of two whose periods divide, the longer takes over the other.
func (s *sieve) add(f filter) {
	if f.density == 1 {
		return
	}
	s.wheel = nil
	kept := s.filters[:0]
	for _, g := range s.filters {
		switch {
		case g.period <= f.period && uint32(f.period)%uint32(g.period) == 0:
			f.meet(&g)
		case g.period > f.period && uint32(g.period)%uint32(f.period) == 0:
			g.meet(&f)
			f = g
		default:
			kept = append(kept, g)
		}
	}
	kept = append(kept, f)
	s.filters = kept
	s.density = 1
	for i := range s.filters {
		s.density *= s.filters[i].density
	}
}

// run yields, in ascending order, each t from first up to but not including end ≤ 2^63 that all the filters allow.
// It reports whether it came to the end. It calls advance, which may be nil, between blocks.
func (s *sieve) run(first, end uint64, yield func(t uint64) bool, advance func(t uint64)) bool {
	for t := first; t < end; {
		s.w.Poll()
		block := min(end-t, max(uint64(tune.Wheel), 4*s.done), maxWheel*span)
		s.extend(block)
		if s.density == 0 {
			return true
		}
		if survivors, length, ok := s.turnWheel(t, block, end); ok {
			for _, t := range survivors {
				if !yield(t) {
					return false
				}
			}
			block = length
		} else if block = min(block, maxPlainBlock); !s.sift(t, t+block, yield) {
			return false
		}
		t += block
		if s.done = min(s.done+block, maxWheel*span); advance != nil && t < end {
			advance(t)
		}
	}
	return true
}

// maxPlainBlock is the most points that are sifted between two polls.
const maxPlainBlock = 1 << 20

// sift is run without a wheel. It takes the first filters over a block of words at a time, and the others only where they are needed.
func (s *sieve) sift(first, end uint64, yield func(t uint64) bool) bool {
	const eager, blockWords = 12, 256
	w := s.w
	defer w.Release(w.Mark())
	words := int((end - first + 63) / 64)
	var rows [eager][]uint64
	head := rows[:min(eager, len(s.filters))]
	for i := range head {
		head[i] = s.filters[i].row(w, first, words)
	}
	room := w.Alloc(min(words, blockWords))
	for start := 0; start < words; start += blockWords {
		block := room[:min(blockWords, words-start)]
		for i := range block {
			block[i] = math.MaxUint64
		}
		for _, row := range head {
			meetCyclic(block, row, start%len(row))
		}
		for i, left := range block {
			t := first + 64*uint64(start+i)
			for j := len(head); left != 0 && j < len(s.filters); j++ {
				left &= s.filters[j].word(t % s.filters[j].period)
			}
			for ; left != 0; left &= left - 1 {
				if point := t + uint64(bits.TrailingZeros64(left)); point < end && !yield(point) {
					return false
				}
			}
		}
	}
	return true
}

// meetCyclic keeps in a block only the bits of a row that repeats, from that word of the row on.
func meetCyclic(block, row []uint64, at int) {
	for from := row[at:]; len(block) > 0; from = row {
		from = from[:min(len(from), len(block))]
		for i, v := range from {
			block[i] &= v
		}
		block = block[len(from):]
	}
}

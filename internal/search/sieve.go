package search

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A sieve yields the t that the filters of a source allow. It makes more filters as the search gets longer, so
// that a short search or an early hit pays only for a few.
type sieve struct {
	w       *work.Work
	source  source
	k       uint64
	cores   int // that share one block of a wheel
	filters []filter
	density float64 // of the t that pass them all, if they are independent

	index int // of the next modulus
	next  modulus

	done     uint64 // the points so far
	wheel    *wheel
	maxBlock uint64 // lowered where a block has left too many points
}

func newSieve(w *work.Work, source source, k uint64, room []filter) sieve {
	return sieve{w: w, source: source, k: k, cores: 1, filters: room[:0], density: 1, next: firstModuli[0], maxBlock: maxWheel * span}
}

// exactCost is about the time of an exact test, in entries of a filter.
const exactCost = 12

// extend makes the filters that pay for that many points. They are on the stack, above anything that a caller of run may release.
//
// A filter pays if it costs less than the tests that it spares. Filters are seldom quite independent, so a long search also gets those that cost it next to nothing.
func (s *sieve) extend(points uint64) {
	for len(s.filters) < maxFilters {
		m := s.next
		worth := min(maxPeriod, exactCost*s.density*float64(points)+float64(points>>16))
		if float64(m.value) > worth {
			return
		}
		s.index++
		s.next = modulusAt(s.index, m)
		if !m.tells(s.k) {
			continue
		}
		if period := s.source.period(m); period > 0 && float64(period) <= max(worth, tune.Period) {
			f := newFilter(s.w, period)
			mark := s.w.Mark()
			s.source.fill(&f, m, powersModulo(s.w, m, s.k))
			s.w.Release(mark)
			f.finish()
			s.add(f)
		}
		if m.value > 64 {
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

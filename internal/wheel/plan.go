package wheel

import (
	"cmp"
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// newWheel returns the wheel that covers a block with the fewest classes. Its last turn may go past the block.
func newWheel(w *work.Work, filters []filter, block uint64) *wheel {
	candidates := spokesOf(w, filters)
	var best *wheel
	for most := block / 2; most <= 4*block; most *= 2 {
		if wh := planWheel(candidates, most); best == nil || wh.cost(block) < best.cost(block) {
			best = wh
		}
	}
	best.block = block
	for i := range filters {
		if f := &filters[i]; !slices.ContainsFunc(best.spokes, func(s spoke) bool { return s.filter == f }) {
			best.rest = append(best.rest, f)
		}
	}
	best.makeTables(w)
	return best
}

// cost returns the classes in a block.
func (wh *wheel) cost(block uint64) float64 { return wh.classes * float64((block-1)/wh.turn+1) }

// A candidate for a spoke is a filter, or its shadow on a divisor of its period. Modulo 8 that may rule out nearly as much as modulo 64.
type candidate struct {
	*filter
	of int // the index of the filter
}

func spokesOf(w *work.Work, filters []filter) (all []candidate) {
	for i := range filters {
		f := &filters[i]
		all = append(all, candidate{f, i})
		for period := uint64(2); period < min(f.period, 64); period++ {
			if f.period%period != 0 {
				continue
			}
			shadow := filter{bits: make([]uint64, 3), period: period}
			for t := range f.period {
				shadow.bits[0] |= f.word(t) & 1 << (t % period)
			}
			shadow.finish()
			all = append(all, candidate{&shadow, i})
		}
		w.Poll()
	}
	return all
}

// planWheel chooses spokes for a turn of at most that many points. It takes first those that rule out the most for their length.
func planWheel(candidates []candidate, most uint64) *wheel {
	wh := &wheel{modulus: 1, classes: 1}
	var excluded [maxFilters]float64 // by each filter so far, as a logarithm
	for {
		var best spoke
		of, rate, gain := 0, 0.0, 0.0
		for _, c := range candidates {
			count := c.period / word.GCD(c.period, wh.modulus)
			g := -math.Log(c.density) - excluded[c.of]
			fits := wh.modulus*count <= most/uint64(tune.Span) && wh.classes*float64(count)*math.Exp(-g) <= maxClasses
			if r := g / math.Log(float64(count)); fits && g > 1e-9 && r > rate {
				best, of, rate, gain = spoke{c.filter, wh.modulus, count}, c.of, r, g
			}
		}
		if best.filter == nil {
			wh.turn = wh.modulus * uint64(tune.Span)
			return wh
		}
		wh.spokes = append(wh.spokes, best)
		wh.modulus *= best.count
		wh.classes *= float64(best.count) * math.Exp(-gain)
		excluded[of] += gain
	}
}

// makeTables gives a table to the filters that rule out the most, if it costs less than the block does, and than the points that are left.
func (wh *wheel) makeTables(w *work.Work) {
	slices.SortStableFunc(wh.rest, func(f, g *filter) int { return cmp.Compare(f.density, g.density) })
	left := wh.cost(wh.block) * span // about the points that pass the tables so far
	wh.rest = slices.DeleteFunc(wh.rest, func(f *filter) bool {
		if len(wh.tables) == maxTables || left < float64(f.period) || f.period > min(maxTablePeriod, max(tune.Period, wh.block>>14)) {
			return false
		}
		w.Poll()
		left *= f.density
		wh.tables = append(wh.tables, newTable(f, wh.modulus%f.period))
		return true
	})
	for len(wh.tables)%4 != 0 { // they are used four at a time
		wh.tables = append(wh.tables, wh.tables[0])
	}
}

// newTable takes the modulus of the wheel modulo the period.
func newTable(f *filter, step uint64) table {
	t := table{make([]row, f.period), word.NewShortModulus(f.period)}
	for r := range t.rows {
		t.rows[r][0] = f.word(uint64(r)) & 1
	}
	for known := uint64(1); known < span; known *= 2 { // the bits of each row so far
		for r := range t.rows {
			from, to := &t.rows[t.period.Reduce(uint64(r)+known*step)], &t.rows[r]
			if known < 64 {
				to[0] |= from[0] & (1<<known - 1) << known
			} else {
				copy(to[known/64:], from[:known/64])
			}
		}
	}
	return t
}

// Package eratosthenes lists primes by a segmented sieve.
package eratosthenes

import (
	"iter"
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Primes returns the primes up to limit, ascending. Unlike word.Primes, it can be cancelled.
func Primes(w *work.Work, limit uint64) []uint64 {
	const atOnce = 1 << 20
	primes := word.Primes(min(limit, atOnce))
	if limit <= atOnce {
		return primes
	}
	primes = slices.Grow(primes, int(float64(limit)/(math.Log(float64(limit))-1.1))-len(primes))
	return slices.AppendSeq(primes, Between(w, atOnce, limit))
}

// Between yields the primes above low ≥ 2 and up to high, sieving a segment at a time.
func Between(w *work.Work, low, high uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		odd := word.Primes(max(2, word.Sqrt(high)))[1:]
		composite := make([]bool, min(1<<15, high/2)) // element i stands for start + 2i
		for start := (low + 1) | 1; start <= high; start += 2 * uint64(len(composite)) {
			w.Poll()
			clear(composite)
			for _, p := range odd {
				multiple := max(p, (start+p-1)/p|1) * p
				for i := (multiple - start) / 2; i < uint64(len(composite)); i += p {
					composite[i] = true
				}
			}
			for i, skip := range composite {
				if q := start + 2*uint64(i); !skip && q <= high && !yield(q) {
					return
				}
			}
		}
	}
}

// A Counter finds primes by their rank. It is quick for one near the last, and its memory is a word for each segment that it has passed.
type Counter struct {
	before  []uint64 // how many primes lie below each segment
	segment int      // the one that is listed
	primes  []uint64
}

const segmentLength = 1 << 18

// Nth returns the n-th prime, where the first is 2.
func (c *Counter) Nth(w *work.Work, n uint64) uint64 {
	if c.before == nil {
		c.primes = word.Primes(segmentLength)
		c.before = []uint64{0, uint64(len(c.primes))}
	}
	for n > c.before[len(c.before)-1] {
		c.list(w, len(c.before)-1)
		c.before = append(c.before, c.before[c.segment]+uint64(len(c.primes)))
	}
	if n <= c.before[c.segment] || n > c.before[c.segment+1] {
		next, _ := slices.BinarySearch(c.before, n)
		c.list(w, next-1)
	}
	return c.primes[n-1-c.before[c.segment]]
}

func (c *Counter) list(w *work.Work, segment int) {
	low := uint64(segment) * segmentLength
	if segment == 0 {
		c.primes = word.Primes(segmentLength)
	} else {
		c.primes = slices.Collect(Between(w, low, low+segmentLength))
	}
	c.segment = segment
}

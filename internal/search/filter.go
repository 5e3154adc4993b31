// Package search finds the integers at which a formula is a k-th power, without computing most of its values.
//
// A k-th power is one modulo every number, and most residues are not. So a point is ruled out only by a proof, and the
// points that are left must be tested exactly. Modulo a small number the points that are left repeat with a short
// period, which gives a filter. A Sieve applies many filters, and steps over most points by a wheel.
package search

import (
	"math/bits"
	"sync"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A filter allows some t modulo its period. Bit t is set if it allows t, for t up to 64 past the period.
type filter struct {
	bits    []uint64
	period  uint64
	density float64
}

const (
	// maxPeriod bounds the periods and the moduli of the filters, and maxFilters their number.
	maxPeriod  = 1 << 16
	maxFilters = 48
)

// newFilter returns a filter that allows nothing yet, on the stack.
func newFilter(w *work.Work, period uint64) filter {
	return filter{bits: w.Zeros(int(period/64) + 3), period: period}
}

func (f *filter) allow(t uint64) { f.bits[t/64] |= 1 << (t % 64) }

// allows takes a t below the period.
func (f *filter) allows(t uint64) bool { return f.bits[t/64]>>(t%64)&1 != 0 }

// word returns the bits from a t below the period on.
func (f *filter) word(t uint64) uint64 {
	return f.bits[t/64]>>(t%64) | f.bits[t/64+1]<<1<<(63-t%64)
}

// row returns, on the stack, that many words of bits from any t on. If they are more than a few
// periods, it returns a number of them after which they repeat.
func (f *filter) row(w *work.Work, t uint64, words int) []uint64 {
	row := w.Alloc(min(words, int((63/f.period+1)*f.period)))
	at, step := t%f.period, 64%f.period
	for i := range row {
		row[i], at = f.word(at), word.AddMod(at, step, f.period)
	}
	return row
}

// finish repeats the first period, and counts what it allows.
func (f *filter) finish() {
	count := 0
	for _, v := range f.bits {
		count += bits.OnesCount64(v)
	}
	f.density = float64(count) / float64(f.period)
	first := repeated(f.bits[0], f.period)
	f.bits[0] = first
	f.bits[f.period/64] |= first << (f.period % 64)
	f.bits[f.period/64+1] |= first >> 1 >> (63 - f.period%64)
}

// repeated fills a word with copies of its first bits.
func repeated(set, period uint64) uint64 {
	for known := period; known < 64; known *= 2 {
		set |= set << known
	}
	return set
}

// meet makes f allow only what g allows too, where the period of g divides that of f.
func (f *filter) meet(g *filter) {
	for i := range f.bits {
		f.bits[i] &= g.word(64 * uint64(i) % g.period)
	}
	limb.Mask(f.bits[:limb.For(int64(f.period))], int64(f.period))
	clear(f.bits[limb.For(int64(f.period)):])
	f.finish()
}

// A source makes the filters of one search.
type source interface {
	// period returns that of the filter for a modulus, or 0 if there is none.
	period(m modulus) uint64
	// fill makes f allow each t at which the value may be among the powers.
	fill(f *filter, m modulus, powers residueSet)
}

// A modulus is a power of a prime.
type modulus struct{ value, prime uint64 }

// firstModuli are in the order of their use. Their higher powers pay only in a longer search.
var firstModuli = [...]modulus{
	{16, 2}, {9, 3}, {5, 5}, {7, 7}, {11, 11}, {13, 13}, {17, 17}, {19, 19}, {23, 23}, {29, 29}, {31, 31}, {3, 3}, {64, 2}, {27, 3}, {25, 5},
}

// modulusAt returns the modulus with that index, given the one before it.
func modulusAt(index int, before modulus) modulus {
	if index < len(firstModuli) {
		return firstModuli[index]
	}
	p := max(before.value, 31) + 2
	for !word.IsPrime(p) {
		p += 2
	}
	return modulus{p, p}
}

// tells reports whether some residues modulo m are no k-th powers.
func (m modulus) tells(k uint64) bool {
	return k > 1 && (m.value > m.prime || word.GCD(k, m.prime-1) > 1)
}

// A residueSet has a bit for each residue.
type residueSet []uint64

func (s residueSet) bit(x uint64) uint64 { return s[x/64] >> (x % 64) & 1 }

// powersModulo returns the k-th powers, which may be on the stack.
func powersModulo(w *work.Work, m modulus, k uint64) residueSet {
	if k == 2 && m.value <= 64 {
		return shortSquares()[m.value:]
	}
	if m.value == m.prime {
		k = word.GCD(k, m.prime-1)
	}
	powers := w.Zeros(limb.For(int64(m.value)))
	for x := range m.value {
		y := powMod(x, k, m.value)
		powers[y/64] |= 1 << (y % 64)
	}
	return powers
}

// shortSquares holds the squares modulo each number up to 64.
var shortSquares = sync.OnceValue(func() []uint64 {
	squares := make([]uint64, 65)
	for m := range uint64(len(squares)) {
		for x := range m {
			squares[m] |= 1 << (x * x % m)
		}
	}
	return squares
})

// powMod returns x^k modulo any m, for x < m.
func powMod(x, k, m uint64) uint64 {
	if k == 0 {
		return 1 % m
	}
	z := x
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		if z = word.MulMod(z, z, m); k>>i&1 != 0 {
			z = word.MulMod(z, x, m)
		}
	}
	return z
}

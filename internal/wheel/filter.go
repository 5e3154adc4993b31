// Package wheel finds the integers at which a formula is a k-th power, without computing most of its values.
//
// A k-th power is one modulo every number, and most residues are not. So a point is ruled out only by a proof, and the
// points that are left must be tested exactly. Modulo a small number the points that are left repeat with a short
// period, which gives a filter. A sieve applies many filters, and steps over most points by a wheel.
package wheel

import (
	"math/bits"
	"slices"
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
	// MaxPeriod bounds the periods and the moduli of the filters, and maxFilters their number.
	MaxPeriod  = 1 << 16
	maxFilters = 48
)

// newFilter returns a filter that allows nothing yet, on the stack.
func newFilter(w *work.Work, period uint64) filter {
	return filter{bits: w.Zeros(int(period/64) + 3), period: period}
}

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

// A Source makes the filters of one search.
type Source interface {
	// Period returns that of the values modulo m, or 0 if they have none up to MaxPeriod.
	Period(m Modulus) uint64
	// Fill sets bit t of allowed, for each t below that period at which the value may be among the powers.
	Fill(allowed []uint64, period uint64, m Modulus, powers Residues)
}

// A Modulus is a power of a prime. Its exponent is at most MaxExponent.
type Modulus struct{ Value, Prime uint64 }

// MaxExponent is that of 64.
const MaxExponent = 6

// A Goal is the k-th powers.
type Goal struct {
	K uint64
	// Units says that the values are too short to be any such power but 0, 1 or -1. Every modulus then tells, whatever K is.
	Units bool
	// Known, if not nil, keeps the powers modulo short numbers for the next search.
	Known map[uint64]Residues
}

// firstModuli are in the order of their use. Their higher powers pay only in a longer search.
var firstModuli = [...]Modulus{
	{16, 2}, {9, 3}, {5, 5}, {7, 7}, {11, 11}, {13, 13}, {17, 17}, {19, 19}, {23, 23}, {29, 29}, {31, 31}, {3, 3}, {64, 2}, {27, 3}, {25, 5},
}

// modulusAt returns the modulus with that index, given the one before it.
func modulusAt(index int, before Modulus) Modulus {
	if index < len(firstModuli) {
		return firstModuli[index]
	}
	p := max(before.Value, 31) + 2
	for !word.IsPrime(p) {
		p += 2
	}
	return Modulus{p, p}
}

// tells reports whether some residues modulo m are none of the goal's.
func (g Goal) tells(m Modulus) bool {
	return g.Units || g.K > 1 && (m.Value > m.Prime || word.GCD(g.K, m.Prime-1) > 1)
}

// Residues is a set of them, with a bit for each.
type Residues []uint64

// Bit returns 1 if x is in the set, and else 0.
func (s Residues) Bit(x uint64) uint64 { return s[x/64] >> (x % 64) & 1 }

// residues returns those of the goal, which may be on the stack.
func (g Goal) residues(w *work.Work, m Modulus) Residues {
	const mostKept = 1 << 12
	switch {
	case g.Units:
		units := w.Zeros(limb.For(int64(m.Value)))
		units[0] = 0b11
		units[(m.Value-1)/64] |= 1 << ((m.Value - 1) % 64)
		return units
	case g.Known == nil || m.Value > mostKept:
		return powersModulo(w, m, g.K)
	case g.Known[m.Value] == nil:
		g.Known[m.Value] = slices.Clone(powersModulo(w, m, g.K))
	}
	return g.Known[m.Value]
}

// powersModulo returns the k-th powers, which may be on the stack.
func powersModulo(w *work.Work, m Modulus, k uint64) Residues {
	if k == 2 && m.Value <= 64 {
		return shortSquares()[m.Value:]
	}
	if m.Value == m.Prime {
		k = word.GCD(k, m.Prime-1)
	}
	powers, modulus := w.Zeros(limb.For(int64(m.Value))), word.NewShortModulus(m.Value)
	for x := range m.Value {
		y := powMod(x, k, modulus)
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

// powMod returns x^k modulo m, for x < m ≤ MaxPeriod and k ≥ 1.
func powMod(x, k uint64, m word.ShortModulus) uint64 {
	z := x
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		if z = m.Reduce(z * z); k>>i&1 != 0 {
			z = m.Reduce(z * x)
		}
	}
	return z
}

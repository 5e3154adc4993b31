package search

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/power"
)

// A polynomial is the source for the values f(origin + t).
type polynomial struct {
	f      []*big.Int
	origin *big.Int

	// One division of each long number serves a run of moduli. residues has those of f and then that of the origin.
	product  uint64
	residues []uint64
	reduced  []uint64
}

// firstProduct is a multiple of each of firstModuli, and of 37 and 41.
const firstProduct = 64 * 27 * 25 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41

func (*polynomial) period(m modulus) uint64 { return m.value }

// residueOf returns x modulo m, in [0, m).
func residueOf(x *big.Int, m uint64) uint64 {
	r := limb.ModWord(bigint.Limbs(x), m)
	if x.Sign() < 0 && r > 0 {
		return m - r
	}
	return r
}

func (p *polynomial) fill(f *filter, m modulus, powers residueSet) {
	if p.product == 0 || p.product%m.value != 0 {
		if p.product = firstProduct; p.product%m.value != 0 {
			p.product = m.value
		}
		for i, c := range p.f {
			p.residues[i] = residueOf(c, p.product)
		}
		p.residues[len(p.f)] = residueOf(p.origin, p.product)
	}
	for i, r := range p.residues {
		p.reduced[i] = r % m.value
	}
	coefficients, x := p.reduced[:len(p.f)], p.reduced[len(p.f)]
	short := newShortModulus(m.value)
	for t := range m.value {
		value := uint64(0)
		for _, c := range slices.Backward(coefficients) {
			value = short.reduce(value*(x+t) + c)
		}
		f.bits[t/64] |= powers[value/64] >> (value % 64) & 1 << (t % 64)
	}
}

// Polynomial calls found with each x = origin + t for t below count ≤ 2^63, ascending, at which f(x) is a k-th power, and with its root.
// It stops when found returns false, and reports whether it came to the end. f has its constant first.
// If the search is long, it is a phase with that name.
func Polynomial(w *work.Work, f []*big.Int, origin *big.Int, count, k uint64, phase string, found func(x, root *big.Int) bool) bool {
	defer w.Release(w.Mark())
	p := &polynomial{f: f, origin: origin, residues: w.Alloc(len(f) + 1), reduced: w.Alloc(len(f) + 1)}
	s := newSieve(w, p, k, make([]filter, 8))
	s.cores = w.Cores()
	return s.run(0, count, func(t uint64) bool {
		w.Poll()
		x := new(big.Int).SetUint64(t)
		root := power.ExactInt(w, nil, poly.Dense(f).Eval(w, x.Add(x, origin)), k)
		return root == nil || found(x, root)
	}, func(t uint64) {
		w.Resume(phase)
		w.Advance(int64(t>>16), int64(count>>16)+1)
	})
}

// PolynomialBetween is Polynomial for each x from from to to, which may be any distance apart.
func PolynomialBetween(w *work.Work, f []*big.Int, from, to *big.Int, k uint64, found func(x, root *big.Int) bool) {
	for origin := from; origin.Cmp(to) <= 0; {
		count := Count(origin, to)
		if !Polynomial(w, f, origin, count, k, "searching", found) {
			return
		}
		origin = new(big.Int).Add(origin, new(big.Int).SetUint64(count))
	}
}

// MaxCount is the most points that are counted from one origin.
const MaxCount = 1 << 62

// Count returns the number of integers from from to to, or MaxCount if that is less.
func Count(from, to *big.Int) uint64 {
	switch gap := new(big.Int).Sub(to, from); {
	case gap.Sign() < 0:
		return 0
	case gap.BitLen() > 62:
		return MaxCount
	default:
		return gap.Uint64() + 1
	}
}

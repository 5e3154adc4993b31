package power

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
)

// FirstInProgression returns the least x with x^k = c + t·m for some t below rounds, or nil.
// c is not negative, and m and k are positive.
//
// A k-th power is one modulo every prime q. Where k and q - 1 share a factor, that leaves
// few t modulo q. So a sieve passes over no solution, and what it leaves is tested exactly.
func FirstInProgression(w *work.Work, c, m *big.Int, k, rounds uint64) *big.Int {
	if c.BitLen() <= 1 || k == 1 {
		return c
	}
	last := bigint.Mul(w, nil, m, new(big.Int).SetUint64(rounds-1))
	last.Add(last, c)
	// Where there are few k-th powers up to the last term, it is quicker to try those.
	if count := bigint.Log2(last) / float64(k); count < math.Log2(float64(rounds))-12 || count < 6 {
		return firstByBase(w, c, m, last, k)
	}
	filters := newFilters(w, c, m, k, rounds)
	var block [256]uint64
	for start := uint64(0); start < rounds; start += 64 * uint64(len(block)) {
		w.Poll()
		w.Advance(int64(start>>16), int64(rounds>>16)+1)
		sift(block[:], filters, start/64)
		for i, rest := range block {
			for ; rest != 0; rest &= rest - 1 {
				t := start + uint64(64*i+bits.TrailingZeros64(rest))
				if t >= rounds {
					return nil
				}
				if x := rootOfTerm(w, c, m, t, k); x != nil {
					return x
				}
			}
		}
	}
	return nil
}

func rootOfTerm(w *work.Work, c, m *big.Int, t, k uint64) *big.Int {
	defer w.Release(w.Mark())
	w.Poll()
	term := bigint.Mul(w, nil, m, new(big.Int).SetUint64(t))
	if x, ok := ExactRoot(w, bigint.Limbs(term.Add(term, c)), k); ok {
		return bigint.Store(nil, x, false)
	}
	return nil
}

func firstByBase(w *work.Work, c, m, last *big.Int, k uint64) *big.Int {
	low, _ := root.Floor(w, bigint.Limbs(c), k)
	high, _ := root.Floor(w, bigint.Limbs(last), k)
	for x := max(2, low[0]); x <= high[0]; x++ {
		w.Poll()
		base := new(big.Int).SetUint64(x)
		gap := bigint.Pow(w, nil, base, k)
		if gap.Sub(gap, c).Sign() >= 0 && bigint.Mod(w, gap, gap, m).Sign() == 0 {
			return base
		}
	}
	return nil
}

// A filter has a bit for each t that one prime q allows, for 64·q of them. Then it repeats.
type filter []uint64

// newFilters returns filters that leave about one of the rounds, if the primes that are worth it can.
func newFilters(w *work.Work, c, m *big.Int, k, rounds uint64) (filters []filter) {
	left := float64(rounds)
	for q := uint64(3); q < 1<<16 && left > float64(q)/8 && len(filters) < 64; q += 2 {
		index := word.GCD(k, q-1)
		if index == 1 || !word.IsPrime(q) {
			continue
		}
		w.Poll()
		f := newFilter(limb.ModWord(bigint.Limbs(c), q), limb.ModWord(bigint.Limbs(m), q), index, q)
		allowed := 0
		for _, set := range f {
			allowed += bits.OnesCount64(set)
		}
		if allowed < 64*len(f) {
			filters = append(filters, f)
			left *= float64(allowed) / float64(64*len(f))
		}
	}
	return filters
}

// newFilter allows the t for which c + t·m is a power with that index modulo q.
func newFilter(c, m, index, q uint64) filter {
	isPower := make([]bool, q)
	odd := word.NewOdd(q)
	for x := range q { // as x runs through the residues, so does what it stands for
		isPower[odd.Mul(odd.Pow(x, index), 1)] = true
	}
	f := make(filter, q)
	for t, term := uint64(0), c; t < q; t, term = t+1, word.AddMod(term, m, q) {
		for at := t; isPower[term] && at < 64*q; at += q {
			f[at/64] |= 1 << (at % 64)
		}
	}
	return f
}

// sift sets block to the t that all filters allow, from 64·first on.
func sift(block []uint64, filters []filter, first uint64) {
	for i := range block {
		block[i] = 1<<64 - 1
	}
	for _, f := range filters {
		from := f[first%uint64(len(f)):]
		for rest := block; len(rest) > 0; from = f {
			n := min(len(rest), len(from))
			for i, set := range from[:n] {
				rest[i] &= set
			}
			rest = rest[n:]
		}
	}
}

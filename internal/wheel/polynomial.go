package wheel

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/power"
)

// A polynomial is the source for the values f(origin + t).
type polynomial struct {
	f      poly.Dense
	origin *big.Int
	residues
}

// residues holds the coefficients and the origin modulo a product of moduli, so that one division of each long
// number serves them all, and modulo the one that is in use.
type residues struct {
	product        uint64
	whole, reduced []uint64 // the origin comes last
	modulus        word.ShortModulus
}

func newResidues(w *work.Work, f []*big.Int) residues {
	return residues{whole: w.Alloc(len(f) + 1), reduced: w.Alloc(len(f) + 1)}
}

func (r *residues) use(m uint64, f []*big.Int, origin *big.Int) {
	product := uint64(firstProduct)
	if m > 41 && product%m != 0 {
		product = m
	}
	if r.product != product {
		r.product = product
		for i, c := range f {
			r.whole[i] = residueOf(c, product)
		}
		r.whole[len(f)] = residueOf(origin, product)
	}
	for i, v := range r.whole {
		if v >= m {
			v %= m
		}
		r.reduced[i] = v
	}
	r.modulus = word.NewShortModulus(m)
}

// at returns f(origin + t), for a t below the modulus. The sums are reduced only when they near the limit of a word.ShortModulus.
func (r *residues) at(t uint64) (value uint64) {
	last := len(r.reduced) - 1
	x := r.reduced[last] + t
	for i := last - 1; i >= 0; i-- {
		if value >= 1<<30 {
			value = r.modulus.Reduce(value)
		}
		value = value*x + r.reduced[i]
	}
	return r.modulus.Reduce(value)
}

// firstProduct is a multiple of each of firstModuli, and of 37 and 41.
const firstProduct = 64 * 27 * 25 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41

func (*polynomial) Period(m Modulus) uint64 { return m.Value }

// residueOf returns x modulo m, in [0, m).
func residueOf(x *big.Int, m uint64) uint64 {
	r := limb.ModWord(bigint.Limbs(x), m)
	if x.Sign() < 0 && r > 0 {
		return m - r
	}
	return r
}

func (p *polynomial) Fill(allowed []uint64, _ uint64, m Modulus, powers Residues) {
	p.use(m.Value, p.f, p.origin)
	for t := range m.Value {
		allowed[t/64] |= powers.Bit(p.at(t)) << (t % 64)
	}
}

// Polynomial calls found with each x = origin + t for t below count ≤ 2^63, ascending, at which f(x) is a k-th power, and with its root.
// It stops when found returns false. It reports whether it came to the end, and there may be more such x beyond. f has its constant first.
// If the search is long, it is a phase with that name.
func Polynomial(w *work.Work, f []*big.Int, origin *big.Int, count, k uint64, phase string, found func(x, root *big.Int) bool) bool {
	defer w.Release(w.Mark())
	test := func(t uint64) bool {
		w.Poll()
		x := new(big.Int).SetUint64(t)
		root := power.ExactInt(w, nil, poly.Dense(f).Eval(w, x.Add(x, origin)), k)
		return root == nil || found(x, root)
	}
	if k == 2 && count <= fewPoints {
		return siftFew(w, f, origin, count, test)
	}
	// The copies keep the caller's numbers off the heap in a short search.
	p := &polynomial{origin: new(big.Int).Set(origin), residues: newResidues(w, f)}
	for _, c := range f {
		p.f = append(p.f, new(big.Int).Set(c))
	}
	// Each term is below 2^height times the degree-th power of the largest x.
	largest := max(bigint.BitLen(origin), int64(bits.Len64(count))) + 1
	length := float64(p.f.Height()) + float64(len(f))*float64(largest)
	goal := Goal{K: k, Units: length < float64(k)}
	s := newSieve(w, p, goal, exactCost, make([]filter, 16))
	s.cores = w.Cores()
	finished := s.run(0, count, test, func(t uint64) {
		w.Resume(phase)
		w.Advance(int64(t>>16), int64(count>>16)+1)
	})
	return finished && (s.density > 0 || goal.Units)
}

// exactCost is about the time of an exact test, in entries of a filter.
const exactCost = 12

// fewPoints is the most for which whole filters cost more than they save.
const fewPoints = 1 << 14

// siftFew is the sieve for squares among a few points. It takes one modulus after another until no point is left.
// It computes a whole filter, which is one word, only while the points outnumber its entries.
func siftFew(w *work.Work, f []*big.Int, origin *big.Int, count uint64, yield func(t uint64) bool) bool {
	r, left := newResidues(w, f), w.Zeros(limb.For(int64(count)))
	limb.Not(left)
	limb.Mask(left, int64(count))
	for i := 0; i < len(firstModuli) && count > 0; i++ {
		m := firstModuli[i]
		r.use(m.Value, f, origin)
		squares := powersModulo(w, m, 2)
		whole, allowed := count > m.Value, uint64(0)
		for t := uint64(0); whole && t < m.Value; t++ {
			allowed |= squares.Bit(r.at(t)) << t
		}
		allowed, count = repeated(allowed, m.Value), 0
		for j, set := range left {
			if at := r.modulus.Reduce(64 * uint64(j)); whole {
				left[j] &= allowed>>at | allowed<<(m.Value-at)
				set = 0
			}
			for ; set != 0; set &= set - 1 {
				bit := bits.TrailingZeros64(set)
				left[j] ^= (1 ^ squares.Bit(r.at(r.modulus.Reduce(uint64(64*j+bit))))) << bit
			}
			count += uint64(bits.OnesCount64(left[j]))
		}
	}
	for j, set := range left {
		for ; set != 0; set &= set - 1 {
			if !yield(uint64(64*j + bits.TrailingZeros64(set))) {
				return false
			}
		}
	}
	return true
}

// PolynomialBetween is Polynomial for each x from from to to, which may be any distance apart.
func PolynomialBetween(w *work.Work, f []*big.Int, from, to *big.Int, k uint64, found func(x, root *big.Int) bool) {
	if len(f) == 1 && power.ExactInt(w, nil, f[0], k) == nil {
		return
	}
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

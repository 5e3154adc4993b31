package irreducible

import (
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// A unitySieve evaluates one polynomial at roots of unity of many orders, each modulo a prime that has such a root.
// A block of coefficients takes one dot product with the first powers of the root, and Horner's rule joins the blocks.
type unitySieve struct {
	f      poly.Dense
	raised []uint64 // whole blocks of coefficients, each plus 2^63 so that none is negative
	long   []int    // the places of those that fit no word, and are reduced for each prime
}

const unityBlock = 128

func newUnitySieve(f poly.Dense) *unitySieve {
	s := &unitySieve{f: f, raised: slices.Repeat([]uint64{1 << 63}, (len(f)/unityBlock+1)*unityBlock)}
	for i, c := range f {
		if c.IsInt64() {
			s.raised[i] += uint64(c.Int64())
		} else {
			s.long = append(s.long, i)
		}
	}
	return s
}

// mayVanishAt reports false only if f does not vanish at the roots of unity of that order.
func (s *unitySieve) mayVanishAt(order int) bool {
	d := uint64(order)
	q := (1<<40)/(2*d)*(2*d) + 1
	for !word.IsPrime(q) {
		q += 2 * d
	}
	for _, i := range s.long {
		s.raised[i] = 1<<63 + fp.Residue(s.f[i], q)
	}
	var powers [unityBlock]uint64
	root, step, sum := elementOfOrder(d, q), uint64(1), uint64(0)
	for i := range powers {
		powers[i], sum = step, sum+step
		step = word.MulMod(step, root, q)
	}
	excess := word.MulMod(1<<63, sum%q, q)
	var value uint64
	for end := len(s.raised); end > 0; end -= unityBlock {
		hi, lo := limb.Dot(s.raised[end-unityBlock:end], powers[:]) // below 2^112
		block := word.SubMod(limb.ModWord([]uint64{lo, hi}, q), excess, q)
		value = word.AddMod(word.MulMod(value, step, q), block, q)
	}
	return value == 0
}

// elementOfOrder returns one modulo a prime q ≡ 1 (mod d).
func elementOfOrder(d, q uint64) uint64 {
	primes := word.Factor(nil, d)
	for base := uint64(2); ; base++ {
		x := word.PowMod(base, (q-1)/d, q)
		if !slices.ContainsFunc(primes, func(p uint64) bool { return word.PowMod(x, d/p, q) == 1 }) {
			return x
		}
	}
}

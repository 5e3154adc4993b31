package mont

import "math/bits"

// A modulus of two limbs has its powers of two and its Lucas sequences in registers, since a
// call of a kernel would take longer than its product.

// A pair is a residue of two limbs.
type pair struct{ lo, hi uint64 }

// pairs is arithmetic on them.
type pairs struct {
	m       pair
	inverse pair // 1/m mod B²
}

func (r *Ring) isPair() bool { return len(r.Limbs) == 2 && r.method != byDivision }

func (r *Ring) pairs() pairs {
	m, low := pair{r.Limbs[0], r.Limbs[1]}, -r.inverse
	excess, _ := bits.Mul64(m.lo, low)
	return pairs{m, pair{low, -(excess + m.hi*low) * low}}
}

// wide returns the two halves of x·y.
func (x pair) wide(y pair) (low, high pair) {
	h00, l00 := bits.Mul64(x.lo, y.lo)
	h11, l11 := bits.Mul64(x.hi, y.hi)
	h01, l01 := bits.Mul64(x.lo, y.hi)
	h00, carry := bits.Add64(h00, l01, 0)
	l11, carry = bits.Add64(l11, h01, carry)
	h11, _ = bits.Add64(h11, 0, carry)
	h10, l10 := bits.Mul64(x.hi, y.lo)
	h00, carry = bits.Add64(h00, l10, 0)
	l11, carry = bits.Add64(l11, h10, carry)
	h11, _ = bits.Add64(h11, 0, carry)
	return pair{l00, h00}, pair{l11, h11}
}

// mul returns x·y/B² mod m. It subtracts the multiple of m that has the same low half as the product.
func (p *pairs) mul(x, y pair) pair {
	low, high := x.wide(y)
	over, q := bits.Mul64(low.lo, p.inverse.lo)
	_, multiple := pair{q, over + low.lo*p.inverse.hi + low.hi*p.inverse.lo}.wide(p.m)
	return p.sub(high, multiple)
}

// sub returns x - y mod m, for x < m and y ≤ m.
func (p *pairs) sub(x, y pair) pair {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	hi, borrow := bits.Sub64(x.hi, y.hi, borrow)
	lo, carry := bits.Add64(lo, p.m.lo&-borrow, 0)
	hi, _ = bits.Add64(hi, p.m.hi&-borrow, carry)
	return pair{lo, hi}
}

// powOfTwoInPairs is PowOfTwo. It doubles by subtracting m - x, or else subtracts m, so that it need not branch.
func (r *Ring) powOfTwoInPairs(z Residue, e []uint64) {
	p, x := r.pairs(), pair{r.One[0], r.One[1]}
	for i := bitLen(e) - 1; i >= 0; i-- {
		x = p.mul(x, x)
		doubles := -bit(e, i)
		lo, borrow := bits.Sub64(p.m.lo, x.lo&doubles, 0)
		hi, _ := bits.Sub64(p.m.hi, x.hi&doubles, borrow)
		x = p.sub(x, pair{lo, hi})
	}
	z[0], z[1] = x.lo, x.hi
}

// lucasInPairs is Lucas, given the residue of 2.
func (r *Ring) lucasInPairs(v, next, first, two Residue, e []uint64) {
	p, v0, v1 := r.pairs(), pair{two[0], two[1]}, pair{first[0], first[1]}
	terms := [2]pair{v0, v1}
	for i := bitLen(e) - 1; i >= 0; i-- {
		b := bit(e, i)
		even, odd := terms[b], terms[1-b]
		terms[1-b] = p.sub(p.mul(odd, even), v1)
		terms[b] = p.sub(p.mul(even, even), v0)
	}
	v[0], v[1], next[0], next[1] = terms[0].lo, terms[0].hi, terms[1].lo, terms[1].hi
}

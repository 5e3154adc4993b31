package mont

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
)

// A modulus of two limbs has its powers of two and its Lucas sequences in registers, since a
// call of a kernel would take longer than its product.

// pairs is arithmetic on residues of two limbs.
type pairs struct {
	m       word.Pair
	inverse word.Pair // 1/m mod B²
}

func (r *Ring) isPair() bool { return len(r.Limbs) == 2 && r.method != byDivision }

func (r *Ring) pairs() pairs {
	m, low := word.Pair{Lo: r.Limbs[0], Hi: r.Limbs[1]}, -r.inverse
	excess, _ := bits.Mul64(m.Lo, low)
	return pairs{m, word.Pair{Lo: low, Hi: -(excess + m.Hi*low) * low}}
}

// mul returns x·y/B² mod m. It subtracts the multiple of m that has the same low half as the product.
func (p *pairs) mul(x, y word.Pair) word.Pair {
	low, high := x.Wide(y)
	over, q := bits.Mul64(low.Lo, p.inverse.Lo)
	_, multiple := word.Pair{Lo: q, Hi: over + low.Lo*p.inverse.Hi + low.Hi*p.inverse.Lo}.Wide(p.m)
	return p.sub(high, multiple)
}

// square is mul for x·x, which it doubles if the mask is all ones. It makes no call, since it is most of the test of a composite.
// The high half is doubled while the low one is reduced. It is below m - 1, so the carry from the low half fits.
func (p *pairs) square(x word.Pair, doubles uint64) word.Pair {
	t1, t0 := bits.Mul64(x.Lo, x.Lo)
	t3, t2 := bits.Mul64(x.Hi, x.Hi)
	crossHi, crossLo := bits.Mul64(x.Hi, x.Lo)
	t1, carry := bits.Add64(t1, crossLo<<1, 0)
	t2, carry = bits.Add64(t2, crossHi<<1|crossLo>>63, carry)
	t3, _ = bits.Add64(t3, crossHi>>63, carry)

	high := word.Pair{Lo: t2, Hi: t3}
	addend := high.Plus(word.Pair{Lo: t1 >> 63})
	high = p.sub(high, p.m.Minus(word.Pair{Lo: addend.Lo & doubles, Hi: addend.Hi & doubles}))
	t0, carry = bits.Add64(t0, t0&doubles, 0)
	t1, _ = bits.Add64(t1, t1&doubles, carry)

	q1, q0 := bits.Mul64(t0, p.inverse.Lo)
	q1 += t0*p.inverse.Hi + t1*p.inverse.Lo
	middle, _ := bits.Mul64(q0, p.m.Lo)
	multiple := word.Product(q1, p.m.Hi)
	left, right := word.Product(q0, p.m.Hi), word.Product(q1, p.m.Lo)
	left = left.Plus(word.Pair{Lo: middle})
	_, carry = bits.Add64(left.Lo, right.Lo, 0)
	multiple.Lo, carry = bits.Add64(multiple.Lo, left.Hi, carry)
	multiple.Hi += carry
	return p.sub(high, multiple.Plus(word.Pair{Lo: right.Hi}))
}

// sub returns x - y mod m, for x < m and y ≤ m.
func (p *pairs) sub(x, y word.Pair) word.Pair {
	lo, borrow := bits.Sub64(x.Lo, y.Lo, 0)
	hi, borrow := bits.Sub64(x.Hi, y.Hi, borrow)
	lo, carry := bits.Add64(lo, p.m.Lo&-borrow, 0)
	hi, _ = bits.Add64(hi, p.m.Hi&-borrow, carry)
	return word.Pair{Lo: lo, Hi: hi}
}

// powOfTwoInPairs is PowOfTwo.
func (r *Ring) powOfTwoInPairs(z Residue, e []uint64) {
	p, x := r.pairs(), word.Pair{Lo: r.One[0], Hi: r.One[1]}
	for i := bitLen(e) - 1; i >= 0; i-- {
		x = p.square(x, -bit(e, i))
	}
	z[0], z[1] = x.Lo, x.Hi
}

// lucasInPairs is Lucas, given the residue of 2.
func (r *Ring) lucasInPairs(v, next, first, two Residue, e []uint64) {
	p, v0, v1 := r.pairs(), word.Pair{Lo: two[0], Hi: two[1]}, word.Pair{Lo: first[0], Hi: first[1]}
	terms := [2]word.Pair{v0, v1}
	for i := bitLen(e) - 1; i >= 0; i-- {
		b := bit(e, i)
		even, odd := terms[b], terms[1-b]
		terms[1-b] = p.sub(p.mul(odd, even), v1)
		terms[b] = p.sub(p.mul(even, even), v0)
	}
	v[0], v[1], next[0], next[1] = terms[0].Lo, terms[0].Hi, terms[1].Lo, terms[1].Hi
}

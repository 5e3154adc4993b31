package word

import "math/bits"

// A Pair is two words: an integer modulo 2^128, or a fraction. Either may have a sign, in two's complement.
type Pair struct{ Lo, Hi uint64 }

// Product returns x·y.
func Product(x, y uint64) Pair {
	hi, lo := bits.Mul64(x, y)
	return Pair{lo, hi}
}

// Plus returns x + y.
func (x Pair) Plus(y Pair) Pair {
	lo, carry := bits.Add64(x.Lo, y.Lo, 0)
	hi, _ := bits.Add64(x.Hi, y.Hi, carry)
	return Pair{lo, hi}
}

// Minus returns x - y.
func (x Pair) Minus(y Pair) Pair {
	lo, borrow := bits.Sub64(x.Lo, y.Lo, 0)
	hi, _ := bits.Sub64(x.Hi, y.Hi, borrow)
	return Pair{lo, hi}
}

// Times returns the product of two fractions that are not negative. It is too low by under 3 units in its last place.
func (x Pair) Times(y Pair) Pair {
	left, _ := bits.Mul64(x.Hi, y.Lo)
	right, _ := bits.Mul64(x.Lo, y.Hi)
	hi, lo := bits.Mul64(x.Hi, y.Hi)
	lo, carry := bits.Add64(lo, left, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	lo, carry = bits.Add64(lo, right, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	return Pair{lo, hi}
}

// Wide returns the two halves of x·y, exactly.
func (x Pair) Wide(y Pair) (low, high Pair) {
	h00, l00 := bits.Mul64(x.Lo, y.Lo)
	h11, l11 := bits.Mul64(x.Hi, y.Hi)
	h01, l01 := bits.Mul64(x.Lo, y.Hi)
	h00, carry := bits.Add64(h00, l01, 0)
	l11, carry = bits.Add64(l11, h01, carry)
	h11, _ = bits.Add64(h11, 0, carry)
	h10, l10 := bits.Mul64(x.Hi, y.Lo)
	h00, carry = bits.Add64(h00, l10, 0)
	l11, carry = bits.Add64(l11, h10, carry)
	h11, _ = bits.Add64(h11, 0, carry)
	return Pair{l00, h00}, Pair{l11, h11}
}

// Square returns the two halves of x², exactly.
func (x Pair) Square() (low, high Pair) {
	p1, p0 := bits.Mul64(x.Lo, x.Lo)
	p3, p2 := bits.Mul64(x.Hi, x.Hi)
	m1, m0 := bits.Mul64(x.Hi, x.Lo)
	p1, carry := bits.Add64(p1, m0<<1, 0)
	p2, carry = bits.Add64(p2, m1<<1|m0>>63, carry)
	p3, _ = bits.Add64(p3, m1>>63, carry)
	return Pair{p0, p1}, Pair{p2, p3}
}

// Left returns x·2^by, for 0 < by < 64.
func (x Pair) Left(by uint) Pair { return Pair{x.Lo << by, x.Hi<<by | x.Lo>>(64-by)} }

// Right returns x/2^by, rounded down, for 0 < by < 64.
func (x Pair) Right(by uint) Pair { return Pair{x.Lo>>by | x.Hi<<(64-by), x.Hi >> by} }

// SignedRight is Right for an x that has a sign.
func (x Pair) SignedRight(by uint) Pair {
	return Pair{x.Lo>>by | x.Hi<<(64-by), uint64(int64(x.Hi) >> by)}
}

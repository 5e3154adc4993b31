package columns

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
)

// A triple is an integer modulo B³.
type triple struct{ lo, mid, hi uint64 }

func (x triple) plus(y triple) triple {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	mid, carry := bits.Add64(x.mid, y.mid, carry)
	hi, _ := bits.Add64(x.hi, y.hi, carry)
	return triple{lo, mid, hi}
}

func (x triple) minus(y triple) triple {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	mid, borrow := bits.Sub64(x.mid, y.mid, borrow)
	hi, _ := bits.Sub64(x.hi, y.hi, borrow)
	return triple{lo, mid, hi}
}

func (x triple) doubled() triple { return x.plus(x) }

// shifted returns x·B + next.
func (x triple) shifted(next uint64) triple { return triple{next, x.lo, x.mid} }

// times returns q·x.
func (x triple) times(q uint64) triple {
	h0, l0 := bits.Mul64(x.lo, q)
	h1, l1 := bits.Mul64(x.mid, q)
	mid, carry := bits.Add64(l1, h0, 0)
	hi, _ := bits.Add64(h1, x.hi*q, carry)
	return triple{l0, mid, hi}
}

func (x triple) plusProduct(a, b uint64) triple {
	hi, lo := bits.Mul64(a, b)
	return x.plus(triple{lo, hi, 0})
}

// right returns the low two limbs of x/2^by.
func (x triple) right(by uint) word.Pair {
	return word.Pair{Lo: x.lo>>by | x.mid<<(64-by), Hi: x.mid>>by | x.hi<<(64-by)}
}

// raised returns the top two limbs of x + 1/4, as a fraction. That is positive for every remainder.
func (x triple) raised() word.Pair { return word.Pair{Lo: x.mid, Hi: x.hi + 1<<62} }

// tripleAt returns the three limbs from z[i] up.
func tripleAt(z []uint64, i int) triple {
	t := z[i : i+3]
	return triple{t[0], t[1], t[2]}
}

func (x triple) store(z []uint64) { z[2], z[1], z[0] = x.hi, x.mid, x.lo }

// signedProduct returns x·y/2^by, rounded down, for 0 < by < 64.
func signedProduct(x uint64, y int64, by uint) word.Pair {
	p := word.Product(x, uint64(y))
	p.Hi -= x & uint64(y>>63)
	return p.SignedRight(by)
}

// lowSquare returns x².
func (x triple) lowSquare() triple {
	cross := word.Product(x.lo, x.mid)
	twice := triple{0, cross.Lo, cross.Hi + x.lo*x.hi}.doubled()
	twice.hi += x.mid * x.mid
	return twice.plusProduct(x.lo, x.lo)
}

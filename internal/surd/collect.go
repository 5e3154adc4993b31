package surd

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// A collector adds up terms. It moves the whole powers of integers into the coefficients, and joins like terms.
type collector struct {
	*Calculator
	// lazy leaves a long whole power where it is, so that the cost does not grow with the value of an exponent.
	lazy  bool
	terms map[string]term
	long  map[string][]monomial // those with a long whole power, by the key of their roots
	key   []byte
	bits  int64
}

const (
	// MaxTerms is the most terms in a sum that has been multiplied out.
	MaxTerms = 1 << 16
	// shortPower is the length in bits up to which a power is always computed.
	shortPower = 1 << 12
)

var errTerms = cause.New(cause.ErrTooLarge, "the expanded sum would exceed the limit of %d terms", MaxTerms)

func (c *Calculator) collector(lazy bool) *collector {
	return &collector{Calculator: c, lazy: lazy, terms: map[string]term{}}
}

// add adds by·s.
func (all *collector) add(s sum, by term) {
	w := all.Work
	for _, t := range s {
		w.Poll()
		all.checkBits(float64(t.c.Bits()+by.c.Bits()) / 4) // some parts may cancel
		t = all.fold(t.times(w, by))
		all.key = t.appendKey(all.key[:0])
		if like, ok := all.terms[string(all.key)]; ok {
			all.bits -= like.bits()
			t.c = t.c.Add(w, like.c)
		}
		if t.c.Sign() == 0 {
			delete(all.terms, string(all.key))
			continue
		}
		all.terms[string(all.key)] = t
		all.bits += t.bits()
		all.checkBits(float64(max(bigint.BitLen(t.c.Num), bigint.BitLen(t.c.Denom()))))
		all.checkHeld(all.bits)
	}
}

// checkBits refuses an integer of that many bits. Like the precision, it may have a few more than a result.
func (c *Calculator) checkBits(bits float64) {
	if bits > float64(c.maxPrecision()) {
		cause.Check(cause.OverLimit("an exact coefficient would exceed", c.Bits))
	}
}

// fold returns t with the whole powers of its integers in the coefficient.
func (all *collector) fold(t term) term {
	t.monomial = t.current(all.Work)
	switch bits := t.wholeBits(); {
	case bits == 0:
		return t
	case all.lazy && !all.isShort(bits):
		return all.align(t)
	default:
		all.checkBits(bits / 2) // the powers may go to the numerator and the denominator
		all.spend(bits / bitsPerProduct)
		return t.folded(all.Work)
	}
}

func (c *Calculator) isShort(bits float64) bool { return bits <= float64(min(shortPower, c.Bits)) }

// align gives t the long powers of an earlier term, if they differ by a short rational, so that the two are joined.
func (all *collector) align(t term) term {
	w := all.Work
	integers, nested := t.cut()
	key := string(nested.appendKey(integers.proper(w).appendKey(nil)))
	for _, m := range all.long[key] {
		if quotient := t.times(w, term{one, m}.inverse(w)); all.isShort(quotient.wholeBits()) {
			return term{quotient.folded(w).c, m}
		}
	}
	if all.long == nil {
		all.long = map[string][]monomial{}
	}
	all.long[key] = append(all.long[key], t.monomial)
	return t
}

// wholeBits returns about the length of the whole powers of the integers in m.
func (m monomial) wholeBits() (bits float64) {
	for _, f := range m {
		if f.hasWholePower() {
			bits += max(1, math.Ceil(math.Abs(f.exp.Float()))) * bigint.Log2(f.value)
		}
	}
	return bits
}

func (t term) folded(w *work.Work) term {
	z := term{c: t.c}
	for _, f := range t.monomial {
		if f.hasWholePower() {
			var whole *big.Int
			whole, f.exp = f.exp.Floor(w)
			z.c = z.c.Mul(w, ratio.Ratio{Num: f.value}.Pow(w, whole.Int64()))
		}
		if f.exp.Sign() != 0 {
			z.monomial = append(z.monomial, f)
		}
	}
	return z
}

func (f basePower) hasWholePower() bool { return !f.isSum() && !isProper(f.exp) }

// isProper reports whether 0 ≤ e < 1.
func isProper(e ratio.Ratio) bool { return e.Sign() >= 0 && e.Num.Cmp(e.Denom()) < 0 }

func (all *collector) sum() sum {
	s := make(sum, 0, len(all.terms))
	for _, key := range slices.Sorted(maps.Keys(all.terms)) {
		s = append(s, all.terms[key])
	}
	return s
}

// collect returns the total of some sums, whose terms need not be in their normal form.
func (c *Calculator) collect(lazy bool, sums ...sum) sum {
	all := c.collector(lazy)
	for _, s := range sums {
		all.add(s, unit[0])
	}
	return all.sum()
}

// plus returns a + b, with all its whole powers computed.
func (c *Calculator) plus(sums ...sum) sum { return c.collect(false, sums...) }

// times is plus for a·b. It leaves the powers of sums as they are.
func (c *Calculator) times(a, b sum) sum {
	c.spend(float64(len(a))*float64(b.bits())/bitsPerProduct + float64(len(b))*float64(a.bits())/bitsPerProduct)
	all := c.collector(false)
	for _, t := range b {
		if all.add(a, t); len(all.terms) > max(MaxTerms, len(a), len(b)) {
			cause.Check(errTerms)
		}
	}
	return all.sum()
}

// bitsPerProduct is the length of terms that take about a microsecond to multiply.
const bitsPerProduct = 1 << 12

var errBudget = cause.New(cause.ErrTooLarge, "the expansion takes too long")

// spend counts products of terms against the budget, if there is one.
func (c *Calculator) spend(products float64) {
	if c.budget > 0 {
		if c.budget <= products {
			cause.Check(errBudget)
		}
		c.budget -= products
	}
}

package surd

import (
	"maps"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

// A base is an integer above 1 or a positive sum.
type base struct {
	// rank orders the bases. Integers come before sums, and a sum comes after the bases of its terms.
	rank int64
	expr *Expr

	value *big.Int // of an integer
	parts monomial // the integer as a product of later bases, once it has been split

	definition sum // of a sum; its coefficients are coprime integers
	denested   sum // the same number, once Simplify has come to it
}

func (b *base) isSum() bool { return b.value == nil }

// bases holds those of a Calculator. The integers are a coprime base of all the radicands so far. A new
// radicand may split one of them, and each monomial that holds it is then rewritten at its next use.
type bases struct {
	count  int64
	primes map[uint64]*base // all that are short
	long   []*base
	sums   map[string]*base // by the key of the definition
	stale  bool             // those keys hold an integer that has been split
}

// shortBits is the length up to which an integer is simply factored.
const shortBits = 32

func (c *Calculator) newInteger(x *big.Int) *base {
	c.count++
	return &base{rank: c.count, value: x, expr: Rational(ratio.Ratio{Num: x})}
}

// overBases returns the monomial that equals x > 0.
func (c *Calculator) overBases(x ratio.Ratio) monomial {
	w := c.Work
	return c.integerOverBases(x.Num).times(w, c.integerOverBases(x.Denom()).pow(w, one.Neg())).current(w)
}

func (c *Calculator) integerOverBases(x *big.Int) (m monomial) {
	w := c.Work
	divideBy := func(b *base) {
		var count int
		if x, count = bigint.Valuation(w, nil, x, b.value); count > 0 {
			m = m.times(w, monomial{{b, ratio.Of(int64(count))}})
		}
	}
	if bigint.BitLen(x) > shortBits {
		for p, b := range c.primes {
			if w.Poll(); limb.ModWord(bigint.Limbs(x), p) == 0 {
				divideBy(b)
			}
		}
	}
	for bigint.BitLen(x) > shortBits {
		b, common := c.sharing(x)
		switch {
		case b == nil:
			return m.times(w, c.newLong(x))
		case common.Cmp(b.value) == 0:
			divideBy(b)
		default:
			c.split(b, common)
			return m.times(w, c.integerOverBases(x))
		}
	}
	for _, p := range slices.Compact(word.Factor(nil, x.Uint64())) {
		divideBy(c.prime(p))
	}
	return m
}

// sharing returns a long base that has a common factor with x, and that factor. It returns nil if there is none.
func (c *Calculator) sharing(x *big.Int) (b *base, common *big.Int) {
	for _, b := range c.long {
		c.Work.Poll()
		if common = euclid.GCD(c.Work, x, b.value); bigint.BitLen(common) > 1 {
			return b, common
		}
	}
	return nil, nil
}

// newLong takes an x that is coprime to every base.
func (c *Calculator) newLong(x *big.Int) monomial {
	least, exp, err := power.OfInt(c.Work, nil, x)
	cause.Check(err)
	if exp > 1 {
		return c.integerOverBases(least).pow(c.Work, ratio.Of(int64(exp)))
	}
	b := c.newInteger(x)
	c.long = append(c.long, b)
	return monomial{{b, one}}
}

// prime returns the base of a short prime.
func (c *Calculator) prime(p uint64) *base {
	if c.primes[p] == nil {
		if c.primes == nil {
			c.primes = map[uint64]*base{}
		}
		c.primes[p] = c.newInteger(new(big.Int).SetUint64(p))
		if b, common := c.sharing(c.primes[p].value); b != nil {
			c.split(b, common)
		}
	}
	return c.primes[p]
}

// split replaces a long base by smaller ones, given a proper divisor.
func (c *Calculator) split(b *base, divisor *big.Int) {
	w := c.Work
	c.long = slices.DeleteFunc(c.long, func(other *base) bool { return other == b })
	rest, count := bigint.Valuation(w, nil, b.value, divisor)
	b.parts = c.integerOverBases(divisor).pow(w, ratio.Of(int64(count))).times(w, c.integerOverBases(rest))
	c.stale = true
}

// asTerm returns a sum of several terms, with that sign, as a rational times a base.
func (c *Calculator) asTerm(s sum, sign int) term {
	w := c.Work
	s = c.collect(true, s)
	content := s.content(w).Mul(w, ratio.Of(int64(sign)))
	all := c.collector(true)
	all.add(s, term{c: content.Inverse()})
	s = all.sum()
	c.renewKeys()
	key := s.key()
	if c.sums[key] == nil {
		const firstSum = 1 << 62
		c.count++
		c.sums[key] = &base{rank: firstSum + c.count, definition: s, expr: c.expression(s)}
	}
	return term{content, monomial{{c.sums[key], one}}}
}

func (c *Calculator) renewKeys() {
	if c.sums != nil && !c.stale {
		return
	}
	renewed := map[string]*base{}
	for _, key := range slices.Sorted(maps.Keys(c.sums)) {
		renewed[c.collect(true, c.sums[key].definition).key()] = c.sums[key]
	}
	c.sums, c.stale = renewed, false
}

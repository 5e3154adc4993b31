package surd

import (
	"maps"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// expand multiplies out the whole positive powers of the sums in s. It takes the base of
// the highest rank first, since the terms of that base hold only lower ones.
func (c *Calculator) expand(s sum) sum {
	w := c.Work
	for {
		b := s.lastBase(func(f basePower) bool { return f.isSum() && f.exp.Sign() > 0 && !isProper(f.exp) })
		if b == nil {
			return s
		}
		byPower := map[int64]sum{}
		for _, t := range s {
			whole, _ := t.exponentOf(b).Floor(w)
			k := int64(0)
			if whole.Sign() > 0 {
				k = c.wholeExponent(whole)
				t = t.times(w, term{one, monomial{{b, ratio.Of(-k)}}})
			}
			byPower[k] = append(byPower[k], t)
		}
		all := c.collector(false)
		for _, k := range slices.Sorted(maps.Keys(byPower)) {
			all.add(c.times(byPower[k], c.pow(b.definition, k)), unit[0])
		}
		s = all.sum()
	}
}

// lastBase returns the base of the highest rank among the factors that are wanted, or nil.
func (s sum) lastBase(wanted func(basePower) bool) (last *base) {
	for _, t := range s {
		for _, f := range t.monomial {
			if (last == nil || f.rank > last.rank) && wanted(f) {
				last = f.base
			}
		}
	}
	return last
}

// wholeExponent returns the exponent of a power of a sum. Each factor adds a third of a bit to the coefficients, or more.
func (c *Calculator) wholeExponent(k *big.Int) int64 {
	c.checkBits(math.Abs(ratio.Ratio{Num: k}.Float()) / 4)
	return k.Int64()
}

// product returns a·b, expanded.
func (c *Calculator) product(a, b sum) sum { return c.expand(c.times(a, b)) }

// pow returns s^k, expanded, for k ≥ 0.
func (c *Calculator) pow(s sum, k int64) sum {
	if k == 0 {
		return unit
	}
	s = c.expand(c.plus(s))
	c.checkTermsOfPower(s, k)
	z := s
	for i := bits.Len64(uint64(k)) - 2; i >= 0; i-- {
		// Each squaring that is left about doubles the coefficients, so a long power is refused while they are short.
		if longest := z.longest(); longest > shortPower {
			c.checkBits(math.Ldexp(0.9*float64(longest), i+1))
			c.spend(math.Ldexp(float64(longest), i+1) / bitsPerProduct * 16)
		}
		z = c.product(z, z)
		if k>>i&1 == 1 {
			z = c.product(z, s)
		}
	}
	return z
}

// checkTermsOfPower refuses s^k if it has too many monomials, before any coefficient is computed. Up to a common
// factor, they are the products of at most k of the quotients of those of s by its first.
func (c *Calculator) checkTermsOfPower(s sum, k int64) {
	choices := 1.0 // of k terms with repetition
	for i := 1; i < len(s) && choices <= MaxTerms; i++ {
		choices *= float64(k+int64(i)) / float64(i)
	}
	if choices <= MaxTerms || k < 4 || s.isNested() {
		return
	}
	w := c.Work
	var quotients []monomial
	for _, t := range s[1:] {
		quotients = append(quotients, t.times(w, s[0].inverse(w)).monomial)
	}
	seen, newest := map[string]bool{"": true}, []monomial{nil}
	for ; k > 0 && len(newest) > 0; k-- {
		var next []monomial
		for _, m := range newest {
			w.Poll()
			for _, quotient := range quotients {
				product := m.times(w, quotient).proper(w)
				if key := string(product.appendKey(nil)); !seen[key] {
					seen[key], next = true, append(next, product)
				}
			}
			if len(seen) > MaxTerms {
				cause.Check(errTerms)
			}
		}
		newest = next
	}
}

// multipliedOut returns the form of x in which each product is expanded as soon as it is made. Where the
// radicals make a short tower, as in a construction by ruler and compass, every step then has few terms.
func (c *Calculator) multipliedOut(x *Expr, known map[*Expr]sum) (s sum) {
	if s, ok := known[x]; ok {
		return s
	}
	c.Work.Poll()
	switch x.op {
	case opRational:
		s = c.normal(x)
	case opSum:
		s = c.plus(c.multipliedOut(x.a, known), c.multipliedOut(x.b, known))
	case opProduct:
		s = c.product(c.multipliedOut(x.a, known), c.multipliedOut(x.b, known))
	default:
		s = c.expand(c.plus(c.powerOf(c.closed(c.multipliedOut(x.a, known)), x.value)))
	}
	c.spend(float64(s.bits()) / bitsPerProduct)
	known[x] = s
	return s
}

// longest returns the most bits in a numerator or a denominator.
func (s sum) longest() (bits int64) {
	for _, t := range s {
		bits = max(bits, bigint.BitLen(t.c.Num), bigint.BitLen(t.c.Denom()))
	}
	return bits
}

// expandedMultiple returns a positive multiple of s in which every exponent lies between 0 and 1.
func (c *Calculator) expandedMultiple(s sum) sum {
	w := c.Work
	s = c.collect(true, s)
	for below := int64(math.MaxInt64); ; { // what all the terms have in common need not be computed
		b := s.lastBase(func(f basePower) bool { return f.rank < below && !isProper(f.exp) })
		if b == nil {
			break
		}
		s, below = s.withoutCommonPower(w, b), b.rank
	}
	for s = c.expand(c.plus(s)); ; {
		b := s.lastBase(func(f basePower) bool { return f.exp.Sign() < 0 })
		if b == nil {
			return s
		}
		s = c.expand(c.plus(s.withoutCommonPower(w, b)))
	}
}

// withoutCommonPower divides s by the whole power of b that leaves its least exponent between 0 and 1.
func (s sum) withoutCommonPower(w *work.Work, b *base) (terms sum) {
	least := s[0].exponentOf(b)
	for _, t := range s {
		if e := t.exponentOf(b); e.Cmp(w, least) < 0 {
			least = e
		}
	}
	whole, _ := least.Floor(w)
	inverse := term{one, monomial{{b, one}}.pow(w, ratio.Ratio{Num: whole}.Neg())}
	for _, t := range s {
		terms = append(terms, t.times(w, inverse))
	}
	return terms
}

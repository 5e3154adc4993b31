package surd

import (
	"errors"
	"math/big"

	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// MaxDegree is the highest degree of a sum that is inverted, or whose root is denested.
const MaxDegree = 1024

var (
	errDegree = cause.New(cause.ErrTooLarge, "the degree of a denominator exceeds the limit of %d", MaxDegree)
	// errHidden is for nested radicals with a relation that their form does not show.
	errHidden = errors.New("no simplest form is found")
)

// primitive writes an expanded s ≠ 0 as a positive term times a sum with coprime integer coefficients,
// in which the first term of s has no integer base left. The degree of that sum is the least possible.
func (c *Calculator) primitive(s sum) (outside term, inside sum) {
	w := c.Work
	s = c.plus(s)
	integers, _ := s[0].cut()
	s = c.times(s, sum{term{one, integers}.inverse(w)})
	content := s.content(w)
	return term{content, integers}, c.times(s, sum{{c: content.Inverse()}})
}

// inverse returns 1/s, for an expanded s ≠ 0. It is the adjugate over the norm, which has a lower degree than s.
func (c *Calculator) inverse(s sum) sum {
	if len(s) == 0 {
		cause.Check(errHidden)
	}
	outside, s := c.primitive(s)
	scale := sum{outside.inverse(c.Work)}
	b := s.lastBase(func(basePower) bool { return true })
	if b == nil { // s is 1 or -1
		return c.times(s, scale)
	}
	if degree, _ := c.degree(s); degree > MaxDegree {
		cause.Check(errDegree)
	}
	d := s.denominatorAt(c.Work, b)
	adjugate, norm := c.adjugate(s, subfield{b, d, int64(word.Factor(nil, uint64(d))[0])})
	return c.times(c.product(adjugate, c.inverse(norm)), scale)
}

// denominatorAt returns the least common denominator of the exponents of b, in a sum of at most MaxDegree.
func (s sum) denominatorAt(w *work.Work, b *base) int64 {
	d := big.NewInt(1)
	for _, t := range s {
		d = euclid.LCM(w, d, t.exponentOf(b).Denom())
	}
	return d.Int64()
}

// A subfield has the prime index p in a field whose exponents at a base are multiples of 1/d. Its own are multiples of p/d.
type subfield struct {
	*base
	d, p int64
}

// cut returns the terms of s that lie in the subfield, and the others. The trace of s is p times the former.
func (k subfield) cut(s sum) (inside, outside sum) {
	for _, t := range s {
		if k.d/k.p%t.exponentOf(k.base).Denom().Int64() == 0 {
			inside = append(inside, t)
		} else {
			outside = append(outside, t)
		}
	}
	return inside, outside
}

// adjugate returns an a such that a·s lies in the subfield, and that product, which is ± the norm of s.
//
// It is the recurrence of Faddeev and LeVerrier for the characteristic polynomial, which needs only traces and no
// roots of unity: a_0 = 1, and a_i = s·a_(i-1) - trace(s·a_(i-1))/i. For p = 2 the result is the conjugate, negated.
func (c *Calculator) adjugate(s sum, k subfield) (a, norm sum) {
	w := c.Work
	norm = s
	for i := int64(1); i < k.p; i++ {
		inside, outside := k.cut(norm)
		a = c.plus(outside, c.times(inside, sum{{c: ratio.New(w, big.NewInt(i-k.p), big.NewInt(i))}}))
		norm = c.product(a, s)
	}
	return a, norm
}

package surd

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
)

// A root of a plain sum is itself a plain sum just if the radicand is one term times a power in its own field.

// denest returns the k-th root of a positive plain sum as a plain sum, if it finds one. It takes one prime of k at a time.
func (c *Calculator) denest(s sum, k *big.Int) (root sum, ok bool) {
	w := c.Work
	// The height of a quotient of two conjugates of a p-th power is at least p/3 bits (Schinzel).
	most := 8 * s.bits()
	for p := int64(2); len(s) > 1 && bigint.BitLen(k) > 1; {
		w.Poll()
		switch rest, remainder := bigint.DivMod(w, k, big.NewInt(p)); {
		case p > most:
			return nil, false
		case remainder.Sign() != 0:
			p++
			continue
		default:
			s, ok = c.primeRoot(s, p)
			k = rest
		}
		if !ok {
			return nil, false
		}
	}
	if len(s) > 1 {
		return s, true
	}
	return c.plus(c.powerOf(s, ratio.Ratio{Num: k}.Inverse())), true
}

// primeRoot is denest for a prime. The methods for square roots are much faster, and need no factors of a long radicand.
func (c *Calculator) primeRoot(s sum, p int64) (root sum, ok bool) {
	if p == 2 {
		root, ok = c.sqrt(s)
	} else {
		root, ok = c.oddRoot(s, p)
	}
	if ok {
		return root, true
	}
	outside, s := c.primitive(s)
	if s.hasOnlySquareRoots() {
		return nil, false
	}
	if root, ok = c.rootByTwist(s, p); !ok {
		return nil, false
	}
	return c.times(root, c.powerOf(sum{outside}, ratio.Of(p).Inverse())), true
}

func (s sum) hasOnlySquareRoots() bool {
	return s.lastBase(func(f basePower) bool { return !f.exp.Equal(oneHalf) }) == nil
}

// sqrt is denest for k = 2 (after Borodin, Fagin, Hopcroft and Tompa).
//
// Let s = a + b, where a lies in a subfield of index 2 and a - b is the conjugate. If the root denests and the norm a² - b² is
// positive, its root n lies in the subfield. Then (s + n)² = 2(a + n)·s, so √s = (s + n)/√(2(a + n)), and both new radicands
// have half the degree. If the norm is negative, a term of b times s has a positive one. That brings in a fourth root.
func (c *Calculator) sqrt(s sum) (root sum, ok bool) {
	w := c.Work
	if len(s) == 1 {
		return c.plus(c.powerOf(s, oneHalf)), true
	}
	outside, s := c.primitive(s)
	degree, _ := c.degree(s)
	if degree > MaxDegree || int(degree)%2 == 1 {
		return nil, false
	}
	pivot := s.lastBase(func(f basePower) bool { return f.exp.Denom().Bit(0) == 0 })
	a, b := subfield{pivot, s.denominatorAt(w, pivot), 2}.cut(s)
	norm := c.times(s, c.plus(a, b.negated()))
	if c.signOfSum(norm) < 0 {
		by := sum{{one, b[0].monomial}}
		s, a, norm = c.times(s, by), c.times(b, by), c.times(norm.negated(), c.times(by, by))
		outside = outside.times(w, by[0].inverse(w))
	}
	n, ok := c.sqrt(norm)
	if !ok {
		return nil, false
	}
	if lower, _ := c.degree(a, n); lower >= degree {
		return nil, false
	}
	below, ok := c.sqrt(c.plus(a, a, n, n))
	if !ok {
		return nil, false
	}
	return c.times(c.times(c.plus(s, n), c.inverse(below)), c.powerOf(sum{outside}, oneHalf)), true
}

// oddRoot is denest for an odd prime p, and a sum of square roots times one term.
//
// Let s have integer coefficients and the degree D. All its conjugates are real, and their real roots are the conjugates of the
// result. So the Walsh-Hadamard transform of those roots gives D times each term of the result. That is an algebraic
// integer, whose 2p-th power is rational and therefore an integer. A few digits reveal it, and the result is then checked.
func (c *Calculator) oddRoot(s sum, p int64) (root sum, ok bool) {
	outside, s := c.primitive(s)
	degree, pivots := c.degree(s)
	if degree > MaxDegree || !s.hasOnlySquareRoots() {
		return nil, false
	}
	values := slices.Repeat([]*Expr{integer(0)}, int(degree))
	for _, t := range s {
		index := 0
		for i, pivot := range pivots {
			index |= t.exponentOf(pivot.last().base).Sign() << i
		}
		values[index] = c.expression(sum{t})
	}
	hadamard(values)
	for i, conjugate := range values {
		values[i] = Power(conjugate, ratio.Of(p).Inverse())
	}
	hadamard(values)
	for _, y := range values {
		t, ok := c.recognize(y, 2*p)
		if !ok {
			return nil, false
		}
		root = append(root, t...)
	}
	root = c.times(root, sum{{c: ratio.Of(int64(degree)).Inverse()}})
	if len(c.plus(c.pow(root, p), s.negated())) > 0 {
		return nil, false
	}
	return c.times(root, c.powerOf(sum{outside}, ratio.Of(p).Inverse())), true
}

// hadamard replaces each value by a sum of them all, in which value j has the sign (-1)^(the number of bits in i&j).
func hadamard(values []*Expr) {
	for bit := 1; bit < len(values); bit *= 2 {
		for i := range values {
			if i&bit == 0 {
				a, b := values[i], values[i|bit]
				values[i], values[i|bit] = Sum(a, b), Sum(a, Neg(b))
			}
		}
	}
}

// recognize guesses y as 0 or as ± the k-th root of an integer, for an even k.
func (c *Calculator) recognize(y *Expr, k int64) (guess sum, ok bool) {
	w := c.Work
	near := goal{bits: 32}
	rough := c.refine(y, near, firstPrecision)
	if rough.top() < 0 {
		return nil, true
	}
	z := c.refine(Power(y, ratio.Of(k)), near, firstPrecision)
	whole := z.nearest(w, 0)
	miss := z.plus(w, ball{mid: new(big.Int).Neg(whole)}, z.top()+firstPrecision)
	if whole.Sign() == 0 || miss.top() > -30 {
		return nil, false
	}
	guess = c.powerOf(sum{{c: ratio.Ratio{Num: whole}}}, ratio.Of(k).Inverse())
	if rough.mid.Sign() < 0 {
		guess = guess.negated()
	}
	return guess, true
}

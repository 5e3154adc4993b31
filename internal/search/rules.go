package search

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/wheel"
)

// The rules in this file get each residue from the point alone.

type constant struct{ ratio.Ratio }

func (c constant) residues(r *ring, points []uint64) fractions {
	z, x := r.fractions(len(points)), r.over(residueOf(0, c.Num, r.m), residueOf(0, c.Denom(), r.m))
	for i := range points {
		z.set(i, x)
	}
	return z
}

func (constant) period(*ring) uint64 { return 1 }

type variable struct{ *line }

func (v variable) residues(r *ring, points []uint64) fractions {
	z, first, step := r.fractions(len(points)), residueOf(0, v.first, r.m), residueOf(0, v.step, r.m)
	for i, t := range points {
		z.set(i, fraction{r.add(first, r.mul(step, r.reduce(t))), 1})
	}
	return z
}

func (v variable) period(r *ring) uint64 { return r.m / word.GCD(r.m, residueOf(0, v.step, r.m)) }

// exact has no rule but to evaluate its node.
type exact struct {
	*line
	node *syntax.Node
}

func (e exact) residues(r *ring, points []uint64) fractions {
	z := r.fractions(len(points))
	for i, t := range points {
		if x, ok := e.valueAt(e.node, t, partBits); ok {
			z.set(i, r.over(x.Residues(r.m)))
		} else {
			z.set(i, fraction{})
		}
	}
	return z
}

func (exact) period(*ring) uint64 { return 0 }

type sum struct{ a, b *term }

func (s sum) residues(r *ring, points []uint64) fractions {
	z := s.a.residues(r, points)
	defer r.Release(r.Mark())
	b := s.b.residues(r, points)
	for i := range points {
		z.set(i, r.plus(z.at(i), b.at(i)))
	}
	return z
}

func (s sum) period(r *ring) uint64 { return commonPeriod(s.a.period(r), s.b.period(r)) }

type product struct{ a, b *term }

func (p product) residues(r *ring, points []uint64) fractions {
	z := p.a.residues(r, points)
	defer r.Release(r.Mark())
	b := p.b.residues(r, points)
	for i := range points {
		z.set(i, r.times(z.at(i), b.at(i)))
	}
	return z
}

func (p product) period(r *ring) uint64 { return sum(p).period(r) }

type inverse struct{ *term }

func (v inverse) residues(r *ring, points []uint64) fractions {
	z := v.term.residues(r, points)
	for i := range points {
		if x := z.at(i); x.den != 0 {
			z.set(i, r.over(x.den, x.num))
		}
	}
	return z
}

type fixedPower struct {
	*term
	k uint64
}

func (p fixedPower) residues(r *ring, points []uint64) fractions {
	z := p.term.residues(r, points)
	for i := range points {
		z.set(i, r.raised(z.at(i), p.k))
	}
	return z
}

// A power of a unit depends only on its exponent modulo the number of units (Euler). A power of any other base is 0
// once the exponent is large enough. Below that it is 1 or has no value, which does not repeat.
type power struct {
	base    *term
	k       *index
	natural bool // a negative exponent gives no value
}

func (p power) residues(r *ring, points []uint64) fractions {
	z := p.base.residues(r, points)
	vanishing := 1.0
	if r.m > r.prime {
		vanishing = wheel.MaxExponent
	}
	for i, t := range points {
		short, long, ok := p.k.at(t)
		sign := int(min(1, max(-1, short)))
		if long != nil {
			sign = long.Sign()
		}
		switch x := z.at(i); {
		case !ok || x.den == 0 || r.isWitness && p.natural && sign < 0:
			z.set(i, fraction{})
		case r.isUnit(x.num):
			z.set(i, r.raised(x, residueOf(short, long, r.units())))
		case r.isWitness && sign >= 0:
			z.set(i, fraction{uint64(1 - sign), 1})
		case p.k.isAtLeast(vanishing):
			z.set(i, fraction{0, 1})
		default:
			z.set(i, fraction{})
		}
	}
	return z
}

// period uses that an index over den changes by a multiple of any number when t changes by den times that number.
func (p power) period(r *ring) uint64 {
	ofBase, order := p.base.period(r), r.units()
	switch {
	case !p.k.moves:
		return ofBase
	case ofBase == 1:
		defer r.Release(r.Mark())
		x := p.base.residues(r, []uint64{0}).at(0)
		order = leastPeriod(order, func(d uint64) bool { return !r.isUnit(x.num) || r.pow(x.num, d) == r.pow(x.den, d) })
	}
	return commonPeriod(ofBase, p.k.den*order)
}

type fibonacci struct{ k *index }

func (f fibonacci) residues(r *ring, points []uint64) fractions {
	z, period := r.fractions(len(points)), r.fibonacciPeriod()
	for i, t := range points {
		z.set(i, fraction{})
		if short, long, ok := f.k.at(t); ok {
			value, _ := r.fibonacci(residueOf(short, long, period))
			z.set(i, fraction{value, 1})
		}
	}
	return z
}

func (f fibonacci) period(r *ring) uint64 {
	return commonPeriod(1, f.k.den*leastPeriod(r.fibonacciPeriod(), func(d uint64) bool {
		value, next := r.fibonacci(d)
		return value == 0 && next == 1
	}))
}

// fibonacciPeriod returns one of the Fibonacci numbers. Each further power of the prime multiplies it by at most that prime.
func (r *ring) fibonacciPeriod() uint64 {
	switch r.prime % 5 {
	case 0:
		return 4 * r.m
	case 1, 4:
		return r.units()
	}
	return 2 * (r.m + r.m/r.prime)
}

// fibonacci returns F(n) and F(n+1), by F(2i) = F(i)·(2F(i+1) - F(i)) and F(2i+1) = F(i)² + F(i+1)².
func (r *ring) fibonacci(n uint64) (f, next uint64) {
	next = 1
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		lucas := word.SubMod(r.add(next, next), f, r.m)
		f, next = r.mul(f, lucas), r.add(r.mul(f, f), r.mul(next, next))
		if n>>i&1 != 0 {
			f, next = next, r.add(f, next)
		}
	}
	return f, next
}

// falling is binomial(n, k) for a fixed k, which is n·(n-1)···(n-k+1)/k! for every integer n.
type falling struct {
	n *index
	k uint64
}

func (f falling) residues(r *ring, points []uint64) fractions {
	z, den := r.fractions(len(points)), r.productBetween(0, f.k)
	for i, t := range points {
		short, long, ok := f.n.at(t)
		factor, num := residueOf(short, long, r.m), uint64(1)
		for range f.k {
			num, factor = r.mul(num, factor), word.SubMod(factor, 1, r.m)
		}
		if z.set(i, r.over(num, den)); !ok {
			z.set(i, fraction{})
		}
	}
	return z
}

func (f falling) period(r *ring) uint64 {
	if r.prime <= f.k {
		return 0
	}
	return commonPeriod(1, f.n.den*r.m)
}

// leastPeriod returns the least divisor of a period that is one too.
func leastPeriod(period uint64, isPeriod func(uint64) bool) uint64 {
	for p := range word.PrimeFactors(period) {
		if isPeriod(period / p) {
			period /= p
		}
	}
	return period
}

func commonPeriod(a, b uint64) uint64 {
	if a == 0 || b == 0 || a/word.GCD(a, b)*b > wheel.MaxPeriod {
		return 0
	}
	return a / word.GCD(a, b) * b
}

// periodic is the source of filters for a term.
type periodic struct {
	*term
	goal wheel.Goal
}

func (p *periodic) Period(m wheel.Modulus) uint64 {
	r := newRing(p.line.reader.Work, m)
	return p.period(&r)
}

// Fill uses that num/den is a k-th power just if num·den^(k-1) is. For the units it needs the quotient itself.
func (p *periodic) Fill(allowed []uint64, period uint64, m wheel.Modulus, powers wheel.Residues) {
	r := newRing(p.line.reader.Work, m)
	exponent := (p.goal.K - 1) % r.units()
	if p.goal.Units {
		exponent = r.units() - 1
	}
	inBatches(&r, p.term, 0, period, func(first uint64, values fractions) {
		for i := range len(values) / 2 {
			x, t := values.at(i), first+uint64(i)
			if x.den > 1 {
				x.num = r.mul(x.num, r.pow(x.den, exponent))
			}
			if x.den == 0 || powers.Bit(x.num) != 0 {
				allowed[t/64] |= 1 << (t % 64)
			}
		}
	})
}

// inBatches gives take the residues of a term at each t from first up to but not including end.
func inBatches(r *ring, term *term, first, end uint64, take func(first uint64, values fractions)) {
	for ; first < end; first += batchLength {
		mark := r.Mark()
		points := r.Alloc(int(min(batchLength, end-first)))
		for i := range points {
			points[i] = first + uint64(i)
		}
		take(first, term.residues(r, points))
		r.Release(mark)
		r.Poll()
	}
}

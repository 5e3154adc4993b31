package padic

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// A Class is every x ≡ Residue modulo p^Digits.
type Class struct {
	Residue *big.Int
	Digits  int
	simple  bool // it holds exactly one root in Z_p, and that is simple
}

// A branch is what is left to solve for x = Residue + p^Digits·y: f(y) ≡ 0 mod p^left.
type branch struct {
	Class
	f    poly.Dense
	left int
}

// Classes returns the roots of f modulo p^n as at most max(1, deg f) disjoint
// classes, by ascending residue.
func (p Prime) Classes(f poly.Dense, n int) []Class {
	// Lifting f itself keeps it sparse, where the search would expand it around a multiple root.
	for digits := 1; digits < n && digits <= 64 && 8*len(f.Sparse()) < len(f); digits *= 4 {
		classes := p.search(f, digits)
		if !isolated(classes, digits) {
			continue
		}
		lifts := p.orbits(p.function(f), n)
		for i, c := range classes {
			d := digits - c.Digits
			classes[i] = Class{bigint.Mod(p.Work, nil, lifts.lift(c.Residue, d), p.Power(n-d)), n - d, true}
		}
		slices.SortFunc(classes, byResidue)
		return classes
	}
	return p.search(f, n)
}

func byResidue(a, b Class) int { return a.Residue.Cmp(b.Residue) }

// isolated reports whether each class of the roots modulo p^n holds one simple root of Z_p
// and meets Hensel's condition. In such a class the derivative has valuation n - Digits.
func isolated(classes []Class, n int) bool {
	return !slices.ContainsFunc(classes, func(c Class) bool { return !c.simple || 2*c.Digits <= n })
}

// search is Classes, digit by digit through the multiple roots.
func (p Prime) search(f poly.Dense, n int) (classes []Class) {
	for todo := []branch{{Class{Residue: new(big.Int)}, f, n}}; len(todo) > 0; {
		b := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		var v int
		b.f, v = p.primitive(b.f, b.left)
		if v == b.left {
			classes = append(classes, b.Class)
			continue
		}
		b.left -= v
		scale := p.Power(b.Digits)
		f := p.function(b.f)
		lifts := p.orbits(f, b.left)
		within := func(y *big.Int, digits int) Class {
			x := bigint.Mul(p.Work, nil, scale, y)
			return Class{Residue: x.Add(x, b.Residue), Digits: b.Digits + digits}
		}
		for _, r := range fp.Roots(p.Work, b.f, p.P) {
			switch {
			case p.valuationAt(f.slope, r, 1) == 0:
				c := within(lifts.lift(r, 0), b.left)
				c.simple = true
				classes = append(classes, c)
			case b.left == 1:
				classes = append(classes, within(r, 1))
			default:
				centre, digits, g := p.descend(b.f, r, b.left)
				todo = append(todo, branch{within(centre, digits), g, b.left})
			}
		}
	}
	slices.SortFunc(classes, byResidue)
	return classes
}

// primitive returns f/p^v for the largest v ≤ limit that divides it.
func (p Prime) primitive(f poly.Dense, limit int) (g poly.Dense, v int) {
	v = limit
	for _, c := range slices.Backward(f) {
		v = p.Order(c, v)
		if v == 0 {
			return f, 0
		}
	}
	defer p.Release(p.Mark())
	m := p.ring(v, len(f))
	return f.Map(func(_ int, c *big.Int) *big.Int { return m.Quo(nil, c) }), v
}

// descend narrows a multiple root r of f modulo p: the roots of f modulo p^n
// that are congruent to r are all centre + p^digits·y, where g(y) ≡ 0.
//
// A root of multiplicity m is a cluster of m roots, which may agree far beyond
// one digit. The root of the (m-1)-th derivative is then near their mean. Around
// it f is Σ a_i·y^i with a_m a unit, and that term is the lone smallest in
// valuation, and below p^n, unless v(y) ≥ min(n/m, v(a_i)/(m-i) for i < m).
func (p Prime) descend(f poly.Dense, r *big.Int, n int) (centre *big.Int, digits int, g poly.Dense) {
	defer p.Release(p.Mark())
	ring := p.ring(n, len(f))
	terms := min(len(f), n) // later ones are multiples of p^n
	centre = r
	digits = 1
	g = f.Taylor(p.Work, r, terms, &ring)
	m := slices.IndexFunc(g, func(c *big.Int) bool { return p.Order(c, 1) == 0 })
	if m > 0 && n > 4*m {
		digits = (n + m - 1) / m
		h, _ := p.primitive(f.Derivative(p.Work, m-1), n)
		if h := p.function(h); p.valuationAt(h.terms, r, 1) == 1 && p.valuationAt(h.slope, r, 1) == 0 {
			centre = p.newton(h, r, 0, digits, nil)
			g = f.Taylor(p.Work, centre, terms, &ring)
		}
		for i, c := range g[:m] {
			if c.Sign() != 0 {
				digits = max(1, min(digits, p.Order(c, n)/(m-i)))
			}
		}
		centre = bigint.Mod(p.Work, nil, centre, p.Power(digits))
		g = f.Taylor(p.Work, centre, min(terms, (n+digits-1)/digits), &ring)
	}
	step := p.Power(digits)
	scale := big.NewInt(1)
	return centre, digits, g.Map(func(_ int, c *big.Int) *big.Int {
		c = ring.Mul(nil, c, scale)
		ring.Mul(scale, scale, step)
		return c
	})
}

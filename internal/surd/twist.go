package surd

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// Let s be a positive sum with coprime integer coefficients, in the field K of its monomials. Its p-th root is a plain sum just if t·s is a
// p-th power in K for one term t of K, the twist (Blömer). A prime that divides neither a radicand nor the degree is unramified, and
// some prime of K above it does not divide s. So it is not needed in t, which is a product of the pivots and of finitely many primes.
//
// Map K to the integers modulo a prime q ≡ 1 (mod p). A p-th power has an index that p divides, and that is a linear equation for the exponents
// in t. If such equations contradict each other, there is no twist. A number that is a p-th power under all such maps is one in K
// (Chebotarev), so more and more equations lead to a twist or to a contradiction.
//
// For example, s = ∛2 - 1 has the twist 9 for p = 3, since 9·s = (1 - ∛2 + ∛4)³.

// MaxTwistedDegree is the highest degree of a sum with roots other than square roots whose own root is denested.
const MaxTwistedDegree = 128

// rootByTwist returns the p-th root of such a sum, if that is a plain sum. It may miss one that needs a proper factor of a long base.
func (c *Calculator) rootByTwist(s sum, p int64) (root sum, ok bool) {
	degree, _ := c.degree(s)
	if degree > MaxTwistedDegree {
		return nil, false
	}
	var generators []monomial
	for _, prime := range slices.Compact(word.Factor(nil, uint64(degree))) {
		generators = append(generators, monomial{{c.prime(prime), one}})
	}
	s = c.plus(s) // those primes may have split a base
	_, pivots := c.degree(s)
	generators = slices.Concat(generators, pivots, s.bases())
	equations := linearSystem{p: uint64(p), rows: make([][]uint64, len(generators))}
	maps := residueMaps{Calculator: c, pivots: pivots, p: uint64(p), random: rand.New(rand.NewPCG(1, 2))}
	for {
		for range len(generators) + 24 {
			if !equations.add(maps.nextEquation(generators, s)) {
				return nil, false
			}
		}
		twist := term{c: one}
		for i, exp := range equations.solution() {
			twist.monomial = twist.monomial.times(c.Work, generators[i].pow(c.Work, ratio.Of(int64(exp))))
		}
		if root, ok = c.rootInField(c.times(s, sum{twist}), p, int(degree)); ok {
			return c.times(root, c.powerOf(sum{twist}, ratio.Of(-p).Inverse())), true
		}
	}
}

// bases returns each of those in s, as a monomial.
func (s sum) bases() (list []monomial) {
	seen := map[*base]bool{}
	for _, t := range s {
		for _, f := range t.monomial {
			if !seen[f.base] {
				seen[f.base] = true
				list = append(list, monomial{{f.base, one}})
			}
		}
	}
	return list
}

// residueMaps are those of a field to the integers modulo one prime after another. Each is given by the values of the pivots.
type residueMaps struct {
	*Calculator
	pivots []monomial // by descending last base
	p      uint64
	random *rand.Rand

	q      uint64
	values []uint64
}

// nextEquation returns the index modulo p of each generator and then of s, under a new map at which none of them is 0.
func (m *residueMaps) nextEquation(generators []monomial, s sum) []uint64 {
	for {
		m.Work.Poll()
		m.q = max(m.q, 1+2*m.p*64) + 2*m.p
		if !word.IsPrime(m.q) || !m.choose(generators) {
			continue
		}
		var images []uint64
		for _, g := range generators {
			images = append(images, m.imageOf(g))
		}
		total := uint64(0)
		for _, t := range s {
			total = word.AddMod(total, word.MulMod(fp.Residue(t.c.Num, m.q), m.imageOf(t.monomial), m.q), m.q)
		}
		if total != 0 {
			return m.indices(append(images, total))
		}
	}
}

// choose gives each pivot a value at random, and reports whether it could. A power of a pivot is a product of the later ones and a rational.
func (m *residueMaps) choose(generators []monomial) bool {
	if slices.ContainsFunc(generators, func(g monomial) bool { return fp.Residue(g.last().value, m.q) == 0 }) {
		return false
	}
	m.values = make([]uint64, len(m.pivots))
	for i, pivot := range slices.Backward(m.pivots) {
		step := pivot.last().exp.Denom()
		power := m.imageOf(pivot.pow(m.Work, ratio.Ratio{Num: step}))
		binomial := poly.Sparse{{Coefficient: new(big.Int).SetUint64(m.q - power)}, {Degree: int(step.Int64()), Coefficient: one.Num}}
		roots := fp.Roots(m.Work, binomial.Dense(), new(big.Int).SetUint64(m.q))
		if len(roots) == 0 {
			return false
		}
		m.values[i] = roots[m.random.IntN(len(roots))].Uint64()
	}
	return true
}

// imageOf takes the pivots out of a monomial of the field, which leaves whole powers of integers.
func (m *residueMaps) imageOf(g monomial) uint64 {
	w, image := m.Work, uint64(1)
	multiply := func(x uint64, exp *big.Int) {
		image = word.MulMod(image, word.PowMod(x, fp.Residue(exp, m.q-1), m.q), m.q)
	}
	for i, pivot := range m.pivots {
		_, fraction := g.exponentOf(pivot.last().base).Floor(w)
		count := fraction.Mul(w, pivot.last().exp.Inverse())
		multiply(m.values[i], count.Num)
		g = g.times(w, pivot.pow(w, count.Neg()))
	}
	for _, f := range g {
		multiply(fp.Residue(f.value, m.q), f.exp.Num)
	}
	return image
}

// indices replaces each unit by its index modulo p, to a base that they share.
func (m *residueMaps) indices(units []uint64) []uint64 {
	base := uint64(1) // a p-th root of unity
	for i, x := range units {
		units[i] = word.PowMod(x, (m.q-1)/m.p, m.q)
		base = max(base, units[i])
	}
	for i, x := range units {
		units[i] = 0
		for power := uint64(1); power != x; power = word.MulMod(power, base, m.q) {
			units[i]++
		}
	}
	return units
}

// A linearSystem has equations modulo a prime, each as its coefficients and then its constant. Row i is nil, or starts with i zeros and a 1.
type linearSystem struct {
	p    uint64
	rows [][]uint64
}

// add takes an equation, and reports whether the system still has a solution.
func (l *linearSystem) add(equation []uint64) bool {
	for i, row := range l.rows {
		lead := equation[i]
		if lead != 0 && row == nil {
			inverse := word.PowMod(lead, l.p-2, l.p)
			for j := range equation {
				equation[j] = word.MulMod(equation[j], inverse, l.p)
			}
			l.rows[i] = equation
			return true
		}
		for j := range row {
			equation[j] = word.SubMod(equation[j], word.MulMod(lead, row[j], l.p), l.p)
		}
	}
	return equation[len(l.rows)] == 0
}

// solution returns the one whose free unknowns are 0.
func (l *linearSystem) solution() []uint64 {
	x := make([]uint64, len(l.rows)+1)
	x[len(l.rows)] = 1
	for i, row := range slices.Backward(l.rows) {
		for j := i + 1; j < len(row); j++ {
			x[i] = word.SubMod(x[i], word.MulMod(row[j], x[j], l.p), l.p)
		}
	}
	return x[:len(l.rows)]
}

package system

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// newton lifts a root modulo p of a square system to that many digits. It returns nil if the Jacobian J is singular there.
//
// If x is right to k digits, then f(x - p^k·d) ≡ f(x) - p^k·J·d modulo p^2k, so the d with J·d ≡ f(x)/p^k doubles them. For n unknowns, a better inverse
// of J costs n times as much as its use does. So the inverse is kept to only an n-th of the digits, and d is found in pieces of that length (Dixon).
func (s *solver) newton(system System, root []*big.Int, digits int) []*big.Int {
	n := s.unknowns
	it := iteration{solver: s, equations: system.Equations, jacobian: system.Jacobian(s.Work), known: 1, modulus: s.P}
	if it.inverse = valuesOf(s.Work, it.jacobian, root, s.P).inverse(s.Work, s.P); it.inverse == nil {
		return nil
	}
	terms := 0
	for _, f := range system.Equations {
		terms = max(terms, len(f))
	}
	s.checkHeld(float64(n)*float64(2*n+terms), float64(digits)*bigint.Log2(s.P))
	var targets []int
	for k := digits; k > 1; k = (k + 1) / 2 {
		targets = append(targets, k)
	}
	k := 1
	for _, target := range slices.Backward(targets) {
		s.Resume("lifting")
		s.Advance(int64(k), int64(digits))
		root, k = it.step(root, k, target-k), target
	}
	return root
}

type iteration struct {
	*solver
	equations []Polynomial
	jacobian  [][]Polynomial

	inverse Matrix // of the Jacobian, modulo p^known
	known   int
	modulus *big.Int
}

// step adds more digits to a root that has k, with more ≤ k.
func (it *iteration) step(root []*big.Int, k, more int) []*big.Int {
	w := it.Work
	defer w.Release(w.Mark())
	low, high := it.Power(k), it.Power(more)
	byLow, byHigh := bigint.NewModulus(w, low), bigint.NewModulus(w, high)
	point := newPoint(w, root, bigint.Mul(w, nil, low, high))
	var rest []*big.Int
	jacobian := make(Matrix, len(root))
	for i, f := range it.equations {
		x := byLow.Quo(nil, point.value(f))
		rest = append(rest, byHigh.Reduce(nil, x.Neg(x)))
		for _, g := range it.jacobian[i] {
			jacobian[i] = append(jacobian[i], byHigh.Shorten(nil, point.value(g)))
		}
	}
	for it.known*len(root) < more {
		it.refine(jacobian, min(2*it.known, more))
	}
	next := it.solve(jacobian, rest, more)
	for v, d := range next {
		next[v] = bigint.Mul(w, nil, byHigh.Reduce(nil, d), low)
		next[v].Add(next[v], root[v])
	}
	return next
}

// refine replaces the inverse B by B·(2 - J·B), which is right to twice the digits.
func (it *iteration) refine(jacobian Matrix, digits int) {
	w := it.Work
	defer w.Release(w.Mark())
	it.known, it.modulus = digits, it.Power(digits)
	m := bigint.NewModulus(w, it.modulus)
	short, better := make(Matrix, len(jacobian)), make(Matrix, len(jacobian))
	for i, row := range jacobian {
		short[i] = reduceAll(m, row)
	}
	for j := range jacobian {
		var column []*big.Int
		for _, row := range it.inverse {
			column = append(column, row[j])
		}
		for i, x := range it.inverse.times(w, reduceAll(m, short.times(w, column))) {
			better[i] = append(better[i], m.Reduce(nil, x.Sub(new(big.Int).Lsh(column[i], 1), x)))
		}
	}
	it.inverse = better
}

func reduceAll(m *bigint.Modulus, numbers []*big.Int) (residues []*big.Int) {
	for _, x := range numbers {
		residues = append(residues, m.Reduce(nil, x))
	}
	return residues
}

// solve returns a d with J·d ≡ rest to that many digits. Each piece of d makes what is left a multiple of the inverse's modulus.
func (it *iteration) solve(jacobian Matrix, rest []*big.Int, digits int) []*big.Int {
	w := it.Work
	m := bigint.NewModulus(w, it.modulus)
	var pieces [][]*big.Int
	for done := 0; done < digits; done += it.known {
		if done > 0 {
			for i, x := range jacobian.times(w, pieces[len(pieces)-1]) {
				rest[i] = m.Quo(nil, x.Sub(rest[i], x))
			}
		}
		pieces = append(pieces, reduceAll(m, it.inverse.times(w, reduceAll(m, rest))))
	}
	d := pieces[len(pieces)-1]
	for _, piece := range slices.Backward(pieces[:len(pieces)-1]) {
		for v := range d {
			d[v] = m.Times(new(big.Int), d[v])
			d[v].Add(d[v], piece[v])
		}
	}
	return d
}

// A point keeps the values of monomials there, which several polynomials share. They are right modulo its modulus, but may be longer.
type point struct {
	w         *work.Work
	x         []*big.Int
	m         *bigint.Modulus
	monomials map[string]*big.Int
	key       []byte
}

func newPoint(w *work.Work, x []*big.Int, modulus *big.Int) *point {
	return &point{w: w, x: x, m: bigint.NewModulus(w, modulus), monomials: map[string]*big.Int{"": one}}
}

func (p *point) value(f Polynomial) *big.Int {
	p.w.Poll()
	total, product := new(big.Int), new(big.Int)
	for _, t := range f {
		total.Add(total, bigint.Mul(p.w, product, t.Coefficient, p.monomial(t.Degrees)))
	}
	return total
}

// monomial multiplies a lower one by an unknown, or squares one if the degrees are even.
func (p *point) monomial(degrees []int) *big.Int {
	p.key = appendKey(p.key[:0], degrees)
	if z, ok := p.monomials[string(p.key)]; ok {
		return z
	}
	key, lower := string(p.key), slices.Clone(degrees)
	odd := slices.IndexFunc(degrees, func(d int) bool { return d%2 == 1 })
	if odd >= 0 {
		lower[odd]--
	}
	for v := 0; v < len(lower) && odd < 0; v++ {
		lower[v] /= 2
	}
	z := p.m.Shorten(nil, p.monomial(lower))
	if odd >= 0 {
		z = bigint.Mul(p.w, nil, z, p.x[odd])
	} else {
		z = bigint.Mul(p.w, nil, z, z)
	}
	p.monomials[key] = z
	return z
}

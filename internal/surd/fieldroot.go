package surd

import (
	"errors"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/irreducible"
	"github.com/introot/introot/internal/poly"
)

// rootInField returns the positive p-th root of a, if that lies in the field that a generates. a has integer coefficients and that degree.
//
// Let f be the minimal polynomial of a. Such a root η has the same degree, so its minimal polynomial g is a factor of f(x^p) of that degree.
// Conversely, a root of such a factor lies in the field of its p-th power. Interpolation at the conjugates of a gives η = h(a)/f'(a), where h is the
// polynomial part of f(y)·Σ Tr(η·a^j)/y^(j+1). Those traces are sums of powers of the roots of g.
//
// For example, a = 3 + 2√2 has f = y² - 6y + 1, and f(x²) has the factor g = x² - 2x - 1. The traces are 2 and 14, so h = 2y + 2,
// and η = (8 + 4√2)/(4√2) = 1 + √2.
func (c *Calculator) rootInField(a sum, p int64, degree int) (root sum, ok bool) {
	w := c.Work
	powers, traces := []sum{unit}, []*big.Int{big.NewInt(int64(degree))}
	for held := int64(0); len(powers) <= degree; {
		power := c.times(powers[len(powers)-1], a)
		powers, traces = append(powers, power), append(traces, bigint.Mul(w, nil, power.rationalPart().Num, traces[0]))
		held += power.bits()
		c.checkHeld(held)
	}
	f := fromPowerSums(w, traces)
	_, factors, err := irreducible.Factors(w, f.Inflated(int(p)), c.Bits)
	cause.Check(err)
	if len(factors[0].Base) != len(f) {
		return nil, false
	}
	sums := powerSums(w, factors[0].Base, int(p)*degree)
	h := make(poly.Dense, degree)
	for i := range h {
		h[i] = new(big.Int)
		for j := 0; i+j < degree; j++ {
			h[i].Add(h[i], bigint.Mul(w, nil, f[i+j+1], sums[int(p)*j+1]))
		}
	}
	root = c.times(c.combination(h, powers), c.inverse(c.combination(f.Derivative(w, 1), powers)))
	if c.signOfSum(root) < 0 {
		root = root.negated()
	}
	if len(c.plus(c.pow(root, p), a.negated())) > 0 {
		cause.Check(errors.New("a denested root fails its check; please report this"))
	}
	return root, true
}

// rationalPart returns the term of a plain sum that has no radical. The others have the trace 0.
func (s sum) rationalPart() ratio.Ratio {
	if i := slices.IndexFunc(s, func(t term) bool { return len(t.monomial) == 0 }); i >= 0 {
		return s[i].c
	}
	return ratio.Of(0)
}

// combination returns f(a), given the powers of a.
func (c *Calculator) combination(f poly.Dense, powers []sum) sum {
	all := c.collector(false)
	for _, t := range f.Sparse() {
		all.add(powers[t.Degree], term{c: ratio.Ratio{Num: t.Coefficient}})
	}
	return all.sum()
}

// fromPowerSums returns the monic polynomial of degree n whose roots have the sums of powers 0 to n, by Newton's identities.
func fromPowerSums(w *work.Work, sums []*big.Int) poly.Dense {
	n := len(sums) - 1
	f := make(poly.Dense, n+1)
	f[n] = big.NewInt(1)
	for k := 1; k <= n; k++ {
		w.Poll()
		total := new(big.Int)
		for i := range k {
			total.Sub(total, bigint.Mul(w, nil, f[n-i], sums[k-i]))
		}
		f[n-k] = bigint.Quo(w, total, big.NewInt(int64(k)))
	}
	return f
}

// powerSums returns the first count sums of powers of the roots of a monic f, by the same identities.
func powerSums(w *work.Work, f poly.Dense, count int) []*big.Int {
	n := len(f) - 1
	sums := []*big.Int{big.NewInt(int64(n))}
	for k := 1; k < count; k++ {
		w.Poll()
		total := new(big.Int)
		if k <= n {
			total.Mul(f[n-k], big.NewInt(int64(-k)))
		}
		for i := 1; i < k && i <= n; i++ {
			total.Sub(total, bigint.Mul(w, nil, f[n-i], sums[k-i]))
		}
		sums = append(sums, total)
	}
	return sums
}

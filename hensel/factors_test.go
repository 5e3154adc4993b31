package hensel_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func modulo(f []*big.Int, m *big.Int) hensel.Poly {
	g := make(hensel.Poly, len(f))
	for i, c := range f {
		g[i] = new(big.Int).Mod(c, m)
	}
	return g[:g.Degree()+1]
}

// remainder returns f modulo the monic g and p.
func remainder(f, g hensel.Poly, p *big.Int) hensel.Poly {
	for f = modulo(f, p); len(f) >= len(g); f = modulo(f, p) {
		top := new(big.Int).Set(f[len(f)-1])
		for i, c := range g {
			f[len(f)-len(g)+i].Sub(f[len(f)-len(g)+i], kit.Mul(c, top))
		}
	}
	return f
}

// byTrial returns the powers of the irreducible factors of a monic f modulo p, by trying every monic polynomial in turn.
func byTrial(f hensel.Poly, p *big.Int) (powers []string) {
	var found []hensel.Poly
	left := f.Degree()
	for code := p.Int64(); left > 0; code++ {
		var g hensel.Poly
		for c := code; c > 0; c /= p.Int64() {
			g = append(g, big.NewInt(c%p.Int64()))
		}
		divides := func(h hensel.Poly) bool { return len(remainder(g, h, p)) == 0 }
		if g[len(g)-1].Int64() != 1 || len(remainder(f, g, p)) > 0 || slices.ContainsFunc(found, divides) {
			continue
		}
		power := g
		for len(remainder(f, kit.MulPoly(power, g), p)) == 0 {
			power = kit.MulPoly(power, g)
		}
		found = append(found, g)
		powers = append(powers, modulo(power, p).String())
		left -= power.Degree()
	}
	slices.Sort(powers)
	return powers
}

// checkFactors checks all that Factors promises but irreducibility, and returns the factors modulo p.
func checkFactors(t *testing.T, f hensel.Poly, p *big.Int, n int) (residues []string) {
	t.Helper()
	factors, err := hensel.Factors(t.Context(), f, p, n)
	m := kit.Pow(p, n)
	product := []*big.Int{f[len(f)-1]}
	for _, g := range factors {
		if !kit.Equal(g, modulo(g, m)) || g[len(g)-1].Cmp(big.NewInt(1)) != 0 {
			t.Fatalf("%v modulo %v^%d has the factor %v", f, p, n, g)
		}
		product = modulo(kit.MulPoly(product, g), m)
		residues = append(residues, modulo(g, p).String())
	}
	sorted := slices.IsSortedFunc(factors, func(g, h hensel.Poly) int { return g.Eval(m).Cmp(h.Eval(m)) })
	if err != nil || !sorted || !kit.Equal(modulo(product, m), modulo(f, m)) {
		t.Fatalf("%v modulo %v^%d: %v, %v", f, p, n, factors, err)
	}
	slices.Sort(residues)
	return residues
}

func TestFactorsAgainstTrialDivision(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for range kit.Rounds(100) {
			p := big.NewInt([]int64{2, 2, 3, 5}[r.IntN(4)])
			monic := hensel.NewPoly(1)
			for range r.IntN(5) {
				g := r.RandomPoly(1+r.IntN(9-int(p.Int64())), 0, p)
				for range r.Size(7) {
					monic = modulo(kit.MulPoly(monic, g), p)
				}
			}
			f := kit.MulPoly(monic, []*big.Int{kit.Add(p, -1)})
			for _, c := range f {
				c.Sub(c, kit.Mul(p, r.Int(r.Size(100))))
			}
			if got, want := checkFactors(t, f, p, r.Size(150)), byTrial(monic, p); !slices.Equal(got, want) {
				t.Fatalf("%v modulo %v: %v, not %v", monic, p, got, want)
			}
		}
	})
}

// x^n - 1 has one irreducible factor for each orbit of multiplication by p modulo n, and many have equal degrees.
func TestFactorsOfCyclotomicPolynomials(t *testing.T) {
	r := kit.NewRand(2)
	for range kit.Rounds(60) {
		p, n := r.Prime(1+r.Size(200)), 1+r.Size(300)
		if r.IntN(4) == 0 {
			p.SetInt64(2)
		}
		step := int(new(big.Int).Mod(p, big.NewInt(int64(n))).Int64())
		if p.IsInt64() && int64(n)%p.Int64() == 0 {
			continue
		}
		orbits, seen := 0, make([]bool, n)
		for start := range n {
			if !seen[start] {
				orbits++
			}
			for i := start; !seen[i]; i = i * step % n {
				seen[i] = true
			}
		}
		coefficients := make([]int64, n+1)
		coefficients[0], coefficients[n] = -1, 1
		if got := checkFactors(t, hensel.NewPoly(coefficients...), p, r.Size(9)); len(got) != orbits {
			t.Fatalf("x^%d - 1 modulo %v has %d factors, not %d", n, p, len(got), orbits)
		}
	}
}

func TestLiftFactors(t *testing.T) {
	p := hensel.NewPoly
	f := p(-2, 0, 0, 1)
	for _, c := range []struct {
		f       hensel.Poly
		factors []hensel.Poly
		want    string
		err     error
	}{
		{f, []hensel.Poly{p(4, 3, 1), p(2, 1)}, "[x^2 + 53*x + 59 x + 72]", nil},
		{f, []hensel.Poly{p(-1, 2, 5), p(3), p(4, 3, 1)}, "[x + 72 1 x^2 + 53*x + 59]", nil},
		{f, []hensel.Poly{f}, "[x^3 + 123]", nil},
		{p(7), nil, "[]", nil},
		{f, nil, "product", introot.ErrRange},
		{f, []hensel.Poly{p(4, 3, 1), p(1, 1)}, "product", introot.ErrRange},
		{f, []hensel.Poly{f, p(5)}, "factors[1] is 0", introot.ErrRange},
		{kit.WithRoots(1, 2, 3, 7), []hensel.Poly{p(-1, 1), p(-2, 1), p(-3, 1), p(-2, 1)}, "factors[1] and factors[3]", hensel.ErrNoLift},
		{p(1, 1, 5), []hensel.Poly{p(1, 1)}, "leading", hensel.ErrNotUnit},
		{nil, nil, "zero polynomial", introot.ErrRange},
	} {
		got, err := hensel.LiftFactors(t.Context(), c.f, c.factors, big.NewInt(5), 3)
		if !errors.Is(err, c.err) || err == nil && fmt.Sprint(got) != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v as %v: %v, %v", c.f, c.factors, got, err)
		}
	}
}

func TestRationalRoots(t *testing.T) {
	// None has a rational root, and the first two have a root modulo every prime.
	cofactors := []hensel.Poly{
		hensel.NewPoly(-36, 0, 36, 0, -11, 0, 1), kit.MulPoly(hensel.NewPoly(-19, 0, 0, 1), hensel.NewPoly(1, 1, 1)),
		hensel.NewPoly(-6), hensel.NewPoly(1, 0, 2, 0, 1), hensel.NewPoly(append(append([]int64{2}, make([]int64, 300)...), 3)...),
	}
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(3)
		for range kit.Rounds(200) {
			f := cofactors[r.IntN(len(cofactors))]
			var want []*big.Rat
			above, below := r.Size(1500), r.Size(1500)
			for range r.IntN(6) {
				x := new(big.Rat).SetFrac(kit.Add(r.Int(r.Size(above)), -int64(r.IntN(3))), r.Int(r.Size(below)))
				for range 1 + r.IntN(2) {
					x = new(big.Rat).Neg(x)
					want = append(want, x)
					for range r.Size(2) {
						f = kit.MulPoly(f, []*big.Int{new(big.Int).Neg(x.Num()), x.Denom()})
					}
				}
			}
			slices.SortFunc(want, (*big.Rat).Cmp)
			want = slices.CompactFunc(want, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
			if got, err := hensel.RationalRoots(t.Context(), f); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%v: %v, not %v; %v", f, got, want, err)
			}
		}
	})
	if _, err := hensel.RationalRoots(t.Context(), hensel.Poly{nil}); !errors.Is(err, introot.ErrRange) {
		t.Error(err)
	}
}

// A root that spans a gap needs a coefficient about as long as the gap, and one that outweighs the others nearly meets their bound.
func TestRationalRootsAtTheBounds(t *testing.T) {
	for n := 2; n < 140; n++ {
		spanning := make(hensel.Poly, n+2)
		spanning[0], spanning[1] = new(big.Int).Neg(kit.Power(2, n-1)), new(big.Int).Neg(kit.Mul(big.NewInt(3), kit.Power(2, n-2)))
		spanning[n+1] = big.NewInt(1)
		x := kit.Add(kit.Power(2, n), 1)
		outweighing := kit.MulPoly([]*big.Int{new(big.Int).Neg(x), big.NewInt(1)}, hensel.NewPoly(2, 2, 1))
		for root, f := range map[*big.Int]hensel.Poly{big.NewInt(2): spanning, x: outweighing} {
			got, err := hensel.RationalRoots(t.Context(), f)
			if err != nil || !slices.ContainsFunc(got, func(y *big.Rat) bool { return y.RatString() == root.String() }) {
				t.Fatalf("%v: %v, %v", f, got, err)
			}
		}
	}
}

// Many candidates are checked together. With an impostor among them, each must be checked alone.
func TestManyRationalRoots(t *testing.T) {
	for _, impostor := range []bool{false, true} {
		f := hensel.NewPoly(-3)
		var want []*big.Rat
		for i := int64(-30); i <= 30; i++ {
			x := big.NewRat(7*i+2, 5)
			want = append(want, x)
			f = kit.MulPoly(f, []*big.Int{new(big.Int).Neg(x.Num()), x.Denom()})
		}
		if impostor {
			// (x - 3)(x² + 1) + c·x has the root 3 modulo a high power of every prime that is likely to be chosen.
			c := big.NewInt(1)
			for p := int64(61); p < 256; p++ {
				if big.NewInt(p).ProbablyPrime(0) {
					c.Mul(c, kit.Power(p, 30))
				}
			}
			f = kit.MulPoly(f, []*big.Int{big.NewInt(-3), kit.Add(c, 1), big.NewInt(-3), big.NewInt(1)})
		}
		if got, err := hensel.RationalRoots(t.Context(), f); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%v, %v", got, err)
		}
	}
}

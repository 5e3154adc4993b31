package hensel_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

// eisenstein returns a monic polynomial that is irreducible over Q_p, and so over Z, by Eisenstein's criterion at a shift of x.
func eisenstein(r kit.Rand, p int64, degree, bits int) hensel.Poly {
	f := r.SignedPoly(degree, bits)
	f[0] = kit.Add(kit.Mul(f[0], big.NewInt(p)), 1)
	for _, c := range f {
		c.Mul(c, big.NewInt(p))
	}
	f[degree].SetInt64(1)
	return kit.Compose(f, hensel.NewPoly(r.Int64N(7)-3, 1))
}

func expand(content *big.Int, factors []hensel.Factor) hensel.Poly {
	f := hensel.Poly{content}
	for _, g := range factors {
		for range g.Exp {
			f = kit.MulPoly(f, g.Poly)
		}
	}
	return f
}

// describe lists the factors with their repeats in an order of its own. It reduces all but their leading coefficients modulo m, if that is not nil.
func describe(factors []hensel.Factor, m *big.Int) (texts []string) {
	for _, g := range factors {
		f := slices.Clone(g.Poly)
		for i := 0; i < len(f)-1 && m != nil; i++ {
			f[i] = new(big.Int).Mod(f[i], m)
		}
		texts = append(texts, slices.Repeat([]string{f.String()}, g.Exp)...)
	}
	slices.Sort(texts)
	return texts
}

func checkFactorize(t *testing.T, content int64, want []hensel.Factor) {
	t.Helper()
	f := expand(big.NewInt(content), want)
	before := f.String()
	gotContent, got, err := hensel.Factorize(t.Context(), f)
	if err != nil || gotContent.Int64() != content || !slices.Equal(describe(got, nil), describe(want, nil)) || f.String() != before {
		t.Fatalf("%.200s: %v times %.200s, %v", before, gotContent, fmt.Sprint(got), err)
	}
}

func TestFactorizeFindsKnownIrreducibles(t *testing.T) {
	r := kit.NewRand(1)
	for range 600 {
		var want []hensel.Factor
		for range r.Size(7) {
			g := eisenstein(r, []int64{2, 3, 5, 101}[r.IntN(4)], r.Size(12), r.Size(r.Size(200)))
			if r.IntN(3) == 0 && g[0].Sign() > 0 { // the reverse is irreducible too, and is not monic
				slices.Reverse(g)
			}
			want = append(want, hensel.Factor{Poly: g, Exp: r.Size(r.Size(4))})
		}
		checkFactorize(t, 2*r.Int64N(9)-9, want)
	}
}

// These split into factors of degree at most 2 modulo every prime, so that trying subsets would take 2^63 steps.
func TestFactorizeHasNoCliff(t *testing.T) {
	checkFactorize(t, 1, []hensel.Factor{{kit.SwinnertonDyer(2, 3, 5, 7, 11, 13, 17), 1}})
	checkFactorize(t, -1, []hensel.Factor{
		{kit.SwinnertonDyer(2, 3, 5, 7, 11), 1},
		{kit.SwinnertonDyer(2, 3, 5, 7, 13), 1},
		{kit.Compose(kit.SwinnertonDyer(-1, 2, 3, 5), hensel.NewPoly(1, 1)), 2},
	})
}

// x^n - 1 has one factor for each divisor of n, and a shift hides that it is cyclotomic.
func TestFactorizeCyclotomic(t *testing.T) {
	for n := 1; n <= 120; n++ {
		divisors := 0
		for d := 1; d <= n; d++ {
			divisors += 1 - min(1, n%d)
		}
		for _, sign := range []int64{-1, 1} {
			f := kit.Binomial(n, sign)
			content, factors, err := hensel.Factorize(t.Context(), f)
			if err != nil || sign < 0 && len(factors) != divisors || expand(content, factors).String() != hensel.Poly(f).String() {
				t.Fatal(n, sign, factors, err)
			}
			for i, g := range factors {
				factors[i].Poly = kit.Compose(g.Poly, hensel.NewPoly(2, 1))
			}
			checkFactorize(t, 1, factors)
		}
	}
}

// Some of the factors agree to more digits than are asked for, and those whose degree p divides are wildly ramified.
func TestFactorizeQpFindsKnownIrreducibles(t *testing.T) {
	r := kit.NewRand(2)
	for range 600 {
		p, n := []int64{2, 2, 3, 5, 1<<61 - 1}[r.IntN(5)], r.Size(30)
		var want []hensel.Factor
		for i := range r.Size(5) {
			g := eisenstein(r, p, r.Size(9), r.Size(12))
			switch draw := r.IntN(4); {
			case draw < 2 && i > 0:
				g = slices.Clone(want[i-1].Poly)
				g[0] = new(big.Int).Add(g[0], kit.Power(p, 2*len(g)+r.Size(40)))
			case draw == 2 && len(g) > 2: // its roots get p in their denominators
				g = kit.Binomial(len(g)-1, 1)
				g[len(g)-1].SetInt64(p)
			}
			want = append(want, hensel.Factor{Poly: g, Exp: r.Size(r.Size(3))})
		}
		f := expand(big.NewInt(-6), want)
		content, got, err := hensel.FactorizeQp(t.Context(), f, big.NewInt(p), n)
		if err != nil || content.Int64() != -6 || !slices.Equal(describe(got, nil), describe(want, kit.Power(p, n))) {
			t.Fatalf("%v at %d to %d digits: %v times %v, %v", want, p, n, content, got, err)
		}
	}
}

// The factors multiply back, more digits change none, and the linear ones are the roots that RootsQp finds by another method.
func TestFactorizeQpOnHardPolynomials(t *testing.T) {
	r := kit.NewRand(3)
	for range 300 {
		p, n := []int64{2, 2, 3, 5, 7}[r.IntN(5)], r.Size(20)
		f, prime, m := hensel.Poly(r.HardPoly(p)), big.NewInt(p), kit.Power(p, n)
		content, got, err := hensel.FactorizeQp(t.Context(), f, prime, n)
		_, finer, errFiner := hensel.FactorizeQp(t.Context(), f, prime, n+400)
		roots, errRoots := hensel.RootsQp(t.Context(), f, prime, n+400)
		if err := errors.Join(err, errFiner, errRoots); err != nil {
			t.Fatal(f, err)
		}
		product := []hensel.Factor{{expand(content, got), 1}}
		if !slices.Equal(describe(product, m), describe([]hensel.Factor{{f, 1}}, m)) || !slices.Equal(describe(got, nil), describe(finer, m)) {
			t.Fatalf("%v at %d to %d digits: %v times %v", f, p, n, content, got)
		}
		if linear := slices.DeleteFunc(finer, func(g hensel.Factor) bool { return len(g.Poly) > 2 }); len(linear) != len(roots) {
			t.Fatalf("%v at %d has %d roots and %d linear factors", f, p, len(roots), len(linear))
		}
	}
}

func TestFactorizeAtTheEdges(t *testing.T) {
	checkFactorize(t, -12, nil)
	overZ := func(f hensel.Poly) error { _, _, err := hensel.Factorize(t.Context(), f); return err }
	overQp := func(f hensel.Poly, p int64, n int) error {
		_, _, err := hensel.FactorizeQp(t.Context(), f, big.NewInt(p), n)
		return err
	}
	x, long := hensel.NewPoly(0, 1), kit.Binomial(100_001, 2)
	for i, c := range [][2]error{
		{overZ(nil), introot.ErrRange},
		{overZ(long), introot.ErrTooLarge},
		{overQp(hensel.NewPoly(0), 2, 5), introot.ErrRange},
		{overQp(x, 2, 0), introot.ErrRange},
		{overQp(x, 6, 5), hensel.ErrNotPrime},
		{overQp(long, 2, 5), introot.ErrTooLarge},
		{overQp(hensel.NewPoly(12), 2, 5), nil},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: %v", i, c[0])
		}
	}
}

func TestFactorizeFindsCyclotomicFactorsAmongOthers(t *testing.T) {
	other := hensel.NewPoly(1, 3, 1) // whose roots are inverses of each other too
	_, factors, err := hensel.Factorize(t.Context(), kit.MulPoly(kit.Binomial(5040, -1), other))
	const divisors = 60
	if err != nil || len(factors) != divisors+1 {
		t.Error(len(factors), err)
	}
}

// The Newton polygons must not prove too much: x^(2n) - a² has factors, and x^n - a has none.
func TestFactorizeBinomials(t *testing.T) {
	for _, c := range []struct{ degree, constant, count int }{{6, -108, 1}, {60, -4, 2}, {60, -8, 2}, {60, 4, 2}, {60, -64, 4}, {4000, -2, 1}} {
		if _, factors, err := hensel.Factorize(t.Context(), kit.Binomial(c.degree, int64(c.constant))); err != nil || len(factors) != c.count {
			t.Error(c, len(factors), err)
		}
	}
}

// Each factor has at least four factors modulo every prime, and so many make the lattice take back a pass.
func TestFactorizeManyShifts(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	var want []hensel.Factor
	for shift := range int64(80) {
		want = append(want, hensel.Factor{Poly: kit.Compose(kit.SwinnertonDyer(2, 3, 5), kit.Binomial(1, shift)), Exp: 1})
	}
	checkFactorize(t, 1, want)
}

func ExampleFactorizeMod() {
	leading, factors, _ := hensel.FactorizeMod(context.Background(), hensel.NewPoly(0, 0, 2, 0, 3), big.NewInt(7))
	fmt.Println(leading, factors)
	// Output: 3 [{x 2} {x + 2 1} {x + 5 1}]
}

// The roots agree to 30,000 digits, which must not be found one at a time.
func TestFactorizeQpOnCloseRoots(t *testing.T) {
	for _, p := range []int64{2, 3} {
		near := kit.Add(kit.Power(p, 30000), -1)
		f := kit.MulPoly(kit.MulPoly(hensel.NewPoly(-1, 1), hensel.NewPoly(-6, 1)), hensel.Poly{near, big.NewInt(1)})
		if _, factors, err := hensel.FactorizeQp(t.Context(), f, big.NewInt(p), 1); err != nil || len(factors) != 3 {
			t.Error(p, factors, err)
		}
	}
}

package hensel_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func divides(m, x *big.Int) bool { return new(big.Int).Mod(x, m).Sign() == 0 }

func somePrime(r kit.Rand) *big.Int {
	return []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(7), r.Prime(1 + r.Size(140))}[r.IntN(4)]
}

func TestLiftUnderTheGeneralCondition(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for range 120 {
			// f(start + y) = p^(2d+1)·a + p^d·unit·y + y²·(anything)
			p := somePrime(r)
			d := r.IntN(2) * r.Size(70)
			start := r.Int(r.Size(200))
			n := r.Size(12000 / p.BitLen())
			f := []*big.Int{r.Int(r.Size(3000))}
			y := []*big.Int{new(big.Int).Neg(start), big.NewInt(1)}
			terms := []*big.Int{r.Int(9), new(big.Int).Neg(r.Int(90)), kit.Mul(kit.Pow(p, d), kit.Add(kit.Mul(p, r.Int(5)), -1)), kit.Mul(kit.Pow(p, 2*d+1), r.Int(r.Size(9000)))}
			for _, c := range terms[r.IntN(3):] {
				f = kit.MulPoly(f, y)
				f[0].Add(f[0], c)
			}
			x, err := hensel.Lift(t.Context(), f, start, p, n)
			if err != nil || x.Sign() < 0 || x.Cmp(kit.Pow(p, n)) >= 0 ||
				!divides(kit.Pow(p, n+min(n, d)), hensel.Poly(f).Eval(x)) || !divides(kit.Pow(p, min(n, d+1)), x.Sub(x, start)) {
				t.Fatalf("p = %v, d = %d, n = %d: %v", p, d, n, err)
			}
		}
	})
}

func TestRootsOfKnownProducts(t *testing.T) {
	r := kit.NewRand(2)
	for range 400 {
		p := somePrime(r)
		n := r.Size(60)
		m := kit.Pow(p, n)
		centre := r.Int(r.Size(80))
		// Neither x² - p nor p·x - 1 has a root in Z_p.
		f := kit.MulPoly([]*big.Int{new(big.Int).Neg(p), new(big.Int), big.NewInt(1)}, []*big.Int{kit.Mul(p, big.NewInt(-6)), kit.Mul(kit.Mul(p, p), big.NewInt(6))})
		var want []*big.Int
		unit := kit.Add(kit.Mul(p, big.NewInt(r.Int64N(3))), 1)
		for i := range r.IntN(5) { // distinct roots a/unit, some very close, some repeated
			a := kit.Mul(kit.Pow(p, r.Size(40)-1), kit.Add(kit.Mul(p, big.NewInt(int64(i))), 1))
			a.Add(a, centre)
			for range r.Size(3) {
				f = kit.MulPoly(f, []*big.Int{new(big.Int).Neg(a), unit})
			}
			want = append(want, a.Mod(a.Mul(a, new(big.Int).ModInverse(unit, m)), m))
		}
		slices.SortFunc(want, (*big.Int).Cmp)
		if got, err := hensel.Roots(t.Context(), f, p, n); err != nil || !kit.Equal(got, want) {
			t.Fatalf("%v at %v to %d digits: %v, %v", hensel.Poly(f), p, n, got, err)
		}
	}
}

func TestInverses(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(3)
		for range 40 {
			p := kit.Add(r.Int(r.Size(100)), 1)
			a := r.Int(r.Size(9000))
			if r.IntN(2) == 0 {
				a.Neg(a)
			}
			n := r.Size(9000 / p.BitLen())
			want := new(big.Int).ModInverse(a, kit.Pow(p, n))
			if got, err := hensel.Inverse(t.Context(), a, p, n); errors.Is(err, hensel.ErrNotUnit) != (want == nil) || want != nil && got.Cmp(want) != 0 {
				t.Fatalf("inverse modulo %v^%d: %v", p, n, err)
			}
			a = kit.Add(a.Lsh(a, 1), 1)
			n = r.Size(9000)
			k := 2*r.Size(5000) - 1
			m := kit.Power(2, n)
			x, err := hensel.InverseRoot2(t.Context(), a, k, n)
			if err != nil || x.BitLen() > n || !divides(m, kit.Add(kit.Mul(x.Exp(x, big.NewInt(int64(k)), m), a), -1)) {
				t.Fatalf("inverse root %d to %d bits: %v", k, n, err)
			}
			a = kit.Add(a.Lsh(a, 3), 1)
			x, err = hensel.InverseSqrt2(t.Context(), a, n)
			if err != nil || x.BitLen() > n || x.Bit(1) != 0 || !divides(m.Lsh(m, 1), kit.Add(kit.Mul(kit.Mul(x, x), a), -1)) {
				t.Fatalf("inverse square root to %d bits: %v", n, err)
			}
		}
	})
}

func TestLiftOfSingularStartsAndErrors(t *testing.T) {
	for _, c := range []struct {
		f        hensel.Poly
		start, p int64
		n        int
		want     string
		err      error
	}{
		{hensel.NewPoly(-3, 0, 0, 1), 2, 5, 2, "12", nil},
		{hensel.NewPoly(-3, 0, 0, 1), 3, 7, 2, "<nil>", hensel.ErrNotRoot},
		{hensel.NewPoly(-3, 0, 0, 1), 0, 3, 2, "<nil>", hensel.ErrNoLift},
		{hensel.NewPoly(-5, 0, 1), 1, 2, 9, "<nil>", hensel.ErrNoLift},
		{hensel.NewPoly(-49, 0, 1), 0, 7, 3, "<nil>", hensel.ErrNoLift},
		{hensel.NewPoly(64, -16, 1), 1, 7, 3, "8", nil},
		{hensel.NewPoly(1, 2, 1), -1, 7, 2, "48", nil},
		{hensel.Poly{}, 9, 7, 1, "2", nil},
		{hensel.Poly{big.NewInt(-2), nil, big.NewInt(1), nil}, 3, 7, 2, "10", nil},
		{hensel.NewPoly(-1, 0, 1), 1, 15, 2, "<nil>", hensel.ErrNotPrime},
		{hensel.NewPoly(-1, 0, 1), 1, -7, 2, "<nil>", hensel.ErrNotPrime},
		{hensel.NewPoly(-1, 0, 1), 1, 7, 0, "<nil>", introot.ErrRange},
		{hensel.NewPoly(-1, 0, 1), 1, 1<<61 - 1, math.MaxInt, "<nil>", introot.ErrTooLarge},
	} {
		if x, err := hensel.Lift(t.Context(), c.f, big.NewInt(c.start), big.NewInt(c.p), c.n); fmt.Sprint(x) != c.want || !errors.Is(err, c.err) {
			t.Errorf("%v from %d at %d: %v, %v", c.f, c.start, c.p, x, err)
		}
	}
	if _, err := hensel.InverseSqrt2(t.Context(), big.NewInt(5), 3); !errors.Is(err, hensel.ErrNoLift) {
		t.Errorf("inverse square root of 5: %v", err)
	}
	if _, err := hensel.InverseRoot2(t.Context(), big.NewInt(5), 4, 3); !errors.Is(err, introot.ErrDegree) {
		t.Errorf("inverse fourth root: %v", err)
	}
	if _, err := hensel.Roots(t.Context(), nil, big.NewInt(5), 3); !errors.Is(err, introot.ErrRange) {
		t.Errorf("roots of zero: %v", err)
	}
}

func TestLiftOfSquareRootsAtEveryPrecision(t *testing.T) {
	r := kit.NewRand(4)
	for n := 1; n < 2600; n += 1 + n/300*7 {
		for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(7), r.Prime(62 + r.IntN(5))} {
			digits := max(1, 2*n/p.BitLen())
			step := kit.Mul(p, big.NewInt(4))
			start := kit.Add(kit.Mul(p, big.NewInt(r.Int64N(9)-4)), 1)
			a := kit.Mul(kit.Mul(step, r.Int(r.Size(3000))), big.NewInt(r.Int64N(3)-1))
			f := hensel.Poly{a.Sub(a, kit.Mul(start, start)), nil, big.NewInt(1)}
			x, err := hensel.Lift(t.Context(), f, start, p, digits)
			// Negating f takes the general path to the same root.
			want, _ := hensel.Lift(t.Context(), hensel.Poly{new(big.Int).Neg(a), nil, big.NewInt(-1)}, start, p, digits)
			if err != nil || x.Cmp(want) != 0 || !divides(kit.Pow(p, digits), f.Eval(x)) {
				t.Fatalf("p = %v, %d digits: %v", p, digits, err)
			}
		}
	}
}

// Digits of all p-1 make the largest sums, on both sides of the longest lift by words.
func TestLiftOfRootsWithExtremeDigits(t *testing.T) {
	r := kit.NewRand(9)
	for range kit.Rounds(400) {
		p := []*big.Int{big.NewInt(2), big.NewInt(3), r.Prime(1 + r.IntN(30))}[r.IntN(3)]
		n := 1 + r.IntN(r.Size(32000))/p.BitLen()
		m := kit.Pow(p, n)
		want := []*big.Int{kit.Add(m, -1), new(big.Int).Mod(r.Int(m.BitLen()), m)}[r.IntN(2)]
		cofactor := []*big.Int{want, big.NewInt(1)}
		for range r.IntN(2) * r.IntN(18) {
			cofactor = append(cofactor, []*big.Int{big.NewInt(-1), r.Int(r.Size(m.BitLen()))}[r.IntN(2)])
		}
		if divides(p, hensel.Poly(cofactor).Eval(want)) {
			continue
		}
		f := kit.MulPoly(cofactor, []*big.Int{new(big.Int).Neg(want), big.NewInt(1)})
		if got, err := hensel.Lift(t.Context(), f, new(big.Int).Mod(want, p), p, n); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("degree %d at %v to %d digits: %v", len(f)-1, p, n, err)
		}
	}
}

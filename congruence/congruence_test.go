package congruence_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

func must(t *testing.T) func(*congruence.Set, error) *congruence.Set {
	return func(s *congruence.Set, err error) *congruence.Set {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
}

// agrees holds every view of s to trying each x below m.
func agrees(s *congruence.Set, m int64, solves func(x *big.Int) bool) bool {
	var want []*big.Int
	for i := range m {
		x := big.NewInt(i)
		is := solves(x)
		if is {
			want = append(want, x)
		}
		if s.Contains(kit.Add(x, -m)) != is {
			return false
		}
	}
	got, err := s.Sorted(len(want))
	return err == nil && s.Count().Int64() == int64(len(want)) && kit.Equal(got, want)
}

func TestSolveAgainstBruteForce(t *testing.T) {
	r := kit.NewRand(1)
	moduli := []int64{1 << 11, 1 << 13, 1 << 14, 2187, 6561, 19683, 3125, 2401}
	for m := range int64(kit.Rounds(500)) {
		moduli = append(moduli, m+1)
	}
	for _, m := range moduli {
		for range kit.Rounds(6 + 20*int(min(1, m/1000))) {
			f := hensel.Poly(r.SingularPoly(m))
			s := must(t)(congruence.Solve(t.Context(), f, big.NewInt(m)))
			if !agrees(s, m, func(x *big.Int) bool {
				v := int64(0)
				for _, c := range slices.Backward(f) {
					v = (v*x.Int64() + c.Int64()) % m
				}
				return v == 0
			}) {
				t.Fatalf("%v modulo %d", f, m)
			}
			for _, p := range s.Parts() {
				if p.ClassCount().Int64() > int64(max(1, f.Degree())) {
					t.Fatalf("%v modulo %d has %v classes", f, m, p.ClassCount())
				}
			}
		}
	}
}

func TestRootAgainstBruteForce(t *testing.T) {
	r := kit.NewRand(2)
	for i := range int64(520) {
		if testing.Short() && i%7 > 0 {
			continue
		}
		m := big.NewInt(i + 1)
		if i >= 500 {
			m.SetInt64([]int64{4096, 6561, 3125, 12289, 7681}[i%5])
		}
		for range 8 {
			k := big.NewInt(int64(r.Size(40) - r.IntN(2)))
			if r.IntN(4) == 0 {
				k.Mul(k, []*big.Int{kit.Power(2, 64), kit.Power(6, 50), m, kit.Add(m, -1)}[r.IntN(4)])
			}
			a := big.NewInt(r.Int64N(4*m.Int64()) - 2*m.Int64())
			if r.IntN(3) > 0 {
				a.Exp(a, k, m)
			}
			want := new(big.Int).Mod(a, m)
			s := must(t)(congruence.Root(t.Context(), a, k, m))
			if !agrees(s, m.Int64(), func(x *big.Int) bool { return new(big.Int).Exp(x, k, m).Cmp(want) == 0 }) {
				t.Fatalf("x^%v = %v modulo %v", k, a, m)
			}
		}
	}
}

// primeAbove returns the least prime c·step + 1 with c ≥ from.
func primeAbove(from, step *big.Int) *big.Int {
	p := kit.Add(kit.Mul(from, step), 1)
	for !p.ProbablyPrime(0) {
		p.Add(p, step)
	}
	return p
}

func TestRootAtLargePrimes(t *testing.T) {
	r := kit.NewRand(3)
	hard := primeAbove(big.NewInt(1), kit.Mul(kit.Mul(r.Prime(150), r.Prime(150)), big.NewInt(2)))
	for _, c := range []struct {
		p, k *big.Int
		exp  int
	}{
		{kit.Add(kit.Power(2, 2203), -1), big.NewInt(2), 1},
		{primeAbove(big.NewInt(1), kit.Power(2, 600)), big.NewInt(2), 3},
		{primeAbove(big.NewInt(1), kit.Power(2, 300)), kit.Power(2, 64), 2},
		{primeAbove(r.Uniform(80), kit.Power(65537, 9)), big.NewInt(65537), 2},
		{primeAbove(r.Uniform(80), kit.Power(30, 40)), big.NewInt(4 * 27 * 5 * 7), 1},
		{hard, kit.Add(hard, -1), 1},
		{big.NewInt(3), kit.Power(3, 40), 3000},
		{big.NewInt(2), kit.Power(2, 64), 5000},
	} {
		m := kit.Pow(c.p, c.exp)
		x := kit.Add(kit.Mul(r.Uniform(m.BitLen()), c.p), 5)
		x.Add(x, kit.Mul(r.Uniform(c.p.BitLen()), big.NewInt(6)))
		a := new(big.Int).Exp(x, c.k, m)
		s := must(t)(congruence.Root(t.Context(), a, c.k, m))
		want := new(big.Int).GCD(nil, nil, c.k, kit.Mul(kit.Add(c.p, -1), kit.Pow(c.p, c.exp-1)))
		if c.p.Bit(0) == 0 {
			want.Lsh(want, 1)
		}
		if s.Count().Cmp(want) != 0 || !s.Contains(x) || s.Contains(c.p) {
			t.Errorf("k = %v: count %v, want %v", c.k, s.Count(), want)
		}
		seen := map[string]bool{}
		for y := range s.All() {
			if seen[y.String()] || new(big.Int).Exp(y, c.k, m).Cmp(a) != 0 {
				t.Fatalf("k = %v: wrong or repeated root", c.k)
			}
			seen[y.String()] = true
			if len(seen) == 20 {
				break
			}
		}
	}
}

func TestHugeSetsAreCounted(t *testing.T) {
	s := must(t)(congruence.Solve(t.Context(), hensel.NewPoly(0, 0, 1), kit.Power(2, 2001)))
	if s.Count().Cmp(kit.Power(2, 1000)) != 0 {
		t.Errorf("x² = 0 modulo 2^2001: %v", s.Count())
	}
	if _, err := s.Sorted(10000); !errors.Is(err, introot.ErrTooLarge) {
		t.Errorf("listing them: %v", err)
	}
	m := big.NewInt(1)
	for _, p := range word.Primes(70000)[6500:6600] { // on both sides of the end of trial division
		m.Mul(m, new(big.Int).SetUint64(p))
	}
	s = must(t)(congruence.Solve(t.Context(), hensel.NewPoly(-1, 0, 1), m))
	if s.Count().Cmp(kit.Power(2, 100)) != 0 {
		t.Errorf("x² = 1 modulo 100 primes: %v", s.Count())
	}
	// (3x - 1)^n has one root with endless digits, so its class is found by jumping.
	for _, p := range []int64{2, 5} {
		s = must(t)(congruence.Solve(t.Context(), hensel.NewPoly(1, -6, 9), kit.Power(p, 200001)))
		if s.Count().Cmp(kit.Power(p, 100000)) != 0 {
			t.Errorf("(3x-1)² modulo %d^200001: a count of %d bits", p, s.Count().BitLen())
		}
	}
}

func TestTraps(t *testing.T) {
	p := kit.Parse("200429218120815554269743635437")
	q := kit.Parse("357440504101388365610785389017")
	root := func(a, k, m int64) *congruence.Set {
		return must(t)(congruence.Root(t.Context(), big.NewInt(a), big.NewInt(k), big.NewInt(m)))
	}
	solve := func(m *big.Int, f ...int64) *congruence.Set {
		return must(t)(congruence.Solve(t.Context(), hensel.NewPoly(f...), m))
	}
	for i, c := range []struct {
		set  *congruence.Set
		want string
	}{
		{root(11, 4, 14), "[3 11]"},
		{root(9, 12, 36), "[3 9 15 21 27 33]"},
		{root(289, 5, 17), "[0]"},
		{root(3, 2, 8), "[]"},
		{root(-7, 2, 1024), "[181 331 693 843]"},
		{root(-1, 2, 17), "[4 13]"},
		{solve(big.NewInt(4), -2, 2), "[1 3]"},
		{solve(kit.Power(2, 512), 1, 0, 1), "[]"},
		{solve(big.NewInt(3)), "[0 1 2]"},
		{solve(big.NewInt(1), 5), "[0]"},
		{must(t)(congruence.Solve(t.Context(), hensel.Poly(kit.WithRoots(1, 3, 3, 3, 3, 3, 7, 7)), big.NewInt(21))), "[0 1 3 7 10 15]"},
		{
			must(t)(congruence.Root(t.Context(), big.NewInt(41), big.NewInt(2), kit.Mul(p, q), congruence.Factor{Prime: q, Exp: 1}, congruence.Factor{Prime: p, Exp: 1})),
			"[15567422879070002639383923810785206745982804843948310703484 19404231649676781033243368819091487975254979923473930822898 " +
				"52237289112074654421890247656575602458808352304773940972531 56074097882681432815749692664881883688080527384299561091945]",
		},
	} {
		if got, err := c.set.Sorted(10); err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("case %d: %v, %v", i, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	r := kit.NewRand(4)
	f := hensel.NewPoly(-1, 0, 1)
	resists := kit.Mul(r.Prime(400), r.Prime(400))
	factors := func(p int64, e int) []congruence.Factor { return []congruence.Factor{{Prime: big.NewInt(p), Exp: e}} }
	for _, c := range []struct {
		m       *big.Int
		factors []congruence.Factor
		want    error
	}{
		{big.NewInt(0), nil, introot.ErrRange},
		{big.NewInt(-5), nil, introot.ErrRange},
		{nil, nil, introot.ErrRange},
		{resists, nil, congruence.ErrUnfactored},
		{big.NewInt(15), factors(15, 1), hensel.ErrNotPrime},
		{big.NewInt(15), factors(3, 1), congruence.ErrFactors},
		{big.NewInt(15), factors(3, 1<<30), congruence.ErrFactors},
		{big.NewInt(1), factors(3, 0), congruence.ErrFactors},
	} {
		if s, err := congruence.Solve(t.Context(), f, c.m, c.factors...); s != nil || !errors.Is(err, c.want) {
			t.Errorf("modulo %v, %v: %v", c.m, c.factors, err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	mersenne := kit.Add(kit.Power(2, 1257787), -1)
	if _, err := congruence.Solve(ctx, f, mersenne, congruence.Factor{Prime: mersenne, Exp: 1}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("past the deadline: %v", err)
	}
}

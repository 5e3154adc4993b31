package congruence_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	kit "github.com/introot/introot/internal/testkit"
)

// checkClass compares a class with a test of each number below a multiple of its period.
func checkClass(t *testing.T, c congruence.Class, ok bool, period int64, holds func(x int64) bool) {
	t.Helper()
	if ok && (c.Residue.Sign() < 0 || c.Residue.Cmp(c.Modulus) >= 0 || period%c.Modulus.Int64() != 0) {
		t.Fatalf("%v has not the period %d, or is not reduced", c, period)
	}
	for x := range period {
		if holds(x) != (ok && x%c.Modulus.Int64() == c.Residue.Int64()) {
			t.Fatalf("%v, %v is wrong about %d", c, ok, x)
		}
	}
}

func TestSolveLinearAgainstEveryResidue(t *testing.T) {
	r := kit.NewRand(1)
	for range 3000 {
		a, b, m := r.Int64N(100)-50, r.Int64N(100)-50, 1+r.Int64N(40)
		c, ok, err := congruence.SolveLinear(t.Context(), big.NewInt(a), big.NewInt(b), big.NewInt(m))
		if err != nil {
			t.Fatal(err)
		}
		checkClass(t, c, ok, m, func(x int64) bool { return (a*x-b)%m == 0 })
	}
}

func TestCombineAgainstEveryResidue(t *testing.T) {
	r := kit.NewRand(2)
	for range 2000 {
		var classes []congruence.Class
		period := int64(1)
		for range r.IntN(5) {
			m := 1 + r.Int64N(12)
			period *= m
			classes = append(classes, congruence.Class{Residue: big.NewInt(r.Int64N(60) - 30), Modulus: big.NewInt(m)})
		}
		c, ok, err := congruence.Combine(t.Context(), classes...)
		if err != nil {
			t.Fatal(err)
		}
		checkClass(t, c, ok, period, func(x int64) bool {
			return !slices.ContainsFunc(classes, func(c congruence.Class) bool { return (x-c.Residue.Int64())%c.Modulus.Int64() != 0 })
		})
	}
}

func TestSolveLinearFactorsNothing(t *testing.T) {
	r := kit.NewRand(3)
	m, three, one := kit.Mul(r.Prime(256), r.Prime(256)), big.NewInt(3), big.NewInt(1)
	c, ok, err := congruence.SolveLinear(t.Context(), three, one, m)
	if err != nil || !ok || c.Residue.Cmp(new(big.Int).ModInverse(three, m)) != 0 || c.Modulus.Cmp(m) != 0 || c.Modulus == m {
		t.Error(c, ok, err)
	}
}

func TestLinearCallsRefuseBadArguments(t *testing.T) {
	one := big.NewInt(1)
	for _, c := range []congruence.Class{{Modulus: one}, {Residue: one}, {Residue: one, Modulus: new(big.Int)}} {
		_, _, linear := congruence.SolveLinear(t.Context(), one, c.Residue, c.Modulus)
		_, _, combined := congruence.Combine(t.Context(), c)
		if !errors.Is(linear, introot.ErrRange) || !errors.Is(combined, introot.ErrRange) {
			t.Error(c, linear, combined)
		}
	}
}

package hensel_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

// Sparse polynomials are evaluated by powers, expanded by the binomial theorem and lifted by orbits.
func TestSparsePolynomialsByBruteForce(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(400) {
		c := [][2]int64{{2, 9}, {3, 6}, {5, 4}, {7, 3}, {13, 3}}[r.IntN(5)]
		p, m := c[0], kit.Power(c[0], int(c[1]))
		period := []int{1, 2, 3, 4, 6, 12, int(p), int(p * p)}[r.IntN(8)]
		f := make(hensel.Poly, 2+period*41)
		for i, low := 0, r.IntN(2); i < 1+r.Size(3); i++ {
			f[low+min(i, 1)*period*(1+r.IntN(40))] = big.NewInt((r.Int64N(9) - 4) * []int64{1, 1, p}[r.IntN(3)])
		}
		value := func(x, m *big.Int) int {
			sum := new(big.Int)
			for i, c := range f {
				if c != nil {
					sum.Add(sum, kit.Mul(c, new(big.Int).Exp(x, big.NewInt(int64(i)), m)))
				}
			}
			return sum.Mod(sum, m).Sign()
		}
		var want []*big.Int
		for x := range m.Int64() {
			if value(big.NewInt(x), m) == 0 {
				want = append(want, big.NewInt(x))
			}
		}
		set, err := congruence.Solve(t.Context(), f, m)
		if got, _ := set.Sorted(len(want)); err != nil || !kit.Equal(got, want) {
			t.Fatalf("%v modulo %v: %v, want %v", f, m, got, want)
		}
		if f.String() == "0" {
			continue
		}
		// The roots of f(x + 1) are those of f less 1, and it is neither sparse nor periodic.
		shifted := []*big.Int{new(big.Int)}
		for i := len(f) - 1; i >= 0 && len(f) < 200; i-- {
			if shifted = kit.MulPoly(shifted, hensel.NewPoly(1, 1)); f[i] != nil {
				shifted[0].Add(shifted[0], f[i])
			}
		}
		roots, _ := hensel.Roots(t.Context(), f, big.NewInt(p), 30)
		dense, err := hensel.Roots(t.Context(), shifted, big.NewInt(p), 30)
		for _, x := range dense {
			x.Mod(kit.Add(x, 1), kit.Power(p, 30))
		}
		slices.SortFunc(dense, (*big.Int).Cmp)
		if err == nil && !kit.Equal(roots, dense) || slices.ContainsFunc(roots, func(x *big.Int) bool { return value(x, kit.Power(p, 30)) != 0 }) {
			t.Fatalf("%v at %d: %v, but %v", f, p, roots, dense)
		}
	}
}

// Modulo the first prime that the squarefree part tries, 2^62 - 57, two distinct roots fall together.
func TestAnUnluckyPrimeLosesNoRoot(t *testing.T) {
	const unlucky = 1<<62 - 57
	twice := kit.MulPoly(hensel.NewPoly(-3, 1), hensel.NewPoly(-3, 1))
	f := kit.MulPoly(twice, kit.MulPoly(hensel.NewPoly(-5, 1), hensel.NewPoly(-5-unlucky, 1)))
	if roots, err := hensel.Roots(t.Context(), f, big.NewInt(7), 30); err != nil || !kit.Equal(roots, hensel.NewPoly(3, 5, 5+unlucky)) {
		t.Error(roots, err)
	}
}

package congruence_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func TestZeroValues(t *testing.T) {
	five := big.NewInt(5)
	var s congruence.Set
	roots, err := s.Sorted(1)
	both, _ := congruence.Intersect(t.Context(), &s, &s)
	if got := fmt.Sprint(s.Count(), s.Parts(), s.Contains(five), roots, err, both.Count()); got != "1 [] true [0] <nil> 1" {
		t.Errorf("the zero Set gives %s", got)
	}
	var p congruence.Part
	if got := fmt.Sprint(p.Factor(), p.Count(), p.ClassCount(), slices.Collect(p.Classes())); got != "{<nil> 0} 0 0 []" {
		t.Errorf("the zero Part gives %s", got)
	}
	var f congruence.Field
	_, found := f.Sqrt(nil, five)
	_, _, errField := f.Root(t.Context(), nil, five, five)
	_, errFactor := congruence.Solve(t.Context(), nil, five, congruence.Factor{})
	_, errClass := congruence.SmallRoot(t.Context(), nil, 2, 1, congruence.Class{})
	for _, err := range []error{errField, errFactor, errClass} {
		if found || !errors.Is(err, introot.ErrRange) {
			t.Error(found, err)
		}
	}
}

// All reaches its first solutions modulo thousands of primes through the product tree.
func TestAllWithManyPrimes(t *testing.T) {
	m := kit.Pow(new(big.Int).MulRange(1, int64(kit.Rounds(20000))), 2)
	set, err := congruence.Solve(t.Context(), hensel.NewPoly(0, -1, 1), m)
	if err != nil {
		t.Fatal(err)
	}
	var seen []*big.Int
	for x := range set.All() {
		if value := kit.Mul(x, kit.Add(x, -1)); x.Cmp(m) >= 0 || value.Mod(value, m).Sign() != 0 || slices.ContainsFunc(seen, func(y *big.Int) bool { return x.Cmp(y) == 0 }) {
			t.Fatalf("solution %d is wrong or repeated", len(seen))
		}
		if seen = append(seen, x); len(seen) == 9 {
			return
		}
	}
	t.Errorf("there are only %d solutions", len(seen))
}

package hensel_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

// planted returns a polynomial with a few distinct rational roots, and those roots.
func planted(r kit.Rand) (f hensel.Poly, roots []*big.Rat) {
	f = hensel.NewPoly(1 + r.Int64N(12))
	for range r.IntN(4) {
		x := big.NewRat(r.Int64N(60)-30, 1+r.Int64N(30))
		f = kit.MulPoly(f, []*big.Int{new(big.Int).Neg(x.Num()), x.Denom()})
		if !slices.ContainsFunc(roots, func(y *big.Rat) bool { return x.Cmp(y) == 0 }) {
			roots = append(roots, x)
		}
	}
	return f, roots
}

// truncated returns the first digits of x in Q_p, up to that of p^(n-1).
func truncated(x *big.Rat, p int64, n int) *big.Rat {
	unit, shift := x.Denom().Int64(), 0
	for ; unit%p == 0; unit /= p {
		shift++
	}
	m := kit.Power(p, n+shift)
	num := kit.Mul(x.Num(), new(big.Int).ModInverse(big.NewInt(unit), m))
	return new(big.Rat).SetFrac(num.Mod(num, m), kit.Power(p, shift))
}

func TestRootsQpOfPlantedFractions(t *testing.T) {
	r := kit.NewRand(1)
	for range 1000 {
		f, want := planted(r)
		p, n := []int64{2, 3, 5}[r.IntN(3)], 1+r.IntN(6)
		for i, x := range want {
			want[i] = truncated(x, p, n)
		}
		slices.SortFunc(want, (*big.Rat).Cmp)
		got, err := hensel.RootsQp(t.Context(), f, big.NewInt(p), n)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v at %d to %d digits: %v, not %v; %v", f, p, n, got, want, err)
		}
	}
}

func TestRootsRadixOfPlantedFractions(t *testing.T) {
	r := kit.NewRand(2)
	for range 300 {
		f, roots := planted(r)
		n := 1 + r.IntN(3)
		// A residue appears once for each pair of a 2-adic and a 3-adic root that it agrees with.
		agreeing := func(x, p int64, digits int) (count int) {
			for _, root := range roots {
				if truncated(root, p, digits).Cmp(big.NewRat(x%kit.Power(p, digits).Int64(), 1)) == 0 {
					count++
				}
			}
			return count
		}
		var want []int64
		for x := range kit.Power(12, n).Int64() {
			want = append(want, slices.Repeat([]int64{x}, agreeing(x, 2, 2*n)*agreeing(x, 3, n))...)
		}
		got, err := hensel.RootsRadix(t.Context(), f, big.NewInt(12), n)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v to %d digits: %v, not %v; %v", f, n, got, want, err)
		}
	}
}

func TestRootsRadixRefusesBadArguments(t *testing.T) {
	f, ten := hensel.NewPoly(0, -1, 1), big.NewInt(10)
	for i, c := range []struct {
		f     hensel.Poly
		radix *big.Int
		n     int
	}{{nil, ten, 1}, {f, nil, 1}, {f, big.NewInt(1), 1}, {f, big.NewInt(-10), 1}, {f, ten, 0}} {
		if _, err := hensel.RootsRadix(t.Context(), c.f, c.radix, c.n); !errors.Is(err, introot.ErrRange) {
			t.Error(i, err)
		}
	}
}

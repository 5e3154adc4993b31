package fp_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	kit "github.com/introot/introot/internal/testkit"
)

func TestRootsAreThosePlanted(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		primes := []*big.Int{big.NewInt(3), big.NewInt(5), big.NewInt(101), big.NewInt(65537), kit.Add(kit.Power(2, 64), -59), kit.Add(kit.Power(2, 64), 13), r.Prime(61), r.Prime(130)}
		for _, p := range slices.Repeat(primes, max(1, kit.Rounds(2))) {
			f := []*big.Int{kit.Add(p, -1)}
			want := []*big.Int(nil)
			for range r.Size(40) {
				x := new(big.Int).Mod(r.Int(r.Size(200)), p)
				f = kit.MulPoly(f, []*big.Int{new(big.Int).Neg(x), big.NewInt(1)})
				want = append(want, x)
				x = r.Uniform(200)
				if big.Jacobi(x, p) < 0 { // x² minus a non-residue has no root
					f = kit.MulPoly(f, []*big.Int{x.Neg(x.Mod(x, p)), new(big.Int), big.NewInt(1)})
				}
			}
			slices.SortFunc(want, (*big.Int).Cmp)
			want = slices.CompactFunc(want, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
			if got := fp.Roots(work.Get(), f, p); !kit.Equal(got, want) {
				t.Fatalf("degree %d modulo %v: %v, want %v", len(f)-1, p, got, want)
			}
		}
	})
}

func TestHighDegreeAgainstEvaluation(t *testing.T) {
	const p = 4099
	f := kit.NewRand(2).RandomPoly(3000, 30, big.NewInt(p))
	var want []*big.Int
	for x := range int64(p) {
		v := int64(0)
		for _, c := range slices.Backward(f) {
			v = (v*x + c.Int64()) % p
		}
		if v == 0 {
			want = append(want, big.NewInt(x))
		}
	}
	if got := fp.Roots(work.Get(), f, big.NewInt(p)); !kit.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

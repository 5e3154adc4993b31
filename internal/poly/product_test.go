package poly_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
	kit "github.com/introot/introot/internal/testkit"
)

// ragged returns a polynomial with gaps, a period, or a few coefficients that are far longer than the rest.
func ragged(r kit.Rand) poly.Dense {
	period, density := 1+r.IntN(3), 1+r.IntN(4)
	f := make(poly.Dense, period*r.Size(60)+1)
	for i := range f {
		f[i] = new(big.Int)
		if i == len(f)-1 || i%period == 0 && r.IntN(density) == 0 {
			f[i] = r.Int([]int{1 + r.IntN(70), 20000}[r.IntN(30)/29])
		}
		if r.IntN(2) == 0 {
			f[i].Neg(f[i])
		}
	}
	return f
}

func TestRaggedProductsAndQuotients(t *testing.T) {
	r, w := kit.NewRand(2), work.Get()
	for range kit.Rounds(400) {
		f, g := ragged(r), ragged(r)
		want := poly.Dense(kit.MulPoly(f, g))
		terms, err := f.Lacunary().Mul(w, g.Lacunary(), 1<<30)
		if err != nil || !terms.Equal(want.Lacunary()) || !poly.Mul(w, f, g).Equal(want) {
			t.Fatalf("the product of degrees %d and %d is wrong: %v", len(f)-1, len(g)-1, err)
		}
		if q, ok := want.Quo(w, g); !ok || !q.Equal(f) {
			t.Fatalf("the quotient by degree %d is wrong", len(g)-1)
		}
		if q, err := terms.Quo(w, g.Lacunary(), 1<<30); err != nil || !q.Equal(f.Lacunary()) {
			t.Fatalf("the quotient of the terms is wrong: %v", err)
		}
		if want[0] = kit.Add(want[0], 1); g.Divides(w, want) {
			t.Fatal("a multiple plus 1 counts as a multiple")
		}
	}
}

func TestLimitFollowsTheRealSize(t *testing.T) {
	w := work.Get()
	f := poly.Dense(kit.WithRoots(make([]int64, 500)...)).Map(func(int, *big.Int) *big.Int { return big.NewInt(3) })
	f[0] = kit.Power(3, 100000)
	g := poly.Dense(kit.WithRoots(2))
	if _, err := f.Lacunary().Mul(w, g.Lacunary(), 400000); err != nil {
		t.Error(err)
	}
	if _, err := f.Lacunary().Mul(w, g.Lacunary(), 300000); !errors.Is(err, cause.ErrMaxBits) {
		t.Error(err)
	}
}

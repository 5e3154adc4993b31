package ratio_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func TestAgainstMathBig(t *testing.T) {
	r, w := kit.NewRand(1), work.Get()
	draw := func() *big.Rat {
		num := kit.Mul(r.Int(r.Size(130)), big.NewInt(r.Int64N(5)-2))
		return new(big.Rat).SetFrac(num, r.Int(r.Size(130)))
	}
	for range 20000 {
		a, b, k := draw(), draw(), r.IntN(4)
		x, y := ratio.FromRat(a), ratio.FromRat(b)
		check := func(name string, got ratio.Ratio, want *big.Rat) {
			if got.Num.Cmp(want.Num()) != 0 || got.Denom().Cmp(want.Denom()) != 0 || (got.Den == nil) != want.IsInt() {
				t.Fatalf("%s of %v and %v: %v", name, a, b, got)
			}
		}
		check("Add", x.Add(w, y), new(big.Rat).Add(a, b))
		check("Sub", x.Sub(w, y), new(big.Rat).Sub(a, b))
		check("Mul", x.Mul(w, y), new(big.Rat).Mul(a, b))
		check("Abs", x.Abs(), new(big.Rat).Abs(a))
		if a.Sign() != 0 {
			check("Pow", x.Pow(w, int64(-k)), new(big.Rat).SetFrac(kit.Pow(a.Denom(), k), kit.Pow(a.Num(), k)))
		}
		whole, rest := x.Floor(w)
		floor := new(big.Int).Div(a.Num(), a.Denom())
		check("Floor", rest, new(big.Rat).Sub(a, new(big.Rat).SetInt(floor)))
		near, _ := a.Float64()
		if whole.Cmp(floor) != 0 || x.Cmp(w, y) != a.Cmp(b) || math.Abs(x.Float()-near) > 0x1p-50*math.Abs(near) {
			t.Fatalf("%v and %v", a, b)
		}
	}
}

package surd

import (
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func scaled(x *big.Rat, exp int64) *big.Rat {
	power := new(big.Rat).SetInt(kit.Power(2, int(max(exp, -exp))))
	if exp < 0 {
		power.Inv(power)
	}
	return power.Mul(power, x)
}

// ends returns the least and the greatest number in a ball.
func (a ball) ends() [2]*big.Rat {
	mid, radius := scaled(new(big.Rat).SetInt(a.mid), a.exp), new(big.Rat)
	if a.radius.m != 0 {
		radius = scaled(radius.SetFloat64(a.radius.m), a.radius.exp)
	}
	return [2]*big.Rat{new(big.Rat).Sub(mid, radius), new(big.Rat).Add(mid, radius)}
}

func (a ball) holds(x *big.Rat) bool {
	ends := a.ends()
	return ends[0].Cmp(x) <= 0 && x.Cmp(ends[1]) <= 0
}

func randomBall(r kit.Rand) ball {
	a := ball{mid: kit.Mul(r.Int(r.Size(200)), big.NewInt(1-2*r.Int64N(2))), exp: r.Int64N(200) - 100}
	if r.IntN(3) > 0 {
		a.radius = bound{0.5 + r.Float64()/2, a.top() + 2 - int64(r.Size(100))}
	}
	return a
}

// The extremes of a sum, a product and a power lie at the ends of the operands.
func TestOperationsHoldTheirExtremes(t *testing.T) {
	r, w := kit.NewRand(1), work.Get()
	for range kit.Rounds(4000) {
		a, b, precision := randomBall(r), randomBall(r), int64(8+r.Size(150))
		n := r.Size(5)
		sum, product := a.plus(w, b, precision), a.times(w, b, precision)
		inverse, ok := a.power(w, ratio.Of(int64(-n)), precision, nil)
		for _, x := range a.ends() {
			for _, y := range b.ends() {
				if !sum.holds(new(big.Rat).Add(x, y)) || !product.holds(new(big.Rat).Mul(x, y)) {
					t.Fatal(a, b, precision, sum, product)
				}
			}
			if ok && !inverse.holds(new(big.Rat).SetFrac(kit.Pow(x.Denom(), n), kit.Pow(x.Num(), n))) {
				t.Fatal(a, n, precision, inverse)
			}
			if sign := a.sign(); sign != 0 && sign != x.Sign() {
				t.Fatal(a, sign)
			}
		}
		if x := new(big.Rat).SetFrac(a.mid, b.mid); !ratioBall(w, ratio.FromRat(x), precision).holds(x) {
			t.Fatal(x, precision)
		}
	}
}

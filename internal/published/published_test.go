package published

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func TestScheduleBoundHoldsAtEveryStep(t *testing.T) {
	random := kit.NewRand(2)
	r := &run{Work: work.Get(), steps: &Steps{CountOnly: true}}
	for k := 2; k < 40000; k += 1 + k/9 {
		for _, p := range []planned{{newton{}}, {halley{}}} {
			size := 2 + random.Size(300000/k)
			n := random.Int(size*k - random.IntN(k))
			const point = 200
			exact, _ := introot.Root(nil, new(big.Int).Lsh(n, uint(point*k)), k)
			plan := p.schedule(k, size+guardBits)
			x := p.start(n, k, plan[0])
			for i, b := range plan {
				if i > 0 {
					// The step is also taken from the worst values that the bound allows.
					for _, sign := range []int64{-1, 1} {
						worst := new(big.Int).Rsh(exact, uint(plan[i-1]))
						worst.Add(exact, worst.Mul(worst, big.NewInt(sign)))
						checkBits(t, p.step(r, float{worst, -point}, n, k, b).at(-point), exact, b, k)
					}
					// From the root itself, only rounding is left: half of what is allowed.
					checkBits(t, p.step(r, float{exact, -point}, n, k, b).at(-point), exact, b+1, k)
					x = p.step(r, x, n, k, b)
				}
				checkBits(t, x.at(-point), exact, b, k)
			}
		}
	}
}

func checkBits(t *testing.T, x, exact *big.Int, b, k int) {
	t.Helper()
	if shift(x.Sub(x, exact), b).CmpAbs(exact) > 0 {
		t.Fatalf("k = %d: fewer than %d correct bits", k, b)
	}
}

// The printed error term would make Halley's step exact for k = 2.
func TestHalleyErrorConstant(t *testing.T) {
	for _, k := range []int64{2, 3, 100} {
		x := kit.Add(kit.Power(2, 40), 1) // ε = 2^-40
		num, den := halley{}.factor(kit.Pow(x, int(k)), kit.Power(2, 40*int(k)), k)
		next := new(big.Rat).SetFrac(kit.Mul(num, x), shift(den, 40))
		got, _ := next.Sub(next, big.NewRat(1, 1)).Float64()
		if want := float64(k*k-1) / 12 * 0x1p-120; math.Abs(got/want-1) > 1e-6 {
			t.Errorf("k = %d: error %g, want %g", k, got, want)
		}
	}
}

func TestBernsteinValues(t *testing.T) {
	r := &run{Work: work.Get(), steps: &Steps{CountOnly: true}}
	if got := fmt.Sprint(nroot(r, big.NewInt(5), 3, 16, 16), sqroot(r, big.NewInt(17), 16, 16), sqroot(r, big.NewInt(5), 3, 3), sqroot(r, big.NewInt(5), 1, 1)); got != "62965 4441 <nil> 1" {
		t.Error(got)
	}
}

func TestExpKeepsItsBound(t *testing.T) {
	random := kit.NewRand(3)
	r := &run{Work: work.Get(), steps: &Steps{CountOnly: true}}
	for range 300 {
		point := 30 + random.Size(2000)
		x := random.Int(point - random.IntN(5))
		want := shift(exp(r, new(big.Int).Lsh(x, 100), point+100), -100)
		if off := want.Sub(want, exp(r, x, point)); off.BitLen() > 9 {
			t.Fatalf("off by %v units at %d bits", off, point)
		}
	}
}

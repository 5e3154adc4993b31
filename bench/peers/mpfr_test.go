package peers_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/peers"
	kit "github.com/introot/introot/internal/testkit"
)

func compareFloats(t *testing.T, x *big.Float, k int, prec uint) {
	t.Helper()
	job := peers.NewFloatJob(k, prec, x)
	defer job.Free()
	for mode := range peers.FloatModes {
		want, accuracy := job.Answer(mode)
		got, err := introot.RootFloat(new(big.Float).SetPrec(prec).SetMode(mode), x, k)
		if err != nil || got.Cmp(want) != 0 || got.Acc() != accuracy {
			t.Fatalf("root %d of %.80s to %d bits, %v: %.80s, %v, %v", k, x.Text('p', 0), prec, mode, got.Text('p', 0), got.Acc(), err)
		}
	}
}

func TestRootFloatAgainstMPFR(t *testing.T) {
	sweep(t, 1<<15, func(t *testing.T, r kit.Rand, bits int) {
		degrees := []int{2, 3, 3 + r.Size(60)}
		if bits < 1000 {
			degrees = append(degrees, 1+r.Size(1<<41), 1<<40+r.Size(1<<62), math.MaxInt-r.IntN(2))
		}
		for _, k := range degrees {
			mantissas := []*big.Int{r.Int(r.Size(2 * bits)), big.NewInt(1)}
			if k < 100 && k*bits < 1<<15 { // exact roots, ties and their neighbours
				power := pow(r.Int(bits+r.IntN(3)-1), k)
				mantissas = append(mantissas, power, kit.Add(power, 1), kit.Add(new(big.Int).Lsh(power, uint(k)), -1))
			}
			for _, m := range mantissas {
				x := new(big.Float).SetInt(m)
				exp := []int{0, -m.BitLen(), 1 - m.BitLen(), r.IntN(1<<31) - 1<<30, k % 1000 * (r.IntN(2000) - 1000)}[r.IntN(5)]
				if k%2 == 1 && r.IntN(2) == 0 {
					x.Neg(x)
				}
				compareFloats(t, x.SetMantExp(x, exp), k, uint(bits))
			}
		}
	})
}

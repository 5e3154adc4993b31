package introot_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

func TestMulQuoRemAndPowAreMathBigs(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		signed := func() *big.Int {
			return kit.Mul(r.Int(r.Size(20000)-1), big.NewInt(int64(1-2*r.IntN(2))))
		}
		for range kit.Rounds(400) {
			x, y, k := signed(), signed(), r.Size(12)-1
			if got := first(introot.Pow(signed(), x, k)); got.Cmp(kit.Pow(x, k)) != 0 {
				t.Fatalf("%x^%d", x, k)
			}
			// Each destination is nil, another number or either operand.
			for alias := range 16 {
				a, b := new(big.Int).Set(x), new(big.Int).Set(y)
				if got := introot.Mul([]*big.Int{nil, signed(), a, b}[alias%4], a, b); got.Cmp(kit.Mul(x, y)) != 0 {
					t.Fatalf("%x·%x, case %d", x, y, alias)
				}
				z, rest := []*big.Int{nil, signed(), a, b}[alias%4], []*big.Int{nil, signed(), a, b}[alias/4]
				q, rem, err := introot.QuoRem(z, rest, a.Set(x), b.Set(y))
				if y.Sign() == 0 || z != nil && z == rest {
					if !errors.Is(err, introot.ErrRange) || a.Cmp(x) != 0 {
						t.Fatal(err)
					}
				} else if wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int)); q.Cmp(wantQ) != 0 || rem.Cmp(wantR) != 0 || z != nil && z != q {
					t.Fatalf("%x/%x, case %d", x, y, alias)
				}
			}
		}
	})
}

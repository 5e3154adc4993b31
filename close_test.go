package introot_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

func TestCloseFactorsOfEverySmallNumber(t *testing.T) {
	for n := int64(1); n < 5000; n++ {
		want := int64(0)
		for d := int64(2); d*d <= n; d++ {
			if n%d == 0 && (n/d-d)%2 == 0 {
				want = d
			}
		}
		p, q, err := introot.CloseFactors(t.Context(), big.NewInt(n), 5000)
		if err != nil || (p == nil) != (want == 0) || p != nil && (p.Int64() != want || q.Int64() != n/want) {
			t.Fatalf("%d = %v·%v, %v", n, p, q, err)
		}
	}
}

// The pair must be found in exactly the round that Fermat's method reaches it.
func TestCloseFactorsAtTheLastRound(t *testing.T) {
	r := kit.NewRand(1)
	for range 200 {
		bits := 100 + r.IntN(1000)
		a, b := r.Uniform(bits), r.Uniform(bits/2+r.IntN(7))
		p := new(big.Int).Sub(a, b)
		n := kit.Mul(p, new(big.Int).Add(a, b))
		rounds := int(a.Sub(a, new(big.Int).Sqrt(n)).Int64())
		if got, _, _ := introot.CloseFactors(t.Context(), n, rounds); got == nil || got.Cmp(p) != 0 {
			t.Fatalf("missed in %d rounds", rounds)
		}
		if got, _, err := introot.CloseFactors(t.Context(), n, rounds-1); got != nil || errors.Is(err, introot.ErrRange) != (rounds == 1) {
			t.Fatalf("found before round %d: %v", rounds, err)
		}
	}
}

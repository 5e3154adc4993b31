package peers_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func hardPrime(r kit.Rand) int64 { return []int64{2, 2, 2, 3, 3, 5, 7, 101}[r.IntN(8)] }

func TestFactorizeAgainstPARI(t *testing.T) {
	eachCase(t, func(r kit.Rand) int {
		f := r.HardPoly(hardPrime(r))
		want := peers.Factors(peers.Ask(peers.PARIFactorPoly, 0, append([]*big.Int{f[0], f[0]}, f...)...), nil)
		if _, got, err := hensel.Factorize(t.Context(), f); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v: %v, not %v; %v", hensel.Poly(f), got, want, err)
		}
		return 1
	})
}

// From 55 shifts on, the lattice needs a careful pace. PARI takes many seconds for each product, so a short run has none.
func TestLongProductsOfShiftsAgainstPARI(t *testing.T) {
	r := kit.NewRand(*seed)
	for range *cases / 50_000 {
		_, f := r.ShiftedCopies(55 + r.IntN(8))
		want := peers.Factors(peers.Ask(peers.PARIFactorPoly, 0, append([]*big.Int{f[0], f[0]}, f...)...), nil)
		if _, got, err := hensel.Factorize(t.Context(), f); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%d factors, not %d; %v", len(got), len(want), err)
		}
	}
}

// PARI gets 200 more digits, since its factors may have fewer right digits than it is asked for.
func TestFactorizeQpAgainstPARI(t *testing.T) {
	eachCase(t, func(r kit.Rand) int {
		p, n := big.NewInt(hardPrime(r)), r.Size(60)
		f := r.HardPoly(p.Int64())
		want := peers.Factors(peers.Ask(peers.PARIFactorPadic, n+200, append([]*big.Int{p, p}, f...)...), kit.Pow(p, n))
		if _, got, err := hensel.FactorizeQp(t.Context(), f, p, n); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v at %v to %d digits: %v, not %v; %v", hensel.Poly(f), p, n, got, want, err)
		}
		return 1
	})
}

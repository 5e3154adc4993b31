package cli

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// A division, by a number or by x, is by the inverse.
func TestFractionsByBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		m := big.NewInt(2 + r.Int64N(120))
		var terms []string
		sums := make([]*big.Int, m.Int64()) // at each x, or nil where x has no inverse that is needed
		for x := range sums {
			sums[x] = new(big.Int)
		}
		refused := false
		for range 1 + r.IntN(3) {
			c := big.NewRat(1+r.Int64N(12), 1+r.Int64N(4))
			k := big.NewInt(r.Int64N(7) - 2)
			terms = append(terms, fmt.Sprintf("%v*x^%v/%v", c.Num(), k, c.Denom()))
			inverse := new(big.Int).ModInverse(c.Denom(), m)
			refused = refused || inverse == nil
			for x := 0; x < len(sums) && !refused; x++ {
				if power := new(big.Int).Exp(big.NewInt(int64(x)), k, m); power == nil || sums[x] == nil {
					sums[x] = nil
				} else {
					sums[x].Add(sums[x], power.Mul(power, c.Num()).Mul(power, inverse))
				}
			}
		}
		want := ""
		for x, sum := range sums {
			if !refused && sum != nil && sum.Mod(sum, m).Int64() == 1 {
				want += fmt.Sprintln(x)
			}
		}
		text := fmt.Sprintf("%s = 1 (mod %v)", strings.Join(terms, " + "), m)
		got := perform(t, "", "solve", text)
		if refused && got.Status != statusBad && !strings.Contains(text, "x^0") || !refused && (got.Stdout != want || got.Status == statusBad) {
			t.Fatalf("%+v, want %q", got, want)
		}
	}
}

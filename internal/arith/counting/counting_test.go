package counting_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/counting"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func TestAgainstTheDefinitions(t *testing.T) {
	w, r := work.Get(), kit.NewRand(1)
	f, next, primorial := new(big.Int), big.NewInt(1), big.NewInt(1)
	for n := range int64(700) {
		if big.NewInt(n).ProbablyPrime(0) {
			primorial.Mul(primorial, big.NewInt(n))
		}
		k, long := r.Int64N(n+1), r.Uniform(10+r.IntN(70))
		falling := big.NewInt(1)
		for i := range k % 50 {
			falling.Mul(falling, kit.Add(long, -i))
		}
		for name, pair := range map[string][2]*big.Int{
			"Fibonacci":       {counting.Fibonacci(w, uint64(n)), f},
			"Factorial":       {counting.Factorial(w, uint64(n)), new(big.Int).MulRange(1, n)},
			"Primorial":       {counting.Primorial(w, uint64(n)), primorial},
			"Binomial":        {counting.Binomial(w, big.NewInt(n), uint64(k)), new(big.Int).Binomial(n, k)},
			"a long Binomial": {counting.Binomial(w, long, uint64(k%50)), falling.Quo(falling, new(big.Int).MulRange(1, k%50))},
		} {
			if pair[0].Cmp(pair[1]) != 0 {
				t.Fatalf("%s at %d and %d: %v", name, n, k, pair[0])
			}
		}
		f, next = next, new(big.Int).Add(f, next)
	}
}

package irreducible

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
	kit "github.com/introot/introot/internal/testkit"
)

// splitPair returns two factors. Powers of x ± 1 come nearest to the bounds.
func splitPair(r kit.Rand) (g, h poly.Dense) {
	w := work.Get()
	draw := func() poly.Dense {
		if r.IntN(2) == 0 {
			return poly.Expand(w, []poly.Power{{Base: kit.Binomial(1, 1-2*r.Int64N(2)), Exp: r.Size(60)}})
		}
		return r.SignedPoly(r.Size(30), r.Size(50))
	}
	return draw(), draw()
}

func TestBoundsHoldForEveryFactor(t *testing.T) {
	r, w := kit.NewRand(1), work.Get()
	check := func(g, h poly.Dense) {
		f := poly.Mul(w, g, h)
		bounds := logDerivativeBits(f)
		for j, c := range poly.Mul(w, g.Derivative(w, 1), h) {
			if bigint.BitLen(c) > bounds[j] {
				t.Fatalf("coefficient %d of f·g'/g has more than %d bits, for g = %v and f = %v", j, bounds[j], g, f)
			}
		}
		if scaled := poly.Mul(w, g, poly.Dense{h.Lead()}); int64(scaled.Height()) > factorBits(f, len(g)-1) {
			t.Fatalf("the factor %v of %v is too long", g, f)
		}
	}
	for range 1000 {
		check(splitPair(r))
	}
	for n := 1; n < 300; n++ {
		ones := poly.Dense(kit.Binomial(n, 1)).Map(func(int, *big.Int) *big.Int { return big.NewInt(1) })
		check(ones, kit.Binomial(1, -1))
	}
	for _, g := range [][]int{{105, 3}, {1155, 3}} { // the factors of x^n - 1 have long coefficients
		var powers [2][]poly.Power
		for i, factor := range cyclotomicFactors(w, g[0], -1) {
			powers[i%2] = append(powers[i%2], poly.Power{Base: factor, Exp: g[1]})
		}
		check(poly.Expand(w, powers[0]), poly.Expand(w, powers[1]))
	}
}

// The digits of the steps add up to the nearest integer to 2^t·c/m, at every t.
func TestDigitsAreRounded(t *testing.T) {
	r := kit.NewRand(2)
	for range 2000 {
		most := int64(r.Size(300))
		fraction, sum := r.Uniform(r.Size(int(most+1))), new(big.Int)
		for at := int64(0); at < most; {
			step := min(int64(r.Size(int(paces[0].stepBits))), most-at)
			sum.Lsh(sum, uint(step)).Add(sum, big.NewInt(int64(digitsOf([]*big.Int{fraction}, most, at, step)[0])))
			at += step
			twice := new(big.Int).Rsh(fraction, uint(most-at))
			if want := new(big.Int).Rsh(kit.Add(twice, 1), 1); sum.Cmp(want) != 0 {
				t.Fatalf("%v of %d bits at %d: %v, not %v", fraction, most, at, sum, want)
			}
		}
	}
}

// A pace that feeds far too many bits at once makes the floats give out on a short polynomial.
func TestRecombiningRecoversFromLostPrecision(t *testing.T) {
	reckless := pace{stepBits: 50, delta: 0.85}
	defer func(usual []pace) { paces = usual }(paces)
	paces = append([]pace{reckless}, paces...)
	r, w := kit.NewRand(3), work.Get()
	recovered := 0
	for range 10 {
		copies, f := r.ShiftedCopies(2 + r.IntN(7))
		k := &knapsack{w: w, f: f, maxBits: 1 << 30, reduction: bestReduction(w, f), pace: reckless}
		if _, err := k.solve(); errors.Is(err, errLattice) {
			recovered++
		}
		factors, err := recombine(w, f, k.reduction, k.maxBits)
		if err != nil || len(factors) != len(copies) {
			t.Fatalf("%d factors of %d; %v", len(factors), len(copies), err)
		}
		for _, g := range copies {
			if !slices.ContainsFunc(factors, poly.Dense(g).Equal) {
				t.Fatalf("the factor %v is missing", g)
			}
		}
	}
	if recovered == 0 {
		t.Error("the floats never gave out")
	}
}

func TestTheSieveFindsJustTheOrdersOfTheCyclotomicFactors(t *testing.T) {
	r, w := kit.NewRand(4), work.Get()
	for range 40 {
		order := r.Size(300)
		other := append(r.SignedPoly(r.Size(400), r.Size(100)), big.NewInt(1))
		other[0] = kit.Power(2, poly.Dense(other).Height()+10) // It outweighs the other terms on the unit circle.
		sieve := newUnitySieve(poly.Mul(w, cyclotomic(w, order), other))
		for d := 1; d <= 300; d++ {
			if sieve.mayVanishAt(d) != (d == order) {
				t.Fatalf("the order %d, for a factor of order %d", d, order)
			}
		}
	}
}

package introot_test

import (
	"fmt"
	"math/big"
	"runtime"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

// checkPower checks ±base^exp, where base ≥ 2 is no power.
func checkPower(t *testing.T, base *big.Int, exp int) {
	t.Helper()
	x, err := introot.Pow(nil, base, exp)
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		if b, e := introot.PerfectPower(nil, x); e != exp || b.Cmp(base) != 0 || introot.IsPerfectPower(x) != (exp > 1) {
			t.Fatalf("%.60s (%d bits) to the %d: got exponent %d", base.String(), base.BitLen(), exp, e)
		}
		twos := exp & -exp
		base, _ = introot.Pow(nil, base, twos)
		x = x.Neg(x)
		base = base.Neg(base)
		exp /= twos
	}
}

// isPowerSlowly tries every exponent.
func isPowerSlowly(x *big.Int) bool {
	for _, p := range word.Primes(uint64(x.BitLen())) {
		if _, rem, _ := introot.RootRem(nil, nil, x, int(p)); rem.Sign() == 0 {
			return true
		}
	}
	return false
}

// rough returns x moved up to a number with no prime factor below 400.
func rough(x *big.Int) *big.Int {
	primorial := big.NewInt(1)
	for _, p := range word.Primes(400) {
		primorial.Mul(primorial, big.NewInt(int64(p)))
	}
	for x.BitLen() < 2 || new(big.Int).GCD(nil, nil, x, primorial).BitLen() > 1 {
		x = kit.Add(x, 1)
	}
	return x
}

func TestPerfectPowerOfEveryShapeOfBase(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(3)
		small := word.Primes(400)
		for range kit.Rounds(300) {
			base := r.Int(1 + r.Size(700))
			if r.IntN(2) == 0 {
				base = rough(base)
			}
			for r.IntN(3) == 0 {
				base.Mul(base, kit.Power(int64(small[r.Size(len(small))-1]), r.Size(70)))
			}
			if !isPowerSlowly(base) {
				checkPower(t, base, r.Size(1+100000/base.BitLen()))
			}
		}
	})
}

// Each prime exponent meets bases on both sides of every change of strategy.
func TestPerfectPowerAtEveryPrimeExponent(t *testing.T) {
	r := kit.NewRand(4)
	bases := []*big.Int{big.NewInt(3), big.NewInt(15), big.NewInt(47), big.NewInt(53), big.NewInt(97), big.NewInt(311), big.NewInt(313), big.NewInt(3 * 107)}
	for _, bits := range []int{12, 36, 39, 40, 41, 64, 65, 130} {
		bases = append(bases, r.Prime(bits))
	}
	bases = append(bases, big.NewInt(1<<40-87), big.NewInt(1<<40+15))
	for _, p := range word.Primes(uint64(kit.Rounds(1200))) {
		for _, b := range bases {
			checkPower(t, b, int(p))
		}
	}
}

func TestPerfectPowerOfEverySmallNumber(t *testing.T) {
	const limit = 70000
	exps := map[int64]int{0: 2, 1: 2, -1: 3}
	for b := int64(-300); b <= 300; b++ {
		for x, e := b*b, 2; b*b > 1 && x*x <= limit*limit; x, e = x*b, e+1 {
			exps[x] = max(exps[x], e)
		}
	}
	for x := int64(-limit); x <= limit; x++ {
		b, e := introot.PerfectPower(nil, big.NewInt(x))
		if e != max(1, exps[x]) || kit.Pow(b, e).Int64() != x || b.Sign() < 0 != (x < 0) || introot.IsPerfectPower(big.NewInt(x)) != (e > 1) {
			t.Fatalf("%d = %v^%d", x, b, e)
		}
	}
}

func TestNeighboursOfPowers(t *testing.T) {
	r := kit.NewRand(5)
	for range 1500 {
		x := kit.Pow(r.Int(1+r.Size(100)), 1+r.Size(20))
		x.Add(x, new(big.Int).Lsh(big.NewInt(int64(r.IntN(3))), uint(r.IntN(x.BitLen()))))
		if introot.IsPerfectPower(x) != isPowerSlowly(x) {
			t.Fatalf("IsPerfectPower(%v)", x)
		}
	}
}

func TestWorstCases(t *testing.T) {
	checkPower(t, big.NewInt(2), 100_000_000)
	checkPower(t, big.NewInt(103), 100003)
	checkPower(t, big.NewInt(92681), 92681)
	checkPower(t, big.NewInt(3), 1<<17)
	checkPower(t, big.NewInt(3692713661640), 47)
	checkPower(t, kit.PassesFilters(kit.NewRand(6), 1<<17), 1)

	// This one agrees with a 101st power in its top and bottom thirds.
	x := kit.Pow(rough(kit.NewRand(7).Uniform(2000)), 101)
	checkPower(t, x.Add(x, new(big.Int).Lsh(kit.Add(kit.PassesFilters(kit.NewRand(8), 50000), -1), 70000)), 1)
}

func TestRationalPowers(t *testing.T) {
	for text, want := range map[string]string{
		"9/4": "3/2^2", "-27/8": "-3/2^3", "1/64": "1/2^6", "-1/64": "-1/4^3", "-1/16": "-1/16^1", "64/81": "8/9^2", "4/27": "4/27^1",
		"-64/729": "-4/9^3", "0": "0^2", "-1": "-1^3", "256": "2^8",
	} {
		x, _ := new(big.Rat).SetString(text)
		base, exp := introot.PerfectPowerRat(nil, x)
		if got := fmt.Sprint(base.RatString(), "^", exp); got != want {
			t.Errorf("%s = %s", text, got)
		}
		if _, ok := introot.ExactRootRat(nil, x, 5); ok != (text == "0" || text == "-1") {
			t.Errorf("the fifth root of %s", text)
		}
		if z, ok := introot.ExactRootRat(x, x, exp); !ok || z != x || z.Cmp(base) != 0 {
			t.Errorf("root %d of %s = %v", exp, text, z)
		}
	}
}

func TestPrimePower(t *testing.T) {
	r := kit.NewRand(9)
	for range 200 {
		p := r.Prime(1 + r.Size(200))
		exp := r.Size(50)
		x := kit.Pow(p, exp)
		if got, e, err := introot.PrimePower(t.Context(), nil, x); err != nil || e != exp || got.Cmp(p) != 0 {
			t.Fatalf("%v^%d", p, exp)
		}
		for _, other := range []*big.Int{kit.Pow(kit.Mul(p, r.Prime(210)), exp), new(big.Int).Neg(x), big.NewInt(1), big.NewInt(0)} {
			if got, e, _ := introot.PrimePower(t.Context(), nil, other); got != nil || e != 0 {
				t.Fatalf("%v is %v^%d", other, got, e)
			}
		}
	}
}

// At this length, and with the eager thresholds, the residues are taken on several cores.
func TestLongPowersWithUnscreenedExponents(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(10)
		for _, exp := range []int{53, 211, 2003} {
			checkPower(t, rough(r.Uniform(140000/exp)), exp)
		}
	})
}

func TestIsProbablePrime(t *testing.T) {
	r := kit.NewRand(1)
	for i := range int64(2000) {
		for _, x := range []*big.Int{big.NewInt(i - 20), r.Int(r.Size(200)), kit.Pow(r.Prime(1+r.Size(70)), 1+r.IntN(2))} {
			if got, err := introot.IsProbablePrime(t.Context(), x); err != nil || got != x.ProbablyPrime(4) {
				t.Fatalf("%v: %v, %v", x, got, err)
			}
		}
	}
}

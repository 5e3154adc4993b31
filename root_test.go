package introot_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

// checkRoots holds every root function to the inequality that defines it, for x ≥ 0.
func checkRoots(t *testing.T, x *big.Int, k int) {
	t.Helper()
	r, err := introot.Root(nil, x, k)
	if err != nil {
		t.Fatal(err)
	}
	rem := new(big.Int).Sub(x, kit.Pow(r, k))
	if rem.Sign() < 0 || kit.Pow(kit.Add(r, 1), k).Cmp(x) <= 0 {
		t.Fatalf("Root of %d bits, k = %d: x = %.200s", x.BitLen(), k, x.Text(16))
	}
	exact := rem.Sign() == 0
	if s, d, err := introot.RootRem(nil, nil, x, k); err != nil || s.Cmp(r) != 0 || d.Cmp(rem) != 0 {
		t.Fatalf("RootRem of %d bits, k = %d", x.BitLen(), k)
	}
	if s, ok := introot.ExactRoot(nil, x, k); ok != exact || ok && s.Cmp(r) != 0 {
		t.Fatalf("ExactRoot of %d bits, k = %d says %v", x.BitLen(), k, ok)
	}
	if k == 2 && introot.IsSquare(x) != exact {
		t.Fatalf("IsSquare of %d bits", x.BitLen())
	}
	nearest := r
	side := big.Below
	if exact {
		side = big.Exact
	} else if kit.Pow(kit.Add(new(big.Int).Lsh(r, 1), 1), k).Cmp(new(big.Int).Lsh(x, uint(k))) < 0 {
		nearest = kit.Add(r, 1)
		side = big.Above
	}
	if s, acc, err := introot.RootRound(nil, x, k, big.ToNearestEven); err != nil || s.Cmp(nearest) != 0 || acc != side {
		t.Fatalf("RootRound of %d bits, k = %d", x.BitLen(), k)
	}
}

func TestRootsAroundPowers(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for range kit.Rounds(400) {
			k := []int{2, 2, 3, r.Size(12), r.Size(3000)}[r.IntN(5)]
			b := r.Int(r.Size(40000 / k))
			x := kit.Pow(b, k)
			for d := int64(-1); d <= 1; d++ {
				checkRoots(t, kit.Add(x, d), k)
			}
			checkRoots(t, new(big.Int).Add(x, r.Int(r.Size(x.BitLen()))), k)
			checkRoots(t, r.Int(x.BitLen()), k)
		}
	})
}

func TestRootsAtEveryShortLength(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(2)
		for bits := 1; bits < 700; bits++ {
			for _, k := range []int{2, 3, 5, 7} {
				x := kit.Pow(r.Int(bits), k)
				for _, v := range []*big.Int{x, kit.Add(x, -1), r.Int(bits), kit.Power(2, bits), kit.Add(kit.Power(2, bits), -1)} {
					checkRoots(t, v, k)
				}
			}
		}
	})
}

func TestRoundingModes(t *testing.T) {
	modes := []big.RoundingMode{big.ToNearestEven, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf}
	for x, wants := range map[int64][6]int64{
		15: {2, 2, 2, 3, 2, 3}, 16: {3, 3, 2, 3, 2, 3}, 27: {3, 3, 3, 3, 3, 3}, 0: {},
		-15: {-2, -2, -2, -3, -3, -2}, -16: {-3, -3, -2, -3, -3, -2}, -27: {-3, -3, -3, -3, -3, -3},
	} {
		for i, want := range wants {
			z, acc, err := introot.RootRound(nil, big.NewInt(x), 3, modes[i])
			if err != nil || z.Int64() != want || int(acc) != big.NewInt(want*want*want-x).Sign() {
				t.Errorf("cube root of %d %v = %v, %v, %v", x, modes[i], z, acc, err)
			}
		}
	}
	if _, _, err := introot.RootRound(nil, big.NewInt(2), 2, 99); !errors.Is(err, introot.ErrRange) {
		t.Errorf("mode 99: %v", err)
	}
}

func TestHugeDegree(t *testing.T) {
	for _, x := range []*big.Int{big.NewInt(4), kit.Power(7, 500), kit.Power(-7, 501)} {
		r, rem, err := introot.RootRem(nil, nil, x, math.MaxInt)
		if err != nil || r.Int64() != int64(x.Sign()) || rem.Add(rem, r).Cmp(x) != 0 {
			t.Errorf("RootRem = %v, %v", r, err)
		}
		if r, _, _ := introot.RootRound(nil, x, math.MaxInt, big.ToNearestEven); r.Int64() != int64(x.Sign()) {
			t.Errorf("nearest = %v", r)
		}
		if _, ok := introot.ExactRoot(nil, x, math.MaxInt); ok {
			t.Error("ExactRoot found one")
		}
	}
}

func TestErrorsLeaveTheDestination(t *testing.T) {
	for _, c := range []struct {
		x    *big.Int
		k    int
		want error
	}{
		{big.NewInt(8), 0, introot.ErrDegree}, {big.NewInt(8), -3, introot.ErrDegree},
		{big.NewInt(-4), 2, introot.ErrNegative}, {nil, 2, introot.ErrRange},
	} {
		z, r := big.NewInt(77), big.NewInt(78)
		a, err1 := introot.Root(z, c.x, c.k)
		b, rem, err2 := introot.RootRem(z, r, c.x, c.k)
		d, _, err3 := introot.RootRound(z, c.x, c.k, big.ToZero)
		e, err4 := introot.RootContext(t.Context(), z, c.x, c.k)
		f, ok := introot.ExactRoot(z, c.x, c.k)
		for _, err := range []error{err1, err2, err3, err4} {
			if !errors.Is(err, c.want) {
				t.Errorf("x = %v, k = %d: %v", c.x, c.k, err)
			}
		}
		if ok || a != nil || b != nil || rem != nil || d != nil || e != nil || f != nil || z.Int64() != 77 || r.Int64() != 78 {
			t.Errorf("x = %v, k = %d: a result was written", c.x, c.k)
		}
	}
	z := big.NewInt(77)
	if r, ok := introot.ExactRoot(z, kit.Add(kit.Power(3, 300), 2), 3); ok || r != nil || z.Int64() != 77 {
		t.Error("a false ExactRoot wrote a result")
	}
	if _, _, err := introot.RootRem(z, z, big.NewInt(5), 2); !errors.Is(err, introot.ErrRange) {
		t.Errorf("one destination for both: %v", err)
	}
}

func TestRootDigits(t *testing.T) {
	r := kit.NewRand(9)
	for range 1000 {
		k := r.Size(40)
		digits := r.Size(200) - 1
		x := r.Int(r.Size(300) - 1)
		if r.IntN(2) == 0 { // a root that is whole, or all but
			x = kit.Add(kit.Pow(r.Int(r.Size(300)), k), int64(r.IntN(3)-1))
		}
		if k%2 == 1 && r.IntN(2) == 0 {
			x.Neg(x)
		}
		want := first(introot.Root(nil, kit.Mul(x, kit.Power(10, k*digits)), k))
		if got, err := introot.RootDigits(t.Context(), nil, x, k, digits); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("root %d of %v to %d digits: %v", k, x, digits, err)
		}
	}
	// 2^(10^-9) = exp(ln 2/10^9).
	if got := first(introot.RootDigits(t.Context(), nil, big.NewInt(2), 1e9, 18)); got.String() != "1000000000693147180" {
		t.Error(got)
	}
}

// The root of x passes 1.5 where k is 1.71 times its bit length.
func TestNearestBetweenOneAndTwo(t *testing.T) {
	for k := 95; k < 220; k++ {
		checkRoots(t, kit.Add(kit.Power(2, 100), -1), k)
	}
}

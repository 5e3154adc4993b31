package introot_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

// roundedPower rounds (m·2^twos)^(n/d) by way of the exact power and an integer root.
func roundedPower(m *big.Int, twos, n, d int, prec uint, mode big.RoundingMode) *big.Float {
	power := kit.Pow(m, max(n, -n))
	if n > 0 {
		return roundedRoot(power, twos*n, d, prec, mode)
	}
	shift := power.BitLen() + d*(int(prec)+3)
	shift += ((twos*n-shift)%d + d) % d
	quotient, cut := new(big.Int).QuoRem(kit.Power(2, shift), power, new(big.Int))
	r, rem, _ := introot.RootRem(nil, nil, quotient, d)
	r.Lsh(r, 1)
	if rem.Sign() != 0 || cut.Sign() != 0 {
		r = kit.Add(r, int64(r.Sign()))
	}
	sticky := new(big.Float).SetInt(r)
	return new(big.Float).SetPrec(prec).SetMode(mode).Set(sticky.SetMantExp(sticky, (twos*n-shift)/d-1))
}

func TestPowFloat(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for range kit.Rounds(400) {
			e := big.NewRat(int64(r.Size(60)*(1-2*r.IntN(2))), int64(r.Size(60)))
			n, d := int(e.Num().Int64()), int(e.Denom().Int64())
			prec := r.Size(1300)
			m := r.Int(r.Size(1000))
			if r.IntN(2) == 0 { // exact powers, ties and their neighbours
				m = kit.Pow(r.Int(prec/max(n, -n)+1), d)
				m = kit.Add(m.Lsh(m, uint(d*(2+r.IntN(20)))), int64(r.IntN(3)-1))
			}
			if d%2 == 1 && r.IntN(2) == 0 {
				m.Neg(m)
			}
			twos := d*(r.IntN(2000)-1000) + r.IntN(2)*r.IntN(d)
			x := new(big.Float).SetInt(m)
			x.SetMantExp(x, twos)
			mode := allModes[r.IntN(len(allModes))]
			want := roundedPower(m, twos, n, d, uint(prec), mode)
			got, err := introot.PowFloat(new(big.Float).SetPrec(uint(prec)).SetMode(mode), x, e)
			if err != nil || got.Cmp(want) != 0 || got.Acc() != want.Acc() || got.Prec() != uint(prec) || got.Mode() != mode {
				t.Fatalf("(%x·2^%d)^%v to %d bits, %v: %v", m, twos, e, prec, mode, err)
			}
		}
	})
}

func TestPowFloatAtItsEdges(t *testing.T) {
	inf, negativeZero := math.Inf(1), math.Copysign(0, -1)
	for _, c := range []struct {
		x        float64
		num, den int64
		want     float64
		err      error
	}{
		{0, 0, 1, 1, nil}, {-inf, 0, 1, 1, nil}, {0, 2, 3, 0, nil}, {negativeZero, 1, 3, negativeZero, nil}, {negativeZero, 1, 2, 0, nil},
		{inf, 1, 2, inf, nil}, {-inf, 1, 3, -inf, nil}, {-inf, 2, 3, inf, nil}, {inf, -1, 2, 0, nil}, {-8, -2, 3, 0.25, nil},
		{-1, math.MaxInt64, math.MaxInt64 - 2, -1, nil}, {1, -math.MaxInt64, 1, 1, nil}, {2, 1, math.MaxInt64, 1, nil},
		{1 + 0x1p-52, 1 << 52, 1, 2.718281828459045, nil},
		{0, -1, 3, 0, introot.ErrRange}, {-4, 1, 2, 0, introot.ErrNegative}, {-inf, 1, 2, 0, introot.ErrNegative},
		{2, big.MaxExp, 1, 0, introot.ErrTooLarge}, {2, big.MinExp - 2, 1, 0, introot.ErrTooLarge},
		{3, math.MaxInt64, 2, 0, introot.ErrTooLarge}, {1, math.MinInt64, 1, 1, nil},
	} {
		x := big.NewFloat(c.x)
		z, err := introot.PowFloat(x, x, big.NewRat(c.num, c.den))
		want := c.want
		if err != nil {
			want = c.x // the destination is untouched
		}
		if got, _ := x.Float64(); !errors.Is(err, c.err) || (z == nil) != (err != nil) || math.Float64bits(got) != math.Float64bits(want) {
			t.Errorf("%g^(%d/%d) = %g, %v", c.x, c.num, c.den, got, err)
		}
	}
	for _, n := range []int64{big.MaxExp - 1, big.MinExp - 1} {
		if z, err := introot.PowFloat(nil, big.NewFloat(2), big.NewRat(n, 1)); err != nil || int64(z.MantExp(nil)) != n+1 || z.Acc() != big.Exact {
			t.Errorf("2^%d: %v", n, err)
		}
	}
	justBelowTheLimit := big.NewRat(1000*big.MaxExp-1, 1000)
	if _, err := introot.PowFloat(new(big.Float).SetPrec(4), big.NewFloat(2), justBelowTheLimit); !errors.Is(err, introot.ErrTooLarge) {
		t.Errorf("a result that rounds up to infinity: %v", err)
	}
}

func TestLog(t *testing.T) {
	r := kit.NewRand(2)
	for range kit.Rounds(3000) {
		base, n := r.Int(1+r.Size(200)), r.Size(200)
		power := kit.Pow(base, n)
		for x, want := range map[*big.Int]int{kit.Add(power, -1): n - 1, power: n, kit.Add(kit.Mul(power, base), -1): n} {
			if got, err := introot.Log(x, base); err != nil || got != want {
				t.Fatalf("log of %v to the base %v: %d, %v", x, base, got, err)
			}
		}
	}
	for _, c := range [][2]*big.Int{{nil, big.NewInt(2)}, {big.NewInt(0), big.NewInt(2)}, {big.NewInt(5), big.NewInt(1)}, {big.NewInt(5), big.NewInt(-2)}} {
		if _, err := introot.Log(c[0], c[1]); !errors.Is(err, introot.ErrRange) {
			t.Errorf("%v: %v", c, err)
		}
	}
}

func TestSplitPower(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(600) {
		k := r.Size(9)
		outside, inside := big.NewInt(1), big.NewInt(int64(1-2*r.IntN(2)))
		used := map[string]bool{}
		for range r.IntN(5) {
			p, e := r.Prime(1+r.Size(28)), r.IntN(2*k+1)
			if !used[p.String()] {
				outside.Mul(outside, kit.Pow(p, e/k))
				inside.Mul(inside, kit.Pow(p, e%k))
			}
			used[p.String()] = true
		}
		x := kit.Mul(kit.Pow(outside, k), inside)
		if a, b, err := introot.SplitPower(t.Context(), nil, nil, x, k); err != nil || a.Cmp(outside) != 0 || b.Cmp(inside) != 0 {
			t.Fatalf("%v for k = %d: %v, %v, %v", x, k, a, b, err)
		}
	}
}

// Nothing could factor this modulus, and none of these needs its factors.
func TestSplitPowerFactorsOnlyAsFarAsNeeded(t *testing.T) {
	r := kit.NewRand(4)
	n := kit.Mul(r.Prime(512), r.Prime(512))
	mid := r.Prime(19) // above the usual bound of trial division
	for _, c := range []struct {
		outside, inside *big.Int
		k               int
	}{
		{kit.Mul(n, big.NewInt(2)), big.NewInt(3), 2}, {n, big.NewInt(-1), 3}, {big.NewInt(3), n, 100}, {big.NewInt(1), n, math.MaxInt},
		{big.NewInt(1), kit.Mul(n, n), 200}, {mid, n, 50}, {big.NewInt(1), new(big.Int), 2},
	} {
		x := c.inside
		if c.outside.BitLen() > 1 {
			x = kit.Mul(kit.Pow(c.outside, c.k), x)
		}
		if a, b, err := introot.SplitPower(kit.DoneAt(t, 1e6), nil, nil, x, c.k); err != nil || a.Cmp(c.outside) != 0 || b.Cmp(c.inside) != 0 {
			t.Errorf("k = %d: %v", c.k, err)
		}
	}
}

// The cube of x lies just below the least positive big.Float, and rounds to it.
func TestPowFloatRoundsBeforeItUnderflows(t *testing.T) {
	x := new(big.Float).SetPrec(200).SetInt(kit.Add(kit.Power(2, 100), -1))
	x.SetMantExp(x, -(1<<31+1)/3-100)
	least := new(big.Float).SetMantExp(big.NewFloat(0.5), big.MinExp)
	z, err := introot.PowFloat(new(big.Float).SetPrec(53), x, big.NewRat(3, 1))
	if err != nil || z.Cmp(least) != 0 || z.Acc() != big.Above || z.Prec() != 53 {
		t.Errorf("the cube does not round up to the least value: %v", err)
	}
	if _, err := introot.PowFloat(new(big.Float).SetPrec(53).SetMode(big.ToZero), x, big.NewRat(3, 1)); !errors.Is(err, introot.ErrTooLarge) {
		t.Error(err)
	}
}

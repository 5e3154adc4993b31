package introot_test

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

var allModes = []big.RoundingMode{big.ToNearestEven, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf}

// roundedRoot rounds the root of m·2^twos by way of an integer root with bits to spare.
func roundedRoot(m *big.Int, twos, k int, prec uint, mode big.RoundingMode) *big.Float {
	shift := k*(int(prec)+2) + (twos%k+k)%k
	r, rem, _ := introot.RootRem(nil, nil, new(big.Int).Lsh(m, uint(shift)), k)
	sticky := new(big.Float).SetInt(kit.Add(r.Lsh(r, 1), int64(rem.Sign())))
	return new(big.Float).SetPrec(prec).SetMode(mode).Set(sticky.SetMantExp(sticky, (twos-shift)/k-1))
}

func TestRootFloat(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for range kit.Rounds(500) {
			k, prec := r.Size(20), r.Size(1500)
			m := r.Int(r.Size(3000))
			if r.IntN(2) == 0 { // exact roots, ties and their neighbours
				m = kit.Pow(r.Int(max(1, prec+1-r.IntN(3))), k)
				m = kit.Add(m.Lsh(m, uint(k*(1+r.IntN(200)))), int64(r.IntN(3)-1))
			}
			if k%2 == 1 && r.IntN(2) == 0 {
				m.Neg(m)
			}
			twos := k*(r.IntN(1e7)-5e6) + r.IntN(2)*r.IntN(k)
			x := new(big.Float).SetInt(m)
			x.SetMantExp(x, twos)
			for _, mode := range allModes {
				want := roundedRoot(m, twos, k, uint(prec), mode)
				got, err := introot.RootFloat(new(big.Float).SetPrec(uint(prec)).SetMode(mode), x, k)
				if err != nil || got.Cmp(want) != 0 || got.Acc() != want.Acc() || got.Prec() != uint(prec) || got.Mode() != mode {
					t.Fatalf("root %d of %x·2^%d to %d bits, %v: %v", k, m, twos, prec, mode, err)
				}
			}
		}
	})
}

// The root of 1 + 2^-n is long runs of ones and zeros, wherever it is cut.
func TestRootFloatOfASparseNumber(t *testing.T) {
	m := kit.Add(kit.Power(2, 4108), 1)
	got, _ := introot.RootFloat(new(big.Float).SetPrec(1027), new(big.Float).SetInt(m), 4)
	if got.Cmp(new(big.Float).SetInt(kit.Power(2, 1027))) != 0 || got.Acc() != big.Below {
		t.Error(got.Acc())
	}
}

// The root of degree 2^n is n square roots.
func TestRootFloatOfAVastDegree(t *testing.T) {
	r := kit.NewRand(2)
	for n := 25; n < strconv.IntSize-1; n++ {
		for _, exp := range []int{big.MinExp + 100, -100, -99, 0, big.MaxExp - 100} {
			x := new(big.Float).SetInt(r.Uniform(100))
			want := new(big.Float).SetPrec(800).Set(x.SetMantExp(x, exp))
			for range n {
				want.Sqrt(want)
			}
			prec := uint(r.Size(500))
			if got, err := introot.RootFloat(new(big.Float).SetPrec(prec), x, 1<<n); err != nil || got.Cmp(want.SetPrec(prec)) != 0 {
				t.Fatalf("root 2^%d at exponent %d to %d bits: %v", n, exp, prec, err)
			}
		}
	}
}

func TestRootFloatConventions(t *testing.T) {
	minusZero := new(big.Float).Neg(new(big.Float))
	for _, c := range []struct {
		x    *big.Float
		k    int
		want string
		err  error
	}{
		{minusZero, 2, "-0", nil}, {new(big.Float), 3, "0", nil}, {big.NewFloat(math.Inf(1)), 2, "+Inf", nil}, {big.NewFloat(math.Inf(-1)), 3, "-Inf", nil},
		{big.NewFloat(math.Inf(-1)), 2, "", introot.ErrNegative}, {big.NewFloat(-1), 4, "", introot.ErrNegative}, {big.NewFloat(4), 0, "", introot.ErrDegree},
		{nil, 2, "", introot.ErrRange}, {big.NewFloat(2).SetPrec(1 << 30), 2, "", introot.ErrTooLarge}, {big.NewFloat(-3.375), 3, "-1.5", nil},
	} {
		if got, err := introot.RootFloat(nil, c.x, c.k); !errors.Is(err, c.err) || err == nil && (got.String() != c.want || got.Prec() != c.x.Prec()) {
			t.Errorf("root %d of %v: %v, %v", c.k, c.x, got, err)
		}
	}
	x := big.NewFloat(2)
	if z, _ := introot.RootFloat(x, x, 2); z != x || x.Cmp(big.NewFloat(math.Sqrt2)) != 0 || x.Acc() != big.Above {
		t.Error(x, x.Acc())
	}
}

// The result, against x·10^(k·digits), is on the side that it says and nearer than its mode allows.
func TestRootDigitsRat(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(1500) {
		k, digits := r.Size(12), r.Size(80)-1
		scale := kit.Power(10, k*digits)
		num, den := r.Int(r.Size(400)-1), r.Int(r.Size(400))
		if r.IntN(2) == 0 { // results, ties and their neighbours
			fine := r.Int(r.Size(400))
			num = kit.Add(kit.Mul(kit.Pow(r.Int(r.Size(100)), k), fine), int64(r.IntN(3)-1))
			den = kit.Mul(new(big.Int).Lsh(scale, uint(k)), fine)
		}
		if k%2 == 1 && r.IntN(2) == 0 {
			num.Neg(num)
		}
		// Four times the scaled root, cut and with its last bit set if inexact, rounds as the root does.
		scaled, rest := new(big.Int).QuoRem(new(big.Int).Lsh(kit.Mul(num, scale), uint(k)), den, new(big.Int))
		halves, rem, _ := introot.RootRem(nil, nil, scaled, k)
		quarters := kit.Add(halves.Lsh(halves, 1), int64(cmp.Or(rem.Sign(), rest.Sign())))
		// An offset makes a float's precision count down to the units.
		offset := kit.Mul(kit.Power(2, 1000), big.NewInt(int64(cmp.Or(num.Sign(), 1))))
		for _, mode := range allModes {
			rounded := new(big.Float).SetPrec(999).SetMode(mode).SetInt(new(big.Int).Add(quarters, offset))
			want, _ := rounded.Int(nil)
			want.Rsh(want.Sub(want, offset), 2)
			got, accuracy, err := introot.RootDigitsRat(t.Context(), nil, new(big.Rat).SetFrac(num, den), k, digits, mode)
			if err != nil || got.Cmp(want) != 0 || accuracy != rounded.Acc() {
				t.Fatalf("root %d of %v/%v to %d digits, %v: %v, %v, %v", k, num, den, digits, mode, got, accuracy, err)
			}
		}
	}
}

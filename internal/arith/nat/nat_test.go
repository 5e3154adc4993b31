package nat_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

// property runs a seeded check many times under every setting.
func property(t *testing.T, rounds int, check func(t *testing.T, w *nat.Work, r kit.Rand)) {
	t.Helper()
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(uint64(rounds))
		for range kit.Rounds(rounds) {
			w := nat.Get()
			check(t, w, r)
			w.Put()
		}
	})
}

// cut returns limbs lo to lo+n-1 of x, in two's complement.
func cut(x *big.Int, lo, n int) *big.Int {
	z := new(big.Int).Rsh(x, uint(64*lo))
	return z.And(z, kit.Add(new(big.Int).Lsh(big.NewInt(1), uint(64*n)), -1))
}

func operands(r kit.Rand) (x, y []uint64, product *big.Int) {
	x = r.Limbs(r.Size(1500))
	switch r.IntN(4) {
	case 0:
		y = x
	case 1:
		y = r.Limbs(r.Size(1500))
	default:
		y = r.Limbs(1 + r.IntN(len(x)))
	}
	return x, y, kit.Mul(kit.Big(x), kit.Big(y))
}

func TestWindow(t *testing.T) {
	property(t, 600, func(t *testing.T, w *nat.Work, r kit.Rand) {
		x, y, want := operands(r)
		n := len(x) + len(y)
		if kit.Big(w.Product(x, y)).Cmp(want) != 0 {
			t.Fatalf("product of %d and %d limbs", len(x), len(y))
		}
		f := w.Reusable(y, n)
		for range 3 {
			lo := r.IntN(n) * min(1, r.IntN(4))
			z := r.Limbs(1 + r.IntN(n-lo+2))
			w.WindowBy(z, x, &f, lo)
			short := cut(new(big.Int).Sub(cut(want, lo, len(z)), kit.Big(z)), 0, len(z))
			if short.BitLen() > 1 || lo <= 2 && short.Sign() != 0 {
				t.Fatalf("%d limbs from %d of %d × %d", len(z), lo, len(x), len(y))
			}
		}
	})
}

func TestAbove(t *testing.T) {
	property(t, 500, func(t *testing.T, w *nat.Work, r kit.Rand) {
		x, y, want := operands(r)
		n := len(x) + len(y)
		low := w.Alloc(1 + r.IntN(n))
		z := r.Limbs(1 + r.IntN(n))
		limb.Set(low, nat.Limbs(want))
		w.Above(z, x, &nat.Operand{Limbs: y}, low)
		if kit.Big(z).Cmp(cut(want, len(low), len(z))) != 0 {
			t.Fatalf("%d limbs above %d of %d × %d", len(z), len(low), len(x), len(y))
		}
	})
}

func TestResidualOfEitherSign(t *testing.T) {
	property(t, 501, func(t *testing.T, w *nat.Work, r kit.Rand) {
		x, y, product := operands(r)
		z := r.Limbs(1 + r.IntN(len(x)+len(y)))
		want := r.Int(r.IntN(64*len(z) - 1))
		if r.IntN(4) == 0 {
			want = r.Int(64*len(z) - 2)
		}
		if r.IntN(2) == 0 && want.Cmp(product) <= 0 {
			want.Neg(want)
		}
		w.Residual(z, nat.Limbs(product.Add(product, want)), 0, x, &nat.Operand{Limbs: y}, 0)
		if kit.Big(z).Cmp(cut(want, 0, len(z))) != 0 {
			t.Fatalf("%d limbs of sign %d for %d × %d", len(z), want.Sign(), len(x), len(y))
		}
	})
}

func TestReciprocalKeepsItsBound(t *testing.T) {
	property(t, 300, func(t *testing.T, w *nat.Work, r kit.Rand) {
		u := r.Limbs(r.Size(600))
		c := int64(72 + r.Size(40000))
		y := w.Reciprocal(u, c)
		// 1/u - y, in quarters of 2^-c, is (1 - u·y)·2^(c+2)/u.
		gap := kit.Power(2, 64*(len(y)+len(u)-1))
		gap.Sub(gap, kit.Mul(kit.Big(u), kit.Big(y))).Lsh(gap, uint(c+2)).Div(gap, kit.Big(u)).Rsh(gap, uint(64*len(y)))
		if !gap.IsInt64() || gap.Int64() < 1 || gap.Int64() > 2 {
			t.Fatalf("%d limbs to %d bits: %d bits of quarters below", len(u), c, gap.BitLen())
		}
	})
}

func TestDivision(t *testing.T) {
	property(t, 502, func(t *testing.T, w *nat.Work, r kit.Rand) {
		_, d, x := operands(r)
		x.Add(x, []*big.Int{big.NewInt(0), big.NewInt(-1), r.Int(r.Size(64 * len(d)))}[r.IntN(3)])
		wantQ, wantR := new(big.Int).QuoRem(x, kit.Big(d), new(big.Int))
		q, rem := w.QuoRem(nat.Limbs(x), d)
		if kit.Big(q).Cmp(wantQ) != 0 || kit.Big(rem).Cmp(wantR) != 0 {
			t.Fatalf("%d bits by %d limbs", x.BitLen(), len(d))
		}
		v := w.Divisor(d, r.Size(2*len(d)), 5)
		rem = w.Alloc(len(d))
		w.DivRem(nil, rem, nat.Limbs(x), &v)
		if kit.Big(rem).Cmp(wantR) != 0 {
			t.Fatalf("%d bits modulo a kept divisor of %d limbs", x.BitLen(), len(d))
		}
	})
}

func TestPowers(t *testing.T) {
	property(t, 200, func(t *testing.T, w *nat.Work, r kit.Rand) {
		b := r.Int(r.Size(3000))
		k := r.Size(60000 / b.BitLen())
		x := nat.Limbs(b)
		want := kit.Pow(b, k)
		if kit.Big(w.Pow(x, uint64(k))).Cmp(want) != 0 {
			t.Fatalf("%d bits to the %d", b.BitLen(), k)
		}
		n := len(x) + r.IntN(30)
		if kit.Big(w.PowLow(x, uint64(k), n)).Cmp(cut(want, 0, n)) != 0 {
			t.Fatalf("low %d limbs of %d bits to the %d", n, b.BitLen(), k)
		}
		top, e := w.PowHigh(new(w.Reusable(w.Shift(x, int64(64*len(x)-b.BitLen())), 2*n)), uint64(k), n)
		got := kit.Big(top) // both in units of 2^-(e + 64·len(top) + k·bits)
		got.Lsh(got, uint(k*b.BitLen()))
		want.Lsh(want, uint(int(e)+64*len(top)))
		short := new(big.Int).Sub(want, got)
		if short.Sign() < 0 || short.Lsh(short, uint(64*n)).Cmp(kit.Mul(want, big.NewInt(int64(9*(k-1))))) > 0 {
			t.Fatalf("high %d limbs of %d bits to the %d", n, b.BitLen(), k)
		}
	})
}

func TestText(t *testing.T) {
	property(t, 150, func(t *testing.T, w *nat.Work, r kit.Rand) {
		base := []int{10, 2 + r.IntN(35)}[r.IntN(2)]
		x := r.Int(r.Size(100000))
		if r.IntN(3) == 0 {
			x = kit.Add(kit.Power(int64(base), r.Size(9000)), int64(r.IntN(3)-1))
		}
		want := x.Text(base)
		if got := string(w.Append([]byte("x="), nat.Limbs(x), base)); got != "x="+want {
			t.Fatalf("printing %d bits in base %d", x.BitLen(), base)
		}
		if kit.Big(w.Parse("00000"[r.IntN(6):]+want, base)).Cmp(x) != 0 {
			t.Fatalf("reading %d bits in base %d", x.BitLen(), base)
		}
	})
}

func TestRunStopsOnlyForItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := nat.Run(ctx, func(w *nat.Work) error {
		cancel()
		w.Pow(w.Word(3), 1<<24)
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled power returned %v", err)
	}
	defer func() {
		if r := recover(); r != "other" {
			t.Errorf("another panic came out as %v", r)
		}
	}()
	_ = nat.Run(t.Context(), func(*nat.Work) error { panic("other") })
}

func TestResidualWithOffsets(t *testing.T) {
	property(t, 503, func(t *testing.T, w *nat.Work, r kit.Rand) {
		x, y, product := operands(r)
		n := len(x) + len(y)
		lo := r.IntN(n)
		at := lo + r.IntN(n-lo)*r.IntN(2)
		z := r.Limbs(at - lo + 1 + r.IntN(n-at+1))
		// a·B^at is the product, cut to a multiple of B^at, and a change that z holds.
		change := r.Int(r.IntN(64*(len(z)-at+lo) - 3))
		a := new(big.Int).Rsh(product, uint(64*at))
		if r.IntN(2) == 0 && change.Cmp(a) <= 0 {
			change.Neg(change)
		}
		a.Add(a, change)
		want := new(big.Int).Lsh(a, uint(64*at))
		want.Sub(want, product)

		w.Residual(z, nat.Limbs(a), at, x, &nat.Operand{Limbs: y}, lo)
		negative := limb.Abs(z)
		got := nat.Store(nil, z, negative)
		excess := new(big.Int).Sub(got.Lsh(got, uint(64*lo)), want)
		unit := kit.Power(2, 64*lo)
		if excess.Cmp(new(big.Int).Neg(unit)) <= 0 || excess.Cmp(unit.Lsh(unit, 1)) >= 0 || lo == 0 && excess.Sign() != 0 || negative && want.Sign() >= 0 {
			t.Fatalf("%d limbs from %d, a at %d, for %d × %d", len(z), lo, at, len(x), len(y))
		}
	})
}

// Each copy must notice that another has used the shared image for something else.
func TestCopiesOfAnOperand(t *testing.T) {
	property(t, 40, func(t *testing.T, w *nat.Work, r kit.Rand) {
		y, other := r.Limbs(3000), r.Limbs(3000)
		f := w.Reusable(y, 16000)
		check := func(f *nat.Operand, n int) {
			x := r.Limbs(n)
			z := make([]uint64, n+len(f.Limbs))
			w.WindowBy(z, x, f, 0)
			if kit.Big(z).Cmp(kit.Big(w.Product(x, f.Limbs))) != 0 {
				t.Fatalf("by %d limbs", n)
			}
		}
		check(&f, 3000)
		copied, changed := f, f
		changed.Limbs = other
		check(&copied, 9000)
		check(&f, 3000)
		check(&changed, 3000)
		check(&f, 3000)
	})
}

func TestGCDAndInverse(t *testing.T) {
	property(t, 120, func(t *testing.T, w *nat.Work, r kit.Rand) {
		// Built from the quotients up, with some long ones and runs of ones.
		a, m := r.Int(r.Size(3000)*r.IntN(2)+1), new(big.Int)
		for range r.Size(400) {
			a, m = m.Add(m, kit.Mul(a, r.Int(r.Size(r.Size(r.Size(5000)))))), a
		}
		if r.IntN(2) == 0 {
			a, m = r.Int(r.Size(50000)), r.Int(r.Size(50000))
		}
		if r.IntN(2) == 0 {
			a.Neg(a)
		}
		if w.GCD(a, m).Cmp(new(big.Int).GCD(nil, nil, a, m)) != 0 {
			t.Fatalf("gcd of %d and %d bits", a.BitLen(), m.BitLen())
		}
		got, want := w.Inverse(a, m), new(big.Int).ModInverse(a, m)
		if (got == nil) != (want == nil) || got != nil && got.Cmp(want) != 0 {
			t.Fatalf("inverse of %d modulo %d bits", a.BitLen(), m.BitLen())
		}
	})
}

func TestJacobiOfWord(t *testing.T) {
	r := kit.NewRand(1)
	for range 3000 {
		a, n := r.Int(r.Size(64)), r.Int(r.Size(200))
		n.SetBit(n, 0, 1)
		if got := nat.JacobiOfWord(a.Uint64(), nat.Limbs(n)); got != big.Jacobi(a, n) {
			t.Fatalf("(%v/%v) = %d", a, n, got)
		}
	}
}

func TestJacobi(t *testing.T) {
	r := kit.NewRand(9)
	w := nat.Get()
	for range 3000 {
		common := r.Int(r.Size(2) * r.Size(40))
		common.SetBit(common, 0, 1)
		a, n := kit.Add(r.Int(r.Size(400)), -1), r.Int(r.Size(400))
		n.SetBit(n, 0, 1)
		if r.IntN(4) == 0 {
			a, n = kit.Mul(a, common), kit.Mul(n, common)
		}
		if got := w.Jacobi(nat.Limbs(a), nat.Limbs(n)); got != big.Jacobi(a, n) {
			t.Fatal(a, n, got)
		}
	}
}

func TestPrimes(t *testing.T) {
	all := word.Primes(1_200_000)
	if got := slices.Collect(nat.Get().PrimesBetween(7, 1_200_000)); !slices.Equal(got, all[4:]) || !slices.Equal(nat.Get().Primes(1_200_000), all) {
		t.Errorf("%d primes, want %d", len(got), len(all)-4)
	}
}

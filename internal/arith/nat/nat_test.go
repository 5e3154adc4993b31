package nat_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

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
	kit.Property(t, 600, func(t *testing.T, w *work.Work, r kit.Rand) {
		x, y, want := operands(r)
		n := len(x) + len(y)
		if kit.Big(nat.Product(w, x, y)).Cmp(want) != 0 {
			t.Fatalf("product of %d and %d limbs", len(x), len(y))
		}
		f := nat.Reusable(w, y, n)
		for range 3 {
			lo := r.IntN(n) * min(1, r.IntN(4))
			z := r.Limbs(1 + r.IntN(n-lo+2))
			nat.WindowBy(w, z, x, &f, lo)
			short := cut(new(big.Int).Sub(cut(want, lo, len(z)), kit.Big(z)), 0, len(z))
			if short.BitLen() > 1 || lo <= 2 && short.Sign() != 0 {
				t.Fatalf("%d limbs from %d of %d × %d", len(z), lo, len(x), len(y))
			}
		}
	})
}

func TestAbove(t *testing.T) {
	kit.Property(t, 500, func(t *testing.T, w *work.Work, r kit.Rand) {
		x, y, want := operands(r)
		n := len(x) + len(y)
		low := w.Alloc(1 + r.IntN(n))
		z := r.Limbs(1 + r.IntN(n))
		limb.Set(low, bigint.Limbs(want))
		nat.Above(w, z, x, &nat.Operand{Limbs: y}, low)
		if kit.Big(z).Cmp(cut(want, len(low), len(z))) != 0 {
			t.Fatalf("%d limbs above %d of %d × %d", len(z), len(low), len(x), len(y))
		}
	})
}

func TestResidualOfEitherSign(t *testing.T) {
	kit.Property(t, 501, func(t *testing.T, w *work.Work, r kit.Rand) {
		x, y, product := operands(r)
		z := r.Limbs(1 + r.IntN(len(x)+len(y)))
		want := r.Int(r.IntN(64*len(z) - 1))
		if r.IntN(4) == 0 {
			want = r.Int(64*len(z) - 2)
		}
		if r.IntN(2) == 0 && want.Cmp(product) <= 0 {
			want.Neg(want)
		}
		nat.Residual(w, z, bigint.Limbs(product.Add(product, want)), 0, x, &nat.Operand{Limbs: y}, 0)
		if kit.Big(z).Cmp(cut(want, 0, len(z))) != 0 {
			t.Fatalf("%d limbs of sign %d for %d × %d", len(z), want.Sign(), len(x), len(y))
		}
	})
}

func TestReciprocalKeepsItsBound(t *testing.T) {
	kit.Property(t, 300, func(t *testing.T, w *work.Work, r kit.Rand) {
		u := r.Limbs(r.Size(600))
		c := int64(72 + r.Size(40000))
		y := nat.Reciprocal(w, u, c)
		// 1/u - y, in quarters of 2^-c, is (1 - u·y)·2^(c+2)/u.
		gap := kit.Power(2, 64*(len(y)+len(u)-1))
		gap.Sub(gap, kit.Mul(kit.Big(u), kit.Big(y))).Lsh(gap, uint(c+2)).Div(gap, kit.Big(u)).Rsh(gap, uint(64*len(y)))
		if !gap.IsInt64() || gap.Int64() < 1 || gap.Int64() > 2 {
			t.Fatalf("%d limbs to %d bits: %d bits of quarters below", len(u), c, gap.BitLen())
		}
	})
}

func TestDivision(t *testing.T) {
	kit.Property(t, 502, func(t *testing.T, w *work.Work, r kit.Rand) {
		_, d, x := operands(r)
		x.Add(x, []*big.Int{big.NewInt(0), big.NewInt(-1), r.Int(r.Size(64 * len(d)))}[r.IntN(3)])
		wantQ, wantR := new(big.Int).QuoRem(x, kit.Big(d), new(big.Int))
		q, rem := nat.QuoRem(w, bigint.Limbs(x), d)
		if kit.Big(q).Cmp(wantQ) != 0 || kit.Big(rem).Cmp(wantR) != 0 {
			t.Fatalf("%d bits by %d limbs", x.BitLen(), len(d))
		}
		v := nat.NewDivisor(w, d, r.Size(2*len(d)), 5)
		rem = w.Alloc(len(d))
		nat.DivRem(w, nil, rem, bigint.Limbs(x), &v)
		if kit.Big(rem).Cmp(wantR) != 0 {
			t.Fatalf("%d bits modulo a kept divisor of %d limbs", x.BitLen(), len(d))
		}
	})
}

func TestPowers(t *testing.T) {
	kit.Property(t, 200, func(t *testing.T, w *work.Work, r kit.Rand) {
		b := r.Int(r.Size(3000))
		k := r.Size(60000 / b.BitLen())
		x := bigint.Limbs(b)
		want := kit.Pow(b, k)
		if kit.Big(nat.Pow(w, x, uint64(k))).Cmp(want) != 0 {
			t.Fatalf("%d bits to the %d", b.BitLen(), k)
		}
		n := len(x) + r.IntN(30)
		if kit.Big(nat.PowLow(w, x, uint64(k), n)).Cmp(cut(want, 0, n)) != 0 {
			t.Fatalf("low %d limbs of %d bits to the %d", n, b.BitLen(), k)
		}
		top, e := nat.PowHigh(w, new(nat.Reusable(w, nat.Shift(w, x, int64(64*len(x)-b.BitLen())), 2*n)), uint64(k), n)
		got := kit.Big(top) // both in units of 2^-(e + 64·len(top) + k·bits)
		got.Lsh(got, uint(k*b.BitLen()))
		want.Lsh(want, uint(int(e)+64*len(top)))
		short := new(big.Int).Sub(want, got)
		if short.Sign() < 0 || short.Lsh(short, uint(64*n)).Cmp(kit.Mul(want, big.NewInt(int64(9*(k-1))))) > 0 {
			t.Fatalf("high %d limbs of %d bits to the %d", n, b.BitLen(), k)
		}
	})
}

func TestResidualWithOffsets(t *testing.T) {
	kit.Property(t, 503, func(t *testing.T, w *work.Work, r kit.Rand) {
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

		nat.Residual(w, z, bigint.Limbs(a), at, x, &nat.Operand{Limbs: y}, lo)
		negative := limb.Abs(z)
		got := bigint.Store(nil, z, negative)
		excess := new(big.Int).Sub(got.Lsh(got, uint(64*lo)), want)
		unit := kit.Power(2, 64*lo)
		if excess.Cmp(new(big.Int).Neg(unit)) <= 0 || excess.Cmp(unit.Lsh(unit, 1)) >= 0 || lo == 0 && excess.Sign() != 0 || negative && want.Sign() >= 0 {
			t.Fatalf("%d limbs from %d, a at %d, for %d × %d", len(z), lo, at, len(x), len(y))
		}
	})
}

// Each copy must notice that another has used the shared image for something else.
func TestCopiesOfAnOperand(t *testing.T) {
	kit.Property(t, 40, func(t *testing.T, w *work.Work, r kit.Rand) {
		y, other := r.Limbs(3000), r.Limbs(3000)
		f := nat.Reusable(w, y, 16000)
		check := func(f *nat.Operand, n int) {
			x := r.Limbs(n)
			z := make([]uint64, n+len(f.Limbs))
			nat.WindowBy(w, z, x, f, 0)
			if kit.Big(z).Cmp(kit.Big(nat.Product(w, x, f.Limbs))) != 0 {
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

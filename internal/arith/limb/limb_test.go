package limb_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	kit "github.com/introot/introot/internal/testkit"
)

const guard = 0xdeadbeefdeadbeef

// guarded returns a copy of x between two guard words, which must last until the test ends.
func guarded(t *testing.T, x []uint64) []uint64 {
	t.Helper()
	all := slices.Concat([]uint64{guard}, x, []uint64{guard})
	t.Cleanup(func() {
		if all[0] != guard || all[len(all)-1] != guard {
			t.Errorf("wrote outside of %d limbs", len(x))
		}
	})
	return all[1 : 1+len(x) : 1+len(x)]
}

// window returns limbs lo to lo+n-1 of x in two's complement.
func window(x *big.Int, lo, n int) *big.Int {
	z := new(big.Int).Rsh(x, uint(64*lo))
	return z.Mod(z, kit.Power(2, 64*n))
}

// everyLength runs check at each short length and kernel level. The portable
// level is each kernel's twin, and math/big judges both.
func everyLength(t *testing.T, check func(t *testing.T, r kit.Rand, n int)) {
	t.Helper()
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for n := 1; n <= 70; n++ {
			for range 12 {
				check(t, r, n)
			}
		}
	})
}

func TestLinearLoops(t *testing.T) {
	everyLength(t, func(t *testing.T, r kit.Rand, n int) {
		x := r.Limbs(n)
		y := r.Limbs(n)
		m := r.Limbs(1)[0]
		a := kit.Big(x)
		b := kit.Big(y)
		ym := kit.Mul(kit.Big(y), new(big.Int).SetUint64(m))
		for name, c := range map[string]struct {
			run  func(z []uint64) uint64
			want *big.Int
		}{
			"Add":     {func(z []uint64) uint64 { return limb.Add(z, z, y) }, new(big.Int).Add(a, b)},
			"Sub":     {func(z []uint64) uint64 { return -limb.Sub(z, x, y) }, new(big.Int).Sub(a, b)},
			"AddMul":  {func(z []uint64) uint64 { return limb.AddMul(z, y, m, 9) }, kit.Add(new(big.Int).Add(a, ym), 9)},
			"MulWord": {func(z []uint64) uint64 { return limb.MulWord(z, y, m, 0) }, ym},
		} {
			z := guarded(t, x)
			if top := c.run(z); kit.Big(append(z, top)).Cmp(window(c.want, 0, n+1)) != 0 {
				t.Fatalf("%s on %d limbs", name, n)
			}
		}
		sum := new(big.Int)
		for i := range x {
			sum.Add(sum, kit.Mul(kit.Big(x[i:i+1]), kit.Big(y[i:i+1])))
		}
		if hi, lo := limb.Dot(x, y); kit.Big([]uint64{lo, hi}).Cmp(window(sum, 0, 2)) != 0 {
			t.Fatalf("Dot on %d limbs", n)
		}
		if top, hi, lo := limb.WideDot(x, y); kit.Big([]uint64{lo, hi, top}).Cmp(sum) != 0 {
			t.Fatalf("WideDot on %d limbs", n)
		}
	})
}

func TestExtract(t *testing.T) {
	everyLength(t, func(t *testing.T, r kit.Rand, n int) {
		x := r.Limbs(r.IntN(2 * n))
		z := guarded(t, r.Limbs(n))
		from := r.IntN(192*n) - 64*n
		if r.IntN(2) == 0 {
			from %= 130
		}
		want := new(big.Int).Lsh(kit.Big(x), uint(64*n))
		limb.Extract(z, x, int64(from))
		if kit.Big(z).Cmp(window(want.Rsh(want, uint(64*n+from)), 0, n)) != 0 {
			t.Fatalf("%d limbs from bit %d of %d", n, from, len(x))
		}
	})
}

func checkWindow(t *testing.T, z, x, y []uint64, lo int) {
	t.Helper()
	short := window(new(big.Int).Sub(window(kit.Mul(kit.Big(x), kit.Big(y)), lo, len(z)), kit.Big(z)), 0, len(z))
	if short.BitLen() > 1 || lo <= 2 && short.Sign() != 0 {
		t.Fatalf("%d limbs from %d of %d × %d", len(z), lo, len(x), len(y))
	}
}

func TestProducts(t *testing.T) {
	everyLength(t, func(t *testing.T, r kit.Rand, n int) {
		x, y := r.Limbs(n), r.Limbs(1+r.IntN(n))
		strip := y[:min(len(y), 1+r.IntN(limb.StripWidth))]
		z := guarded(t, r.Limbs(n+len(strip)))
		limb.MulStrip(z, x, strip)
		checkWindow(t, z, x, strip, 0)

		hi := n + r.IntN(len(y)+1)
		lo := r.IntN(hi)
		z = guarded(t, r.Limbs(n+len(y)))
		limb.MulRows(z, x, y, lo, hi)
		checkWindow(t, z[lo:hi], x, y, lo)

		z = guarded(t, r.Limbs(2*n))
		limb.SquareRows(z, x, lo, hi)
		checkWindow(t, z[lo:hi], x, x, lo)

		z = guarded(t, r.Limbs(hi-lo))
		limb.MulVector(z, x, y, lo)
		checkWindow(t, z, x, y, lo)
		level, twin := isa.Current, make([]uint64, len(z))
		isa.Current = isa.Portable
		limb.MulVector(twin, x, y, lo)
		if isa.Current = level; !slices.Equal(z, twin) {
			t.Fatalf("the kernel and its twin differ from limb %d of %x times %x", lo, x, y)
		}
	})
}

// This checks MulVector's two inequalities on any CPU.
func TestVectorColumnsFit(t *testing.T) {
	column := kit.Mul(big.NewInt(int64(limb.Digits(limb.MaxVector))), kit.Power(2, 53))
	if column.BitLen() > 63 {
		t.Errorf("a column may reach %v", column)
	}
	for lo := range 2 * limb.MaxVector {
		if pairs := limb.SkippedPairs(lo); pairs > 0 && column.BitLen()+104*pairs > 64*lo {
			t.Fatalf("the skipped columns may reach limb %d", lo)
		}
	}
}

// All ones at the longest length fill the columns, and what is skipped, the most.
func TestVectorProductAtItsBound(t *testing.T) {
	x := slices.Repeat([]uint64{1<<64 - 1}, limb.MaxVector)
	for lo := 0; lo < 2*len(x); lo += 17 {
		z := guarded(t, make([]uint64, 2*len(x)-lo))
		limb.MulVector(z, x, x, lo)
		checkWindow(t, z, x, x, lo)
	}
}

// Remainders of 0 and d-1 put every digit at the edge of its estimate.
func TestLongDivision(t *testing.T) {
	everyLength(t, func(t *testing.T, r kit.Rand, n int) {
		for range 20 {
			d := r.Limbs(2 + r.IntN(n))
			want := kit.Big(r.Limbs(n))
			rest := []*big.Int{new(big.Int), kit.Add(kit.Big(d), -1), r.Int(r.IntN(kit.Big(d).BitLen()))}[r.IntN(3)]
			x := make([]uint64, n+len(d))
			copy(x, bigint.Limbs(new(big.Int).Add(kit.Mul(want, kit.Big(d)), rest)))
			v := limb.NewDivisor(guarded(t, d), d)
			q, u := guarded(t, r.Limbs(n)), guarded(t, x)
			v.Divide(q, u)
			if kit.Big(q).Cmp(want) != 0 || kit.Big(u[:len(d)]).Cmp(rest) != 0 {
				t.Fatalf("%x over %x", x, d)
			}
			v.DivideShort(q, guarded(t, x))
			checkNear(t, kit.Big(q), new(big.Int).Quo(new(big.Int).Lsh(kit.Big(x), 32), kit.Big(d)))
		}
	})
}

// checkNear holds a short quotient or root to its bound, given the true one to 32 more bits.
func checkNear(t *testing.T, got, want *big.Int) {
	t.Helper()
	if off := want.Sub(want, got.Lsh(got, 32)); !off.IsInt64() || off.Int64() < -4 || off.Int64() > 1<<32+3 {
		t.Fatalf("short by %v/2^32", off)
	}
}

// A first digit that is 2 too high takes a small top limb and a large second one.
func TestReciprocalKeepsItsBound(t *testing.T) {
	r := kit.NewRand(7)
	for i := range 5000 {
		d := r.Limbs(2)
		if i%2 == 0 {
			d = []uint64{^(r.Uint64() >> 4), r.Uint64() >> 4}
		}
		d[1] |= 1 << 63
		// The gap times d, which is above 0 and below 5d.
		gap := kit.Power(2, 256)
		gap.Sub(gap, kit.Mul(kit.Big(limb.Reciprocal(d[1], d[0])), kit.Big(d)))
		if gap.Sign() <= 0 || gap.Cmp(kit.Mul(big.NewInt(5), kit.Big(d))) >= 0 {
			t.Fatalf("the reciprocal of %x", d)
		}
	}
}

func TestMulHighIsLowByUnderItsLength(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(20)
		for i := range kit.Rounds(4000) {
			n := 1 + i%limb.MaxHigh
			x, y := r.Limbs(n+2), r.Limbs(n+r.IntN(3))
			want := kit.Mul(kit.Big(x[2:]), kit.Big(y[len(y)-n:]))
			want.Rsh(want, uint(64*n))
			z := slices.Clone(x)
			limb.MulHigh(z[2:], z, y)
			short := want.Sub(want, kit.Big(z[2:]))
			if short.Sign() < 0 || short.Cmp(big.NewInt(int64(n))) >= 0 || !slices.Equal(z[:2], x[:2]) {
				t.Fatalf("%x times %x is %x", x, y, z)
			}
		}
	})
}

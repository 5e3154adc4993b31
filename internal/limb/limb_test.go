package limb_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/isa"
	"github.com/introot/introot/internal/limb"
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
		x, y, m := r.Limbs(n), r.Limbs(n), r.Limbs(1)[0]
		a, b, ym := kit.Big(x), kit.Big(y), kit.Mul(kit.Big(y), new(big.Int).SetUint64(m))
		for name, c := range map[string]struct {
			run  func(z []uint64) uint64
			want *big.Int
		}{
			"Add":     {func(z []uint64) uint64 { return limb.Add(z, z, y) }, new(big.Int).Add(a, b)},
			"Sub":     {func(z []uint64) uint64 { return -limb.Sub(z, x, y) }, new(big.Int).Sub(a, b)},
			"SubMul":  {func(z []uint64) uint64 { return -limb.SubMul(z, y, m) }, new(big.Int).Sub(a, ym)},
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
	})
}

func TestExtract(t *testing.T) {
	everyLength(t, func(t *testing.T, r kit.Rand, n int) {
		x, z := r.Limbs(r.IntN(2*n)), guarded(t, r.Limbs(n))
		from := r.IntN(192*n) - 64*n
		if r.IntN(2) == 0 {
			from %= 130
		}
		want := new(big.Int).Lsh(kit.Big(x), uint(64*n))
		if limb.Extract(z, x, int64(from)); kit.Big(z).Cmp(window(want.Rsh(want, uint(64*n+from)), 0, n)) != 0 {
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

		if isa.Has(isa.IFMA) {
			z = guarded(t, r.Limbs(hi-lo))
			limb.MulVector(z, x, y, lo)
			checkWindow(t, z, x, y, lo)
		}
	})
}

// All ones at the longest length fill the columns, and what is skipped, the most.
func TestVectorProductAtItsBound(t *testing.T) {
	if !isa.Has(isa.IFMA) {
		t.Skip("this CPU has no IFMA")
	}
	x := slices.Repeat([]uint64{1<<64 - 1}, limb.MaxVector)
	for lo := 0; lo < 2*len(x); lo += 17 {
		z := guarded(t, make([]uint64, 2*len(x)-lo))
		limb.MulVector(z, x, x, lo)
		checkWindow(t, z, x, x, lo)
	}
}

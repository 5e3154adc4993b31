package euclid_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func TestGCDAndInverse(t *testing.T) {
	kit.Property(t, 120, func(t *testing.T, w *work.Work, r kit.Rand) {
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
		if euclid.GCD(w, a, m).Cmp(new(big.Int).GCD(nil, nil, a, m)) != 0 {
			t.Fatalf("gcd of %d and %d bits", a.BitLen(), m.BitLen())
		}
		got, want := euclid.Inverse(w, a, m), new(big.Int).ModInverse(a, m)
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
		if got := euclid.JacobiOfWord(a.Uint64(), bigint.Limbs(n)); got != big.Jacobi(a, n) {
			t.Fatalf("(%v/%v) = %d", a, n, got)
		}
	}
}

func TestJacobi(t *testing.T) {
	r := kit.NewRand(9)
	w := work.Get()
	for range 3000 {
		common := r.Int(r.Size(2) * r.Size(40))
		common.SetBit(common, 0, 1)
		a, n := kit.Add(r.Int(r.Size(400)), -1), r.Int(r.Size(400))
		n.SetBit(n, 0, 1)
		if r.IntN(4) == 0 {
			a, n = kit.Mul(a, common), kit.Mul(n, common)
		}
		if got := euclid.Jacobi(w, bigint.Limbs(a), bigint.Limbs(n)); got != big.Jacobi(a, n) {
			t.Fatal(a, n, got)
		}
	}
}

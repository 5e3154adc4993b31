package mont_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

const guard = 0x5a5a5a5a5a5a5a5a

// Each kernel and its twin give math/big's answer at every length, on the limbs that carry
// most, and write nothing beyond their destination.
func TestOperations(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for round := range kit.Rounds(4000) {
			n := 1 + round%(13+round%2*14)
			if round%20 == 0 {
				n = 1 + r.IntN(66)
			}
			m := kit.Big(r.Limbs(n))
			if round%16 > 0 {
				m.SetBit(m, 0, 1)
			}
			w := work.Get()
			ring := mont.NewRing(w, m)
			operand := func() mont.Residue {
				x := kit.Big(r.Limbs(n))
				if r.IntN(4) == 0 {
					x = big.NewInt(int64(r.IntN(4) - 2))
				}
				z := make([]uint64, n)
				copy(z, bigint.Limbs(x.Mod(x, m)))
				return z
			}
			x, y := operand(), operand()
			a, b := ring.Int(x), ring.Int(y)
			e := kit.Add(r.Int(r.Size(100)), -1)
			check := func(name string, want *big.Int, f func(z mont.Residue)) {
				room := append(append([]uint64{guard}, x...), guard)
				z := room[1 : n+1]
				f(z)
				if kit.Big(z).Cmp(m) >= 0 || ring.Int(z).Cmp(want.Mod(want, m)) != 0 || room[0] != guard || room[n+1] != guard {
					t.Fatalf("%s of %v and %v modulo %v: %v", name, a, b, m, ring.Int(z))
				}
			}
			check("Of", new(big.Int).Neg(kit.Mul(a, b)), func(z mont.Residue) { copy(z, ring.Of(new(big.Int).Neg(kit.Mul(a, b)))) })
			check("Mul", kit.Mul(a, b), func(z mont.Residue) { ring.Mul(z, z, y) })
			check("Mul", kit.Mul(a, b), func(z mont.Residue) { ring.Mul(z, y, z) })
			check("Square", kit.Mul(a, a), func(z mont.Residue) { ring.Square(z, z) })
			check("Add", new(big.Int).Add(a, b), func(z mont.Residue) { ring.Add(z, y, z) })
			check("Sub", new(big.Int).Sub(b, a), func(z mont.Residue) { ring.Sub(z, y, z) })
			check("Pow", new(big.Int).Exp(a, e, m), func(z mont.Residue) { ring.Pow(z, z, bigint.Limbs(e)) })
			check("PowOfTwo", new(big.Int).Exp(big.NewInt(2), e, m), func(z mont.Residue) { ring.PowOfTwo(z, bigint.Limbs(e)) })
			if inverse := new(big.Int).ModInverse(a, m); inverse != nil && m.BitLen() > 1 {
				check("Invert", inverse, func(z mont.Residue) { ring.Invert(z, z) })
				sum := new(big.Int).Add(a, inverse)
				want := new(big.Int).Add(new(big.Int).Exp(a, e, m), new(big.Int).Exp(inverse, e, m))
				check("Lucas", want, func(z mont.Residue) { ring.Lucas(z, ring.New(), ring.Of(sum), bigint.Limbs(e)) })
			}
			w.Put()
		}
	})
}

func BenchmarkRing(b *testing.B) {
	r := kit.NewRand(1)
	for _, n := range []int{1, 2, 4, 6, 8, 9, 16, 32, 64, 128} {
		m := r.Uniform(64 * n)
		ring := mont.NewRing(work.Get(), m.SetBit(m, 0, 1))
		x, y := ring.Of(r.Uniform(64*n)), ring.Of(r.Uniform(64*n))
		b.Run(fmt.Sprint("Mul/", n), func(b *testing.B) {
			for b.Loop() {
				ring.Mul(x, x, y)
			}
		})
		b.Run(fmt.Sprint("Square/", n), func(b *testing.B) {
			for b.Loop() {
				ring.Square(x, x)
			}
		})
	}
}

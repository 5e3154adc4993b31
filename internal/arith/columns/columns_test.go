package columns_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	kit "github.com/introot/introot/internal/testkit"
)

// operand returns the fraction of n+3 limbs whose root is about root/B^places, and which Sqrt or Cbrt takes.
func operand(root *big.Int, places, k, n int) []uint64 {
	z := make([]uint64, n+3)
	limb.Extract(z, bigint.Limbs(kit.Pow(root, k)), int64(64*(k*places-len(z))-2*(k-2)))
	return z
}

func take(a []uint64, k int) []uint64 {
	const guardWord = 0x5a5a5a5a5a5a5a5a
	room := slices.Concat([]uint64{guardWord}, a, []uint64{guardWord}, make([]uint64, len(a)), []uint64{guardWord})
	z := room[1 : len(a)+1]
	if k == 2 {
		z = columns.Sqrt(z)
	} else {
		z = columns.Cbrt(z, room[len(a)+2:][:len(a)])
	}
	if room[0] != guardWord || room[len(a)+1] != guardWord || room[len(room)-1] != guardWord {
		return nil
	}
	return z
}

// check requires the root to be below that of a, and within its bound of that of a and any further limbs. Every level gives the same limbs.
func check(t *testing.T, a []uint64, k int) {
	t.Helper()
	z := take(a, k)
	side := func(s, a *big.Int) int {
		return new(big.Int).Lsh(kit.Pow(s, k), uint(2*(k-2)+64*(len(z)+2))).Cmp(new(big.Int).Lsh(a, uint(64*k*len(z))))
	}
	if s := kit.Big(z); side(s, kit.Big(a)) >= 0 || side(kit.Add(s, 1<<(64-columns.Guard)), kit.Add(kit.Big(a), 1)) < 0 {
		t.Fatalf("root %d of %x is %x", k, a, z)
	}
	defer func() { isa.Current = isa.Best }()
	isa.Current = isa.Portable
	if twin := take(a, k); !slices.Equal(twin, z) {
		t.Fatalf("root %d of %x is %x by the kernel and %x by its twin", k, a, z, twin)
	}
}

func TestRootsKeepTheirBound(t *testing.T) {
	r := kit.NewRand(1)
	for i := range kit.Rounds(30000) {
		k, n := 2+i%2, columns.MinDigits-1+r.Size(40)
		a := operand(r.Int(64*(n+4)-columns.Lead), n+4, k, n)
		if i%3 == 0 {
			limb.Set(a, bigint.Limbs(r.Int(64*len(a)-5-k/3-1-r.IntN(k))))
		}
		check(t, a, k)
	}
	for k := 2; k <= 3; k++ {
		check(t, operand(r.Uniform(64*columns.MaxDigits-columns.Lead), columns.MaxDigits, k, columns.MaxDigits), k)
	}
}

// At every place, the root is built to lie just above and just below a whole digit: inside the margin, at its
// edge, outside it, and so near that the next few digits are all zeros or all ones.
func TestDigitsInDoubt(t *testing.T) {
	r := kit.NewRand(2)
	const n, places = 12, 16
	for k := 2; k <= 3; k++ {
		for place := 1; place <= n; place++ {
			for _, distance := range []int{10, 12, 13, 14, 16, 32, 33, 34, 35, 36, 37, 38, 40, 63, 64, 65, 100, 128, 129, 200} {
				for i := range kit.Rounds(20) {
					root := r.Uniform(64*place - columns.Lead)
					root.Lsh(root, uint(64*(places-place)))
					offset := r.Int(64*(places-place) - distance + 1)
					if i%2 == 0 {
						offset.Neg(offset)
					}
					check(t, operand(root.Add(root, offset), places, k, n), k)
				}
			}
		}
	}
}

// The square of a cube root has digits of its own, which may be in doubt where those of the root are not.
func TestDigitsOfTheSquareInDoubt(t *testing.T) {
	r := kit.NewRand(3)
	const n, places = 12, 16
	for range kit.Rounds(3000) {
		check(t, operand(new(big.Int).Sqrt(r.Int(128*places-2*columns.Lead-r.IntN(2))), places, 3, n), 3)
	}
}

// A root of a few signed powers of two has a square of that kind too. If one of them cancels the bias, an estimate
// falls on a whole digit, and the roundings decide its side. The remainders then reach the very ends of their ranges.
func TestEstimatesOnAWholeDigit(t *testing.T) {
	r := kit.NewRand(5)
	const n, places, biasBit = 8, 12, 29
	for i := range kit.Rounds(40000) {
		k, top := 2+i%2, 64*places-columns.Lead-1
		root := new(big.Int).SetBit(new(big.Int), top, 1)
		add := func(sign int64, bit int) { root.Add(root, new(big.Int).Lsh(big.NewInt(sign), uint(bit))) }
		add(1, top-1-r.IntN(200))
		add(-1, 64*(places-4-r.IntN(n-3))+biasBit)
		for range r.IntN(3) {
			add(1-2*r.Int64N(2), r.IntN(top-202))
		}
		check(t, operand(root, places, k, n), k)
	}
}

func TestLessSquare(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(4)
		for i := range kit.Rounds(3000) {
			root := r.Limbs(1 + i%40)
			x, d := make([]uint64, len(root)+1), make([]uint64, len(root)+2)
			want := r.Limbs(len(x) * r.IntN(2))
			limb.Set(x, bigint.Limbs(new(big.Int).Add(kit.Pow(kit.Big(root), 2), kit.Big(want))))
			if zero := columns.LessSquare(d, x, root); zero != (len(want) == 0) || limb.Cmp(d, want) != 0 {
				t.Fatalf("%x less the square of %x is %x", x, root, d)
			}
		}
	})
}

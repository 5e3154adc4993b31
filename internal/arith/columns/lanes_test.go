package columns_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/limb"
	kit "github.com/introot/introot/internal/testkit"
)

// fenced returns n limbs of rubbish, and a function that reports whether the limbs on both sides of them are unchanged.
func fenced(n int) (room []uint64, intact func() bool) {
	const rubbish = 0xfff8a5a5a5a5a5a5 // as a double it is not a number
	all := slices.Repeat([]uint64{rubbish}, n+2)
	return all[1 : n+1 : n+1], func() bool { return all[0] == rubbish && all[n+1] == rubbish }
}

// checkLanes requires the root of about root², to that many bits, to keep its bound.
func checkLanes(t *testing.T, root *big.Int, places int, bits int64) {
	t.Helper()
	a := operand(root, places, 2, columns.LaneLimbs(bits)-3)
	z, operandIntact := fenced(len(a))
	scratch, scratchIntact := fenced(columns.LaneScratch(len(a)))
	copy(z, a)
	z = columns.SqrtInLanes(z, scratch, bits)
	scale := uint(64 * (2*len(z) - len(a)))
	side := func(s, a *big.Int) int { return kit.Pow(s, 2).Cmp(new(big.Int).Lsh(a, scale)) }
	s := kit.Big(z)
	within := kit.Mul(kit.Power(2, 64*len(z)-int(bits)), big.NewInt(51))
	above := new(big.Int).Sub(s, within.Div(within.Neg(within), big.NewInt(100))) // rounded up
	if side(s, kit.Big(a)) >= 0 || side(above, kit.Add(kit.Big(a), 1)) < 0 || !operandIntact() || !scratchIntact() {
		t.Fatalf("the root of %x is %x", a, z)
	}
}

// laneBits returns the most bits that a number of blocks gives.
func laneBits(blocks int) int64 { return 48*int64(11+8*blocks) - 1 }

func TestLanesKeepTheirBound(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(6)
		for range kit.Rounds(5000) {
			blocks := r.Size(24)
			places := 6*blocks + 13
			checkLanes(t, r.Int(64*places-columns.Lead), places, laneBits(blocks)-48*r.Int64N(12)+r.Int64N(2))
		}
	})
}

// A root whose digits are all 0 is found as digits that are all about 2^48, and so is one whose bits are all 1.
// They make each sum as large as it can be. A digit that is just above 0 makes the next one pass 2^48.
func TestLanesWithTheLargestDigits(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(7)
		for i := range kit.Rounds(1500) {
			blocks := r.Size(20)
			if i < 8 {
				blocks = (columns.MaxLaneLimbs - 9) / 6
			}
			places := 6*blocks + 13
			top := 64*places - columns.Lead
			root := r.Int(1 + r.IntN(45))
			root.Lsh(root, uint(top-root.BitLen()))
			if i%4 == 0 {
				root = kit.Add(kit.Power(2, top), -1<<50)
			}
			for place := 64*places - 48*r.Size(8); i%4 > 1 && place > 100; place -= 48 {
				root.Add(root, new(big.Int).Lsh(big.NewInt(r.Int64N(1<<(10+r.IntN(4)))), uint(place-25)))
			}
			checkLanes(t, root, places, laneBits(blocks))
		}
	})
}

// The first three digits are lowered before they are cut. A fourth digit of just that size leaves the least for the next estimate.
func TestLanesAfterTheFirstDigits(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(9)
		const places = 19
		for i := range kit.Rounds(2000) {
			root := r.Uniform(3*48 - columns.Lead)
			root = kit.Add(root.Lsh(root, 48), 1<<(i%48)+r.Int64N(3)-1)
			checkLanes(t, root.Lsh(root, 64*places-4*48), places, laneBits(1))
		}
	})
}

func TestLessSquareInLanes(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(8)
		for i := range kit.Rounds(2000) {
			root := r.Limbs(1 + i%150)
			switch {
			case i < 2:
				root = slices.Repeat([]uint64{1<<64 - 1}, columns.MaxLaneLimbs>>(4*i))
			case i%5 == 0: // The low half of each product is then near 2^47, the most that a double's sum takes.
				root = repeatedDigit(1<<48-11863283, len(root))
			}
			x, d := make([]uint64, len(root)+1), make([]uint64, len(root)+2)
			want := r.Limbs(len(x) * r.IntN(2))
			limb.Set(x, bigint.Limbs(new(big.Int).Add(kit.Pow(kit.Big(root), 2), kit.Big(want))))
			scratch, intact := fenced(columns.LaneSquareScratch(len(root)))
			if zero := columns.LessSquareInLanes(d, x, root, scratch); zero != (len(want) == 0) || limb.Cmp(d, want) != 0 || !intact() {
				t.Fatalf("%x less the square of %x is %x", x, root, d)
			}
		}
	})
}

// repeatedDigit returns n limbs in which each digit of 48 bits is the same.
func repeatedDigit(digit uint64, n int) []uint64 {
	four := []uint64{digit | digit<<48, digit>>16 | digit<<32, digit>>32 | digit<<16}
	return slices.Repeat(four, n/3+1)[:n]
}

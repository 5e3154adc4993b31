package root_test

import (
	"math"
	"math/big"
	"math/bits"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
	kit "github.com/introot/introot/internal/testkit"
)

// side returns the sign of s/2^point - ρ, where the k-th root of x is ρ·2^size.
func side(s *big.Int, point int, x *big.Int, k int, size int64) int {
	power := kit.Pow(s, k)
	return power.Lsh(power, uint(k*int(size))).Cmp(new(big.Int).Lsh(x, uint(k*point)))
}

// keeps reports whether ρ - s is above that many ulps and at most 2^-b.
func keeps(s []uint64, ulps int64, b int64, x *big.Int, k int, size int64) bool {
	point := 64 * len(s)
	low := kit.Big(s)
	return side(kit.Add(low, ulps), point, x, k, size) < 0 && side(new(big.Int).Add(low, kit.Power(2, point-int(b))), point, x, k, size) >= 0
}

func TestEstimateAndSeedKeepTheirBounds(t *testing.T) {
	r := kit.NewRand(1)
	for i := range 6000 {
		k := 1 + r.Size([]int{4, 300}[i%2])
		x := r.Int(k + r.Size(150*k))
		if below, above, size := root.Estimate(x, k); side(below, 60, x, k, size) > 0 || side(above, 60, x, k, size) < 0 {
			t.Fatalf("the estimate of root %d of %v", k, x)
		}
		b := []int64{60, root.SeedBits, 60 + r.Int64N(root.SeedBits-60)}[r.IntN(3)]
		off := math.Ldexp(r.Float64()-0.5, -25-r.IntN(40))
		if s, size := root.Seed(x, k, b, off); !keeps(s, 1<<min(62, 126-b), b, x, k, size) {
			t.Fatalf("the seed of root %d of %v to %d bits", k, x, b)
		}
	}
}

// The worst case of rounding, 24 ulps, does not come up by chance. So s must stay
// below ρ with that much added.
const roundingUlps = 24

func TestNewtonKeepsItsBound(t *testing.T) {
	if root.Lowering <= roundingUlps {
		t.Errorf("lowering by %d ulps does not outweigh the rounding", root.Lowering)
	}
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(2)
		for range 300 {
			k := 2 + r.Size(r.Size(60))
			b := 200 + r.Size(40000/k)
			b += (55 - b%64 + 64) % 64 * r.IntN(2) // often with the fewest spare bits
			x := r.Int(k + r.Size(k*b))
			w := work.Get()
			if s, size := root.Newton(w, x, k, int64(b)); s != nil && !keeps(s, roundingUlps, int64(b), x, k, size) {
				t.Fatalf("root %d of %d bits to %d bits", k, x.BitLen(), b)
			}
			w.Put()
		}
	})
}

func TestSquareAndCubeRootsKeepTheirBound(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(4)
		for i := range 400 {
			k := 2 + i%3/2
			b := 64*r.Size(2400/k) + []int{55, 29, 30, r.IntN(64) + 1}[r.IntN(4)]
			x := r.Int(3 + r.Size(2*b))
			if i%2 == 0 { // whose later digits are all 0, or all ones
				x = kit.Add(kit.Pow(r.Int(2+r.Size(b)), k), int64(r.IntN(3)-1))
			}
			w := work.Get()
			if s, size := root.Fraction(w, x, k, int64(b)); !keeps(s, 0, int64(b), x, k, size) {
				t.Fatalf("%d bits to %d bits", x.BitLen(), b)
			}
			w.Put()
		}
	})
}

func TestTheHeadIsAWholeUlpLow(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(5)
		for range 200 {
			n := 4 + r.Size(300)
			x := r.Uniform(128 * n)
			w := work.Get()
			h, size := root.Head(w, x, n)
			w.Put()
			if side(kit.Add(kit.Big(h), 1), 64*n, x, 2, size) > 0 || side(kit.Add(kit.Big(h), 513), 64*n, x, 2, size) < 0 {
				t.Fatalf("the head of %d limbs of %v", n, x)
			}
		}
	})
}

func TestADigitIsLowBy1To4(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(6)
		for range 200 {
			shape, m, _ := root.BlockShape(8 + r.Size(600))
			h := r.Int(64 * (2*m + 1))
			e := new(big.Int).Add(h, r.Int(h.BitLen()+r.IntN(3))) // between h and 9h
			w := work.Get()
			q := root.Digit(w, shape.Length, m, h, e)
			w.Put()
			floor := new(big.Int).Lsh(e, uint(64*m-1))
			floor.Quo(floor, h)
			if short := floor.Sub(floor, q); short.Sign() <= 0 || short.Cmp(big.NewInt(4)) > 0 {
				t.Fatalf("a digit of %d limbs is low by %v", m, short)
			}
		}
	})
}

// Powers and their neighbours lie right at an integer, on whichever side the rough estimate errs.
func TestTinyRootsAtEachInteger(t *testing.T) {
	for _, k := range []int{8, 9, 13, 101} {
		for r := int64(256); r < 1024; r++ {
			for below := range int64(2) {
				x := bigint.Limbs(kit.Add(kit.Power(r+1, k), -below))
				if _, got, ok := root.Quick(x, uint64(k)); ok && int64(got) != r+1-below {
					t.Fatal(k, r, got)
				}
			}
		}
	}
}

func TestRootsByHalvingKeepTheirBound(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r, w := kit.NewRand(10), work.Get()
		for i := range kit.Rounds(600) {
			k, b := 4+2*(i%3), root.SeedBits+r.Size(8000)
			x := r.Int(k + r.Size(k*b))
			if i%8 == 0 { // The first root then lies on either side of a power of two.
				x = kit.Add(kit.Power(2, k/2*(4+r.Size(b))), -r.Int64N(2))
			}
			if s, size := root.Fraction(w, x, k, int64(b)); !keeps(s, 0, int64(b), x, k, size) {
				t.Fatalf("root %d of %v to %d bits", k, x, b)
			}
			w.Release(0)
		}
	})
}

// The targets are often the most that a number of steps can reach, or leave the fewest spare bits in a limb.
// Operands next to a power of two put ρ and its inverse at the ends of their ranges.
func TestRootsByTheInverseKeepTheirBound(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r, w := kit.NewRand(7), work.Get()
		for i := range kit.Rounds(3000) {
			k := []int{3 + r.Size(r.Size(300)), 16<<r.IntN(3) - r.IntN(2)}[r.IntN(2)]
			logK := bits.Len(uint(k - 1))
			b := root.SeedBits + r.Size(1800)
			switch r.IntN(3) {
			case 0:
				y := 121
				for range r.IntN(3) {
					y = 3*y - 2*logK
				}
				b = 3*y - 3*logK - 1 + r.IntN(8)*r.IntN(2)
			case 1:
				b = b | 63 - 10 - min(k-1, 16)
			}
			x := r.Int(k + r.Size(k*b))
			if i%8 == 0 {
				x = kit.Add(kit.Power(2, k*(2+r.Size(b))), -r.Int64N(2))
			}
			if s, size := root.Fraction(w, x, k, int64(b)); !keeps(s, 0, int64(b), x, k, size) {
				t.Fatalf("root %d of %v to %d bits", k, x, b)
			}
			w.Release(0)
		}
	})
}

func TestFixedKeepsItsBound(t *testing.T) {
	r, w := kit.NewRand(8), work.Get()
	for range kit.Rounds(2000) {
		k, precision := 1+r.Size(12), 63+r.Size(600)
		num, den := r.Int(r.Size(900)), r.Int(r.Size(900))
		limbs, point := root.Fixed(w, bigint.Limbs(num), bigint.Limbs(den), uint64(k), int64(precision))
		// over reports whether s/2^point is above the root.
		over := func(s *big.Int) bool {
			power := kit.Pow(s, k)
			return power.Mul(power, den).Cmp(new(big.Int).Lsh(num, uint(k)*uint(point))) > 0
		}
		s := kit.Big(limbs)
		if over(s) || !over(new(big.Int).Add(s, kit.Power(2, int(point)-precision))) {
			t.Fatalf("root %d of %v/%v to %d bits", k, num, den, precision)
		}
		w.Release(0)
	}
}

// The power of a root of a high degree is too long to build, so it is bounded from both sides in floats.
func TestHighDegreesKeepTheirBound(t *testing.T) {
	r, w := kit.NewRand(9), work.Get()
	for range kit.Rounds(1500) {
		k := uint64(1)<<(10+r.IntN(31)) - r.Uint64N(2)*r.Uint64N(500)
		precision := int64(root.SeedBits + r.Size(2400))
		x, twos := r.Int(r.Size(3000)), r.Int64N(int64(min(k, 1<<30)))
		limbs, point := root.Below(w, bigint.Limbs(x), twos, k, precision)
		// side compares the power of s/2^point, rounded in that mode, with the operand.
		side := func(s *big.Int, mode big.RoundingMode) int {
			base := new(big.Float).SetInt(s)
			base.SetMantExp(base, -int(point))
			power := big.NewFloat(1).SetPrec(uint(precision) + 200).SetMode(mode)
			for i := bits.Len64(k) - 1; i >= 0; i-- {
				power.Mul(power, power)
				if k>>i&1 == 1 {
					power.Mul(power, base)
				}
			}
			return power.SetMantExp(power, -int(twos)).Cmp(new(big.Float).SetInt(x))
		}
		s := kit.Big(limbs)
		above := new(big.Int).Add(s, kit.Power(2, 64*len(limbs)-int(precision)))
		if side(s, big.AwayFromZero) >= 0 || side(above, big.ToZero) < 0 {
			t.Fatalf("root %d of %v·2^%d to %d bits", k, x, twos, precision)
		}
		w.Release(0)
	}
}

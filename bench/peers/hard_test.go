package peers_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/tune"
	kit "github.com/introot/introot/internal/testkit"
)

// hardBits returns the length of a root or a factor: mostly short, often near a threshold, and now and then long.
func hardBits(r kit.Rand) int {
	switch draw := r.IntN(20000); {
	case draw == 0:
		return r.Size(1 << 23)
	case draw < 800:
		limbs := []int{
			2 * tune.Transform.Get(), tune.SqrtColumns.Get(), tune.SqrtLanes.Get(), min(100, tune.SquareColumns.Get()), tune.SqrtProduct.Get(), tune.CbrtColumns.Get(),
			tune.Newton.Get(), tune.Divide.Get(), tune.InverseRoot.Get(), tune.AdicRoot.Get(),
		}
		return 32*limbs[r.IntN(len(limbs))] + 1 + r.IntN(1+96*limbs[r.IntN(len(limbs))])
	case draw < 900:
		return r.Size(1 << 17)
	case draw < 2500: // in lanes
		return 2000 + r.IntN(6000)
	}
	return r.Size(2500)
}

// hardOperand often returns a number whose digits, at one of the transform's widths, have the largest
// magnitude, with a periodic sign. Those make the transform's rounding errors largest.
func hardOperand(r kit.Rand, bits int) *big.Int {
	if bits >= 100 && r.IntN(6) == 0 {
		return sparseOperand(r, bits)
	}
	if bits < 100 || r.IntN(3) > 0 {
		return r.Int(bits)
	}
	width, period := 11+r.IntN(10), 1+r.IntN(4)
	z := new(big.Int)
	for range period {
		z.Lsh(z, uint(width)).Add(z, big.NewInt(1<<(width-1)-r.Int64N(2)))
	}
	length := width * period
	for ; length < bits; length *= 2 {
		z.Or(z, new(big.Int).Lsh(z, uint(length)))
	}
	z.Rsh(z, uint((length-bits)/width*width))
	return z
}

// sparseOperand returns a sum of a few signed powers of two, which often lie at the ends or the middle of a limb. Its
// powers are sparse too, so that estimates fall on whole digits and remainders reach the ends of their ranges.
func sparseOperand(r kit.Rand, bits int) *big.Int {
	z := new(big.Int).SetBit(new(big.Int), bits-1+r.IntN(2), 1)
	for range r.Size(6) {
		place := r.IntN(bits - 4)
		if aligned := bits + columns.Lead - 32*(1+r.IntN(bits/32)) - r.IntN(5); r.IntN(2) == 0 && aligned >= 0 {
			place = aligned
		}
		z.Add(z, new(big.Int).Lsh(big.NewInt(1-2*r.Int64N(2)), uint(place)))
	}
	return z
}

// withDoubtfulDigit returns a with a run of 10 to 72 equal bits, anywhere. If a digit of a root by columns ends
// where the run starts, its estimate falls on either side of the margin that proves it, and in lanes the next digit passes 2^48.
func withDoubtfulDigit(r kit.Rand, a *big.Int) *big.Int {
	z := new(big.Int).Set(a)
	width := 48 + 16*r.IntN(2)
	top := a.BitLen() + columns.Lead - width*(1+r.IntN(1+a.BitLen()/width)) - r.IntN(3)
	bit := r.UintN(2)
	for i, end := min(top, a.BitLen()-2), top-10-r.IntN(63); i >= max(0, end); i-- {
		z.SetBit(z, i, bit)
	}
	return z
}

func TestHardCasesAgainstGMP(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		z, root, rem := new(big.Int), new(big.Int), new(big.Int)
		eachCase(t, func(r kit.Rand) int {
			bits := hardBits(r)
			a, b := hardOperand(r, bits), hardOperand(r, 1+r.IntN(bits+1)+r.IntN(2)*bits/2)
			if !peers.IsProduct(introot.Mul(z, a, b), a, b) || !peers.IsProduct(introot.Mul(z, a, a), a, a) {
				t.Fatalf("a product of %d and %d bits", a.BitLen(), b.BitLen())
			}
			if r.IntN(3) == 0 {
				a = withDoubtfulDigit(r, a)
			}
			k := []int{2, 2, 3, 3 + r.Size(1+4000/bits), 3 + r.Size(1+16000/bits)}[r.IntN(5)]
			power := pow(a, k)
			inputs := []*big.Int{power, kit.Add(power, -1), new(big.Int).Add(power, b), hardOperand(r, k*bits)}
			for _, x := range inputs {
				_, _, _ = introot.RootRem(root, rem, x, k)
				_, _ = introot.Root(z, x, k)
				if !peers.IsRootRem(x, k, root, rem) || z.Cmp(root) != 0 {
					t.Fatalf("root %d of %#x: Root gives %#x, and RootRem %#x and %#x", k, x, z, root, rem)
				}
				if _, exact := introot.ExactRoot(z, x, k); exact != (rem.Sign() == 0) || z.Cmp(root) != 0 {
					t.Fatalf("exact root %d of %#x", k, x)
				}
			}
			return 2 + len(inputs)
		})
	})
}

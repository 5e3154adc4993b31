package introot_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

// overlapping returns a destination and a copy of x in one array. The copy starts that many words after the
// destination, which may be a negative number. If clipped is true, the copy has no capacity beyond its length.
func overlapping(x *big.Int, offset int, clipped bool) (z, view *big.Int) {
	n := len(x.Bits())
	array := make([]big.Word, 8*n+64)
	words := array[max(0, offset):][:n]
	copy(words, x.Bits())
	if clipped {
		words = words[:n:n]
	}
	view = new(big.Int).SetBits(words)
	if x.Sign() < 0 {
		view.Neg(view)
	}
	return new(big.Int).SetBits(array[max(0, -offset):][:0]), view
}

// asRat returns a Rat whose numerator has the memory of x, or nil for a nil x.
func asRat(x *big.Int) *big.Rat {
	if x == nil {
		return nil
	}
	z := new(big.Rat)
	if z.Num().SetBits(x.Bits()); x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// withSecondOperands adds the functions of two operands, with the view on each side of y, and other degrees.
func withSecondOperands(all map[string]func(z, x *big.Int) *big.Int, y *big.Int) map[string]func(z, x *big.Int) *big.Int {
	all["Mul left"] = func(z, x *big.Int) *big.Int { return introot.Mul(z, x, y) }
	all["Mul right"] = func(z, x *big.Int) *big.Int { return introot.Mul(z, y, x) }
	all["quotient of"] = func(z, x *big.Int) *big.Int { z, _, _ = introot.QuoRem(z, nil, x, y); return z }
	all["quotient by"] = func(z, x *big.Int) *big.Int { z, _, _ = introot.QuoRem(z, nil, y, x); return z }
	all["remainder of"] = func(z, x *big.Int) *big.Int { _, z, _ = introot.QuoRem(nil, z, x, y); return z }
	all["remainder by"] = func(z, x *big.Int) *big.Int { _, z, _ = introot.QuoRem(nil, z, y, x); return z }
	all["remainder beside a quotient"] = func(z, x *big.Int) *big.Int { _, r, _ := introot.QuoRem(z, nil, x, y); return r }
	all["Valuation by"] = func(z, x *big.Int) *big.Int { z, _, _ = introot.Valuation(z, new(big.Int).Mul(x, y), x); return z }
	all["RootDigitsRat"] = func(z, x *big.Int) *big.Int {
		z, _, _ = introot.RootDigitsRat(context.Background(), z, asRat(x), 1, 0, big.ToZero)
		return z
	}
	all["PowDigitsRat"] = func(z, x *big.Int) *big.Int {
		z, _, _ = introot.PowDigitsRat(context.Background(), z, asRat(x), big.NewRat(1, 1), 0, big.ToZero)
		return z
	}
	all["PerfectPowerRat"] = func(z, x *big.Int) *big.Int {
		base, _ := introot.PerfectPowerRat(asRat(z), asRat(x))
		return base.Num()
	}
	all["ExactRootRat"] = func(z, x *big.Int) *big.Int {
		root, _ := introot.ExactRootRat(asRat(z), asRat(x), 1)
		return root.Num()
	}
	for _, k := range []int{1, 2, 3, 5} {
		name := string(rune('0' + k))
		all["Pow "+name] = func(z, x *big.Int) *big.Int { return first(introot.Pow(z, x, k)) }
		all["ExactRoot "+name] = func(z, x *big.Int) *big.Int { return first(introot.ExactRoot(z, x, k)) }
		all["root "+name] = func(z, x *big.Int) *big.Int { z, _, _ = introot.RootRem(z, nil, x, k); return z }
		all["remainder "+name] = func(z, x *big.Int) *big.Int { _, z, _ = introot.RootRem(nil, z, x, k); return z }
		all["remainder beside a root "+name] = func(z, x *big.Int) *big.Int { _, r, _ := introot.RootRem(z, nil, x, k); return r }
		all["root beside a remainder "+name] = func(z, x *big.Int) *big.Int { s, _, _ := introot.RootRem(nil, z, x, k); return s }
	}
	return all
}

func TestAnOperandMayBeAViewIntoTheDestination(t *testing.T) {
	r := kit.NewRand(1)
	for _, bits := range []int{40, 64, 100, 128, 190, 250, 320, 500, 1000, 1100, 3000, 9000} {
		for _, otherBits := range []int{30, 128, 400, 2500, 20000} {
			all := withSecondOperands(operations(t.Context()), r.Uniform(otherBits))
			delete(all, "SplitPower outside") // these two would have to factor x
			delete(all, "SplitPower inside")
			if otherBits > 30 {
				for name := range operations(t.Context()) {
					delete(all, name)
				}
			}
			for _, x := range []*big.Int{r.Uniform(bits), kit.Pow(r.Uniform(bits/6+1), 6), new(big.Int).Neg(r.Uniform(bits))} {
				checkViews(t, all, x)
			}
		}
	}
}

func checkViews(t *testing.T, all map[string]func(z, x *big.Int) *big.Int, x *big.Int) {
	t.Helper()
	for name, f := range all {
		want := f(nil, x)
		for _, offset := range []int{-len(x.Bits()) / 2, -2, -1, 0, 1, 2, len(x.Bits())} {
			for _, clipped := range []bool{false, true} {
				if got := f(overlapping(x, offset, clipped)); want != nil && got.Cmp(want) != 0 {
					t.Errorf("%s of %d bits, %d words after the destination", name, x.BitLen(), offset)
				}
			}
		}
	}
}

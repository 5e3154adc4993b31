package introot_test

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"strconv"
	"sync"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

func first[Second comparable](z *big.Int, _ Second) *big.Int { return z }

// operations lists every function that writes a result, at fixed other arguments.
func operations(ctx context.Context) map[string]func(z, x *big.Int) *big.Int {
	three := big.NewInt(3)
	return map[string]func(z, x *big.Int) *big.Int{
		"Sqrt":                func(z, x *big.Int) *big.Int { return first(introot.Sqrt(z, x)) },
		"Root":                func(z, x *big.Int) *big.Int { return first(introot.Root(z, x, 3)) },
		"Root 1":              func(z, x *big.Int) *big.Int { return first(introot.Root(z, x, 1)) },
		"RootContext":         func(z, x *big.Int) *big.Int { return first(introot.RootContext(ctx, z, x, 5)) },
		"RootRem root":        func(z, x *big.Int) *big.Int { z, _, _ = introot.RootRem(z, nil, x, 5); return z },
		"RootRem remainder":   func(z, x *big.Int) *big.Int { _, z, _ = introot.RootRem(nil, z, x, 5); return z },
		"RootRem 1":           func(z, x *big.Int) *big.Int { z, _, _ = introot.RootRem(z, nil, x, 1); return z },
		"RootRound":           func(z, x *big.Int) *big.Int { z, _, _ = introot.RootRound(z, x, 7, big.ToNearestEven); return z },
		"RootDigits":          func(z, x *big.Int) *big.Int { return first(introot.RootDigits(ctx, z, x, 5, 30)) },
		"ExactRoot":           func(z, x *big.Int) *big.Int { return first(introot.ExactRoot(z, x, 6)) },
		"PerfectPower":        func(z, x *big.Int) *big.Int { return first(introot.PerfectPower(z, x)) },
		"PerfectPowerContext": func(z, x *big.Int) *big.Int { z, _, _ = introot.PerfectPowerContext(ctx, z, x); return z },
		"RootRemContext":      func(z, x *big.Int) *big.Int { _, z, _ = introot.RootRemContext(ctx, nil, z, x, 5); return z },
		"RootRoundContext": func(z, x *big.Int) *big.Int {
			z, _, _ = introot.RootRoundContext(ctx, z, x, 7, big.ToPositiveInf)
			return z
		},
		"ExactRootContext":   func(z, x *big.Int) *big.Int { z, _, _ = introot.ExactRootContext(ctx, z, x, 6); return z },
		"SplitPower outside": func(z, x *big.Int) *big.Int { z, _, _ = introot.SplitPower(ctx, z, nil, x, 3); return z },
		"SplitPower inside":  func(z, x *big.Int) *big.Int { _, z, _ = introot.SplitPower(ctx, nil, z, x, 3); return z },
		"Pow":                func(z, x *big.Int) *big.Int { return first(introot.Pow(z, x, 3)) },
		"Mul":                func(z, x *big.Int) *big.Int { return introot.Mul(z, x, x) },
		"QuoRem":             func(z, x *big.Int) *big.Int { z, _, _ = introot.QuoRem(z, nil, x, three); return z },
		"Valuation":          func(z, x *big.Int) *big.Int { z, _, _ = introot.Valuation(z, x, three); return z },
		"CountPowers":        func(z, x *big.Int) *big.Int { return first(introot.CountPowers(ctx, z, x)) },
		"NextPower":          func(z, x *big.Int) *big.Int { return first(introot.NextPower(ctx, z, x)) },
		"PrevPower":          func(z, x *big.Int) *big.Int { return first(introot.PrevPower(ctx, z, x)) },
	}
}

func TestAliasing(t *testing.T) {
	r := kit.NewRand(1)
	for _, bits := range []int{5, 11, 30, 43, 100, 400, 3000} {
		x := kit.Pow(r.Int(bits), 6)
		for name, f := range operations(t.Context()) {
			kept := new(big.Int).Set(x)
			want := f(nil, x)
			z := new(big.Int).Set(x)
			dirty := new(big.Int).Neg(r.Int(7 * bits))
			if f(z, z) != z || z.Cmp(want) != 0 || f(dirty, x) != dirty || dirty.Cmp(want) != 0 {
				t.Errorf("%s at %d bits", name, x.BitLen())
			}
			want.Lsh(want.Not(want), 1)
			if x.Cmp(kept) != 0 {
				t.Fatalf("%s shares or changes its input", name)
			}
		}
	}
}

func TestNilIsRefused(t *testing.T) {
	for name, f := range operations(t.Context()) {
		if f(new(big.Int), nil) != nil {
			t.Error(name)
		}
	}
	if introot.IsSquare(nil) || introot.IsPerfectPower(nil) {
		t.Error("nil is a power")
	}
}

// The goroutines also race to build the tables.
func TestConcurrentUse(t *testing.T) {
	var all sync.WaitGroup
	for _, bits := range []int{9, 70, 700, 9000, 150_000} {
		base := rough(kit.NewRand(2).Uniform(bits))
		x := kit.Pow(base, 3)
		for range 4 {
			all.Go(func() {
				b, e := introot.PerfectPower(nil, x)
				if r, _ := introot.Root(nil, x, 3); e != 3 || b.Cmp(base) != 0 || r.Cmp(base) != 0 {
					t.Errorf("a cube of %d bits", x.BitLen())
				}
			})
		}
	}
	all.Wait()
}

func TestNoAllocationOnShortNumbers(t *testing.T) {
	if kit.Race || strconv.IntSize == 32 {
		t.Skip("the race detector empties pools, and 32-bit words are copied into limbs")
	}
	r := kit.NewRand(3)
	z := kit.Power(2, 5000)
	rem := kit.Power(2, 5000)
	kit.Levels(t, func(t *testing.T) {
		for bits := 40; bits <= 4096; bits += 13 {
			for _, x := range []*big.Int{rough(r.Uniform(bits)), kit.Pow(r.Uniform(bits/6), 6)} {
				n := testing.AllocsPerRun(3, func() {
					for _, k := range []int{2, 3, 6, 101} {
						_, _ = introot.Root(z, x, k)
						_, _, _ = introot.RootRem(z, rem, x, k)
						_, _, _ = introot.RootRound(z, x, k, big.ToNearestEven)
						introot.ExactRoot(z, x, k)
					}
					introot.IsSquare(x)
					introot.IsPerfectPower(x)
					introot.PerfectPower(z, x)
				})
				if n > 0 {
					t.Fatalf("%v allocations at %d bits", n, bits)
				}
			}
		}
	})
}

func TestCancellationLeavesTheDestination(t *testing.T) {
	x := kit.Pow(rough(kit.NewRand(4).Uniform(60000)), 6)
	for _, name := range []string{"RootContext", "RootDigits", "PerfectPowerContext", "CountPowers", "NextPower", "PrevPower"} {
		z := big.NewInt(77)
		if operations(kit.DoneAt(t, 2))[name](z, x) != nil || z.Int64() != 77 {
			t.Errorf("%s ran on", name)
		}
	}
}

func TestAnExponentBeyondInt(t *testing.T) {
	if strconv.IntSize > 32 {
		t.Skip("no number is that long")
	}
	x := new(big.Int).Lsh(big.NewInt(1), 1<<31)
	if base, exp := introot.PerfectPower(nil, x); base != nil || exp != 0 {
		t.Errorf("exponent %d", exp)
	}
	runtime.GC()
	if _, exp, err := introot.PrimePower(t.Context(), nil, x); !errors.Is(err, introot.ErrTooLarge) {
		t.Errorf("exponent %d, %v", exp, err)
	}
	runtime.GC()
	if _, e, err := introot.Valuation(nil, x, big.NewInt(2)); !errors.Is(err, introot.ErrTooLarge) {
		t.Errorf("valuation %d, %v", e, err)
	}
	runtime.GC()
	if _, e, err := introot.Valuation(nil, x, big.NewInt(4)); e != 1<<30 {
		t.Errorf("valuation %d, %v", e, err)
	}
}

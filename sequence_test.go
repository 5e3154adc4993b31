package introot_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

func TestSequenceOfSmallPowers(t *testing.T) {
	ctx := t.Context()
	count := int64(0)
	last := int64(0)
	for power := range introot.Powers(nil) {
		for n := last; n < power.Int64(); n++ {
			x := big.NewInt(n)
			if n > 0 && introot.IsPerfectPower(x) != (n == last) || first(introot.CountPowers(ctx, nil, x)).Int64() != count ||
				first(introot.NextPower(ctx, nil, x)).Cmp(power) != 0 || n > 0 && first(introot.PrevPower(ctx, nil, kit.Add(x, 1))).Int64() != last {
				t.Fatalf("at %d", n)
			}
		}
		count++
		last = power.Int64()
		if first(introot.NthPower(ctx, nil, big.NewInt(count))).Int64() != last {
			t.Fatalf("power number %d", count)
		}
		if last > 20000 {
			break
		}
	}
}

func TestSequenceOfLargePowers(t *testing.T) {
	ctx := t.Context()
	r := kit.NewRand(1)
	if got := first(introot.CountPowers(ctx, nil, kit.Power(10, 24))); got.Int64() != 1000100055684 {
		t.Error(got)
	}
	for range 100 {
		x := kit.Pow(r.Int(1+r.Size(80)), 1+r.Size(12))
		n := first(introot.CountPowers(ctx, nil, x))
		for _, got := range []*big.Int{
			first(introot.NthPower(ctx, nil, n)), first(introot.NextPower(ctx, nil, kit.Add(x, -1))), first(introot.PrevPower(ctx, nil, kit.Add(x, 1))),
		} {
			if got.Cmp(x) != 0 {
				t.Fatalf("%v for %v", got, x)
			}
		}
		if before := first(introot.CountPowers(ctx, nil, kit.Add(x, -1))); kit.Add(before, 1).Cmp(n) != 0 {
			t.Fatalf("the count at %v", x)
		}
	}
	if _, err := introot.NthPower(ctx, nil, big.NewInt(0)); !errors.Is(err, introot.ErrRange) {
		t.Error(err)
	}
}

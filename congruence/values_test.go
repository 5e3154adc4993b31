package congruence_test

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/tune"
	kit "github.com/introot/introot/internal/testkit"
)

func powerValues(t *testing.T, f hensel.Poly, k int, from, to *big.Int) (all []*big.Int) {
	t.Helper()
	for x, err := range congruence.PowerValues(t.Context(), f, k, from, to) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, x)
	}
	return all
}

func TestPowerValuesAgainstEachValue(t *testing.T) {
	r := kit.NewRand(1)
	kit.Set(t, &tune.Wheel, tune.Wheel)
	kit.Set(t, &tune.Span, tune.Span)
	for range kit.Rounds(300) {
		tune.Wheel, tune.Span = []int{16, 2000, 1 << 20}[r.IntN(3)], []int{1, 7, 70, 512}[r.IntN(4)]
		k := []int{1, 2, 2, 2, 3, 4, 5, 6, 17}[r.IntN(9)]
		from := kit.Add(kit.Mul(r.Int(r.Size(100)), big.NewInt(r.Int64N(3)-1)), -r.Int64N(100))
		to := kit.Add(from, int64(r.Size(8000))-2)
		f := hensel.NewPoly(0, r.Int64N(9)-4, r.Int64N(3), r.Int64N(2)*r.Int64N(5))
		planted := kit.Add(from, int64(r.Size(8000)))
		f[0].Sub(kit.Pow(big.NewInt(r.Int64N(40)-5), k), f.Eval(planted))
		var want []*big.Int
		for x := from; x.Cmp(to) <= 0; x = kit.Add(x, 1) {
			if _, ok := introot.ExactRoot(nil, f.Eval(x), k); ok {
				want = append(want, x)
			}
		}
		if got := powerValues(t, f, k, from, to); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v from %v to %v, k = %d: %d values, not %d", f, from, to, k, len(got), len(want))
		}
	}
}

// The squares are so many that blocks overflow, and a long wheel shares its classes among the cores.
func TestPowerValuesOfALongRange(t *testing.T) {
	count := int64(kit.Rounds(150_000))
	got := powerValues(t, hensel.NewPoly(0, 1), 2, big.NewInt(-1000), big.NewInt(count*count))
	for i, x := range got {
		if x.Int64() != int64(i)*int64(i) {
			t.Fatalf("square %d is %v", i, x)
		}
	}
	if int64(len(got)) != count+1 {
		t.Error(len(got))
	}
	// x² is a square everywhere, so no filter applies.
	if got := powerValues(t, hensel.NewPoly(0, 0, 1), 2, big.NewInt(1), big.NewInt(100_000)); len(got) != 100_000 {
		t.Error(len(got))
	}
}

func TestPowerValuesStartsOnAnyRange(t *testing.T) {
	from := kit.Add(kit.Power(10, 20), -1000)
	for x, err := range congruence.PowerValues(t.Context(), hensel.NewPoly(0, 1), 2, from, kit.Power(10, 100)) {
		if err != nil || x.Cmp(kit.Power(10, 20)) != 0 {
			t.Error(x, err)
		}
		break
	}
	for want, values := range map[error]iter.Seq2[*big.Int, error]{
		introot.ErrDegree: congruence.PowerValues(t.Context(), nil, 0, from, from),
		introot.ErrRange:  congruence.PowerValues(t.Context(), nil, 2, nil, from),
	} {
		if got := slices.Collect(maps.Values(maps.Collect(values))); len(got) != 1 || !errors.Is(got[0], want) {
			t.Error(got)
		}
	}
}

// No range is too long if the polynomial is constant, and a high degree still has a filter.
func TestPowerValuesOfNothing(t *testing.T) {
	for _, c := range []struct {
		f  hensel.Poly
		k  int
		to *big.Int
	}{
		{hensel.NewPoly(2), 2, kit.Power(2, 100)},
		{hensel.NewPoly(2), 65537, kit.Power(2, 100)},
		{hensel.NewPoly(7, 0, 1), 65537, kit.Power(10, 10)},
	} {
		for x, err := range congruence.PowerValues(t.Context(), c.f, c.k, new(big.Int), c.to) {
			t.Fatalf("%v has a power of degree %d at %v, %v", c.f, c.k, x, err)
		}
	}
}

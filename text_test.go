package introot_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

func TestParseAndFormat(t *testing.T) {
	r := kit.NewRand(1)
	for i := range 500 {
		x := r.Int(r.Size(3000) - 1)
		base := 2 + r.IntN(35)
		if i%2 == 0 {
			x.Neg(x)
		}
		text, err := introot.Format(x, base)
		if err != nil || text != x.Text(base) || first(introot.Parse(nil, text, base)).Cmp(x) != 0 {
			t.Fatalf("%v in base %d", x, base)
		}
	}
	for _, text := range []string{"", "-", "0x10", "1 ", "1_0", "+-1", "a", "１", "@", "`"} {
		if z, err := introot.Parse(nil, text, 10); z != nil || !errors.Is(err, introot.ErrSyntax) {
			t.Errorf("%q: %v", text, err)
		}
	}
	if _, err := introot.Parse(nil, "1", 37); !errors.Is(err, introot.ErrRange) {
		t.Error(err)
	}
}

func TestPowAndValuation(t *testing.T) {
	r := kit.NewRand(2)
	for range 300 {
		p := r.Int(1 + r.Size(100))
		e := r.Size(300) - 1
		unit := kit.Add(kit.Mul(p, r.Int(r.Size(500))), -1)
		power, err := introot.Pow(nil, p, e)
		if err != nil || power.Cmp(kit.Pow(p, e)) != 0 {
			t.Fatalf("%v^%d", p, e)
		}
		if u, v, err := introot.Valuation(nil, power.Mul(power, unit.Neg(unit)), p); err != nil || v != e || u.Cmp(unit) != 0 {
			t.Fatalf("%v^%d·%v", p, e, unit)
		}
	}
	if _, err := introot.Pow(nil, big.NewInt(3), math.MaxInt); !errors.Is(err, introot.ErrTooLarge) {
		t.Error(err)
	}
	if z := first(introot.Pow(nil, big.NewInt(-1), math.MaxInt)); z.Int64() != -1 {
		t.Error(z)
	}
	for _, c := range [][2]int64{{0, 2}, {5, 1}, {5, -2}} {
		if _, _, err := introot.Valuation(nil, big.NewInt(c[0]), big.NewInt(c[1])); !errors.Is(err, introot.ErrRange) {
			t.Error(c, err)
		}
	}
}

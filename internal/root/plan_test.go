package root

import (
	"math"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// No input is known that meets all the worst cases of a step at once, so the
// plans are held to the inequalities that each kind of step asks for.
func TestPlansMeetTheConditionsOfTheirSteps(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(1)
		for range 3000 {
			p := scaled{k: uint64(2 + r.Size(r.Size(1<<30)))}
			logK := p.logK()
			target := int64(64 + r.Size(1<<26))
			steps, b := p.plan(nil, target)
			if methodFor(p.k, b) == byNewton {
				t.Fatalf("k = %d starts at %d bits", p.k, b)
			}
			c := int64(0)
			for _, next := range slices.Backward(steps) {
				refinable := c == 0 || next.c <= max(c, 2*c-logK-3)
				c = max(c, next.c)
				conditions := map[stepKind]bool{
					byDivision:   next.b <= 2*b-logK-8,
					byHalley:     next.b <= 3*b-2*logK-2 && b >= logK+12,
					byReciprocal: c <= b-5 && next.b <= b+c-logK-2,
					byHalves:     c <= b-5 && next.b <= 2*b-logK-8 && 2*c >= b+logK-2,
				}
				if !refinable || !conditions[next.kind] {
					t.Fatalf("k = %d: from %d bits, %+v", p.k, b, next)
				}
				b = next.b
			}
			if b < target {
				t.Fatalf("k = %d ends at %d bits of %d", p.k, b, target)
			}
		}
	})
}

// The top of a power is lowest when r's mantissa is just above 1/2, with all ones
// below the limbs that are kept, and the power's mantissa is just below 1.
func TestTopsOfAnExactPowerNeverDiffer(t *testing.T) {
	t.Run("whole products", checkTopsOfExactPowers)
	kit.Set(t, &tune.WholePower, tune.ByLevel{})
	t.Run("high products", checkTopsOfExactPowers)
}

func checkTopsOfExactPowers(t *testing.T) {
	r := kit.NewRand(2)
	w := work.Get()
	for range 300 {
		k := 20 + r.IntN(60)
		base := slices.Repeat([]uint64{math.MaxUint64}, 20)
		base[19] = 2*uint64(math.Exp2(62+(0.9+r.Float64()/5)/float64(k))) + 1
		base[18] = r.Uint64()
		if sign := compareTops(w, bigint.Limbs(kit.Pow(kit.Big(base), k)), base, uint64(k)); sign != 0 {
			t.Fatalf("%x to the %d: %d", base, k, sign)
		}
	}
}

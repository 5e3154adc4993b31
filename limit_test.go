package introot_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/formula"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/cause"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/method"
	"github.com/introot/introot/radical"
)

func ExampleWithMaxBits() {
	ctx := introot.WithMaxBits(context.Background(), 1000)
	_, err := introot.RootDigits(ctx, nil, big.NewInt(2), 2, 1_000_000)
	fmt.Println(errors.Is(err, introot.ErrTooLarge))
	// Output: true
}

func TestEveryCallHonoursTheLimit(t *testing.T) {
	ctx := introot.WithMaxBits(t.Context(), 9)
	for name, run := range longCalls() {
		if err := run(ctx); !errors.Is(err, introot.ErrTooLarge) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

var callCount = flag.Int("calls", 150, "the number of random calls whose memory is measured")

// randomCall returns one whose arguments are short, though they may ask for a vast result.
func randomCall(r kit.Rand) (string, call) {
	amount := func() int { return r.Size(1 << (1 + r.IntN(30))) }
	n, k, degree := amount(), r.Size(1000), r.Size(1<<r.IntN(17))
	x, p := r.Int(r.Size(3000)), []*big.Int{big.NewInt(2), big.NewInt(65537), kit.Add(kit.Power(2, 521), -1), kit.Add(kit.Power(2, 4423), -1)}[r.IntN(4)]
	f := make(hensel.Poly, degree+2)
	f[0], f[r.IntN(degree+1)], f[degree+1] = big.NewInt(-1), big.NewInt(r.Int64N(5)-3), big.NewInt(1)
	text := fmt.Sprintf([]string{"%d^%d", "%d!+%d", "(x+%d)^%d", "sqrt(%d)^%d", "prod(k=1,%d,k+%d)", "binomial(%d,%d)", "(1+sqrt(%d))^%d", "sum(k=1,%d,sqrt(k+%d))", "floor(1.%d^%d)"}[r.IntN(9)], amount(), amount())
	parsed, _ := formula.Parse(text)
	pair := hensel.System{
		{{Coefficient: x, Degrees: []int{degree, 2}}, {Coefficient: big.NewInt(-1)}},
		{{Coefficient: big.NewInt(1), Degrees: []int{2, 0}}, {Coefficient: big.NewInt(-1), Degrees: []int{0, k}}},
	}
	e := big.NewRat(int64(amount()), int64(k))
	calls := map[string]call{
		"RootDigits": func(c context.Context) error { return second(introot.RootDigits(c, nil, x, k, n)) },
		"PowDigitsRat": func(c context.Context) error {
			return third(introot.PowDigitsRat(c, nil, big.NewRat(7, 3), e, n/1000, big.ToZero))
		},
		"PowFloat": func(c context.Context) error {
			return second(introot.PowFloatContext(c, new(big.Float).SetPrec(uint(n)), big.NewFloat(3), e))
		},
		"Roots":        func(c context.Context) error { _, err := hensel.Roots(c, f, p, n); return err },
		"RootsQp":      func(c context.Context) error { _, err := hensel.RootsQp(c, f, p, n); return err },
		"RootsRadix":   func(c context.Context) error { _, err := hensel.RootsRadix(c, f, big.NewInt(30030), n); return err },
		"Lift":         func(c context.Context) error { return second(hensel.Lift(c, f, big.NewInt(1), p, n)) },
		"Inverse":      func(c context.Context) error { return second(hensel.Inverse(c, x, p, n)) },
		"Factors":      func(c context.Context) error { _, err := hensel.Factors(c, f, p, n); return err },
		"Factorize":    func(c context.Context) error { _, _, err := hensel.Factorize(c, f); return err },
		"FactorizeQp":  func(c context.Context) error { _, _, err := hensel.FactorizeQp(c, f, p, n); return err },
		"Solve":        func(c context.Context) error { return second(congruence.Solve(c, f, p)) },
		"SystemRoots":  func(c context.Context) error { _, err := hensel.SystemRoots(c, pair, p, n); return err },
		"CountSystem":  func(c context.Context) error { return second(congruence.CountSystem(c, pair, kit.Power(2, k))) },
		"FactorizeMod": func(c context.Context) error { _, _, err := hensel.FactorizeMod(c, f, p); return err },
		"steps": func(c context.Context) error {
			return second(method.LiftQuadratic(c, f, big.NewInt(1), p, n, new(method.Steps)))
		},
		"Rat":  func(c context.Context) error { return second(parsed.Rat(c)) },
		"Poly": func(c context.Context) error { _, err := parsed.Poly(c); return err },
		"Text": func(c context.Context) error {
			z, err := radical.Parse(c, text)
			if err == nil {
				_, _, _ = z.Simplify(c)
				_, err = z.Text(c, 10, n, big.ToZero)
			}
			return err
		},
	}
	name := slices.Sorted(maps.Keys(calls))[r.IntN(len(calls))]
	return fmt.Sprint(name, " n=", n, " degree=", degree, " bits of p=", p.BitLen(), " ", text), calls[name]
}

func TestShortArgumentsStayWithinTheirMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs long numbers")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	defer func(held int64) { cause.MinHeldBits = held }(cause.MinHeldBits)
	cause.MinHeldBits = 0
	const limit = 1 << 22
	const allowed = 80*limit/8 + 32<<20
	r, refused := kit.NewRand(7), 0
	for range *callCount {
		name, run := randomCall(r)
		used := kit.PeakBytes(t.Context(), allowed, func(ctx context.Context) {
			// The deadline only keeps the test quick: a call that it ends has been measured up to then.
			ctx, cancel := context.WithTimeout(introot.WithMaxBits(ctx, limit), 150*time.Millisecond)
			defer cancel()
			if errors.Is(run(ctx), introot.ErrTooLarge) {
				refused++
			}
		})
		if used > allowed {
			t.Errorf("%d MiB, and %d are allowed: %s", used>>20, allowed>>20, name)
		}
	}
	if t.Log(refused, "calls were refused"); refused == 0 || refused > *callCount*3/4 {
		t.Error("the generator misses one side of the limit")
	}
}

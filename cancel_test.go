package introot_test

import (
	"context"
	"errors"
	"go/ast"
	"go/types"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/formula"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/method"
	"github.com/introot/introot/radical"
)

type call func(ctx context.Context) error

func second[A comparable](_ A, err error) error { return err }

func third[A, B comparable](_ A, _ B, err error) error { return err }

// longCalls has every exported function that takes a context, on an input that
// keeps it busy. A name may be followed by a blank and the part that is meant.
func longCalls() map[string]call {
	r := kit.NewRand(1)
	x, y := r.Uniform(1<<22), r.Uniform(1<<22)
	medium := r.Uniform(1 << 18)
	cube := kit.Pow(rough(r.Uniform(1<<20)), 3)
	mersenne := kit.Add(kit.Power(2, 19937), -1)
	prime := kit.Add(kit.Power(2, 521), -1)
	three, seven := big.NewInt(3), big.NewInt(7)
	quintic := hensel.NewPoly(-43, 9, 9, 7, 3, 1)
	repeated := kit.MulPoly([]*big.Int{x, y}, []*big.Int{x, y})
	dense := r.RandomPoly(200, 3, prime)
	one := big.NewInt(1)
	float := new(big.Float).SetInt(x)
	hard := kit.Mul(r.Prime(120), r.Prime(120))
	field, _ := congruence.NewField(context.Background(), kit.Add(kit.Power(2, 1279), -1))
	many, _ := congruence.Root(context.Background(), one, big.NewInt(1008), big.NewInt(1009))
	golden, _ := radical.Parse(context.Background(), "(1+sqrt(5))/2")
	tiny, _ := radical.Parse(context.Background(), "sqrt(1+2^-10^6)-1")
	parsed := func(text string) *formula.Formula {
		f, _ := formula.Parse(text)
		return f
	}
	circle, _, _ := parsed("x^2 + y^2 = 5; x^3 + y^3 = 2").System(context.Background())
	calls := map[string]call{
		"Rat":     func(c context.Context) error { return second(parsed("isqrt(200000!)").Rat(c)) },
		"Radical": func(c context.Context) error { return second(parsed("sqrt(100000!)").Radical(c)) },
		"Poly":    func(c context.Context) error { _, err := parsed("(x+1)^3000 = isqrt(200000!)").Poly(c); return err },
		"Cmp":     func(c context.Context) error { return second(tiny.Cmp(c, radical.Number{})) },

		"RootContext": func(c context.Context) error { return second(introot.RootContext(c, nil, x, 2)) },
		"RootDigits":  func(c context.Context) error { return second(introot.RootDigits(c, nil, seven, 3, 1e6)) },
		"RootDigitsRat": func(c context.Context) error {
			return third(introot.RootDigitsRat(c, nil, big.NewRat(1, 3), 2, 1e6, big.ToZero))
		},
		"RootRemContext":   func(c context.Context) error { return third(introot.RootRemContext(c, nil, nil, x, 3)) },
		"RootRoundContext": func(c context.Context) error { return third(introot.RootRoundContext(c, nil, x, 2, big.ToNearestEven)) },
		"ExactRootContext": func(c context.Context) error { return third(introot.ExactRootContext(c, nil, cube, 3)) },
		"RootFloatContext": func(c context.Context) error { return second(introot.RootFloatContext(c, nil, float, 3)) },
		"PowFloatContext": func(c context.Context) error {
			return second(introot.PowFloatContext(c, nil, float, big.NewRat(-7, 20)))
		},
		"SplitPower":      func(c context.Context) error { return third(introot.SplitPower(c, nil, nil, hard, 2)) },
		"IsProbablePrime": func(c context.Context) error { return second(introot.IsProbablePrime(c, mersenne)) },
		"FormatContext":   func(c context.Context) error { return second(introot.FormatContext(c, x, 10)) },
		"ParseContext": func(c context.Context) error {
			return second(introot.ParseContext(c, nil, strings.Repeat("7", 1e6), 10))
		},
		"PerfectPowerContext": func(c context.Context) error { return third(introot.PerfectPowerContext(c, nil, cube)) },
		"PrimePower":          func(c context.Context) error { return third(introot.PrimePower(c, nil, mersenne)) },
		"CloseFactors":        func(c context.Context) error { return third(introot.CloseFactors(c, prime, math.MaxInt)) },
		"CountPowers":         func(c context.Context) error { return second(introot.CountPowers(c, nil, medium)) },
		"NextPower":           func(c context.Context) error { return second(introot.NextPower(c, nil, medium)) },
		"PrevPower":           func(c context.Context) error { return second(introot.PrevPower(c, nil, medium)) },
		"NthPower":            func(c context.Context) error { return second(introot.NthPower(c, nil, medium)) },

		"Lift":             func(c context.Context) error { return second(hensel.Lift(c, quintic, one, seven, 1e6)) },
		"Roots":            func(c context.Context) error { _, err := hensel.Roots(c, quintic, seven, 1e6); return err },
		"Roots squarefree": func(c context.Context) error { _, err := hensel.Roots(c, repeated, big.NewInt(101), 5); return err },
		"RationalRoots": func(c context.Context) error {
			_, err := hensel.RationalRoots(c, kit.MulPoly([]*big.Int{x, one}, quintic))
			return err
		},
		"Factors": func(c context.Context) error { _, err := hensel.Factors(c, dense, seven, 3000); return err },
		"LiftFactors": func(c context.Context) error {
			_, err := hensel.LiftFactors(c, hensel.NewPoly(-2, 0, 1), []hensel.Poly{hensel.NewPoly(3, 1), hensel.NewPoly(4, 1)}, seven, 3e5)
			return err
		},
		"Inverse":          func(c context.Context) error { return second(hensel.Inverse(c, three, seven, 1e6)) },
		"Inverse by a gcd": func(c context.Context) error { return second(hensel.Inverse(c, x, y, 1)) },
		"InverseRoot2":     func(c context.Context) error { return second(hensel.InverseRoot2(c, seven, 5, 1<<22)) },
		"InverseSqrt2":     func(c context.Context) error { return second(hensel.InverseSqrt2(c, big.NewInt(17), 1<<22)) },

		"Solve":          func(c context.Context) error { return second(congruence.Solve(c, dense, prime)) },
		"Solve factors":  func(c context.Context) error { return second(congruence.Solve(c, quintic, kit.Mul(prime, mersenne))) },
		"Root":           func(c context.Context) error { return second(congruence.Root(c, seven, three, mersenne)) },
		"Root of a long": func(c context.Context) error { return second(congruence.Root(c, x, three, kit.Power(5, 300000))) },

		"PowDigitsRat": func(c context.Context) error {
			return third(introot.PowDigitsRat(c, nil, big.NewRat(21, 20), new(big.Rat).SetFrac(prime, mersenne), 30000, big.ToZero))
		},
		"RootsQp": func(c context.Context) error {
			_, err := hensel.RootsQp(c, hensel.NewPoly(-2, 0, 49), seven, 1e6)
			return err
		},
		"RootsRadix": func(c context.Context) error {
			_, err := hensel.RootsRadix(c, quintic, big.NewInt(21), 1e6)
			return err
		},
		"Factorize over Z": func(c context.Context) error {
			_, _, err := hensel.Factorize(c, kit.SwinnertonDyer(2, 3, 5, 7, 11, 13, 17))
			return err
		},
		"FactorizeQp": func(c context.Context) error {
			_, _, err := hensel.FactorizeQp(c, kit.SwinnertonDyer(2, 3, 5, 7, 11, 13), big.NewInt(2), 3000)
			return err
		},
		"FactorizeMod": func(c context.Context) error { _, _, err := hensel.FactorizeMod(c, dense, prime); return err },
		"System":       func(c context.Context) error { _, _, err := parsed("(x+y)^100 = isqrt(200000!)").System(c); return err },
		"LiftSystem": func(c context.Context) error {
			_, err := hensel.LiftSystem(c, circle, []*big.Int{big.NewInt(2), one}, seven, 1e6)
			return err
		},
		"SystemRoots": func(c context.Context) error { _, err := hensel.SystemRoots(c, circle, seven, 1e6); return err },
		"CountSystem": func(c context.Context) error { return second(congruence.CountSystem(c, circle[1:], big.NewInt(10007))) },
		"SolveSystem": func(c context.Context) (err error) {
			for _, err = range congruence.SolveSystem(c, circle[1:], big.NewInt(10007)) {
			}
			return err
		},
		"SolveLinear": func(c context.Context) error { return third(congruence.SolveLinear(c, x, x, y)) },
		"Combine": func(c context.Context) error {
			return third(congruence.Combine(c, congruence.Class{Residue: one, Modulus: x}, congruence.Class{Residue: one, Modulus: y}))
		},

		"NewField":        func(c context.Context) error { return second(congruence.NewField(c, mersenne)) },
		"Root in a Field": func(c context.Context) error { return third(field.Root(c, nil, seven, three)) },
		"Factorize":       func(c context.Context) error { _, err := congruence.Factorize(c, hard); return err },
		"Intersect":       func(c context.Context) error { return second(congruence.Intersect(c, many, many)) },
		"SmallRoot": func(c context.Context) error {
			return second(congruence.SmallRoot(c, nil, 3, math.MaxInt, congruence.Class{Residue: seven, Modulus: mersenne}))
		},

		"Parse": func(c context.Context) error { return second(radical.Parse(c, "sqrt(100000!)")) },
		"Sign":  func(c context.Context) error { return second(tiny.Sign(c)) },
		"Text":  func(c context.Context) error { return second(golden.Text(c, 10, 1e6, big.ToZero)) },
		"Float": func(c context.Context) error { return second(golden.Float(c, new(big.Float).SetPrec(1<<22))) },
		"Simplify": func(c context.Context) error {
			_, _, err := golden.Pow(big.NewRat(1000, 1)).Simplify(c)
			return err
		},

		"PowerValues": func(c context.Context) (err error) {
			for _, err = range congruence.PowerValues(c, quintic, 2, one, prime) {
			}
			return err
		},

		"LiftLinear":           func(c context.Context) error { return second(method.LiftLinear(c, quintic, one, seven, 1000, nil)) },
		"LiftQuadratic":        func(c context.Context) error { return second(method.LiftQuadratic(c, quintic, one, seven, 1e6, nil)) },
		"PartialFactorization": func(c context.Context) error { return second(method.PartialFactorization(c, cube, nil)) },
		"TwinProduct":          func(c context.Context) error { return second(method.TwinProduct(c, twinLike())) },
	}
	for _, m := range method.All() {
		n := cube
		if m.Info().MaxRootBits > 0 {
			n = kit.Pow(rough(r.Uniform(5000)), 3)
		}
		name := m.Info().Name
		calls["Root by "+name] = func(c context.Context) error { return third(m.Root(c, n, 3, big.ToZero, nil)) }
		calls["ExactRoot by "+name] = func(c context.Context) error { return third(m.ExactRoot(c, n, 3, nil)) }
		calls["PerfectPower by "+name] = func(c context.Context) error { return third(m.PerfectPower(c, n, nil)) }
	}
	return calls
}

// twinLike returns the product of the twin primes 2409110779845·2^60000 ± 1.
func twinLike() *big.Int {
	middle := new(big.Int).Lsh(big.NewInt(2409110779845), 60000)
	return kit.Add(kit.Mul(middle, middle), -1)
}

// A call polls at least that often on these inputs, and once it has seen the
// context done it only unwinds: the transform in hand asks for each block left.
const leastPolls, mostLatePolls = 10, 40

func TestEveryCallStopsSoonAfterItsContext(t *testing.T) {
	for name, run := range longCalls() {
		for _, at := range []int64{1, 2, leastPolls} {
			ctx := kit.DoneAt(t, at)
			if err := run(ctx); !errors.Is(err, context.Canceled) || ctx.Polls.Load() > at+mostLatePolls {
				t.Errorf("%s, done at poll %d: %v after %d polls", name, at, err, ctx.Polls.Load())
			}
		}
	}
}

func TestNoCallWithAContextIsLeftOut(t *testing.T) {
	calls := longCalls()
	listed := map[string]bool{"WithProgress": true, "WithMaxBits": true, "Powers": true} // the last stops as Roots does, in its own package
	for name := range calls {
		listed[strings.Fields(name)[0]] = true
	}
	eachSource(t, func(pkg, _ string, file *ast.File) {
		for _, decl := range file.Decls {
			f, ok := decl.(*ast.FuncDecl)
			if !ok || strings.Contains(pkg, "internal") || !f.Name.IsExported() || f.Type.Params.NumFields() == 0 {
				continue
			}
			if types.ExprString(f.Type.Params.List[0].Type) == "context.Context" && !listed[f.Name.Name] {
				t.Errorf("%s.%s is not in longCalls", pkg, f.Name)
			}
		}
	})
}

// The work between two polls of a gcd does not grow with its length.
func TestAGCDPollsThroughout(t *testing.T) {
	r := kit.NewRand(2)
	const bits = 1 << 17
	ctx := kit.DoneAt(t, math.MaxInt64)
	if _, err := hensel.Inverse(ctx, r.Uniform(bits), kit.Power(3, bits), 1); ctx.Polls.Load() < bits/100 {
		t.Errorf("%d polls, %v", ctx.Polls.Load(), err)
	}
}

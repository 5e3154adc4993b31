package padic

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
	kit "github.com/introot/introot/internal/testkit"
)

func at(p int64) Prime { return Prime{work.Get(), big.NewInt(p)} }

// valuation returns the exponent of p in x by math/big, or limit if that is less.
func valuation(x, p *big.Int, limit int) (v int) {
	for x = new(big.Int).Set(x); v < limit && new(big.Int).Mod(x, p).Sign() == 0; v++ {
		x.Quo(x, p)
	}
	return v
}

func TestNewPrimeChecksItsArguments(t *testing.T) {
	for _, c := range []struct {
		p    *big.Int
		n    int
		want error
	}{
		{big.NewInt(7), 1, nil}, {big.NewInt(9), 1, cause.ErrNotPrime}, {big.NewInt(-7), 1, cause.ErrNotPrime}, {nil, 1, cause.ErrRange},
		{big.NewInt(7), 0, cause.ErrRange}, {kit.Add(kit.Power(2, 127), -1), 1 << 30, cause.ErrTooLarge},
	} {
		if _, err := NewPrime(work.Get(), c.p, c.n); !errors.Is(err, c.want) {
			t.Errorf("%v^%d: %v", c.p, c.n, err)
		}
	}
}

// The callers count and list roots from the classes, so these must be disjoint, few and in order.
func TestClassesPartitionTheRoots(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(600) {
		p := at([]int64{2, 3, 5}[r.IntN(3)])
		n := 1 + r.IntN(10-int(p.P.Int64()))
		m := p.Power(n)
		f := poly.From(r.SingularPoly(m.Int64()))
		if len(f) == 0 {
			continue
		}
		classes := p.Classes(f, n)
		covered := make([]int, m.Int64())
		for i, c := range classes {
			step := p.Power(c.Digits).Int64()
			if c.Residue.Int64() >= step || i > 0 && c.Residue.Cmp(classes[i-1].Residue) <= 0 || len(classes) > max(1, len(f)-1) {
				t.Fatalf("%v modulo %v: %v", f, m, classes)
			}
			for x := c.Residue.Int64(); x < m.Int64(); x += step {
				covered[x]++
			}
		}
		for x, times := range covered {
			if isRoot := valuation(f.Eval(p.Work, big.NewInt(int64(x))), p.P, n) == n; times > 1 || isRoot != (times == 1) {
				t.Fatalf("%v modulo %v: %d is in %d classes", f, m, x, times)
			}
		}
	}
}

// Where v(f'(start)) = d, a step takes i + d right digits to about 2i + d, and the trace says how many are right.
func TestTraceOfASingularLift(t *testing.T) {
	for d := range 5 {
		p := at(3)
		root := int64(1234567)
		f := poly.From(kit.WithRoots(root, root+p.Power(d).Int64()))
		start := big.NewInt(root + p.Power(d+1).Int64())
		const n = 100
		last := 0
		got, err := p.Lift(f, start, n, func(digits int, x *big.Int) {
			if digits <= last || last > 0 && digits-d > 2*(last-d) || valuation(kit.Add(x, -root), p.P, digits) < digits {
				t.Errorf("d = %d: %v has %d digits, after %d", d, x, digits, last)
			}
			last = digits
		})
		if err != nil || got.Int64() != root || last != n {
			t.Errorf("d = %d: %v after %d digits, %v", d, got, last, err)
		}
	}
}

// A PowerEquation stands in for its polynomial where that is too long to write out, so the two must agree.
func TestPowerEquationAgreesWithItsPolynomial(t *testing.T) {
	r := kit.NewRand(2)
	for range kit.Rounds(1500) {
		p := at([]int64{2, 3, 5, 7}[r.IntN(4)])
		k, n := 2+r.IntN(11), r.Size(12)
		c := big.NewInt(int64(r.Size(30)))
		a := kit.Add(kit.Mul(c, kit.Power(r.Int64N(20)-5, k)), r.Int64N(2)*p.Power(r.IntN(9)).Int64())
		f := poly.Sparse{{Degree: 0, Coefficient: new(big.Int).Neg(a)}, {Degree: k, Coefficient: c}}.Dense()
		e := PowerEquation{p, c, big.NewInt(int64(k)), a}
		if _, roots, err := e.Roots(n, 100); err != nil || !kit.Equal(roots, p.Roots(f, n)) {
			t.Fatalf("%v at %v to %d digits: %v, %v", f, p.P, n, roots, err)
		}
		start := big.NewInt(r.Int64N(30))
		got, err := e.Lift(start, n)
		want, wantErr := p.Lift(f, start, n, nil)
		if errors.Unwrap(err) != errors.Unwrap(wantErr) || err == nil && got.Cmp(want) != 0 { //nolint:errorlint // the sentinels are compared
			t.Fatalf("%v at %v from %v: %v, %v, not %v, %v", f, p.P, start, got, err, want, wantErr)
		}
	}
}

// A caller may lift millions of times on one Work.
func TestCallsLeaveTheStackAndTheirArguments(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		p := at(7)
		f := poly.From(kit.MulPoly(kit.WithRoots(1, 1, 8), []*big.Int{big.NewInt(-2), new(big.Int), big.NewInt(1)}))
		before, start := string(f.Append(p.Work, nil)), big.NewInt(3)
		for name, call := range map[string]func(){
			"Roots":      func() { p.Roots(f, 900) },
			"Classes":    func() { p.Classes(f, 900) },
			"Lift":       func() { _, _ = p.Lift(f, start, 900, nil) },
			"LiftSimple": func() { p.LiftSimple(f.Sparse(), []*big.Int{start}, 900) },
			"Factors":    func() { _, _ = p.Factors(f, 900) },
			"Inverse":    func() { p.Inverse(start, 900) },
		} {
			mark := p.Mark()
			if call(); p.Mark() != mark || start.Int64() != 3 || string(f.Append(p.Work, nil)) != before {
				t.Errorf("%s leaves %d limbs, the start %v and the polynomial %v", name, p.Mark()-mark, start, f)
			}
		}
	})
}

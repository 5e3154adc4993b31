package method

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func eachMethod(t *testing.T, f func(t *testing.T, m *Method)) {
	t.Helper()
	for _, m := range All() {
		t.Run(m.Info().Name, func(t *testing.T) { t.Parallel(); f(t, m) })
	}
}

func checkRoot(t *testing.T, m *Method, x *big.Int, k int, mode big.RoundingMode) {
	t.Helper()
	want, side, wantErr := introot.RootRound(nil, x, k, mode)
	if side != big.Exact && !m.Info().Rounds {
		want = nil
		side = big.Exact
		wantErr = ErrInexact
	}
	got, accuracy, err := m.Root(t.Context(), x, k, mode, nil)
	if !errors.Is(err, wantErr) || accuracy != side || want != nil && got.Cmp(want) != 0 {
		t.Fatalf("root %d of %.80s, %v: %v, %v", k, x.String(), mode, accuracy, err)
	}
}

func checkPower(t *testing.T, m *Method, x *big.Int) {
	t.Helper()
	want, e := introot.PerfectPower(nil, x)
	if base, exp, err := m.PerfectPower(t.Context(), x, nil); err != nil || exp != e || base.Cmp(want) != 0 {
		t.Fatalf("%.80s: exponent %d, %v", x.String(), exp, err)
	}
}

func TestAgreementOnEverySmallInput(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *Method) {
		for v := -int64(kit.Rounds(1100)); v <= int64(kit.Rounds(4100)); v++ {
			x := big.NewInt(v)
			checkPower(t, m, x)
			for _, k := range []int{0, 1, 2, 3, 4, 5, 6, 7, 9, 12, 20, math.MaxInt} {
				checkRoot(t, m, x, k, big.RoundingMode(uint(int(v)+k%7+6000)%6))
			}
		}
	})
}

func TestAgreementOnLargeInputs(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *Method) {
		r := kit.NewRand(1)
		for range kit.Rounds(150) {
			k := 1 + r.Size(150)
			x := kit.Pow(kit.Mul(r.Int(r.Size(5000/k)), big.NewInt([]int64{1, 1, -6, 35}[r.IntN(4)])), k)
			for _, y := range []*big.Int{x, kit.Add(x, -1), kit.Add(x, 72), r.Int(x.BitLen())} {
				checkRoot(t, m, y, k, big.RoundingMode(r.IntN(6)))
			}
			if x.BitLen() < 1500 {
				checkPower(t, m, x)
				checkPower(t, m, kit.Add(x, 18))
			}
		}
		checkRoot(t, m, kit.Pow(r.Uniform(16610), 2), 2, big.ToZero) // 10,000 digits
		checkRoot(t, m, kit.Pow(r.Uniform(16610), 3), 3, big.ToZero) // 15,000 digits
		checkPower(t, m, kit.Parse("6157977345574364035860981231842576594741555536805354334509992273186264663346706935193485395145208389"))
	})
}

func TestPartialFactorization(t *testing.T) {
	for want, n := range map[string]*big.Int{
		"{141 94 51287689745 47}": kit.Power(3692713661640, 47), "{4 6 1 0}": big.NewInt(16 * 729), "{1 0 5 4}": big.NewInt(1250),
	} {
		if p, err := PartialFactorization(t.Context(), n, nil); err != nil || fmt.Sprint(p) != want {
			t.Errorf("%v, %v; want %s", p, err, want)
		}
	}
}

func stepsOf(t *testing.T, name string, n *big.Int, k int) string {
	t.Helper()
	var steps Steps
	m, _ := Lookup(name)
	if _, _, err := m.ExactRoot(t.Context(), n, k, &steps); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(steps.Tables)
}

func TestLibbyTablesAndCorrections(t *testing.T) {
	for _, c := range []struct {
		n    int64
		k    int
		want string
	}{
		{1429822969, 2, "a = 13 [i N_i b p_i frac_i f_i] [[0 39717300 3 3 4413029 9] [1 4413020 8 75 490324 624] [2 489700 7 642 54401 5019] [3 49382 2 2100 5484 5484]]"},
		{1429822969, 2, "a = 5 [i N_i b p_i frac_i f_i] [[0 39717304 5 5 4413031 25] [1 4413006 9 86 490329 819] [2 489510 9 815 54385 8109] [3 46276 5 4460 5139 26375]]"},
		{6177847762549, 3, "[[0 114404588189 2 2 12711620899 152] [1 12711620747 5 47 1412402278 141850] [2 1412260428 3 290 156917809 3611958] [3 153305851 1 1019 17033978 17033978]]"},
		{6177847762549, 3, "a = 1 [i N_i b p_i frac_i f_i] [] N_0 is not an integer"},
		{6177847762549, 3, "a = 13 [i N_i b p_i frac_i f_i] [] N_0 is not an integer"},
		{43, 2, "a = 5 [i N_i b p_i frac_i f_i] [] N_0 is not an integer"},
		{43, 2, "a = 13 [i N_i b p_i frac_i f_i] [] N_0 < 0"},
		{49, 2, "p = 0 and the root is 7"},
		{10403, 2, "17 modulo 18"},
		{23 * 23 * 23 * 23 * 23, 5, "the root is 5 + 18*1 = 23"},
	} {
		if got := stepsOf(t, "libby", big.NewInt(c.n), c.k); !strings.Contains(got, c.want) {
			t.Errorf("%d: %s\nlacks %s", c.n, got, c.want)
		}
	}
}

func TestBachSorensonStartsAtAPowerOfTwo(t *testing.T) {
	var steps Steps
	m, _ := Lookup("bach-sorenson")
	_, _, err := m.Root(t.Context(), kit.Power(10, 1000), 2, big.ToZero, &steps)
	if err != nil || steps.Tables[0].Rows[0][1] != kit.Power(2, 1661).String() || steps.Count > 12 {
		t.Errorf("%d steps, %v", steps.Count, err)
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, m := range All() {
		if _, _, err := m.PerfectPower(ctx, big.NewInt(100), nil); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", m.Info().Name, err)
		}
		if limit := m.Info().MaxRootBits; limit > 0 {
			if _, _, err := m.ExactRoot(t.Context(), kit.Power(2, limit), 2, nil); !errors.Is(err, introot.ErrTooLarge) {
				t.Errorf("%s above its limit: %v", m.Info().Name, err)
			}
		}
	}
	if _, err := Lookup("heron"); !errors.Is(err, ErrUnknown) {
		t.Error(err)
	}
}

func TestLinearLift(t *testing.T) {
	cube := hensel.NewPoly(-3, 0, 0, 1)
	for _, c := range []struct {
		f        hensel.Poly
		start, p int64
		n        int
		err      error
	}{
		{cube, 2, 5, 2, nil},
		{cube, 7, 5, 200, nil},
		{cube, 3, 7, 2, hensel.ErrNotRoot},
		{hensel.NewPoly(-1, 0, 0, 1), 1, 3, 2, hensel.ErrNoLift}, // f' is 3: not 0, but 0 modulo p
		{cube, 2, 5, 30000, introot.ErrTooLarge},
	} {
		start, p := big.NewInt(c.start), big.NewInt(c.p)
		got, err := LiftLinear(t.Context(), c.f, start, p, c.n, new(Steps))
		want, _ := LiftQuadratic(t.Context(), c.f, start, p, c.n, new(Steps))
		if !errors.Is(err, c.err) || err == nil && (got.Cmp(want) != 0 || c.n == 2 && got.Int64() != 12) {
			t.Errorf("%v from %d: %v, %v", c.f, c.start, got, err)
		}
	}
}

func TestTwins(t *testing.T) {
	for p, want := range map[int64]string{3: "", 41: "A", 101: "B", 179: "C"} {
		if got := TwinType(big.NewInt(p)); got != want {
			t.Errorf("%d has type %q", p, got)
		}
	}
	want := map[int64]int64{15: 3, 35: 5, 143: 11, 323: 17, 899: 29, 1763: 41, 3599: 59, 5183: 71, 10403: 101}
	for n := int64(-5); n < 11000; n++ {
		p, err := TwinProduct(t.Context(), big.NewInt(n))
		if err != nil || (p == nil) != (want[n] == 0) || p != nil && (p.Int64() != want[n] || n > 15 && Class(big.NewInt(n)) != 17) {
			t.Errorf("%d: %v, %v", n, p, err)
		}
	}
}

func TestZeroMethod(t *testing.T) {
	var m Method
	x := big.NewInt(64)
	_, _, errRoot := m.Root(t.Context(), x, 2, big.ToZero, new(Steps))
	_, _, errExact := m.ExactRoot(t.Context(), x, 2, nil)
	_, _, errPower := m.PerfectPower(t.Context(), x, nil)
	for _, err := range []error{errRoot, errExact, errPower} {
		if !errors.Is(err, ErrUnknown) || m.Info() != (Info{}) {
			t.Error(err, m.Info())
		}
	}
}

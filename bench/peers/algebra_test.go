package peers_test

import (
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	kit "github.com/introot/introot/internal/testkit"
)

var (
	cases = flag.Int("cases", 2000, "the number of cases in each test of random cases")
	seed  = flag.Uint64("seed", 1, "the seed of those cases")
)

// eachCase runs check until it has compared the wanted number of cases.
func eachCase(t *testing.T, check func(r kit.Rand) (compared int)) {
	t.Helper()
	r := kit.NewRand(*seed)
	done := 0
	for done < *cases {
		done += check(r)
	}
	t.Logf("%d cases", done)
}

// An exponent that is a binary fraction is exact for MPFR. Any other is rounded so finely that only
// an exact power could tell, and those are left to the library's own tests.
func TestPowFloatAgainstMPFR(t *testing.T) {
	eachCase(t, func(r kit.Rand) int {
		prec := r.Size([]int{300, 300, 3000, 30000}[r.Size(200)/60])
		e := big.NewRat(int64(r.Size(1<<62)*(1-2*r.IntN(2))), int64([]int{r.Size(1 << 62), r.Size(30), 1 << r.IntN(4), 1e18}[r.IntN(4)]))
		if r.IntN(2) == 0 {
			e.SetFrac64(int64(r.Size(40)*(1-2*r.IntN(2))), e.Denom().Int64())
		}
		m := r.Int(r.Size(2 * prec))
		dyadic := e.Denom().BitLen() == int(e.Denom().TrailingZeroBits())+1
		if dyadic && e.Denom().BitLen() < 5 {
			m = kit.Add(pow(r.Int(r.Size(prec)), int(e.Denom().Int64())), int64(r.IntN(2)))
		}
		x := new(big.Float).SetInt(m)
		x.SetMantExp(x, r.IntN(2)-m.BitLen()+r.IntN(2)*(r.IntN(2001)-1000))
		mode := []big.RoundingMode{big.ToNearestEven, big.ToZero, big.AwayFromZero}[r.IntN(3)]
		got, err := introot.PowFloat(new(big.Float).SetPrec(uint(prec)).SetMode(mode), x, e)
		if err != nil || got.MantExp(nil) < -2e9 {
			return 0
		}
		if !dyadic {
			if _, rational := introot.ExactRoot(nil, m.Rsh(m, m.TrailingZeroBits()), int(e.Denom().Int64())); rational && e.Denom().BitLen() < 12 {
				return 0
			}
		}
		job := peers.NewFloatJob(0, uint(prec), x)
		defer job.Free()
		if want, accuracy := job.Power(e, prec+3*int(x.Prec())+400, mode); got.Cmp(want) != 0 || got.Acc() != accuracy {
			t.Fatalf("%.200s^%v to %d bits, %v: %.80s, %v", x.Text('p', 0), e, prec, mode, got.Text('p', 0), got.Acc())
		}
		return 1
	})
}

// radicals returns a positive expression that gp and introot both read.
func radicals(r kit.Rand, depth int) string {
	if depth == 0 {
		return fmt.Sprintf("(%v/%v)", r.Int(r.Size(60)), r.Int(r.Size(60)))
	}
	a, b := radicals(r, depth-1), radicals(r, r.IntN(depth))
	return "(" + []string{
		a + "+" + b, a + "*" + b, a + "/" + b, "sqrt" + a, "sqrt(" + a + "^2+" + b + ")-" + a,
		fmt.Sprintf("%s^(%d/%d)", a, r.IntN(13)-6, 2+r.IntN(9)), fmt.Sprintf("%s^(%d/10^18)", a, r.Int64N(2e18)),
	}[r.IntN(7)] + ")"
}

func TestEvalAgainstPARI(t *testing.T) {
	eachCase(t, func(r kit.Rand) int {
		text, decimals := radicals(r, 1+r.IntN(3))+"-"+radicals(r, r.IntN(2)), r.Size(200)
		const spare = 300 // decimals, which show whether PARI's value is too near a boundary to tell
		want, rest := new(big.Int).DivMod(peers.Evaluate(text, decimals+spare, 6000), kit.Power(10, spare), new(big.Int))
		if rest.BitLen() < 2 || kit.Add(rest, 2).Cmp(kit.Power(10, spare)) >= 0 || want.BitLen() > 2500 {
			return 0
		}
		var digits []byte
		err := work.Run(t.Context(), func(w *work.Work) (err error) {
			solver := problem.Solver{Reader: eval.Reader{Work: w, MaxBits: 1 << 24}}
			value, err := solver.ReadValue(text, true)
			if err == nil {
				digits, err = solver.DigitsOf(value, reals.Digits{Count: decimals, Base: 10, Mode: big.ToNegativeInf})
			}
			return err
		})
		if got, ok := new(big.Int).SetString(strings.Replace(string(digits), ".", "", 1), 10); !ok || got.Cmp(want) != 0 {
			t.Fatalf("%s to %d decimals: %s, not %v; %v", text, decimals, digits, want, err)
		}
		return 1
	})
}

func TestRationalRootsAgainstPARI(t *testing.T) {
	eachCase(t, func(r kit.Rand) int {
		f := []*big.Int{big.NewInt(int64(r.Size(30)))}
		height := r.Size(400)
		for range r.Size(8) {
			g := make([]*big.Int, 1+r.Size(r.Size(40)))
			for i := range g {
				g[i] = new(big.Int)
				if i == len(g)-1 || r.IntN(len(g)) < 2 || i == 0 && r.IntN(8) > 0 {
					g[i] = kit.Mul(r.Int(r.Size(height)), big.NewInt(int64(1-2*r.IntN(2))))
				}
			}
			for range r.Size(2) {
				f = kit.MulPoly(f, g)
			}
		}
		want := peers.Rationals(peers.Ask(peers.PARIRootsRational, 0, append([]*big.Int{f[0], f[0]}, f...)...))
		if got, err := hensel.RationalRoots(t.Context(), f); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v: %v, not %v; %v", hensel.Poly(f), got, want, err)
		}
		return 1
	})
}

func TestLiftedFactorsAgainstPARI(t *testing.T) {
	eachCase(t, func(r kit.Rand) int {
		p, n := r.Prime(1+r.Size(r.Size(200))), r.Size(r.Size(300))
		if r.IntN(5) == 0 {
			p.SetInt64(2)
		}
		f := []*big.Int{big.NewInt(1)}
		for range r.Size(4) {
			g := r.RandomPoly(r.Size(r.Size(r.Size(400))), 0, p)
			for range r.Size(r.Size(9)) {
				f = kit.MulPoly(f, g)
			}
		}
		for _, c := range f[:len(f)-1] {
			c.Mod(c, p).Sub(c, kit.Mul(p, r.Int(r.Size(100))))
		}
		want := peers.Polynomials(peers.Ask(peers.PARILiftFactors, n, append([]*big.Int{p, p}, f...)...), kit.Pow(p, n))
		got, err := hensel.Factors(t.Context(), f, p, n)
		if err != nil || !slices.EqualFunc(got, want, func(g hensel.Poly, h []*big.Int) bool { return kit.Equal(g, h) }) {
			t.Fatalf("%v modulo %v^%d: %v, %v", hensel.Poly(f), p, n, got, err)
		}
		return 1
	})
}

package problem

import (
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/residue"
	kit "github.com/introot/introot/internal/testkit"
)

var (
	equations = flag.Int("equations", 6000, "how many random problems each property test tries")
	seed      = flag.Uint64("seed", 1, "the seed of the property tests")
)

func newSolver() Solver { return Solver{eval.Reader{Work: work.Get(), MaxBits: 1 << 24}} }

// underEachSetting runs a check with the real thresholds, with reduction at every product, and
// with a limit on dense polynomials that random ones often cross. Most of the problems must be answered.
func underEachSetting(t *testing.T, check func(t *testing.T, r kit.Rand, s Solver) (answered bool)) {
	settings := []struct{ reduceAbove, maxDegree int }{{eval.ReduceAbove, poly.MaxDegree}, {0, poly.MaxDegree}, {40, poly.MaxDegree}, {0, 8}}
	for i, setting := range settings {
		t.Run(fmt.Sprintf("%+v", setting), func(t *testing.T) {
			kit.Set(t, &eval.ReduceAbove, setting.reduceAbove)
			kit.Set(t, &poly.MaxDegree, setting.maxDegree)
			r, s := kit.NewRand(*seed<<8+uint64(i)), newSolver()
			rounds := kit.Rounds(*equations) / len(settings)
			answered := 0
			for range rounds {
				if check(t, r, s) {
					answered++
				}
				s.Work.Release(0)
			}
			if 4*answered < rounds {
				t.Errorf("only %d of %d problems were answered", answered, rounds)
			}
		})
	}
}

func randomEquation(r kit.Rand, m int64, maxReach int) model {
	if r.IntN(6) == 0 {
		return randomPower(r, m, 8)
	}
	for {
		if q := randomModel(r, m, r.IntN(4)).equals(randomModel(r, m, r.IntN(2))); q.reach <= maxReach {
			return q
		}
	}
}

// mayExceedDegree reports whether err is a refusal that the limit on the degree allows.
func (m model) mayExceedDegree(err error) bool {
	return err != nil && strings.Contains(err.Error(), "the degree exceeds") && m.reach > poly.MaxDegree
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	underEachSetting(t, func(t *testing.T, r kit.Rand, s Solver) bool {
		var system []model
		var moduli []int64
		for range 1 + r.IntN(6)/4 + r.IntN(6)/5 {
			m := []int64{1 + r.Int64N(36), 2, 4, 8, 9, 12}[r.IntN(6)]
			system = append(system, randomEquation(r, m, 200))
			moduli = append(moduli, m)
		}
		return checkSolve(t, s, system, moduli)
	})
}

func checkSolve(t *testing.T, s Solver, system []model, moduli []int64) (answered bool) {
	t.Helper()
	var texts []string
	sensible := true
	for i, q := range system {
		texts = append(texts, fmt.Sprintf("%s (mod %d)", q.text, moduli[i]))
		sensible = sensible && q.makesSenseModulo(moduli[i])
	}
	text := strings.Join(texts, "; ")
	var got *residue.Solutions
	read, err := s.ReadSystem(text, nil)
	if err == nil {
		got, err = s.Solve(read)
	}
	if slices.ContainsFunc(system, func(q model) bool { return q.mayExceedDegree(err) }) || !sensible && err != nil {
		return false
	}
	if !sensible || err != nil {
		t.Fatalf("%s: makes sense: %v, but the error is %v", text, sensible, err)
	}
	want := commonRoots(system, moduli)
	if roots := got.Sorted(); !kit.Equal(roots, want) || got.Count().Int64() != int64(len(want)) {
		t.Fatalf("%s: got %v, counted as %v, want %v", text, roots, got.Count(), want)
	}
	parts, err := got.Parts()
	count := big.NewInt(int64(min(1, len(want))))
	for _, part := range parts {
		count.Mul(count, part.Count())
	}
	if err != nil || count.Int64() != int64(len(want)) {
		t.Fatalf("%s: the classes hold %v roots (%v), want %d", text, count, err, len(want))
	}
	return true
}

func commonRoots(system []model, moduli []int64) (roots []*big.Int) {
	var isRoot [][]bool
	for i, q := range system {
		isRoot = append(isRoot, q.rootsModulo(moduli[i]))
	}
	for x := int64(0); x == 0 || slices.ContainsFunc(moduli, func(m int64) bool { return x%m != 0 }); x++ {
		if !slices.ContainsFunc(isRoot, func(is []bool) bool { return !is[x%int64(len(is))] }) {
			roots = append(roots, big.NewInt(x))
		}
	}
	return roots
}

func TestLiftAgreesWithTheTextbookSearch(t *testing.T) {
	underEachSetting(t, func(t *testing.T, r kit.Rand, s Solver) bool {
		p, n := []int64{2, 2, 3, 5, 7}[r.IntN(5)], 1+r.IntN(5)
		q := randomEquation(r, p, 14)
		prime := big.NewInt(p)
		var got []*big.Int
		read, err := readIntegral(s, q.text, prime)
		if err == nil {
			got, err = s.At(prime).IntegerRoots(read.Polynomial, n)
		}
		sensible := q.makesSenseModulo(p) && len(q.terms) > 0
		if q.mayExceedDegree(err) || !sensible && err != nil {
			return false
		}
		if !sensible || err != nil {
			t.Fatalf("%s at %d: makes sense: %v, but the error is %v", q.text, p, sensible, err)
		}
		f := q.cleared()
		var want []*big.Int
		for _, x := range adicRoots(f.squarefree(), p, n) {
			if !q.inverts || order(x, p) == 0 {
				want = append(want, x.Mod(x, kit.Power(p, n)))
			}
		}
		slices.SortFunc(want, (*big.Int).Cmp)
		if got, _ = s.admitted(read, prime, got); !kit.Equal(got, want) {
			t.Fatalf("%s at %d to %d digits: got %v, want %v", q.text, p, n, got, want)
		}
		start := big.NewInt(r.Int64N(40) - 8)
		root, err := s.At(prime).RootNear(read.Polynomial, start, n)
		expected := f.rootFrom(start, p, n)
		if (err == nil) != (expected != nil) || err == nil && root.Cmp(new(big.Int).Mod(expected, kit.Power(p, n))) != 0 {
			t.Fatalf("%s at %d to %d digits from %v: got %v (%v), want %v", q.text, p, n, start, root, err, expected)
		}
		return true
	})
}

// At the real limit, each x^k = a is checked by brute force, and lifted both with and without a dense polynomial.
func TestBothSidesOfTheDegreeLimit(t *testing.T) {
	r, s := kit.NewRand(*seed), newSolver()
	limit := poly.MaxDegree
	kit.Set(t, &poly.MaxDegree, limit)
	for range kit.Rounds(*equations) / 200 {
		poly.MaxDegree = limit
		p := []int64{2, 3, 5, 7}[r.IntN(4)]
		q := randomPower(r, p, limit)
		checkSolve(t, s, []model{q}, []int64{p * (1 + r.Int64N(12))})
		start := big.NewInt(r.Int64N(12) - 2)
		var outcomes [2]string
		for i := range outcomes {
			poly.MaxDegree = []int{limit - 10, limit + 10}[i]
			read, err := readIntegral(s, q.text, big.NewInt(p))
			if err != nil {
				continue
			}
			outcomes[i] = fmt.Sprintln(s.At(big.NewInt(p)).IntegerRoots(read.Polynomial, 4)) + fmt.Sprintln(s.At(big.NewInt(p)).RootNear(read.Polynomial, start, 4))
		}
		if outcomes[0] != outcomes[1] {
			t.Fatalf("%s at %d from %v: as a power %s, but as a polynomial %s", q.text, p, start, outcomes[0], outcomes[1])
		}
	}
}

// readIntegral reads a polynomial whose denominators must be units at p.
func readIntegral(s Solver, text string, p *big.Int) (eval.Equation, error) {
	q, err := s.Equation(text, nil)
	if err == nil {
		err = s.checkDenominator(text, q.Denominator, p)
	}
	return q, err
}

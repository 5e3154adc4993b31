package expr

import (
	"flag"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/search"
	kit "github.com/introot/introot/internal/testkit"
)

var (
	formulas    = flag.Int("formulas", 1500, "the number of random formulas")
	formulaSeed = flag.Uint64("seed", 1, "their seed")
)

// randomIndex returns a short polynomial, which may be negative or no integer.
func randomIndex(r kit.Rand) string {
	forms := []string{"n", "n", "n", "n+%d", "n-%d", "2*n-%d", "%d-n", "n/2+%d", "(n+%d)/3", "a", "a+n-%d", "n*(n+1)/30-%d"}
	return "(" + strings.ReplaceAll(forms[r.IntN(len(forms))], "%d", strconv.Itoa(r.IntN(12))) + ")"
}

// randomFormula leans toward divisors and bases that vanish modulo small primes, and toward values that are often powers.
func randomFormula(r kit.Rand, depth, k int) string {
	if depth == 0 {
		c := strconv.Itoa([]int{r.IntN(10), r.IntN(10), r.IntN(1000), 3 * 5 * 7 * 11 * 13}[r.IntN(4)])
		forms := []string{
			"n", "n", "a", c, c, "(n-" + c + ")", "n^2", "n^3", "n^-1", c + "^" + randomIndex(r), "(-2/3)^" + randomIndex(r), "(n-3)^" + randomIndex(r),
			"a^" + randomIndex(r), "fib" + randomIndex(r), randomIndex(r) + "!", "binomial(n," + randomIndex(r) + ")", "binomial(n," + strconv.Itoa(r.IntN(5)) + ")",
		}
		return forms[r.IntN(len(forms))]
	}
	x, y := randomFormula(r, depth-1, k), randomFormula(r, r.IntN(depth), k)
	power := "(" + x + ")^" + strconv.Itoa(k)
	forms := []string{x + "+" + y, x + "-" + y, x + "*" + y, x + "/" + y, power + "*" + y, power + "/" + y, power, power + "+(n-7)*(n+2)*" + y, "(" + x + ")^0*" + y}
	return "(" + forms[r.IntN(len(forms))] + ")"
}

// The sieve keeps each point at which plain evaluation gives a power or an error, whichever of its methods are forced on.
func TestTheSieveDropsNoPoint(t *testing.T) {
	r := kit.NewRand(*formulaSeed)
	kit.Set(t, &tune.Wheel, tune.Wheel)
	kit.Set(t, &tune.Span, tune.Span)
	kit.Set(t, &tune.LongValue, tune.LongValue)
	points, left := 0, 0
	for range kit.Rounds(*formulas) {
		tune.Wheel, tune.Span, tune.LongValue = []int{8, 40, 1 << 20}[r.IntN(3)], 1+r.IntN(3), []int{0, 2048}[r.IntN(2)]
		k := []int{2, 2, 2, 3, 3, 4, 5, 6, 1}[r.IntN(9)]
		rd, text := reader(1<<20), randomFormula(r, r.IntN(3), k)
		rd.Names = rd.Names.WithVariables([]string{"a", "n"})
		p, err := rd.Prepare(text)
		if err != nil {
			t.Fatal(err)
		}
		rd.Prepared = p
		f := rd.Formula(p)
		if f == nil { // a part without variables has no value
			if _, err := rd.Number(text); err == nil {
				t.Fatalf("%s is not sieved", text)
			}
			continue
		}
		searcher := search.NewSearcher(f, uint64(k), rd.MaxBits)
		for range 2 {
			point := []*big.Int{big.NewInt(r.Int64N(12) - 3), big.NewInt(r.Int64N(60) - 40)}
			first, count := r.Uint64N(20), r.Uint64N(110)
			var kept []uint64
			searcher.Run(rd.Work, point, first, first+count, func(t uint64) { kept = append(kept, t) })
			points, left = points+int(count), left+len(kept)
			rd.Names.Variable("a").Assign(point[0])
			for i := first; i < first+count; i++ {
				if len(kept) > 0 && kept[0] == i {
					kept = kept[1:]
					continue
				}
				n := kit.Add(point[1], int64(i))
				rd.Names.Variable("n").Assign(n)
				x, err := rd.Number(text)
				if err == nil {
					_, isPower := introot.ExactRootRat(nil, x.Rat(), k)
					if !isPower {
						continue
					}
				}
				t.Fatalf("%s at a=%v n=%v is ruled out for k = %d; %v", text, point[0], n, k, err)
			}
			if len(kept) > 0 {
				t.Fatalf("%s: %v is out of order or range", text, kept)
			}
		}
		rd.Work.Put()
	}
	if t.Logf("%d of %d points were left", left, points); left > points*2/3 {
		t.Error("the sieve rules out too few")
	}
}

func TestTheQuickEvaluatorsAgreeWithTheGeneralOne(t *testing.T) {
	r := kit.NewRand(2)
	var random func(depth int) string
	random = func(depth int) string {
		if depth == 0 {
			return kit.Add(kit.Power(2, r.IntN(60)>>r.IntN(4)), r.Int64N(3)-1).String()
		}
		x, y := random(depth-1), random(r.IntN(depth))
		return "(" + []string{x + "+" + y, x + "-" + y, x + "*" + y, "-" + x, x + "^" + strconv.Itoa(r.Size(70)-2), x + "/" + y, x + "*" + y + "/" + y}[r.IntN(7)] + ")"
	}
	rd, quick := reader(1<<30), 0
	for range kit.Rounds(30000) {
		text, z := random(1+r.IntN(3)), new(big.Int)
		if rd.MaxBits = int64(r.Size(1 << 16)); rd.Quick(z, text) {
			quick++
			if want, err := rd.Integer(text); err != nil || want.Cmp(z) != 0 {
				t.Fatalf("%s is %v, not %v; %v", text, want, z, err)
			}
		}
	}
	if quick < kit.Rounds(5000) {
		t.Error(quick)
	}
}

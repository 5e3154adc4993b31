package search

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/rational"
	"github.com/introot/introot/internal/relay"
	kit "github.com/introot/introot/internal/testkit"
)

var (
	formulas = flag.Int("formulas", 2500, "the number of random formulas")
	seed     = flag.Uint64("seed", 1, "their seed")
)

func newReader(w *work.Work) eval.Reader {
	return eval.Reader{Work: w, MaxBits: 1 << 20, Variables: []string{"a", "n"}}
}

func goalFor(t *testing.T, r eval.Reader, text, degree string) (g Goal) {
	t.Helper()
	tree, err := r.ParseNumber(text)
	if err != nil {
		t.Fatal(err)
	}
	if g.Formula = tree.Root; degree != "" {
		tree, _ = r.ParseNumber(degree)
		g.Degree = tree.Root
	}
	return g
}

// matters reports whether plain evaluation gives a power or an error at the reader's point.
func matters(r eval.Reader, text, degree string) bool {
	r.MaxBits <<= 4 // the sieve may rule out a value beyond its limit, and such a one is checked too
	x, err := r.Number(text)
	if err != nil {
		return !errors.Is(err, cause.ErrMaxBits)
	}
	if degree == "" {
		_, exp := introot.PerfectPowerRat(nil, x.Rat())
		return exp > 1
	}
	k, _ := r.Integer(degree)
	if k.Sign() < 1 {
		return true
	}
	if !k.IsInt64() || k.Int64() > 1<<30 {
		k = big.NewInt(1<<30 + int64(k.Bit(0)))
	}
	_, isPower := introot.ExactRootRat(nil, x.Rat(), int(k.Int64()))
	return isPower
}

// randomBlock returns points with a on the axis and n in the tails, or with n on the axis.
func randomBlock(r kit.Rand) block {
	p := progression{first: big.NewInt(r.Int64N(60) - 25), step: one, count: big.NewInt(1 + r.Int64N(110))}
	switch r.IntN(6) {
	case 0:
		p.step = big.NewInt([]int64{-1, -2, 2, 3, 6}[r.IntN(5)])
		p.count.SetInt64(1 + r.Int64N(50))
	case 1:
		p.first, p.primes = big.NewInt(2+r.Int64N(40)), true
	case 2:
		p.first.SetInt64(r.Int64N(90))
	}
	b := block{head: []*big.Int{big.NewInt(r.Int64N(12) - 3)}, progression: p, tails: noTail, barren: new(atomic.Bool)}
	if r.IntN(5) == 0 {
		b.head, b.tails = nil, [][]*big.Int{{big.NewInt(r.Int64N(12) - 3)}, {big.NewInt(r.Int64N(30))}}
	}
	return b
}

// The sieve keeps each point at which plain evaluation gives a power or an error, whichever of its methods are forced on.
func TestTheSieveDropsNoPoint(t *testing.T) {
	r, w := kit.NewRand(*seed), work.Get()
	kit.Set(t, &tune.Wheel, tune.Wheel)
	kit.Set(t, &tune.Span, tune.Span)
	kit.Set(t, &tune.LongValue, tune.LongValue)
	kit.Set(t, &maxLeft, maxLeft)
	points, left := 0, 0
	for range kit.Rounds(*formulas) {
		tune.Wheel, tune.Span, tune.LongValue = []int{2, 8, 40, 1 << 20}[r.IntN(4)], 1+r.IntN(3), []int{0, 2048}[r.IntN(2)]
		maxLeft = []int{16, 1 << 10}[r.IntN(2)]
		k := []int{2, 2, 2, 3, 3, 4, 5, 6, 1, 11}[r.IntN(10)]
		degree := []string{strconv.Itoa(k), strconv.Itoa(k), strconv.Itoa(k), "", "", "a", "n", "101", "10^20"}[r.IntN(9)]
		reader, text := newReader(w), r.Formula(r.IntN(3), k)
		s := newSifter(reader, goalFor(t, reader, text, degree))
		for range 2 {
			b := randomBlock(r)
			if !s.canSieveAlong(len(b.head)) && len(b.tails) > 1 {
				continue
			}
			var kept []string
			s.sift(w, b, func(point []*big.Int) { kept = append(kept, fmt.Sprint(point)) })
			left += len(kept)
			// A block that is said to be barren must be so further on too.
			beyond := b.length() + uint64(map[bool]int{true: 40}[b.barren.Load()])
			for i := range beyond {
				for tail := range b.tails {
					reader.Point = b.point(i, tail)
					if b.primes && !reader.Point[len(b.head)].ProbablyPrime(1) {
						continue
					}
					if points++; len(kept) > 0 && kept[0] == fmt.Sprint(reader.Point) {
						kept = kept[1:]
					} else if matters(reader, text, degree) {
						t.Fatalf("%s at %v is ruled out for the degree %q, on %v by %v", text, reader.Point, degree, b.first, b.step)
					}
				}
			}
			if len(kept) > 0 {
				t.Fatalf("%s: %v is out of order or range", text, kept)
			}
		}
	}
	if t.Logf("%d of %d points were left", left, points); left > points*3/4 {
		t.Error("the sieve rules out too few")
	}
}

// Each of these is one step off the commonest path, and must still leave few points.
func TestWhatIsSieved(t *testing.T) {
	w := work.Get()
	for _, c := range []struct {
		text, degree string
		a            int64
	}{
		{"a^n+2", "2", 0}, {"a^n+2", "2", 1}, {"a^n+7", "2", 30030}, {"binomial(n,a)", "2", 3}, {"binomial(n,a)", "2", 40}, {"binomial(n,n-a)", "2", 3},
		{"binomial(2n,n)+a", "2", 1}, {"n^2+a", "65537", 7}, {"n^2+a", "", 7}, {"(1<<n)-a", "2", 7}, {"(n^3+a)/(n+1)", "", 5}, {"n!+a", "2", 1}, {"n!+a", "3", 1},
		{"primorial(n)+a", "2", 1}, {"sum(k=1,n,k^2)+a", "2", 0}, {"sum(k=n,n+a,k^2)", "2", 23}, {"sum(k=0,a,(n+k)^3)", "3", 3}, {"sum(k=1,n,k^k)+a", "2", 1},
		{"sum(k!,k=1..n)+a", "2", 0}, {"prod(k=1,n,k^2+1)+a", "2", 0}, {"2^prime(n)-a", "2", 7}, {"2^n+sigma(n)+a", "3", 0}, {"fib(n)+a", "2", 1}, {"2^(n^2)+a", "2", 17},
	} {
		reader, left := newReader(w), 0
		b := block{head: []*big.Int{big.NewInt(c.a)}, tails: noTail, barren: new(atomic.Bool)}
		b.progression = progression{first: big.NewInt(20000), step: one, count: big.NewInt(20000)}
		newSifter(reader, goalFor(t, reader, c.text, c.degree)).sift(w, b, func([]*big.Int) { left++ })
		if left > 400 {
			t.Errorf("%+v leaves %d points", c, left)
		}
	}
}

// lister is a visitor that lists its points.
type lister struct {
	ctx    context.Context
	job    *relay.Job[[]string]
	points []string
}

func (l *lister) Begin(job *relay.Job[[]string], _ []*big.Int) context.Context {
	l.job, l.points = job, nil
	return l.ctx
}

func (l *lister) Visit(_ *work.Work, point []*big.Int, err error) {
	l.points = append(l.points, strings.Trim(fmt.Sprint(point), "[]")+map[bool]string{true: "!"}[err != nil])
}

func (l *lister) End(w *work.Work, _ []*big.Int) { l.job.Send(w, l.points) }

func visited(t *testing.T, goal func(eval.Reader) Goal, ranges ...string) (points []string, err error) {
	t.Helper()
	r, space := eval.Reader{Work: work.Get(), MaxBits: 1 << 20}, new(Space)
	for _, text := range ranges {
		if err := space.Add(r, text); err != nil {
			return nil, err
		}
	}
	r.Variables = space.Variables
	for job := range Start(t.Context(), r, space, goal(r), func() Visitor[[]string] { return &lister{ctx: t.Context()} }).Jobs {
		for piece := range job.Pieces {
			points = append(points, piece...)
		}
	}
	return points, nil
}

func everyPoint(eval.Reader) Goal { return Goal{} }

func TestRanges(t *testing.T) {
	for ranges, want := range map[string]string{
		"n=1..3": "1,2,3", "n=3..1": "", "n=10..1..-4": "10,6,2", "n=1..10..-1": "", "n=0..9..3": "0,3,6,9", "n = 2^64 .. 2^64+1": "18446744073709551616,18446744073709551617",
		"n=3,20,119": "3,20,119", "n=5": "5", "n=[2, pow(2,3), 2]": "2,8,2", "n=1,000..1,001": "1000,1001", "n=1..sum(k, k=1..2)": "1,2,3",
		"p=primes(-5..12)": "2,3,5,7,11", "p=primes(24..28)": "", "p=primes(10^30..10^30+100)": "1000000000000000000000000000057,1000000000000000000000000000099",
		"a=1..2; b=a..2": "1 1,1 2,2 2", "a=0..1; b=1..1/a": "0!,1 1", "p=primes(2..5); k=p,-p": "2 2,2 -2,3 3,3 -3,5 5,5 -5", "a=1..2; b=0..2..a-1": "1!,2 0,2 1,2 2",
		"n=1..2..0": "~step", "n=1,000": "~ambiguous", "n=1...3": "~expected NAME", "n": "~expected NAME", "n=": "~expected NAME", "2=1..2": "~name", "n=1/2..3": "~not an integer",
		"p=primes(1..9..2)": "~expected NAME", "n=1..2; n=1..2": "~twice", "n=1..m": `~"n=1..m", column 6`,
	} {
		points, err := visited(t, everyPoint, strings.Split(ranges, "; ")...)
		if cause, isError := strings.CutPrefix(want, "~"); isError != (err != nil) || isError && !strings.Contains(err.Error(), cause) || !isError && strings.Join(points, ",") != want {
			t.Errorf("%s: %v, %v", ranges, points, err)
		}
	}
}

func TestPrimesAtAnyHeight(t *testing.T) {
	for _, start := range []*big.Int{big.NewInt(0), big.NewInt(1<<32 - 40000), kit.Add(kit.Power(2, 64), -3000)} {
		var want []string
		length := int64(70000 >> (start.BitLen() / 16))
		for i := range length + 1 {
			if x := kit.Add(start, i); x.ProbablyPrime(0) {
				want = append(want, x.String())
			}
		}
		if got, _ := visited(t, everyPoint, fmt.Sprintf("p=primes(%v..%[1]v+%d)", start, length)); !slices.Equal(got, want) {
			t.Errorf("from %v: %d primes, not %d", start, len(got), len(want))
		}
	}
}

// A sieve along an outer variable must still give the points in their order.
func TestShortInnerRanges(t *testing.T) {
	points, _ := visited(t, func(r eval.Reader) Goal { return goalFor(t, r, "2^m-d+c", "2") }, "d=1..5000", "c=0,1", "m=c..20")
	var want []string
	for d := int64(1); d <= 5000; d++ {
		for c := range int64(2) {
			for m := c; m <= 20; m++ {
				if introot.IsSquare(big.NewInt(1<<m - d + c)) {
					want = append(want, fmt.Sprint(d, c, m))
				}
			}
		}
	}
	count := len(points)
	if points = slices.DeleteFunc(points, func(p string) bool { return !slices.Contains(want, p) }); !slices.Equal(points, want) || count > 50000 {
		t.Errorf("%d points, with %d of the %d hits", count, len(points), len(want))
	}
}

func TestARangeWithoutAnyPowerEnds(t *testing.T) {
	for _, text := range []string{"4n+2", "2+0*n"} {
		if points, _ := visited(t, func(r eval.Reader) Goal { return goalFor(t, r, text, "2") }, "n=0..2^100"); len(points) > 10000 {
			t.Errorf("%s leaves %d points", text, len(points))
		}
	}
}

func TestAnEquationKeepsItsRoots(t *testing.T) {
	r, w := kit.NewRand(*seed), work.Get()
	forms := []string{"y^2 = F", "F - 3y^3 = 1", "a*y^a = F", "y^2 + a*y = F", "(y+a)^2 = F", "F*y^2 + y = a", "y(y+1)/2 = F", "y^2/(n-3) + 2y^2 = F", "F = y^(a-2)", "y^2+y^3 = F"}
	sieved := 0
	for range kit.Rounds(*formulas / 5) {
		reader := newReader(w)
		text := strings.Replace(forms[r.IntN(len(forms))], "F", r.Formula(r.IntN(2), 2), 1)
		tree, err := reader.ParseEquation(text)
		if err != nil {
			t.Fatal(err)
		}
		b, kept := randomBlock(r), map[string]bool{}
		s := newSifter(reader, ForRoots(tree.Root))
		if len(b.tails) > 1 {
			continue
		}
		s.sift(w, b, func(point []*big.Int) { kept[fmt.Sprint(point)] = true })
		for x := range b.members(w) {
			if reader.Point = []*big.Int{b.head[0], x}; kept[fmt.Sprint(reader.Point)] {
				continue
			}
			sieved++
			q, err := reader.EquationOf(tree, nil)
			if roots, errRoots := rational.LacunaryRoots(w, q.Polynomial); err != nil || errRoots != nil || len(roots) > 0 {
				t.Fatalf("%s is ruled out at %v: %v, %v", text, reader.Point, roots, err)
			}
		}
	}
	if sieved < *formulas/10 {
		t.Errorf("only %d points were ruled out", sieved)
	}
}

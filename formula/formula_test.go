package formula_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/formula"
)

func parse(t *testing.T, text string, variables ...string) *formula.Formula {
	t.Helper()
	f, err := formula.Parse(text, variables...)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestErrors(t *testing.T) {
	ctx := introot.WithMaxBits(t.Context(), 1000)
	for text, want := range map[string]error{
		"1/(n-2)": introot.ErrRange, "(1/n)!": introot.ErrRange, "sqrt(n)": introot.ErrRange, "sqrt(-n)": introot.ErrNegative, "n^n^n^n^n": introot.ErrTooLarge,
		"x + n": introot.ErrSyntax, "n = 2": introot.ErrSyntax,
	} {
		if x, err := parse(t, text, "n").Rat(ctx, big.NewInt(2)); !errors.Is(err, want) || x != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
	f := parse(t, "n", "n")
	for _, g := range []*formula.Formula{f, nil, new(formula.Formula)} {
		for _, point := range [][]*big.Int{nil, {nil}, {new(big.Int), new(big.Int)}} {
			_, errRat := g.Rat(ctx, point...)
			_, errRadical := g.Radical(ctx, point...)
			_, errPoly := g.Poly(ctx, point...)
			if !errors.Is(errRat, introot.ErrRange) || !errors.Is(errRadical, introot.ErrRange) || !errors.Is(errPoly, introot.ErrRange) {
				t.Error(errRat, errRadical, errPoly)
			}
		}
	}
	for _, variables := range [][]string{{"n", "n"}, {"2"}, {""}} {
		if _, err := formula.Parse("1", variables...); !errors.Is(err, introot.ErrSyntax) {
			t.Error(variables, err)
		}
	}
}

func TestPolynomials(t *testing.T) {
	for text, want := range map[string]string{
		"x^2/4 = 1/6": "3*x^2 - 2", "2n+1": "2*x + 1", "f(t) = t^2 - 1": "x^2 - 1", "(x^3-1)/(x-1)": "x^2 + x + 1", "x + 1/x = 3": "x^2 - 3*x + 1", "msg^3 ≡ 8": "x^3 - 8", "x - x": "0", "4x+6": "4*x + 6",
	} {
		if p, err := parse(t, text).Poly(t.Context()); err != nil || p.String() != want {
			t.Errorf("%s: %v, %v", text, p, err)
		}
	}
}

func TestResultsShareNothing(t *testing.T) {
	f, n := parse(t, "n", "n"), new(big.Int).Lsh(big.NewInt(1), 100)
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			x, _ := f.Rat(t.Context(), n)
			p, _ := f.Poly(t.Context(), n)
			x.Num().SetInt64(0)
			p[0].SetInt64(0)
		})
	}
	all.Wait()
	x, _ := f.Radical(t.Context(), n)
	if n.SetInt64(1); x.String() != "1267650600228229401496703205376" {
		t.Error(x)
	}
}

func listed(hits iter.Seq2[formula.Hit, error]) string {
	var all []string
	for hit, err := range hits {
		if err != nil {
			all = append(all, fmt.Sprint(hit.Point, "!"))
		} else {
			all = append(all, fmt.Sprint(hit.Point, " ", hit.Base.RatString(), "^", hit.Exp))
		}
	}
	return strings.Join(all, ", ")
}

func TestSearches(t *testing.T) {
	ctx := t.Context()
	for want, hits := range map[string]iter.Seq2[formula.Hit, error]{
		"[2] 2^2, [5] 11^2":                               formula.Roots(ctx, "(3^p-1)/2", 2, "p=primes(2..3000)"),
		"[1] -1^3, [2]!, [3] 1^3, [10] 1/2^3":             formula.Roots(ctx, "1/(n-2)", 3, "n=0..20"),
		"[0]!, [1 1] 1^2":                                 formula.Roots(ctx, "b", 2, "a=0..1", "b=1..1/a"),
		"[1] 2^3, [3] 2^4, [5] 2^5, [11] 2^7, [181] 2^15": formula.Powers(ctx, "x^2+7", "x=1..10^6"),
		"[-1] -1^3, [0] 0^2, [1] 1^2":                     formula.Powers(ctx, "n", "n=-3..3"),
		"[4] 5^2, [5] 11^2, [7] 71^2":                     formula.Roots(introot.WithMaxBits(ctx, 64), "n!+1", 2, "n=0..10^4"),
		"":                                                formula.Powers(ctx, "n", "n=1..0"),
	} {
		if got := listed(hits); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for i, hits := range []iter.Seq2[formula.Hit, error]{
		formula.Roots(ctx, "n", 0, "n=1..2"), formula.Roots(ctx, "n+", 2, "n=1..2"), formula.Roots(ctx, "n", 2), formula.Powers(ctx, "n", "n=1.."), formula.Powers(ctx, "n", "n=1..2", "m=1..2"),
	} {
		if got := listed(hits); got != "[]!" {
			t.Errorf("bad search %d gives %s", i, got)
		}
	}
}

func TestBreakStopsEveryGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	for range 20 {
		for _, err := range formula.Roots(t.Context(), "n^2", 2, "n=0..10^30") {
			if err != nil {
				t.Fatal(err)
			}
			break
		}
	}
	// A goroutine that has said that it is done may still be counted for a moment.
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if time.Sleep(10 * time.Millisecond); tries == 1000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
		}
	}
}

func TestASearchReportsAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = introot.WithProgress(ctx, func(p introot.Progress) {
		if p.Fraction > 0 {
			cancel()
		}
	})
	var last error
	for _, err := range formula.Powers(ctx, "2^n+3", "n=3..200000") {
		last = err
	}
	if !errors.Is(last, context.Canceled) {
		t.Error(last)
	}
}

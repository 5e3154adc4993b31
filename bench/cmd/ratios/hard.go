package main

import (
	"context"
	"math/big"
	"os"
	"strings"
	"time"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/radical"
)

// hardTable times, once each, the jobs that the plain algorithms of factoring and denesting take far longer for. It runs in the bench folder.
func hardTable() {
	folder := buildCommand()
	defer func() { check(os.RemoveAll(folder)) }()
	// command runs one whose output must have a mark that many times.
	command := func(arguments, mark string, times int) func() bool {
		return func() bool {
			return strings.Count(string(shell(folder, `"$D/introot" `+arguments+` 2>/dev/null`)), mark) == times
		}
	}
	_, shifts := kit.NewRand(1).ShiftedCopies(80)
	heading("job", "time")
	for _, c := range []struct {
		key, title string
		run        func() (right bool)
	}{
		{"cyclotomic", "the 59 factors of (x^5040 - 1)/(x - 1)", command(`factor --poly '(x^5040-1)/(x-1)+0'`, "(", 59)},
		{"eisenstein", "x^20000 - 2 is irreducible", command(`factor --poly 'x^20000-2'`, "x^20000 - 2", 1)},
		{"power", "the factors of (x + 1)^20000", command(`factor --poly '(x+1)^20000'`, "(x + 1)^20000", 1)},
		{"close", "the factors of (x - 1)(x - 1 - 2^30000) over Q_2", command(`lift '(x-1)*(x-1-2^30000)' -p 2 --digits 1 --factors --irreducible`, "x + 1", 2)},
		{"denest", "the simplest form of ∛(∛2 - 1)", command(`eval --simplify 'cbrt(cbrt(2)-1)'`, "^(1/3)", 3)},
		{"polygon", "a point that is turned 128 times by 2π/128 is back", polygonCloses},
		{"shifts", "the factors of a product of 80 shifts of a polynomial of degree 8", func() bool { return countFactors(shifts) == 80 }},
		{"dyer", "Swinnerton-Dyer's polynomial of degree 1024 is irreducible, with the time to make it", func() bool {
			return countFactors(kit.SwinnertonDyer(2, 3, 5, 7, 11, 13, 17, 19, 23, 29)) == 1
		}},
	} {
		if !chosen(c.key) {
			continue
		}
		start := time.Now()
		if !c.run() {
			fail("the answer is wrong for %s", c.title)
		}
		line(c.title, measure.Duration(time.Since(start).Seconds()))
	}
}

func countFactors(f hensel.Poly) int {
	_, factors, err := hensel.Factorize(context.Background(), f)
	check(err)
	return len(factors)
}

func polygonCloses() bool {
	integer := func(n int64) radical.Number { return radical.Int(big.NewInt(n)) }
	two, twiceCos := integer(2), integer(0)
	for range 4 {
		twiceCos = two.Add(twiceCos).Sqrt()
	}
	cos, sin := two.Add(twiceCos).Sqrt().Quo(two), two.Sub(twiceCos).Sqrt().Quo(two)
	x, y := integer(1), integer(0)
	for range 128 {
		x, y = x.Mul(cos).Sub(y.Mul(sin)), x.Mul(sin).Add(y.Mul(cos))
	}
	return must(x.Sub(integer(1)).Sign(context.Background())) == 0
}

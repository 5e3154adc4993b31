package main

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	kit "github.com/introot/introot/internal/testkit"
)

// searchTable races whole processes against gp. It runs in the bench folder.
//
// Where gp is given a shorter range, the ratio is that of the two times as they are. Both must print the same points.
func searchTable() {
	folder := buildCommand()
	defer func() { check(os.RemoveAll(folder)) }()
	heading("search", "time", "gp", "its time", "ratio")
	for _, c := range []struct{ key, title, ours, rival, theirs string }{
		{
			"mordell", "x³ + 17 is a square, to 10^11", `root --only 'x^3+17' --for x=-10..10^11`,
			"`hyperellratpoints`", `foreach(Set([p[1] | p <- hyperellratpoints(x^3+17, [10^11, 1])]), x, print("x=", x))`,
		},
		{
			"nagell", "2^n - 7 is a square, to 10^9", `root --only '2^n-7' --for n=1..10^9`,
			"a loop to 10^5", `for(n=1, 10^5, if(issquare(2^n-7), print("n=", n)))`,
		},
		{
			"brocard", "n! + 1 is a square, to 10^8", `root --only 'n!+1' --for n=0..10^8`,
			"a loop to 30,000", `for(n=0, 30000, if(issquare(n!+1), print("n=", n)))`,
		},
		{
			"repunit", "(b^n - 1)/(b - 1) is a power, b ≤ 1000, n ≤ 100", `power --only '(b^n-1)/(b-1)' --for b=2..1000 --for n=3..100`,
			"a loop over `ispower`", `for(b=2, 1000, for(n=3, 100, if(ispower((b^n-1)/(b-1)), print("b=", b, " n=", n))))`,
		},
		{
			"cubic", "n³ + 17 is a power, to 2·10^6", `power --only 'n^3+17' --for n=1..2*10^6`,
			"a loop over `ispower`", `for(n=1, 2*10^6, if(ispower(n^3+17), print("n=", n)))`,
		},
		{
			"any", "x² + 7 is a power, to 10^10", `power --only 'x^2+7' --for x=1..10^10`,
			"a loop to 10^7", `for(x=1, 10^7, if(ispower(x^2+7), print("x=", x)))`,
		},
		{
			"short", "2^m - d is a square, d ≤ 10^5, and inside that m ≤ 100", `root --only '2^m-d' --for d=1..10^5 --for m=1..100`,
			"the same loops", `for(d=1, 10^5, for(m=1, 100, if(issquare(2^m-d), print("d=", d, " m=", m))))`,
		},
		{
			"sigma", "σ(n²) is a square, to 10^6", `root --only 'sigma(n^2)' --for n=1..10^6`,
			"the same loop", `for(n=1, 10^6, if(issquare(sigma(n^2)), print("n=", n)))`,
		},
		{
			"binomial", "`binomial(n,k)` is a square, k = 3..3, to 10^8", `root --only 'binomial(n,k)' --for k=3..3 --for n=1..10^8`,
			"a loop to 10^7", `for(k=3, 3, for(n=1, 10^7, if(issquare(binomial(n,k)), print("k=", k, " n=", n))))`,
		},
		{
			"shift", "`(1<<n)-7` is a square, to 10^9", `root --only '(1<<n)-7' --for n=1..10^9`,
			"a loop to 10^5", `for(n=1, 10^5, if(issquare((1<<n)-7), print("n=", n)))`,
		},
		{
			"primes", "the number of roots of x³ - 2 modulo each prime to 10^7", `solve 'x^3-2' --mod p --count --for 'p=primes(2..10^7)' | tr '\t' ' '`,
			"`polrootsmod`", `forprime(p=2, 10^7, print("p=", p, " ", #polrootsmod(x^3-2, p)))`,
		},
	} {
		if !chosen(c.key) {
			continue
		}
		var outputs [2][]byte
		result := measure.Compare(1,
			measure.Each("introot", func() { outputs[0] = shell(folder, `"$D/introot" `+c.ours+" | cut -f1") }),
			measure.Each("gp", func() { outputs[1] = shell(folder, "echo '"+c.theirs+"' | gp -q -s 100M -D nbthreads=1") }))
		if !bytes.Equal(outputs[0], outputs[1]) {
			fail("%s: the outputs differ", c.title)
		}
		line(c.title, measure.Duration(result.Ours), c.rival, measure.Duration(result.Theirs), result.String())
	}
	if chosen("close") {
		line("`close --rounds 10^14` at 2048 bits", measure.Duration(timeFermat(folder)), "", "", "")
	}
}

// timeFermat returns the time to split a modulus whose factors Fermat's method reaches in about 10^14 rounds.
func timeFermat(folder string) float64 {
	r := kit.NewRand(1)
	p := r.Prime(1024)
	gap := kit.Mul(must(introot.Sqrt(nil, p)), big.NewInt(28_000_000)) // the rounds are gap²/8p
	q := gap.Add(p, gap.SetBit(gap, 0, 0))
	for !q.ProbablyPrime(0) {
		q.Add(q, big.NewInt(2))
	}
	start := time.Now()
	out := shell(folder, fmt.Sprintf(`"$D/introot" close --rounds 10^14 %v`, kit.Mul(p, q)))
	if string(out) != fmt.Sprintln(p, q) {
		fail("close missed the factors")
	}
	return time.Since(start).Seconds()
}

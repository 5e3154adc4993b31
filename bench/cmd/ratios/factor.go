package main

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/congruence"
	kit "github.com/introot/introot/internal/testkit"
)

// factorTable races PARI, and on several cores our own time on one.
func factorTable() {
	title := "against PARI"
	if *cores > 1 {
		title = fmt.Sprint("our time on 1 core over ", *cores)
	}
	heading("factoring two primes of", title)
	for _, c := range []struct{ small, large, count int }{{32, 32, 100}, {50, 50, 30}, {64, 64, 10}, {80, 80, 4}, {100, 100, 2}, {55, 201, 12}} {
		if !chosen(fmt.Sprint(c.small + c.large)) {
			continue
		}
		r := kit.NewRand(uint64(c.small))
		var inputs, least []*big.Int
		for range c.count {
			p, q := r.Prime(c.small), r.Prime(c.large)
			inputs = append(inputs, kit.Mul(p, q))
			least = append(least, slices.MinFunc([]*big.Int{p, q}, (*big.Int).Cmp))
		}
		ours := cycling("introot", c.count, func(i int) {
			if must(congruence.Factorize(context.Background(), inputs[i]))[0].Prime.Cmp(least[i]) != 0 {
				fail("wrong factors of %v", inputs[i])
			}
		})
		job := peers.NewJob(1, inputs...)
		rival := peerSide(job, peers.PARIFactor)
		if *cores > 1 {
			rival = onCores(1, ours)
		}
		line(fmt.Sprint(c.small, " and ", c.large, " bits"), describe(measure.Compare(c.count, ours, rival)))
		job.Free()
	}
}

// ordinaryTable races PARI on numbers that are not built to be hard.
func ordinaryTable() {
	heading("factoring", "against PARI")
	for bits := 60; bits <= 130; bits += 10 {
		r := kit.NewRand(uint64(bits))
		inputs := make([]*big.Int, 300)
		for i := range inputs {
			inputs[i] = r.Uniform(bits)
		}
		raceFactors(fmt.Sprint(bits), fmt.Sprint("random numbers of ", bits, " bits"), inputs...)
	}
	r := kit.NewRand(1)
	primes := func(count, bits int) *big.Int {
		product := big.NewInt(1)
		for range count {
			product.Mul(product, r.Prime(bits))
		}
		return product
	}
	var pairs []*big.Int
	for i := range 100 {
		pairs = append(pairs, primes(2, 33+i%5))
	}
	raceFactors("pairs", "two primes of 33 to 37 bits", pairs...)
	raceFactors("factorial", "100000!", new(big.Int).MulRange(1, 100000))
	raceFactors("power", "65537^2500 · 65539", kit.Mul(kit.Power(65537, 2500), big.NewInt(65539)))
	raceFactors("powers", "(10^9+7)^500 · (10^9+9)", kit.Mul(kit.Power(1e9+7, 500), big.NewInt(1e9+9)))
	for _, c := range []struct{ count, bits int }{{1000, 18}, {300, 24}, {100, 32}, {20, 40}} {
		raceFactors("smooth", fmt.Sprint(c.count, " primes of ", c.bits, " bits"), primes(c.count, c.bits))
	}
}

// raceFactors prints one row, after it has compared all the factors with PARI's.
func raceFactors(key, title string, inputs ...*big.Int) {
	if !chosen(key) {
		return
	}
	job := peers.NewJob(1, inputs...)
	defer job.Free()
	factorize := func(i int) []congruence.Factor { return must(congruence.Factorize(context.Background(), inputs[i])) }
	for i := range inputs {
		var got []*big.Int
		for _, f := range factorize(i) {
			got = append(got, f.Prime, big.NewInt(int64(f.Exp)))
		}
		if want, _ := job.Answer(peers.PARIFactor, i); !kit.Equal(got, want) {
			fail("wrong factors in the row %s", title)
		}
	}
	ours := cycling("introot", len(inputs), func(i int) { factorize(i) })
	line(title, describe(measure.Compare(len(inputs), ours, peerSide(job, peers.PARIFactor))))
}

func onCores(cores int, side measure.Side) measure.Side {
	return measure.Side{Name: fmt.Sprint(cores, " core"), Time: func(n int) float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return side.Time(n)
	}}
}

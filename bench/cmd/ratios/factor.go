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

func onCores(cores int, side measure.Side) measure.Side {
	return measure.Side{Name: fmt.Sprint(cores, " core"), Time: func(n int) float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return side.Time(n)
	}}
}

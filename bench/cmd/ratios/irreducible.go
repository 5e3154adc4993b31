package main

import (
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func irreducibleTable() {
	heading("`Factorize`", "against the faster of PARI and FLINT")
	r := kit.NewRand(1)
	product := func(count, degree, bits int) []*big.Int {
		f := r.SignedPoly(degree, bits)
		for range count - 1 {
			f = kit.MulPoly(f, r.SignedPoly(degree, bits))
		}
		return f
	}
	for _, c := range []struct {
		key, title string
		f          []*big.Int
	}{
		{"five", "five random factors of degree 100 with 64-bit coefficients", product(5, 100, 64)},
		{"random", "a random polynomial of degree 1000 with 32-bit coefficients", product(1, 1000, 32)},
		{"shifted", "(x + 2)^720 - 1", kit.Compose(kit.Binomial(720, -1), kit.Binomial(1, 2))},
		{"dyer", "Swinnerton-Dyer's polynomial of degree 256", kit.SwinnertonDyer(2, 3, 5, 7, 11, 13, 17, 19)},
		{"short", "three random factors of degree 4 with 8-bit coefficients", product(3, 4, 8)},
	} {
		if !chosen(c.key) {
			continue
		}
		inputs := append([]*big.Int{c.f[0], c.f[0]}, c.f...)
		job := peers.NewJob(0, inputs...)
		line(c.title, describe(raceIrreducible(job, peers.Factors(peers.Ask(peers.FLINTFactorPoly, 0, inputs...), nil), func() (*big.Int, []hensel.Factor, error) {
			return hensel.Factorize(context.Background(), c.f)
		}, peers.PARIFactorPoly, peers.FLINTFactorPoly)))
	}
	if chosen("padic") {
		f, two := kit.SwinnertonDyer(2, 3, 5, 7, 11, 13), big.NewInt(2)
		inputs := append([]*big.Int{two, two}, f...)
		// Only about 184 of the 200 digits that PARI gives are right, so the answer comes from a longer run.
		want := peers.Factors(peers.Ask(peers.PARIFactorPadic, 400, inputs...), kit.Pow(two, 200))
		job := peers.NewJob(200, inputs...)
		line("`FactorizeQp` of that of degree 64, to 200 digits at 2, against PARI", describe(raceIrreducible(job, want, func() (*big.Int, []hensel.Factor, error) {
			return hensel.FactorizeQp(context.Background(), f, two, 200)
		}, peers.PARIFactorPadic)))
	}
}

// raceIrreducible checks the factors, and frees the job.
func raceIrreducible(job peers.Job, want []hensel.Factor, factorize func() (*big.Int, []hensel.Factor, error), ops ...peers.Op) measure.Result {
	defer job.Free()
	ours := func() []hensel.Factor {
		_, factors, err := factorize()
		check(err)
		return factors
	}
	if fmt.Sprint(ours()) != fmt.Sprint(want) {
		fail("a peer disagrees on the factors")
	}
	var rivals []measure.Side
	for _, op := range ops {
		if chosenPeer(op.Name) {
			rivals = append(rivals, peerSide(job, op))
		}
	}
	return measure.Compare(1, measure.Each("introot", func() { ours() }), rivals...)
}

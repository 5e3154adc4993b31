package main

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/congruence"
	kit "github.com/introot/introot/internal/testkit"
)

// cycling makes a side of a function of an index, which goes round that many inputs.
func cycling(name string, inputs int, f func(i int)) measure.Side {
	return measure.Loop(name, func(count int) {
		for i := range count {
			f(i % inputs)
		}
	})
}

// primeWithResidue returns a random prime that is that modulo 8.
func primeWithResidue(bits int, residue uint64) *big.Int {
	for r := kit.NewRand(uint64(bits)); ; {
		if p := r.Prime(bits); p.Bits()[0]%8 == big.Word(residue) {
			return p
		}
	}
}

// fieldTable takes a random prime from each class modulo 8, since the peers treat them differently.
func fieldTable() {
	heading("square root modulo", "ratio")
	line("2^64 - 2^32 + 1", describe(raceSqrt(kit.Parse("0xffffffff00000001"))))
	line("P-224's prime", describe(raceSqrt(kit.Parse("0xffffffffffffffffffffffffffffffff000000000000000000000001"))))
	line("BLS12-381's r", describe(raceSqrt(kit.Parse("0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"))))
	sizes := chosenSizes([]int{256, 381, 2048})
	sizeHeading("a random prime of this many bits", sizes)
	for _, residue := range []uint64{3, 5, 1} {
		cells := []string{fmt.Sprint(residue, " modulo 8")}
		for _, bits := range sizes {
			cells = append(cells, describe(raceSqrt(primeWithResidue(bits, residue))))
		}
		line(cells...)
	}
}

func raceSqrt(p *big.Int) measure.Result {
	r := kit.NewRand(1)
	field := must(congruence.NewField(context.Background(), p))
	inputs := []*big.Int{p} // for which no side does anything
	for range 2 + 1<<14/p.BitLen()/(1+p.BitLen()/512) {
		x := r.Uniform(p.BitLen() + 8)
		inputs = append(inputs, x.Mul(x, x).Mod(x, p))
	}
	job := peers.NewJob(1, inputs...)
	defer job.Free()
	z := new(big.Int)
	for i, a := range inputs[1:] {
		theirs, _ := job.Answer(peers.FLINTSqrtMod, i+1)
		if _, ok := field.Sqrt(z, a); !ok || z.Cmp(theirs[0]) != 0 && z.Add(z, theirs[0]).Cmp(p) != 0 {
			fail("FLINT disagrees on the root of %v modulo %v", a, p)
		}
	}
	side := func(name string, sqrt func(a *big.Int)) measure.Side {
		return cycling(name, len(inputs), func(i int) {
			if i > 0 {
				sqrt(inputs[i])
			}
		})
	}
	return measure.Compare(len(inputs), side("introot", func(a *big.Int) { field.Sqrt(z, a) }),
		peerSide(job, peers.FLINTSqrtMod), side("math/big", func(a *big.Int) { z.ModSqrt(a, p) }))
}

func primeTable() {
	sizes := chosenSizes([]int{64, 128, 256, 512, 576, 704, 768, 1024, 2048, 4096})
	sizeHeading("`PrimePower` of this many bits", sizes)
	for _, kind := range []string{"a prime", "a random odd number"} {
		if !chosen(strings.Fields(kind)[1]) {
			continue
		}
		cells := []string{kind}
		for _, bits := range sizes {
			r := kit.NewRand(2)
			var inputs []*big.Int
			for len(inputs) < 4 && kind == "a prime" {
				inputs = append(inputs, r.Prime(bits))
			}
			for len(inputs) < 100 && kind != "a prime" {
				x := r.Uniform(bits)
				inputs = append(inputs, x.SetBit(x, 0, 1))
			}
			cells = append(cells, describe(racePrime(inputs)))
		}
		line(cells...)
	}
}

func racePrime(inputs []*big.Int) measure.Result {
	job := peers.NewJob(1, inputs...)
	defer job.Free()
	z := new(big.Int)
	test := func(i int) int {
		_, exp, err := introot.PrimePower(context.Background(), z, inputs[i])
		check(err)
		return exp
	}
	for i, x := range inputs {
		if theirs, _ := job.Answer(peers.FLINTIsPrime, i); theirs[0].Sign() != test(i) {
			fail("FLINT disagrees on whether %v is prime", x)
		}
	}
	return measure.Compare(len(inputs), cycling("introot", len(inputs), func(i int) { test(i) }), peerSide(job, peers.FLINTIsPrime))
}

// smallTable hides a root in the last of a million rounds.
func smallTable() {
	const rounds, bits = 1_000_000, 2048
	heading("a million rounds at 2048 bits", "a loop over `ExactRoot`, over `SmallRoot`")
	for _, k := range []int{2, 3, 5, 17} {
		r := kit.NewRand(3)
		x := r.Uniform((bits + 20) / k)
		power := kit.Pow(x, k)
		m := kit.Add(new(big.Int).Quo(power, big.NewInt(rounds)), 1)
		c := new(big.Int).Mod(power, m)
		found := func(z *big.Int) {
			if z == nil || z.Cmp(x) != 0 {
				fail("the small root of degree %d was missed", k)
			}
		}
		line(fmt.Sprint("k = ", k), describe(measure.Compare(1,
			measure.Each("introot", func() {
				found(must(congruence.SmallRoot(context.Background(), nil, k, rounds, congruence.Class{Residue: c, Modulus: m})))
			}),
			measure.Each("the loop", func() {
				z, term := new(big.Int), new(big.Int).Set(c)
				for _, ok := introot.ExactRoot(z, term, k); !ok; _, ok = introot.ExactRoot(z, term, k) {
					term.Add(term, m)
				}
				found(z)
			}))))
	}
}

package main

import (
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	kit "github.com/introot/introot/internal/testkit"
)

// floatInputs returns numbers that fill their precision, with exponents of either parity.
func floatInputs(prec int) []*big.Float {
	r := kit.NewRand(uint64(prec))
	xs := make([]*big.Float, max(1, min(1024, 1<<18/prec)))
	for i := range xs {
		x := new(big.Float).SetPrec(uint(prec)).SetInt(r.Uniform(prec))
		xs[i] = x.SetMantExp(x, r.IntN(200)-100-prec)
	}
	return xs
}

func floatSide(name string, xs []*big.Float, f func(z, x *big.Float)) measure.Side {
	z := new(big.Float).SetPrec(xs[0].Prec())
	return measure.Loop(name, func(n int) {
		for ; n > 0; n -= len(xs) {
			for _, x := range xs {
				f(z, x)
			}
		}
	})
}

// floatTable races RootFloat with MPFR and with big.Float.Sqrt.
func floatTable() {
	precisions := chosenSizes([]int{53, 256, 2048, 4096, 1 << 15, 1 << 20})
	sizeHeading("`RootFloat`, bits of precision", precisions)
	for _, c := range []struct {
		title string
		k     int
		std   bool
	}{{"square root, `mpfr_sqrt`", 2, false}, {"cube root, `mpfr_rootn_ui`", 3, false}, {"101st root, `mpfr_rootn_ui`", 101, false}, {"square root, `big.Float.Sqrt`", 2, true}} {
		cells := []string{c.title}
		for _, prec := range precisions {
			xs := floatInputs(prec)
			job := peers.NewFloatJob(c.k, uint(prec), xs...)
			if want, _ := job.Answer(big.ToNearestEven); want.Cmp(must(introot.RootFloat(nil, xs[0], c.k))) != 0 {
				fail("MPFR disagrees on root %d at %d bits", c.k, prec)
			}
			rival := measure.Side{Name: "MPFR", Time: job.Time}
			if c.std {
				rival = floatSide("math/big", xs, func(z, x *big.Float) { z.Sqrt(x) })
			}
			ours := floatSide("introot", xs, func(z, x *big.Float) { _, _ = introot.RootFloat(z, x, c.k) })
			cells = append(cells, describe(measure.Compare(len(xs), ours, rival)))
			job.Free()
		}
		line(cells...)
	}
}

// powTable races PowFloat with the fastest way that MPFR or Arb has.
func powTable() {
	for _, c := range []struct {
		key        string
		exponents  []string
		precisions []int
	}{
		{"short", []string{"2/3", "7/20"}, []int{2048, 8192, 1 << 15, 1 << 17, 1 << 20}},
		{"long", []string{"0.123456789012345679"}, []int{64, 128, 256, 512, 1024, 2048, 4096, 8192, 1 << 15}},
	} {
		if !chosen(c.key) {
			continue
		}
		precisions := chosenSizes(c.precisions)
		sizeHeading("`PowFloat`, bits of precision", precisions)
		for _, text := range c.exponents {
			e, _ := new(big.Rat).SetString(text)
			cells := []string{"exponent " + text}
			for _, prec := range precisions {
				cells = append(cells, describe(racePower(e, prec)))
			}
			line(cells...)
		}
	}
}

func racePower(e *big.Rat, prec int) measure.Result {
	xs := floatInputs(prec)
	job := peers.NewFloatJob(0, uint(prec), xs...)
	defer job.Free()
	ours := must(introot.PowFloat(nil, xs[0], e))
	var rivals []measure.Side
	for name, timer := range job.PowerTimers(e) {
		if !chosenPeer(name) {
			continue
		}
		timer(1)
		if miss := new(big.Float).Sub(job.Result(), ours); miss.Sign() != 0 && miss.MantExp(nil) > ours.MantExp(nil)-prec+8 {
			fail("%s disagrees on the power %v at %d bits", name, e, prec)
		}
		rivals = append(rivals, measure.Side{Name: name, Time: timer})
	}
	return measure.Compare(len(xs), floatSide("introot", xs, func(z, x *big.Float) { _, _ = introot.PowFloat(z, x, e) }), rivals...)
}

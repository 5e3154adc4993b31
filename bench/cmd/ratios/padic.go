package main

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	kit "github.com/introot/introot/internal/testkit"
)

// liftTable lifts with short coefficients, and with a constant term as long as the root.
func liftTable() {
	digits := chosenSizes([]int{1000, 100_000})
	sizeHeading("lifting to this many digits", digits)
	for _, p := range []int64{7, 2} {
		for _, long := range []bool{false, true} {
			for _, c := range []struct {
				key, name string
				f         hensel.Poly
				rivals    []peers.Op
			}{
				{"sqrt", "square root", hensel.NewPoly(-57, 0, 1), []peers.Op{peers.PARILiftSqrt, peers.FLINTLiftSqrt}},
				{"quintic", "root of a quintic", hensel.NewPoly(-43, 9, 9, 7, 3, 1), []peers.Op{peers.PARILiftRoot}},
			} {
				if !chosen(fmt.Sprint(c.key, p)) {
					continue
				}
				cells := []string{fmt.Sprintf("%s, p = %d%s", c.name, p, map[bool]string{true: ", long constant"}[long])}
				for _, n := range digits {
					f := slices.Clone(c.f)
					if long {
						f[0] = kit.Mul(kit.NewRand(1).Uniform(kit.Power(p, n).BitLen()-8), big.NewInt(-56))
						f[0].Add(f[0], c.f[0])
					}
					cells = append(cells, describe(raceLift(f, big.NewInt(p), n, c.rivals)))
				}
				line(cells...)
			}
		}
	}
}

func raceLift(f hensel.Poly, p *big.Int, n int, rivals []peers.Op) measure.Result {
	start := big.NewInt(1)
	job := peers.NewJob(n, append([]*big.Int{p, start}, f...)...)
	defer job.Free()
	lift := func() *big.Int { return must(hensel.Lift(context.Background(), f, start, p, n)) }
	ours := lift()
	m := kit.Pow(p, n-1) // the peers leave the last bit of a 2-adic square root open, and its sign
	var sides []measure.Side
	for _, op := range rivals {
		got, _ := job.Answer(op, 0)
		if sum, diff := new(big.Int).Add(got[0], ours), new(big.Int).Sub(got[0], ours); sum.Mod(sum, m).Sign() != 0 && diff.Mod(diff, m).Sign() != 0 {
			fail("%s disagrees on a lift at p = %v", op.Name, p)
		}
		sides = append(sides, peerSide(job, op))
	}
	return measure.Compare(1, measure.Each("introot", func() { lift() }), sides...)
}

func polyTable() {
	sizes := chosenSizes([]int{61, 256})
	sizeHeading("degree 100, modulo a prime of this many bits", sizes)
	for _, planted := range []int{3, 100} {
		cells := []string{fmt.Sprint(planted, " roots planted")}
		for _, bits := range sizes {
			r := kit.NewRand(uint64(bits))
			p := r.Prime(bits)
			f := r.RandomPoly(100, planted, p)
			job := peers.NewJob(1, append([]*big.Int{p, p}, f...)...)
			solve := func() []*big.Int { return must(must(congruence.Solve(context.Background(), f, p)).Sorted(100)) }
			var sides []measure.Side
			for _, op := range []peers.Op{peers.PARIRootsMod, peers.FLINTRootsMod} {
				got, _ := job.Answer(op, 0)
				slices.SortFunc(got, (*big.Int).Cmp)
				if !kit.Equal(got, solve()) {
					fail("%s disagrees on the roots modulo %v", op.Name, p)
				}
				sides = append(sides, peerSide(job, op))
			}
			cells = append(cells, describe(measure.Compare(1, measure.Each("introot", func() { solve() }), sides...)))
			job.Free()
		}
		line(cells...)
	}
}

// sparseTable finds all the p-adic roots of polynomials with few terms or repeated factors.
func sparseTable() {
	heading("polynomial", "p", "digits", "against PARI")
	for _, c := range []struct {
		text      string
		p, digits int
	}{
		{"x^1008 - 1", 1009, 300},
		{"x^1009 - x", 1009, 300},
		{"x^1009 - x + 1009", 1009, 300},
		{"x^10000 + x - 686", 7, 10000},
		{"x^2187 - 2^2187", 3, 1000},
		{"(x^100 + 3^600·x + 1)^3 (x^50 + 5^400·x^7 - 6)^2 (x - 2)", 7, 50},
	} {
		reader := eval.Reader{Work: work.Get(), MaxBits: eval.DefaultMaxBits}
		dense, _ := must(reader.Equation(c.text, nil)).Polynomial.Dense()
		p := big.NewInt(int64(c.p))
		job := peers.NewJob(c.digits, append([]*big.Int{p, p}, dense...)...)
		roots := func() []*big.Int { return must(hensel.Roots(context.Background(), hensel.Poly(dense), p, c.digits)) }
		theirs, _ := job.Answer(peers.PARIRootsPadic, 0)
		for _, x := range theirs {
			x.Mod(x, kit.Pow(p, c.digits))
		}
		slices.SortFunc(theirs, (*big.Int).Cmp)
		if !kit.Equal(theirs, roots()) {
			fail("PARI disagrees on the roots of %s", c.text)
		}
		ratio := measure.Compare(1, measure.Each("introot", func() { roots() }), peerSide(job, peers.PARIRootsPadic))
		line(c.text, fmt.Sprint(c.p), fmt.Sprint(c.digits), describe(ratio))
		job.Free()
	}
}

package main

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
	kit "github.com/introot/introot/internal/testkit"
)

var (
	longer = flag.Int("longer", 1, "multiply the lengths of the coefficients by this, in the tables rational and factors")
	higher = flag.Int("higher", 1, "multiply the degrees there by this")
)

// planted returns a random polynomial of that degree, with roots whose parts have those lengths. Its cofactor has short coefficients.
func planted(degree, roots, numBits, denBits int) hensel.Poly {
	r, w := kit.NewRand(uint64(degree)), work.Get()
	defer w.Put()
	f := r.RandomPoly(degree-roots, 0, kit.Power(2, 64))
	factors := []poly.Dense{f}
	for i := range roots {
		factors = append(factors, poly.Dense{kit.Mul(r.Uniform(numBits), big.NewInt(int64(1-i%2*2))), r.Uniform(denBits)})
	}
	for ; len(factors) > 1; factors = factors[2:] {
		factors = append(factors, poly.Mul(w, factors[0], factors[1]))
	}
	return hensel.Poly(factors[0])
}

// withLongConstant returns x⁴ + 3x³ - 7x² + 4x - c, where c has that many bits and gives it an integer root.
func withLongConstant(bits int) hensel.Poly {
	f := hensel.NewPoly(0, 4, -7, 3, 1)
	f[0].Neg(f.Eval(kit.NewRand(1).Uniform(bits / 4)))
	return f
}

func rationalTable() {
	heading("rational roots", "against PARI")
	many, high := 200**higher, 1000**higher
	for _, c := range []struct {
		key, title string
		f          func() hensel.Poly
	}{
		{"quartic", fmt.Sprintf("a quartic with a constant of %d bits", 1_000_000**longer), func() hensel.Poly { return withLongConstant(1_000_000 * *longer) }},
		{"integers", fmt.Sprintf("degree %d, all roots integers", many), func() hensel.Poly { return planted(many, many, 32**longer, 1) }},
		{"fractions", fmt.Sprintf("degree %d, all roots fractions", many), func() hensel.Poly { return planted(many, many, 32**longer, 16**longer) }},
		{"longer", fmt.Sprintf("degree %d, numerators twice as long", many), func() hensel.Poly { return planted(many, many, 64**longer, 16**longer) }},
		{"few", fmt.Sprintf("degree %d, 3 roots", high), func() hensel.Poly { return planted(high, 3, 32**longer, 16**longer) }},
	} {
		if !chosen(c.key) {
			continue
		}
		f := c.f()
		job := peers.NewJob(0, append([]*big.Int{f[0], f[0]}, f...)...)
		roots := func() []*big.Rat { return must(hensel.RationalRoots(context.Background(), f)) }
		if !measure.Alone {
			theirs, _ := job.Answer(peers.PARIRootsRational, 0)
			if !slices.EqualFunc(roots(), peers.Rationals(theirs), func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }) {
				fail("PARI disagrees on %s", c.title)
			}
		}
		line(c.title, describe(measure.Compare(1, measure.Each("introot", func() { roots() }), peerSide(job, peers.PARIRootsRational))))
		job.Free()
	}
}

// liftable returns a random monic polynomial that is squarefree and reducible modulo p, as FLINT needs.
func liftable(r kit.Rand, degree int, p *big.Int) hensel.Poly {
	w := work.Get()
	defer w.Put()
	for {
		f := r.RandomPoly(degree, 0, kit.Power(2, 64))
		if factors := fp.Factors(w, f, p); len(factors) > 1 && !slices.ContainsFunc(factors, func(g fp.Factor) bool { return g.Exp > 1 }) {
			return f
		}
	}
}

// factorsTable times factoring modulo p and lifting together.
func factorsTable() {
	heading("lifted factors", "against PARI", "against FLINT")
	for _, c := range []struct {
		key            string
		degree, digits int
		p              int64
	}{{"two", 500, 2000, 2}, {"short", 300, 200, 10007}, {"word", 60, 300, 1<<61 - 1}} {
		if !chosen(c.key) {
			continue
		}
		p, digits := big.NewInt(c.p), c.digits**longer
		f := liftable(kit.NewRand(1), c.degree**higher, p)
		job := peers.NewJob(digits, append([]*big.Int{p, p}, f...)...)
		factors := func() []hensel.Poly { return must(hensel.Factors(context.Background(), f, p, digits)) }
		cells := []string{fmt.Sprintf("degree %d modulo %v^%d", f.Degree(), p, digits)}
		for _, op := range []peers.Op{peers.PARILiftFactors, peers.FLINTLiftFactors} {
			if !measure.Alone {
				theirs, _ := job.Answer(op, 0)
				if !slices.EqualFunc(factors(), peers.Polynomials(theirs, kit.Pow(p, digits)), func(g hensel.Poly, h []*big.Int) bool { return kit.Equal(g, h) }) {
					fail("%s disagrees on %s", op.Name, cells[0])
				}
			}
			cells = append(cells, describe(measure.Compare(1, measure.Each("introot", func() { factors() }), peerSide(job, op))))
		}
		line(cells...)
		job.Free()
	}
}

package main

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cockroachdb/apd/v3"
	"github.com/shopspring/decimal"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/radical"
)

// decimalPowers are the powers of decimals between 1 and 4: each to the power of its mirror image in the list.
type decimalPowers struct {
	digits int
	units  []*big.Int // the first is 10^digits
	rats   []*big.Rat
}

func newDecimalPowers(digits int) *decimalPowers {
	const count = 200
	r, scale := kit.NewRand(1), kit.Power(10, digits)
	p := &decimalPowers{digits: digits, units: []*big.Int{scale}}
	for len(p.units) < count {
		x := r.Uniform(200)
		p.units = append(p.units, x.Add(x.Mod(x, kit.Mul(scale, big.NewInt(3))), scale))
	}
	for _, x := range p.units {
		p.rats = append(p.rats, new(big.Rat).SetFrac(x, scale))
	}
	return p
}

func (p *decimalPowers) exponent(i int) int { return len(p.units) - 1 - i }

func (p *decimalPowers) ours(z *big.Int, i int) *big.Int {
	z, _, err := introot.PowDigitsRat(context.Background(), z, p.rats[i], p.rats[p.exponent(i)], p.digits, big.ToZero)
	check(err)
	return z
}

// agree fails unless a peer's answers are within that many units of ours.
func (p *decimalPowers) agree(name string, units int64, answer func(i int) *big.Int) {
	for i := range p.units {
		if miss := new(big.Int).Sub(answer(i), p.ours(nil, i)); miss.CmpAbs(big.NewInt(units)) > 0 {
			fail("%s is %v units from us on input %d, to %d decimals", name, miss, i, p.digits)
		}
	}
}

func (p *decimalPowers) shopspring() measure.Side {
	var xs []decimal.Decimal
	for _, x := range p.units {
		xs = append(xs, decimal.NewFromBigInt(x, -int32(p.digits)))
	}
	pow := func(i int) decimal.Decimal { return must(xs[i].PowWithPrecision(xs[p.exponent(i)], int32(p.digits))) }
	p.agree("shopspring", 1, func(i int) *big.Int { return pow(i).Shift(int32(p.digits)).BigInt() })
	return cycling("shopspring", len(xs), func(i int) { pow(i) })
}

func (p *decimalPowers) apd() measure.Side {
	var xs []*apd.Decimal
	for _, x := range p.units {
		xs = append(xs, apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(x), -int32(p.digits)))
	}
	c, z := apd.BaseContext.WithPrecision(uint32(p.digits+3)), new(apd.Decimal)
	pow := func(i int) { must(c.Pow(z, xs[i], xs[p.exponent(i)])) }
	p.agree("apd", 1, func(i int) *big.Int {
		pow(i)
		must(c.Quantize(z, z, -int32(p.digits)))
		return z.Coeff.MathBigInt()
	})
	return cycling("apd", len(xs), pow)
}

func decimalTable() {
	counts := chosenSizes([]int{18, 36})
	sizeHeading("`PowDigitsRat`, decimals", counts)
	packages, arb := []string{"against the faster of shopspring/decimal and cockroachdb/apd"}, []string{"against Arb"}
	for _, digits := range counts {
		p, z := newDecimalPowers(digits), new(big.Int)
		ours := cycling("introot", len(p.units), func(i int) { p.ours(z, i) })
		packages = append(packages, describe(measure.Compare(len(p.units), ours, p.shopspring(), p.apd())))
		if peers.ArbPowDecimal.Linked() {
			job := peers.NewJob(digits, p.units...)
			p.agree("Arb", 1, func(i int) *big.Int {
				results, _ := job.Answer(peers.ArbPowDecimal, i)
				return results[0]
			})
			arb = append(arb, describe(measure.Compare(len(p.units), ours, peerSide(job, peers.ArbPowDecimal))))
			job.Free()
		}
	}
	line(packages...)
	if len(arb) > 1 {
		line(arb...)
	}
}

// simplifyTable times the inverse of 1 + √2 + √3 + √5 + ..., and checks it by the sign of a difference.
func simplifyTable() {
	ctx := context.Background()
	counts := chosenSizes([]int{4, 7, 10})
	sizeHeading("primes under the roots", counts)
	cells := []string{"`Simplify` of 1/(1 + √2 + √3 + …)"}
	for _, count := range counts {
		text := "1"
		for _, p := range word.Primes(100)[:count] {
			text += fmt.Sprintf("+sqrt(%d)", p)
		}
		x := must(radical.Parse(ctx, "1/("+text+")"))
		simplify := func() radical.Sum {
			sum, _, err := x.Simplify(ctx)
			check(err)
			return sum
		}
		if must(must(radical.Parse(ctx, simplify().String())).Text(ctx, 10, 1000, big.ToZero)) != must(x.Text(ctx, 10, 1000, big.ToZero)) {
			fail("the simplest form for %d primes has other digits", count)
		}
		cells = append(cells, measure.Duration(measure.Compare(1, measure.Each("introot", func() { simplify() })).Ours))
	}
	line(cells...)
}

package main

import (
	"fmt"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	kit "github.com/introot/introot/internal/testkit"
)

// An operation is one of ours beside math/big's. The lengths of its operands come from the column's.
type operation struct {
	key, title   string
	xBits, yBits func(bits int) int
	ours, std    func(z, x, y *big.Int)
}

func same(bits int) int    { return bits }
func twice(bits int) int   { return 2 * bits }
func oneLimb(int) int      { return 64 }
func oneMore(bits int) int { return bits + 64 }

func powerOperation(k int) operation {
	exponent := big.NewInt(int64(k))
	return operation{
		"pow", fmt.Sprint("`Pow`, k = ", k), same, oneLimb,
		func(z, x, _ *big.Int) { _, _ = introot.Pow(z, x, k) },
		func(z, x, _ *big.Int) { z.Exp(x, exponent, nil) },
	}
}

func operations() []operation {
	mul := func(z, x, y *big.Int) { introot.Mul(z, x, y) }
	stdMul := func(z, x, y *big.Int) { z.Mul(x, y) }
	quo := func(z, x, y *big.Int) { _, _, _ = introot.QuoRem(z, remainder, x, y) }
	stdQuo := func(z, x, y *big.Int) { z.QuoRem(x, y, remainder) }
	return []operation{
		{"mul", "`Mul`", same, same, mul, stdMul},
		{"mul", "`Mul` by one word", same, oneLimb, mul, stdMul},
		{"quo", "`QuoRem` of twice the length", twice, same, quo, stdQuo},
		{"quo", "`QuoRem` of a word more", oneMore, same, quo, stdQuo},
		{"quo", "`QuoRem` by one word", same, oneLimb, quo, stdQuo},
		powerOperation(2), powerOperation(3), powerOperation(10),
	}
}

func (o operation) race(bits int) measure.Result {
	r := kit.NewRand(uint64(bits))
	pairs := make([][2]*big.Int, max(1, min(256, 1<<16/bits)))
	for i := range pairs {
		pairs[i] = [2]*big.Int{r.Uniform(o.xBits(bits)), r.Uniform(o.yBits(bits))}
	}
	var results []*big.Int
	side := func(name string, f func(z, x, y *big.Int)) measure.Side {
		z := new(big.Int)
		results = append(results, z)
		return measure.Loop(name, func(n int) {
			for ; n > 0; n -= len(pairs) {
				for _, p := range pairs {
					f(z, p[0], p[1])
				}
			}
		})
	}
	result := measure.Compare(len(pairs), side("introot", o.ours), side("math/big", o.std))
	if !measure.Alone && results[0].Cmp(results[1]) != 0 {
		fail("%s at %d bits: math/big disagrees", o.title, bits)
	}
	return result
}

// arithTable races Mul, QuoRem and Pow with math/big's.
func arithTable() {
	sizes := chosenSizes([]int{16, 64, 128, 256, 512, 2048, 1 << 15, 1 << 20})
	sizeHeading("math/big's time over ours", sizes)
	for _, o := range operations() {
		if !chosen(o.key) {
			continue
		}
		cells := []string{o.title}
		for _, bits := range sizes {
			cells = append(cells, describe(o.race(bits)))
		}
		line(cells...)
	}
}

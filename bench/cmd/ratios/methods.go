package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/method"
)

// methodsTable gives each method's time over the default engine's, for the exact root of a power of a rough base.
func methodsTable() {
	names := []string{"bits", "k", "default"}
	for _, m := range method.All() {
		names = append(names, m.Info().Name)
	}
	heading(names...)
	for _, bits := range chosenSizes([]int{2048, 1 << 15, 1 << 20}) {
		for _, k := range []int{2, 3, 11, 47, 101, 1009, 10007} {
			if bits/k < 18 {
				continue
			}
			base := rough(kit.NewRand(1), bits/k)
			x := must(introot.Pow(nil, base, k))
			engine := measure.Each("default", func() { introot.ExactRoot(nil, x, k) })
			cells := []string{sizeName(bits), fmt.Sprint(k), ""}
			for _, m := range method.All() {
				z, _, err := m.ExactRoot(context.Background(), x, k, nil)
				if errors.Is(err, introot.ErrTooLarge) {
					cells = append(cells, "")
					continue
				}
				check(err)
				if z == nil || z.Cmp(base) != 0 {
					fail("%s is wrong at %d bits, k = %d", m.Info().Name, bits, k)
				}
				r := measure.Compare(1, engine, measure.Each("", func() { _, _, _ = m.ExactRoot(context.Background(), x, k, nil) }))
				cells = append(cells, measure.Figures(r.Ratio))
				cells[2] = measure.Duration(r.Ours)
			}
			line(cells...)
		}
	}
}

// fermatLoop is the check that certificate authorities run on RSA keys.
func fermatLoop(n *big.Int, rounds int) bool {
	a := new(big.Int).Sqrt(n)
	b := new(big.Int)
	d := new(big.Int)
	for range rounds {
		d.Sub(d.Mul(a.Add(a, yes), a), n)
		if b.Mul(b.Sqrt(d), b).Cmp(d) == 0 {
			return true
		}
	}
	return false
}

func closeTable() {
	fermat := row{key: "close", title: "100 rounds", source: rough, ours: func(_, x, _ *big.Int) *big.Int {
		p, _, _ := introot.CloseFactors(context.Background(), x, 100)
		return answer(p != nil)
	}}
	loop := row{ours: func(_, x, _ *big.Int) *big.Int { return answer(fermatLoop(x, 100)) }}
	grid("a loop over `big.Int.Sqrt`, over `CloseFactors`", []row{fermat}, []int{2048, 4096}, func(r *row, bits int) string {
		xs := r.inputs(bits)
		xs = xs[:min(len(xs), 32)]
		for _, x := range append(xs[1:], kit.Mul(kit.Add(xs[0], 2), xs[0])) {
			if r.ours(nil, x, nil) != loop.ours(nil, x, nil) {
				fail("the two disagree at %d bits", bits)
			}
		}
		return describe(measure.Compare(len(xs), r.side(xs), named("math/big", loop.side(xs))))
	})
}

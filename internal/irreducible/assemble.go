package irreducible

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// groups returns the indices of the lifted factors, grouped by their columns. It returns nil if there are more groups than rows.
func (k *knapsack) groups() (groups [][]int) {
	places := map[string]int{} // by the column
	var column []byte
	for i := range k.factors {
		k.w.Poll()
		column = column[:0]
		for _, row := range k.basis {
			column = binary.AppendVarint(column, int64(row[i]))
		}
		place, known := places[string(column)]
		switch {
		case known:
			groups[place] = append(groups[place], i)
		case len(groups) == len(k.basis):
			return nil
		default:
			places[string(column)] = len(groups)
			groups = append(groups, []int{i})
		}
	}
	return groups
}

// assemble returns the factors of f that the groups stand for, or nil if one of them is none.
//
// True factors are mostly far shorter than their bound, so it tries the modulus at hand first, and then longer and longer ones.
func (k *knapsack) assemble() (factors []poly.Dense, err error) {
	groups := k.groups()
	if groups == nil || len(groups) == k.refuted { // groups only ever merge
		return nil, nil
	}
	k.refuted = len(groups)
	products, modulus := k.productsOf(groups), k.modulus
	slices.SortStableFunc(products, func(f, g poly.Dense) int { return cmp.Compare(len(f), len(g)) })
	if len(products) == 1 {
		return []poly.Dense{k.f}, nil
	}
	enough := factorBits(k.f, len(products[len(products)-2])-1) + 2
	for {
		if factors = trueFactors(k.w, k.f, products, modulus); factors != nil || bigint.BitLen(modulus) > enough {
			return factors, nil
		}
		bits := min(enough, max(2*bigint.BitLen(modulus), bigint.BitLen(k.f.Lead())+64))
		if products, modulus, err = (reduction{k.p, products}).lift(k.w, k.f, bits, k.maxBits); err != nil {
			return nil, err
		}
	}
}

func (k *knapsack) productsOf(groups [][]int) (products []poly.Dense) {
	defer k.w.Release(k.w.Mark())
	ring := fp.Modulo(k.w, k.modulus)
	for _, group := range groups {
		var members []poly.Dense
		for _, i := range group {
			members = append(members, k.lifted[i])
		}
		products = append(products, ring.Product(members...))
	}
	return products
}

// trueFactors returns the factors of f that are congruent to the monic ones, up to constants, if the modulus shows them.
// A true factor, scaled to the leading coefficient of f, has integer coefficients. The last factor comes from a division.
func trueFactors(w *work.Work, f poly.Dense, monic []poly.Dense, modulus *big.Int) (factors []poly.Dense) {
	defer w.Release(w.Mark())
	m, half := bigint.NewModulus(w, modulus), new(big.Int).Rsh(modulus, 1)
	var powers []poly.Power
	for _, g := range monic[:len(monic)-1] {
		room := bigint.Many(len(g), len(m.Limbs))
		g = g.Map(func(i int, c *big.Int) *big.Int {
			w.Poll()
			if c = m.Mul(room[i], c, f.Lead()); c.Cmp(half) > 0 {
				c.Sub(c, modulus)
			}
			return c
		}).Primitive(w)
		if !divides(w, g[0], f[0]) || !divides(w, g.Lead(), f.Lead()) {
			return nil
		}
		factors, powers = append(factors, g), append(powers, poly.Power{Base: g, Exp: 1})
	}
	product := poly.Expand(w, powers)
	if !fp.MayDivide(w, product, f, 1<<61-1) {
		return nil
	}
	last, ok := f.Quo(w, product)
	if !ok {
		return nil
	}
	return append(factors, last)
}

func divides(w *work.Work, d, x *big.Int) bool {
	return d.Sign() != 0 && bigint.Mod(w, nil, x, new(big.Int).Abs(d)).Sign() == 0
}

package peers

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/poly"
)

// Rationals reads the results of PARIRootsRational, and sorts them.
func Rationals(results []*big.Int) (roots []*big.Rat) {
	for pair := range slices.Chunk(results, 2) {
		roots = append(roots, bigint.SetCoprime(nil, pair[0], pair[1]))
	}
	slices.SortFunc(roots, (*big.Rat).Cmp)
	return roots
}

// Polynomials reads lifted factors. It reduces them modulo m, and sorts them by degree and then from the top.
func Polynomials(results []*big.Int, m *big.Int) (factors [][]*big.Int) {
	for len(results) > 0 {
		g := results[1 : 1+results[0].Int64()]
		for _, c := range g {
			c.Mod(c, m)
		}
		slices.Reverse(g)
		factors = append(factors, g)
		results = results[1+len(g):]
	}
	slices.SortFunc(factors, func(g, h []*big.Int) int { return cmp.Or(len(g)-len(h), slices.CompareFunc(g, h, (*big.Int).Cmp)) })
	for _, g := range factors {
		slices.Reverse(g)
	}
	return factors
}

// Factors reads irreducible factors, and sorts them as package hensel does. If m is not nil, it reduces all but their leading coefficients.
func Factors(results []*big.Int, m *big.Int) (factors []hensel.Factor) {
	for len(results) > 0 {
		g := results[2 : 2+results[1].Int64()]
		for i := 0; m != nil && i < len(g)-1; i++ {
			g[i].Mod(g[i], m)
		}
		factors = append(factors, hensel.Factor{Poly: g, Exp: int(results[0].Int64())})
		results = results[2+len(g):]
	}
	slices.SortFunc(factors, func(g, h hensel.Factor) int {
		return cmp.Or(poly.Compare(poly.Dense(g.Poly), poly.Dense(h.Poly)), g.Exp-h.Exp)
	})
	return factors
}

package padic

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// Factors returns the monic factors of f modulo p^n, one for each irreducible factor modulo p, with the exponent of that.
// They are sorted by degree, and then by their coefficients from the top.
func (p Prime) Factors(f poly.Dense, n int) ([]fp.Factor, error) {
	if err := p.checkFactorable(f, n); err != nil {
		return nil, err
	}
	factors := fp.Factors(p.Work, f, p.P)
	powers := make([]poly.Dense, len(factors))
	for i, g := range factors {
		powers[i] = g.Power
	}
	lifted, err := fp.LiftFactors(p.Work, f, powers, p.P, n)
	if err != nil {
		return nil, err
	}
	for i := range factors {
		factors[i].Power = lifted[i]
	}
	slices.SortFunc(factors, func(a, b fp.Factor) int { return poly.Compare(a.Power, b.Power) })
	return factors, nil
}

// LiftFactors lifts a factorization of f modulo p to p^n.
func (p Prime) LiftFactors(f poly.Dense, factors []poly.Dense, n int) ([]poly.Dense, error) {
	if err := p.checkFactorable(f, n); err != nil {
		return nil, err
	}
	return fp.LiftFactors(p.Work, f, factors, p.P, n)
}

func (p Prime) checkFactorable(f poly.Dense, n int) error {
	switch {
	case len(f) == 0:
		return poly.ErrZero
	case p.Order(f[len(f)-1], 1) > 0:
		return cause.New(cause.ErrNotUnit, "%s divides the leading coefficient, so the factors cannot be made monic", cause.Brief(p.P))
	case 4*float64(len(f))*float64(n)*bigint.Log2(p.P) > bigint.MaxBits:
		return cause.New(cause.ErrTooLarge, "the factors would exceed %d bits", int64(bigint.MaxBits/4))
	}
	return cmp.Or(work.CheckBits(p.Context(), float64(len(f)-1)*float64(n)*bigint.Log2(p.P)), p.CheckCopies(f, true))
}

// Irreducibles returns the leading coefficient of f modulo p, and its monic irreducible factors there, sorted. They have been multiplied back.
func (p Prime) Irreducibles(f poly.Dense) (leading *big.Int, factors []poly.Power, err error) {
	defer p.Release(p.Mark())
	ring := fp.Modulo(p.Work, p.P)
	if f = ring.Reduce(f); len(f) == 0 {
		return nil, nil, cause.New(cause.ErrRange, "the polynomial is 0 modulo %s, so it has no factorization", cause.Brief(p.P))
	}
	if err := cmp.Or(poly.CheckFactorable(len(f)-1), p.CheckCopies(f, true)); err != nil {
		return nil, nil, err
	}
	factors = fp.Irreducibles(p.Work, f, p.P)
	poly.Sort(factors)
	all := []poly.Dense{{f.Lead()}}
	for _, g := range factors {
		all = append(all, slices.Repeat([]poly.Dense{g.Base}, g.Exp)...)
	}
	if !ring.Product(all...).Equal(f) {
		return nil, nil, poly.ErrProduct
	}
	return f.Lead(), factors, nil
}

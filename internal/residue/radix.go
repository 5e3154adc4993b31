package residue

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
)

// RadixRoots returns the roots of a polynomial in the b-adic integers modulo b^n, ascending, where
// b has those prime powers. rootsAt returns its roots at one prime, to that many digits.
//
// Such a root is a choice of one p-adic root for each prime of b. Distinct roots that agree modulo b^n each appear.
func RadixRoots(w *work.Work, primes []factor.Power, n int, limits cause.Limits, rootsAt func(at padic.Solver, digits int) ([]*big.Int, error)) ([]*big.Int, error) {
	var parts []*Part
	bits := 0.0
	for _, p := range primes {
		at := padic.Solver{Prime: padic.Prime{Work: w, P: p.Base}, Limits: limits}
		part := &Part{prime: p.Base, exp: p.Exp * n, modulus: at.Power(p.Exp * n)}
		roots, err := rootsAt(at, part.exp)
		if err != nil {
			return nil, err
		}
		part.count = big.NewInt(int64(len(roots)))
		for _, x := range roots {
			part.classes = append(part.classes, euclid.Class{Residue: x, Modulus: part.modulus})
		}
		parts = append(parts, part)
		bits += bigint.Log2(part.modulus)
	}
	set := newSet(w, parts)
	if err := padic.CheckCount(set.count, bits, limits); err != nil {
		return nil, err
	}
	return set.Sorted(w), nil
}

package system

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
)

// Each visits the roots modulo a product of prime powers, in no order, until visit returns false. The visitor may keep them.
func Each(w *work.Work, limits cause.Limits, system System, primes []factor.Power, visit func([]*big.Int) bool) (err error) {
	defer cause.Catch(&err)
	w.Begin("listing the roots", false)
	var moduli []*big.Int
	var parts []iter.Seq[[]*big.Int]
	for _, p := range primes {
		s := &solver{Prime: padic.Prime{Work: w, P: p.Base}, limits: limits, unknowns: system.Unknowns, lazy: true}
		equations := s.equationsOf(system, p.Exp)
		part := func(yield func([]*big.Int) bool) { s.list(equations, s.everything(), p.Exp, yield) }
		if len(primes) > 1 {
			if part = keptIfFew(part); part == nil {
				return nil
			}
		}
		moduli, parts = append(moduli, s.Power(p.Exp)), append(parts, part)
	}
	if len(parts) == 0 { // the modulus is 1
		moduli, parts = []*big.Int{one}, append(parts, slices.Values([][]*big.Int{(&solver{unknowns: system.Unknowns}).everything().base}))
	}
	basis := euclid.NewBasis(w, moduli, func(i int, a *big.Int) *big.Int { return euclid.Inverse(w, a, moduli[i]) })
	eachChoice(parts, nil, func(choice [][]*big.Int) bool {
		w.Poll()
		root, residues := make([]*big.Int, system.Unknowns), make([]*big.Int, len(choice))
		for v := range root {
			for i, part := range choice {
				residues[i] = part[v]
			}
			root[v] = new(big.Int).Set(basis.Combine(w, residues))
		}
		return visit(root)
	})
	return nil
}

// keptIfFew returns a sequence that will be run many times: from a list if it is short, and nil if it is empty.
func keptIfFew(roots iter.Seq[[]*big.Int]) iter.Seq[[]*big.Int] {
	var list [][]*big.Int
	bits := 0
	for root := range roots {
		list = append(list, root)
		for _, x := range root {
			bits += x.BitLen() + 512
		}
		if bits > 1<<22 {
			return roots
		}
	}
	if list == nil {
		return nil
	}
	return slices.Values(list)
}

// eachChoice visits each way to add one member of every sequence to those that are chosen.
func eachChoice[T *big.Int | []*big.Int](sequences []iter.Seq[T], chosen []T, visit func([]T) bool) bool {
	if len(sequences) == 0 {
		return visit(chosen)
	}
	for x := range sequences[0] {
		if !eachChoice(sequences[1:], append(chosen, x), visit) {
			return false
		}
	}
	return true
}

// list visits the roots modulo p^digits in a class, given the equations for their further digits.
func (s *solver) list(equations []equation, c class, digits int, visit func([]*big.Int) bool) bool {
	if len(equations) == 0 {
		left := digits - c.digits
		return eachChoice(slices.Repeat([]iter.Seq[*big.Int]{below(s.Power(left))}, s.unknowns), nil, func(y []*big.Int) bool {
			return visit(s.within(c, y, 0).base)
		})
	}
	if c.digits > maxDepth {
		cause.Check(errBranches)
	}
	last := equations[len(equations)-1].digits
	isSquare := len(equations) == s.unknowns && equations[0].digits == last && last > 1
	return s.eachRoot(s.residues(equations), nil, func(a []*big.Int) bool {
		if isSquare {
			if y := s.newton(s.exactly(equations), a, last); y != nil {
				return s.list(nil, s.within(c, y, last), digits, visit)
			}
		}
		return s.list(s.near(equations, a, s.P), s.within(c, a, 1), digits, visit)
	})
}

// Sort orders roots by their first unknown, and then by the next.
func Sort(roots [][]*big.Int) {
	slices.SortFunc(roots, func(a, b []*big.Int) int { return slices.CompareFunc(a, b, (*big.Int).Cmp) })
}

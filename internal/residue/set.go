package residue

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/padic"
)

// A Set is the x that lie in a class of every Part. It never changes. The zero Set is the one solution modulo 1.
type Set struct {
	parts []*Part
	count *big.Int
}

func newSet(w *work.Work, parts []*Part) *Set {
	counts := make([]*big.Int, len(parts))
	for i, p := range parts {
		counts[i] = p.count
	}
	return &Set{parts, bigint.Product(w, counts)}
}

// Count returns the number of solutions in [0, m).
func (s *Set) Count() *big.Int {
	if s.count == nil {
		return big.NewInt(1)
	}
	return new(big.Int).Set(s.count)
}

// Parts returns the parts by ascending prime. The caller must not change the slice.
func (s *Set) Parts() []*Part { return s.parts }

func (s *Set) moduli() []*big.Int {
	moduli := make([]*big.Int, len(s.parts))
	for i, p := range s.parts {
		moduli[i] = p.modulus
	}
	return moduli
}

// Contains reports whether x is a solution.
func (s *Set) Contains(w *work.Work, x *big.Int) bool {
	return !slices.ContainsFunc(s.parts, func(p *Part) bool { return !p.contains(w, x) })
}

// All yields each solution in [0, m) once. The last part varies fastest.
//
// Each solution after the first differs from an earlier one in a single part. The first n solutions
// vary only log2 n parts, so the space is nearly linear in the length of m.
func (s *Set) All(w *work.Work) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		if len(s.parts) == 0 {
			yield(new(big.Int))
			return
		}
		if s.count.Sign() == 0 {
			return
		}
		basis := euclid.NewBasis(w, s.moduli(), func(i int, a *big.Int) *big.Int {
			return padic.Prime{Work: w, P: s.parts[i].prime}.Inverse(a, s.parts[i].exp)
		})
		var firsts []*big.Int
		var varied []int
		for i, p := range s.parts {
			firsts = append(firsts, p.first(w))
			if p.count.BitLen() > 1 {
				varied = append(varied, i)
			}
		}
		s.vary(w, basis, basis.Combine(w, firsts), varied, yield)
	}
}

// vary yields the solutions that differ from x only in the parts with those indices, where x has the
// first solution of each. It reports whether to go on.
func (s *Set) vary(w *work.Work, basis *euclid.Basis, x *big.Int, varied []int, yield func(*big.Int) bool) bool {
	if len(varied) == 0 {
		return yield(new(big.Int).Set(x))
	}
	var first *big.Int
	for r := range s.parts[varied[0]].solutions(w) {
		next := x
		if first == nil {
			first = new(big.Int).Set(r)
		} else {
			next = basis.Move(w, x, varied[0], new(big.Int).Sub(r, first))
		}
		if !s.vary(w, basis, next, varied[1:], yield) {
			return false
		}
	}
	return true
}

// Sorted returns the solutions in [0, m), ascending. The caller must check their count first.
func (s *Set) Sorted(w *work.Work) []*big.Int { return slices.SortedFunc(s.All(w), (*big.Int).Cmp) }

package congruence

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
)

// A Set is the solutions of a congruence: the x that lie in a class of every
// [Part]. It comes from [Solve], [Root] or [Intersect], never changes, and is safe for concurrent use.
type Set struct {
	parts []*Part
	count *big.Int
}

// Count returns the number of solutions in [0, m).
func (s *Set) Count() *big.Int { return new(big.Int).Set(s.count) }

// Parts returns the solutions modulo each prime power of m, by ascending prime.
func (s *Set) Parts() []*Part { return slices.Clone(s.parts) }

// Contains reports whether x, which may be any integer, is a solution.
func (s *Set) Contains(x *big.Int) bool {
	w := nat.Get()
	defer w.Put()
	return x != nil && !slices.ContainsFunc(s.parts, func(p *Part) bool { return !p.contains(w, x) })
}

// All yields each solution in [0, m) once, in a fixed order that is not
// ascending. The caller may keep and change the numbers.
func (s *Set) All() iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		if s.count.Sign() == 0 {
			return
		}
		w := nat.Get()
		defer w.Put()
		// Garner's form of the Chinese remainder theorem, a part at a time.
		before := []*big.Int{big.NewInt(1)}
		inverses := []*big.Int(nil)
		for i, p := range s.parts {
			inverses = append(inverses, padic.Prime{Work: w, P: p.prime}.Inverse(before[i], p.exp))
			before = append(before, w.MulInt(nil, before[i], p.modulus))
		}
		var extend func(i int, x *big.Int) bool
		extend = func(i int, x *big.Int) bool {
			if i == len(s.parts) {
				return yield(x)
			}
			p := s.parts[i]
			for c := range p.Classes() {
				for r := c.Residue; r.Cmp(p.modulus) < 0; r.Add(r, c.Modulus) {
					t := new(big.Int).Sub(r, x)
					w.ModInt(t, w.MulInt(t, t, inverses[i]), p.modulus)
					if !extend(i+1, t.Add(w.MulInt(t, t, before[i]), x)) {
						return false
					}
				}
			}
			return true
		}
		extend(0, new(big.Int))
	}
}

// Sorted returns the solutions in [0, m), ascending. If there are more than
// limit it makes none and returns [introot.ErrTooLarge].
func (s *Set) Sorted(limit int) ([]*big.Int, error) {
	if s.count.Cmp(big.NewInt(int64(limit))) > 0 {
		return nil, cause.New(introot.ErrTooLarge, "the count of solutions, %s, is above the limit of %d", cause.Brief(s.count), limit)
	}
	return slices.SortedFunc(s.All(), (*big.Int).Cmp), nil
}

package congruence

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/residue"
)

// A Set holds the solutions of a congruence: the x that lie in a class of every [Part]. It comes
// from [Solve], [Root] or [Intersect], never changes, and is safe for concurrent use.
//
// The zero Set holds the only solution modulo 1, and so contains every integer.
type Set struct{ set residue.Set }

// Count returns the number of solutions in [0, m).
func (s *Set) Count() *big.Int { return s.set.Count() }

// Parts returns the solutions modulo each prime power of m, by ascending prime.
func (s *Set) Parts() []*Part {
	var parts []*Part
	for _, p := range s.set.Parts() {
		parts = append(parts, &Part{*p})
	}
	return parts
}

// Contains reports whether x, which may be any integer, is a solution.
func (s *Set) Contains(x *big.Int) bool {
	w := work.Get()
	defer w.Put()
	return x != nil && s.set.Contains(w, x)
}

// All yields each solution in [0, m) once, in a fixed order that is not
// ascending. The caller may keep and change the numbers.
func (s *Set) All() iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		w := work.Get()
		defer w.Put()
		s.set.All(w)(yield)
	}
}

// Sorted returns the solutions in [0, m), ascending. If there are more than limit,
// it returns [introot.ErrTooLarge].
func (s *Set) Sorted(limit int) ([]*big.Int, error) {
	if count := s.Count(); count.Cmp(big.NewInt(int64(limit))) > 0 {
		return nil, cause.New(introot.ErrTooLarge, "the count of solutions, %s, is above the limit of %d", cause.Brief(count), limit)
	}
	return slices.SortedFunc(s.All(), (*big.Int).Cmp), nil
}

// Intersect returns the solutions of a system of congruences: the x that are in every set,
// modulo the least common multiple of their moduli. The moduli need not be coprime. With no
// sets it returns the one solution modulo 1. For a nil set the error is [introot.ErrRange].
func Intersect(ctx context.Context, sets ...*Set) (all *Set, err error) {
	var inner []*residue.Set
	for _, s := range sets {
		if s == nil {
			return nil, cause.New(cause.ErrRange, "a set is nil")
		}
		inner = append(inner, &s.set)
	}
	err = work.Run(ctx, func(w *work.Work) error {
		w.Begin("intersecting", false)
		if _, limited := work.Limit(ctx); limited {
			moduli := make([]Class, len(sets))
			for i, s := range sets {
				moduli[i].Modulus = s.modulus(w)
			}
			if err := checkCombined(w, moduli); err != nil {
				return err
			}
		}
		all = &Set{*residue.Intersect(w, inner...)}
		return nil
	})
	return all, err
}

func (s *Set) modulus(w *work.Work) *big.Int {
	var powers []factor.Power
	for _, p := range s.set.Parts() {
		powers = append(powers, p.Power())
	}
	return factor.Expand(w, powers)
}

// String returns a short set in the form {3, 11} (mod 14), and one of more than 20 solutions in the form {64 solutions} (mod 4096).
func (s *Set) String() string {
	if s == nil {
		return "<nil>"
	}
	w := work.Get()
	defer w.Put()
	text := []byte("{")
	solutions, err := s.Sorted(20)
	if err != nil {
		text = append(numeral.AppendInt(w, text, s.Count(), 10), " solutions"...)
	}
	for i, x := range solutions {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = numeral.AppendInt(w, text, x, 10)
	}
	return string(numeral.AppendInt(w, append(text, "} (mod "...), s.modulus(w), 10)) + ")"
}

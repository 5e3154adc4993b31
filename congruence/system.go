package congruence

import (
	"context"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
)

// Intersect returns the solutions of a system of congruences: the x that are in every set,
// modulo the least common multiple of their moduli. The moduli need not be coprime. With no
// sets it returns the one solution modulo 1. A nil set is [introot.ErrRange].
func Intersect(ctx context.Context, sets ...*Set) (*Set, error) {
	if slices.Contains(sets, nil) {
		return nil, cause.New(cause.ErrRange, "a set is nil")
	}
	var parts []*Part
	for _, s := range sets {
		parts = append(parts, s.parts...)
	}
	slices.SortStableFunc(parts, func(a, b *Part) int { return a.prime.Cmp(b.prime) })
	all := &Set{count: big.NewInt(1)}
	err := nat.Run(ctx, func(w *nat.Work) error {
		for _, p := range parts {
			if last := len(all.parts) - 1; last >= 0 && all.parts[last].prime.Cmp(p.prime) == 0 {
				all.parts[last] = meet(padic.Prime{Work: w, P: p.prime}, all.parts[last], p)
			} else {
				all.parts = append(all.parts, p)
			}
		}
		for _, p := range all.parts {
			w.Poll()
			w.MulInt(all.count, all.count, p.count)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return all, nil
}

// meet intersects two parts at one prime.
func meet(at padic.Prime, a, b *Part) *Part {
	exp := max(a.exp, b.exp)
	both := &Part{prime: a.prime, exp: exp, modulus: at.Power(exp)}
	if a.coset == nil {
		a, b = b, a
	}
	var classes []padic.Class
	switch {
	case b.coset != nil:
		both.setCoset(at, a.coset.MeetCoset(at.Work, b.coset))
		return both
	case a.coset != nil:
		for i := range b.classes {
			at.Poll()
			whole, single := a.coset.Meet(at.Work, b.class(i))
			if whole {
				both.setCoset(at, a.coset)
				return both
			}
			if single != nil {
				classes = append(classes, *single)
			}
		}
	default:
		// Two classes are disjoint or nested. Those that are equal are taken once.
		classes = append(a.within(at, b, 0), b.within(at, a, 1)...)
	}
	slices.SortFunc(classes, func(a, b padic.Class) int { return a.Residue.Cmp(b.Residue) })
	both.list(at, classes)
	return both
}

func (p *Part) class(i int) padic.Class {
	return padic.Class{Residue: p.classes[i].Residue, Digits: p.digits[i]}
}

// within returns the classes of p that lie in one of other's that has at least that many digits fewer.
func (p *Part) within(at padic.Prime, other *Part, fewer int) (inside []padic.Class) {
	byDigits := map[int][]Class{} // each by ascending residue
	for i, c := range other.classes {
		byDigits[other.digits[i]] = append(byDigits[other.digits[i]], c)
	}
	for i, c := range p.classes {
		for digits, classes := range byDigits {
			at.Poll()
			residue := at.ModInt(nil, c.Residue, classes[0].Modulus)
			_, found := slices.BinarySearchFunc(classes, residue, func(c Class, x *big.Int) int { return c.Residue.Cmp(x) })
			if found && digits+fewer <= p.digits[i] {
				inside = append(inside, p.class(i))
			}
		}
	}
	return inside
}

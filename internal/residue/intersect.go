package residue

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/padic"
)

// Intersect returns the x that are in every set, modulo the least common multiple of their moduli.
func Intersect(w *work.Work, sets ...*Set) *Set {
	var given, parts []*Part
	for _, s := range sets {
		given = append(given, s.parts...)
	}
	slices.SortStableFunc(given, func(a, b *Part) int { return a.prime.Cmp(b.prime) })
	for _, p := range given {
		if last := len(parts) - 1; last >= 0 && parts[last].prime.Cmp(p.prime) == 0 {
			parts[last] = meet(padic.Prime{Work: w, P: p.prime}, parts[last], p)
		} else {
			parts = append(parts, p)
		}
	}
	return newSet(w, parts)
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
	byDigits := map[int][]euclid.Class{} // each by ascending residue
	for i, c := range other.classes {
		byDigits[other.digits[i]] = append(byDigits[other.digits[i]], c)
	}
	for i, c := range p.classes {
		for digits, classes := range byDigits {
			at.Poll()
			residue := bigint.Mod(at.Work, nil, c.Residue, classes[0].Modulus)
			_, found := slices.BinarySearchFunc(classes, residue, func(c euclid.Class, x *big.Int) int { return c.Residue.Cmp(x) })
			if found && digits+fewer <= p.digits[i] {
				inside = append(inside, p.class(i))
			}
		}
	}
	return inside
}

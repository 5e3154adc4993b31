package residue

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/padic"
)

// A Set is the x that lie in a class of every Part. It never changes. The zero Set is the one solution modulo 1.
type Set struct {
	parts []*Part
	count *big.Int
}

func newSet(w *nat.Work, parts []*Part) *Set {
	counts := make([]*big.Int, len(parts))
	for i, p := range parts {
		counts[i] = p.count
	}
	return &Set{parts, w.ProductOf(counts)}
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

// Modulus returns m.
func (s *Set) Modulus(w *nat.Work) *big.Int { return w.ProductOf(s.moduli()) }

func (s *Set) moduli() []*big.Int {
	moduli := make([]*big.Int, len(s.parts))
	for i, p := range s.parts {
		moduli[i] = p.modulus
	}
	return moduli
}

// Contains reports whether x is a solution.
func (s *Set) Contains(w *nat.Work, x *big.Int) bool {
	return !slices.ContainsFunc(s.parts, func(p *Part) bool { return !p.contains(w, x) })
}

// All yields each solution in [0, m) once. The last part varies fastest.
//
// By the Chinese remainder theorem a solution is the sum of r_i·e_i, where r_i solves part i, and
// e_i is 1 modulo that part's modulus and 0 modulo the others. A product tree gives the first solution
// without forming any e_i. Each later one differs from an earlier one by a multiple of a single e_i. The
// first n solutions vary only log2 n parts, so the space is nearly linear in the length of m.
func (s *Set) All(w *nat.Work) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		switch {
		case len(s.parts) == 0:
			yield(new(big.Int))
		case s.count.Sign() != 0:
			x, axes := s.firstSolution(w)
			vary(w, x, axes, yield)
		}
	}
}

// An axis is a part with several solutions.
type axis struct {
	*Part
	whole   *big.Int // m
	inverse *big.Int // of m over the part's modulus, modulo the latter
	unit    *big.Int // e_i, once it is needed
}

func (s *Set) firstSolution(w *nat.Work) (x *big.Int, axes []axis) {
	tree := w.NewTree(s.moduli())
	weights := w.Cofactors(tree)
	for i, p := range s.parts {
		inverse := padic.Prime{Work: w, P: p.prime}.Inverse(weights[i], p.exp)
		weights[i] = w.ModInt(nil, w.MulInt(nil, inverse, p.first(w)), p.modulus)
		if p.count.BitLen() > 1 {
			axes = append(axes, axis{Part: p, whole: tree.Product, inverse: inverse})
		}
	}
	return w.ModInt(nil, w.Combine(tree, weights), tree.Product), axes
}

// vary yields the solutions that differ from x only on the axes, where x has the first solution of
// each. It reports whether to go on.
func vary(w *nat.Work, x *big.Int, axes []axis, yield func(*big.Int) bool) bool {
	if len(axes) == 0 {
		return yield(new(big.Int).Set(x))
	}
	var first *big.Int
	for r := range axes[0].solutions(w) {
		next := x
		if first == nil {
			first = new(big.Int).Set(r)
		} else {
			next = axes[0].move(w, x, new(big.Int).Sub(r, first))
		}
		if !vary(w, next, axes[1:], yield) {
			return false
		}
	}
	return true
}

// move returns x + by·e_i modulo m. It spoils by.
func (a *axis) move(w *nat.Work, x, by *big.Int) *big.Int {
	if a.unit == nil {
		a.unit = w.MulInt(nil, w.QuoInt(a.whole, a.modulus), a.inverse)
	}
	w.MulInt(by, by, a.unit)
	return w.ModInt(by, by.Add(by, x), a.whole)
}

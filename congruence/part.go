package congruence

import (
	"iter"
	"math/big"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/residue"
)

// A Class is every x ≡ Residue modulo Modulus, with 0 ≤ Residue < Modulus.
type Class struct{ Residue, Modulus *big.Int }

// A Part holds the solutions modulo one prime power of the modulus. They are disjoint
// classes, each modulo a power of that prime. The zero Part has no prime and no solutions.
type Part struct{ part residue.Part }

// Factor returns the prime power.
func (p *Part) Factor() Factor {
	power := p.part.Power()
	if power.Base == nil {
		return Factor{}
	}
	return Factor{new(big.Int).Set(power.Base), power.Exp}
}

// Count returns the number of solutions modulo the prime power.
func (p *Part) Count() *big.Int { return p.part.Count() }

// ClassCount returns the number of classes. For one congruence it is at most the degree, or 1.
func (p *Part) ClassCount() *big.Int { return p.part.ClassCount() }

// Classes yields the classes in a fixed order. The residues ascend, unless the congruence is
// x^k ≡ a and has more than 1024 classes. The caller may keep and change the numbers.
func (p *Part) Classes() iter.Seq[Class] {
	return func(yield func(Class) bool) {
		w := work.Get()
		defer w.Put()
		for c := range p.part.Classes(w) {
			if !yield(Class(c)) {
				return
			}
		}
	}
}

package congruence

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/padic"
)

// A Class is every x ≡ Residue modulo Modulus, with 0 ≤ Residue < Modulus.
type Class struct{ Residue, Modulus *big.Int }

// A Part is the solutions modulo one prime power of the modulus: disjoint
// classes, each modulo a power of that prime.
type Part struct {
	prime, modulus, count *big.Int
	exp                   int
	classes               []Class
	digits                []int // of each class

	// x^k ≡ a can have as many classes as p-1. Above maxListed they are made on demand.
	coset *padic.Coset
}

const maxListed = 1024

func (p *Part) list(at padic.Prime, classes []padic.Class) {
	p.count = new(big.Int)
	var modulus, size *big.Int
	for i, c := range classes {
		if i == 0 || c.Digits != classes[i-1].Digits {
			modulus, size = at.Power(c.Digits), at.Power(p.exp-c.Digits)
		}
		p.classes = append(p.classes, Class{c.Residue, modulus})
		p.digits = append(p.digits, c.Digits)
		p.count.Add(p.count, size)
	}
}

func (p *Part) solveBinomial(at padic.Prime, a, k *big.Int) error {
	coset, err := at.Binomial(a, k, p.exp)
	p.setCoset(at, coset)
	return err
}

// setCoset takes nil for no solutions.
func (p *Part) setCoset(at padic.Prime, coset *padic.Coset) {
	if coset != nil && coset.Count.Cmp(big.NewInt(maxListed)) > 0 {
		p.coset = coset
		p.count = at.MulInt(nil, coset.Count, at.Power(p.exp-coset.Digits))
		return
	}
	var classes []padic.Class
	if coset != nil {
		for _, r := range slices.SortedFunc(coset.Residues(at.Work), (*big.Int).Cmp) {
			classes = append(classes, padic.Class{Residue: r, Digits: coset.Digits})
		}
	}
	p.list(at, classes)
}

// Factor returns the prime power.
func (p *Part) Factor() Factor { return Factor{new(big.Int).Set(p.prime), p.exp} }

// Count returns the number of solutions modulo the prime power.
func (p *Part) Count() *big.Int { return new(big.Int).Set(p.count) }

// ClassCount returns the number of classes. For one congruence it is at most the degree, or 1.
func (p *Part) ClassCount() *big.Int {
	if p.coset != nil {
		return new(big.Int).Set(p.coset.Count)
	}
	return big.NewInt(int64(len(p.classes)))
}

// Classes yields the classes in a fixed order: by ascending residue, unless
// x^k ≡ a has more than 1024. The caller may keep and change the numbers.
func (p *Part) Classes() iter.Seq[Class] {
	return func(yield func(Class) bool) {
		for _, c := range p.classes {
			if !yield(Class{new(big.Int).Set(c.Residue), new(big.Int).Set(c.Modulus)}) {
				return
			}
		}
		if p.coset == nil {
			return
		}
		w := nat.Get()
		defer w.Put()
		modulus := w.PowInt(nil, p.prime, uint64(p.coset.Digits))
		for r := range p.coset.Residues(w) {
			if !yield(Class{r, new(big.Int).Set(modulus)}) {
				return
			}
		}
	}
}

func (p *Part) contains(w *nat.Work, x *big.Int) bool {
	if p.coset != nil {
		return p.coset.Contains(w, x)
	}
	return slices.ContainsFunc(p.classes, func(c Class) bool { return w.ModInt(nil, x, c.Modulus).Cmp(c.Residue) == 0 })
}

package residue

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
)

// A Part is the solutions modulo one prime power of the modulus: disjoint
// classes, each modulo a power of that prime.
type Part struct {
	prime, modulus, count *big.Int
	exp                   int
	classes               []euclid.Class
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
		p.classes = append(p.classes, euclid.Class{Residue: c.Residue, Modulus: modulus})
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
		p.count = bigint.Mul(at.Work, nil, coset.Count, at.Power(p.exp-coset.Digits))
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

// Power returns the prime power. The caller must not change its base.
func (p *Part) Power() factor.Power { return factor.Power{Base: p.prime, Exp: p.exp} }

// Count returns the number of solutions modulo the prime power.
func (p *Part) Count() *big.Int {
	if p.count == nil {
		return new(big.Int)
	}
	return new(big.Int).Set(p.count)
}

// ClassCount returns the number of classes.
func (p *Part) ClassCount() *big.Int {
	if p.coset != nil {
		return new(big.Int).Set(p.coset.Count)
	}
	return big.NewInt(int64(len(p.classes)))
}

// Classes yields the classes in a fixed order, as numbers that the caller may keep and change.
func (p *Part) Classes(w *work.Work) iter.Seq[euclid.Class] {
	return func(yield func(euclid.Class) bool) {
		for _, c := range p.classes {
			if !yield(euclid.Class{Residue: new(big.Int).Set(c.Residue), Modulus: new(big.Int).Set(c.Modulus)}) {
				return
			}
		}
		if p.coset == nil {
			return
		}
		modulus := bigint.Pow(w, nil, p.prime, uint64(p.coset.Digits))
		for r := range p.coset.Residues(w) {
			if !yield(euclid.Class{Residue: r, Modulus: new(big.Int).Set(modulus)}) {
				return
			}
		}
	}
}

// solutions yields each solution modulo the prime power. A number is good until the next one comes.
func (p *Part) solutions(w *work.Work) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		for c := range p.Classes(w) {
			for r := c.Residue; r.Cmp(p.modulus) < 0; r.Add(r, c.Modulus) {
				w.Poll()
				if !yield(r) {
					return
				}
			}
		}
	}
}

// first returns the first of the solutions, or nil if there are none.
func (p *Part) first(w *work.Work) *big.Int {
	for r := range p.solutions(w) {
		return r
	}
	return nil
}

func (p *Part) contains(w *work.Work, x *big.Int) bool {
	if p.coset != nil {
		return p.coset.Contains(w, x)
	}
	return slices.ContainsFunc(p.classes, func(c euclid.Class) bool { return bigint.Mod(w, nil, x, c.Modulus).Cmp(c.Residue) == 0 })
}

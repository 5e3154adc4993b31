package euclid

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// A Basis is the Chinese remainder theorem for pairwise coprime moduli m_i with the product m. The number
// with the residues r_i is the sum of r_i·e_i, where e_i is 1 modulo m_i and 0 modulo the others.
// That is e_i = c_i·m/m_i, where c_i is the inverse of the cofactor m/m_i modulo m_i.
type Basis struct {
	*Tree
	moduli    []*big.Int
	cofactors []*big.Int // m/m_i modulo m_i
	invert    func(i int, a *big.Int) *big.Int
	inverses  []*big.Int // c_i, once it is needed
	units     []*big.Int // e_i, likewise
}

// NewBasis prepares one or more moduli. invert returns 1/a modulo m_i. A caller that knows m_i as a
// power can do that faster than Euclid's algorithm can.
func NewBasis(w *work.Work, moduli []*big.Int, invert func(i int, a *big.Int) *big.Int) *Basis {
	tree, n := NewTree(w, moduli), len(moduli)
	return &Basis{tree, moduli, tree.appendCofactors(w, nil, big.NewInt(1)), invert, make([]*big.Int, n), make([]*big.Int, n)}
}

// appendCofactors appends, modulo each modulus of t, outside times the product of the others.
func (t *Tree) appendCofactors(w *work.Work, residues []*big.Int, outside *big.Int) []*big.Int {
	w.Poll()
	outside = bigint.Mod(w, nil, outside, t.Product)
	if t.left == nil {
		return append(residues, outside)
	}
	residues = t.left.appendCofactors(w, residues, bigint.Mul(w, nil, outside, t.right.Product))
	return t.right.appendCofactors(w, residues, bigint.Mul(w, nil, outside, t.left.Product))
}

func (b *Basis) inverse(i int) *big.Int {
	if b.inverses[i] == nil {
		b.inverses[i] = b.invert(i, b.cofactors[i])
	}
	return b.inverses[i]
}

// Combine returns the number in [0, m) with those residues. It forms no e_i, and so takes nearly linear time.
func (b *Basis) Combine(w *work.Work, residues []*big.Int) *big.Int {
	weights := slices.Clone(residues)
	for i, r := range residues {
		if r.Sign() != 0 {
			weights[i] = bigint.Mod(w, nil, bigint.Mul(w, nil, r, b.inverse(i)), b.moduli[i])
		}
	}
	return bigint.Mod(w, nil, b.weightedSum(w, weights), b.Product)
}

// weightedSum returns the sum, over the moduli of t, of a weight times the product of all the other moduli.
func (t *Tree) weightedSum(w *work.Work, weights []*big.Int) *big.Int {
	if t.left == nil {
		return new(big.Int).Set(weights[0])
	}
	w.Poll()
	left := t.left.weightedSum(w, weights[:t.left.leaves])
	right := t.right.weightedSum(w, weights[t.left.leaves:])
	bigint.Mul(w, left, left, t.right.Product)
	bigint.Mul(w, right, right, t.left.Product)
	return left.Add(left, right)
}

// Move returns the number in [0, m) whose residue i is that of x plus by, and whose other residues are those of x.
func (b *Basis) Move(w *work.Work, x *big.Int, i int, by *big.Int) *big.Int {
	if b.units[i] == nil {
		b.units[i] = bigint.Mul(w, nil, bigint.Quo(w, b.Product, b.moduli[i]), b.inverse(i))
	}
	z := bigint.Mul(w, nil, by, b.units[i])
	return bigint.Mod(w, z, z.Add(z, x), b.Product)
}

// Meet returns the numbers that are in all the classes, with a reduced residue, and whether there are any.
// The moduli need not be coprime. It joins two halves at a time.
func Meet(w *work.Work, classes ...Class) (Class, bool) {
	switch len(classes) {
	case 0:
		return Integers(), true
	case 1:
		return Class{bigint.Mod(w, nil, classes[0].Residue, classes[0].Modulus), new(big.Int).Set(classes[0].Modulus)}, true
	}
	w.Poll()
	a, ok := Meet(w, classes[:len(classes)/2]...)
	if !ok {
		return Class{}, false
	}
	b, ok := Meet(w, classes[len(classes)/2:]...)
	if !ok {
		return Class{}, false
	}
	return meetTwo(w, a, b)
}

// meetTwo joins a modulo m and b modulo n, where a is reduced. With g = gcd(m, n), the number is a + g·t,
// where t is 0 modulo m/g and (b - a)/g modulo n/g. Those moduli are coprime.
func meetTwo(w *work.Work, a, b Class) (Class, bool) {
	common := GCD(w, a.Modulus, b.Modulus)
	gap, rest := bigint.DivMod(w, new(big.Int).Sub(b.Residue, a.Residue), common)
	if rest.Sign() != 0 {
		return Class{}, false
	}
	moduli := []*big.Int{bigint.Quo(w, a.Modulus, common), bigint.Quo(w, b.Modulus, common)}
	basis := NewBasis(w, moduli, func(i int, x *big.Int) *big.Int { return Inverse(w, x, moduli[i]) })
	t := basis.Combine(w, []*big.Int{new(big.Int), gap})
	return Class{t.Add(bigint.Mul(w, t, t, common), a.Residue), bigint.Mul(w, nil, basis.Product, common)}, true
}

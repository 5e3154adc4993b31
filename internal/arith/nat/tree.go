package nat

import "math/big"

// ProductOf returns the product of the factors, in nearly linear time.
func (w *Work) ProductOf(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return new(big.Int).Set(factors[0])
	}
	w.Poll()
	half := len(factors) / 2
	z := w.ProductOf(factors[:half])
	return w.MulInt(z, z, w.ProductOf(factors[half:]))
}

// A Tree is a product tree over positive moduli. It converts between a long number and
// its residues in nearly linear time.
type Tree struct {
	Product     *big.Int
	left, right *Tree // nil at a leaf
	leaves      int
}

// NewTree returns the tree over one or more moduli, which must not change afterwards.
func (w *Work) NewTree(moduli []*big.Int) *Tree {
	if len(moduli) == 1 {
		return &Tree{Product: moduli[0], leaves: 1}
	}
	w.Poll()
	half := len(moduli) / 2
	left := w.NewTree(moduli[:half])
	right := w.NewTree(moduli[half:])
	return &Tree{w.MulInt(nil, left.Product, right.Product), left, right, len(moduli)}
}

// Remainders appends x modulo each modulus of t.
func (w *Work) Remainders(residues []*big.Int, t *Tree, x *big.Int) []*big.Int {
	w.Poll()
	x = w.ModInt(nil, x, t.Product)
	if t.left == nil {
		return append(residues, x)
	}
	return w.Remainders(w.Remainders(residues, t.left, x), t.right, x)
}

// Cofactors returns, modulo each modulus of t, the product of all the others.
func (w *Work) Cofactors(t *Tree) []*big.Int { return w.cofactors(nil, t, big.NewInt(1)) }

func (w *Work) cofactors(residues []*big.Int, t *Tree, outside *big.Int) []*big.Int {
	w.Poll()
	outside = w.ModInt(nil, outside, t.Product)
	if t.left == nil {
		return append(residues, outside)
	}
	residues = w.cofactors(residues, t.left, w.MulInt(nil, outside, t.right.Product))
	return w.cofactors(residues, t.right, w.MulInt(nil, outside, t.left.Product))
}

// Combine returns the sum, over the moduli of t, of a weight times the product of all the other moduli.
func (w *Work) Combine(t *Tree, weights []*big.Int) *big.Int {
	if t.left == nil {
		return new(big.Int).Set(weights[0])
	}
	w.Poll()
	left := w.Combine(t.left, weights[:t.left.leaves])
	right := w.Combine(t.right, weights[t.left.leaves:])
	w.MulInt(left, left, t.right.Product)
	w.MulInt(right, right, t.left.Product)
	return left.Add(left, right)
}

package euclid

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// A Tree is a product tree over positive moduli. It finds the residues of a long number in nearly linear time.
type Tree struct {
	Product     *big.Int
	left, right *Tree // nil at a leaf
	leaves      int
}

// NewTree returns the tree over one or more moduli, which must not change afterwards.
func NewTree(w *work.Work, moduli []*big.Int) *Tree {
	if len(moduli) == 1 {
		return &Tree{Product: moduli[0], leaves: 1}
	}
	w.Poll()
	half := len(moduli) / 2
	left := NewTree(w, moduli[:half])
	right := NewTree(w, moduli[half:])
	return &Tree{bigint.Mul(w, nil, left.Product, right.Product), left, right, len(moduli)}
}

// Remainders appends x modulo each modulus of t.
func Remainders(w *work.Work, residues []*big.Int, t *Tree, x *big.Int) []*big.Int {
	w.Poll()
	x = bigint.Mod(w, nil, x, t.Product)
	if t.left == nil {
		return append(residues, x)
	}
	return Remainders(w, Remainders(w, residues, t.left, x), t.right, x)
}

package power

import (
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// treeLimbs is about the total length of the transforms in the remainder tree, for each limb of the number.
const treeLimbs = 4

// A node of the remainder tree is a run of batches with their product.
type node struct {
	batches     []batch
	product     []uint64
	left, right *node
}

func newNode(w *work.Work, batches []batch) *node {
	n := &node{batches: batches}
	mark := w.Mark()
	if len(batches) > tune.Tree {
		n.left = newNode(w, batches[:len(batches)/2])
		n.right = newNode(w, batches[len(batches)/2:])
		n.product = nat.Product(w, n.left.product, n.right.product)
	} else {
		n.product = w.Word(1)
		for i := range batches {
			n.product = w.Keep(mark, nat.Product(w, n.product, w.Word(batches[i].M)))
		}
	}
	n.product = slices.Clone(n.product)
	w.Release(mark)
	return n
}

// residues sets out[i] to the residue of x for the node's batch i.
func (n *node) residues(w *work.Work, out, x []uint64) {
	defer w.Release(w.Mark())
	if 4*len(n.batches) > tune.Tree && 2*len(x) > 3*len(n.product) {
		_, x = nat.QuoRem(w, x, n.product)
	}
	switch {
	case n.left != nil && parallel(w, 32*len(x)):
		n.bothHalves(w, out, x)
	case n.left != nil:
		n.left.residues(w, out, x)
		n.right.residues(w, out[len(n.left.batches):], x)
	default:
		w.Poll()
		for i := range n.batches {
			out[i] = n.batches[i].residue(x)
		}
	}
}

// The products of the tree are too short to gain from several cores one by one,
// so a long number's work is split at the top.
func parallel(w *work.Work, limbs int) bool { return limbs >= 4*tune.Parallel && w.Cores() > 1 }

func (n *node) bothHalves(w *work.Work, out, x []uint64) {
	half := func(child *node, out []uint64) func(*work.Work) {
		return func(w *work.Work) {
			w.Reserve(foldScratch / 2 * len(child.product))
			child.residues(w, out, x)
		}
	}
	w.Both(half(n.left, out), half(n.right, out[len(n.left.batches):]))
}

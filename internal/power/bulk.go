package power

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/introot/introot/internal/limb"
	"github.com/introot/introot/internal/nat"
	"github.com/introot/introot/internal/tune"
	"github.com/introot/introot/internal/word"
)

// A plan holds the unscreened exponents for numbers up to some length.
type plan struct {
	primes    []uint64  // from firstUnscreened up
	witnesses []witness // for the first primes: those with roots too long for a float
	batches   []batch
	tree      *node
	length    int                     // in limbs
	weight    atomic.Pointer[big.Int] // B^(length/2) modulo the tree's product, once it is needed
}

// A batch is a run of witnesses with their product as one modulus.
type batch struct {
	modulus
	from, to int
}

// A node of the remainder tree is a run of batches with their product.
type node struct {
	batches     []batch
	product     []uint64
	left, right *node
}

// Plans come in eight lengths to the octave. Short ones are kept; long ones
// wait in pools, which the collector empties when they are not used.
var (
	shortPlans [8 * 9]atomic.Pointer[plan]
	longPlans  [8 * 40]sync.Pool
)

// planClass returns the index and the length of the plan for n limbs.
func planClass(n int) (class, length int) {
	shift := max(0, bits.Len(uint(n-1))-4)
	top := (n-1)>>shift + 1
	return 8*shift + top, top << shift
}

// planFor returns a plan for n limbs. Hand it to releasePlan afterwards.
func planFor(w *nat.Work, n int) *plan {
	class, length := planClass(n)
	var p *plan
	if class < len(shortPlans) {
		p = shortPlans[class].Load()
	} else {
		p, _ = longPlans[class].Get().(*plan)
	}
	if p == nil {
		if p = newPlan(w, length); class < len(shortPlans) {
			shortPlans[class].Store(p)
		}
	}
	return p
}

func releasePlan(p *plan, n int) {
	if class, _ := planClass(n); class >= len(shortPlans) {
		longPlans[class].Put(p)
	}
}

func newPlan(w *nat.Work, n int) *plan {
	length := 64 * uint64(n)
	limit := uint64(float64(length)/group(depth(n/2+1)-1).logNext) + 1
	primes := word.Primes(limit)
	first, _ := slices.BinarySearch(primes, firstUnscreened)
	p := &plan{primes: primes[first:], length: n}
	count, _ := slices.BinarySearch(p.primes, (length-1)/floatBits+1)
	p.witnesses = make([]witness, count)
	batches := 0
	for i := range p.witnesses {
		w.Poll()
		p.witnesses[i] = witnessFor(p.primes[i])
	}
	for from := 0; from < count; batches++ {
		from, _ = p.batchAt(from)
	}
	p.batches = make([]batch, batches)
	for i, from := 0, 0; i < batches; i++ {
		w.Poll()
		to, product := p.batchAt(from)
		b := &p.batches[i]
		b.set(product)
		b.from, b.to, from = from, to, to
	}
	if batches > 0 {
		p.tree = newNode(w, p.batches)
	}
	return p
}

// batchAt returns the end and the product of the batch that starts at a witness.
func (p *plan) batchAt(from int) (to int, product uint64) {
	for to, product = from, 1; to < len(p.witnesses) && product <= maxModulus/p.witnesses[to].q.M; to++ {
		product *= p.witnesses[to].q.M
	}
	return to, product
}

func newNode(w *nat.Work, batches []batch) *node {
	n, mark := &node{batches: batches}, w.Mark()
	if len(batches) > tune.Tree {
		n.left, n.right = newNode(w, batches[:len(batches)/2]), newNode(w, batches[len(batches)/2:])
		n.product = w.Product(n.left.product, n.right.product)
	} else {
		n.product = w.Word(1)
		for i := range batches {
			n.product = w.Keep(mark, w.Product(n.product, w.Word(batches[i].M)))
		}
	}
	n.product = slices.Clone(n.product)
	w.Release(mark)
	return n
}

// residues sets out[i] to the residue of x for the node's batch i.
func (n *node) residues(w *nat.Work, out, x []uint64) {
	mark := w.Mark()
	if 4*len(n.batches) > tune.Tree && 2*len(x) > 3*len(n.product) {
		_, x = w.QuoRem(x, n.product)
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
	w.Release(mark)
}

// The products of the tree are too short to gain from several cores one by one,
// so a long number's work is split at the top.
func parallel(w *nat.Work, limbs int) bool { return limbs >= 8*tune.Parallel && w.Cores() > 1 }

func (n *node) bothHalves(w *nat.Work, out, x []uint64) {
	w.Both(func(w *nat.Work) { n.left.residues(w, out, x) }, func(w *nat.Work) { n.right.residues(w, out[len(n.left.batches):], x) })
}

// shorten returns a short number congruent to x modulo every batch, from its two halves at once.
func (p *plan) shorten(w *nat.Work, x []uint64) []uint64 {
	product, half := p.tree.product, p.length/2
	high, low := w.Alloc(len(product)), w.Alloc(len(product))
	reduce := func(z, x []uint64) func(*nat.Work) {
		return func(w *nat.Work) {
			_, r := w.QuoRem(x, product)
			limb.Set(z, r)
		}
	}
	w.Both(reduce(high, x[half:]), reduce(low, x[:half]))
	weight := p.weight.Load()
	if weight == nil {
		m := w.Modulus(product, 100)
		weight = m.Exp(new(big.Int).Lsh(one, 64), big.NewInt(int64(half)))
		p.weight.Store(weight)
	}
	z := w.Zeros(2*len(product) + 1)
	copy(z, w.Product(high, nat.Limbs(weight)))
	limb.AddTo(z, low)
	return limb.Trim(z)
}

// survivors returns the primes of the plan's witnesses that x may be a power of, ascending.
func (p *plan) survivors(w *nat.Work, x []uint64) []uint64 {
	if p.tree == nil {
		return nil
	}
	left, residues := w.Alloc(len(p.witnesses))[:0], w.Alloc(len(p.batches))
	if parallel(w, len(x)) {
		x = p.shorten(w, x)
	}
	p.tree.residues(w, residues, x)
	for i, r := range residues {
		for j := p.batches[i].from; j < p.batches[i].to; j++ {
			if p.witnesses[j].allows(r) {
				left = append(left, p.primes[j])
			}
		}
	}
	return left
}

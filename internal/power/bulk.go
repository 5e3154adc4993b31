package power

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/work"
)

// A plan holds the unscreened exponents for numbers up to some length.
type plan struct {
	primes    []uint64  // from firstUnscreened up
	witnesses []witness // for the first primes: those with roots too long for a float
	batches   []batch
	tree      *node
	length    int // in limbs

	// Powers of B modulo the tree's product, each made when it is first needed.
	halfWeight, foldWeight atomic.Pointer[big.Int]
}

// A batch is a run of witnesses with their product as one modulus.
type batch struct {
	modulus
	from, to int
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
func planFor(w *work.Work, n int) *plan {
	class, length := planClass(n)
	var p *plan
	if class < len(shortPlans) {
		p = shortPlans[class].Load()
	} else {
		p, _ = longPlans[class].Get().(*plan)
	}
	if p == nil {
		p = newPlan(w, length)
		if class < len(shortPlans) {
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

func newPlan(w *work.Work, n int) *plan {
	length := 64 * uint64(n)
	limit := uint64(float64(length)/group(depth(n/2+1)-1).logNext) + 1
	primes := eratosthenes.Primes(w, limit)
	first, _ := slices.BinarySearch(primes, firstUnscreened)
	p := &plan{primes: primes[first:], length: n}
	count, _ := slices.BinarySearch(p.primes, (length-1)/guessBits+1)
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
	weights := make([]uint64, batches*weightsFor(n))
	for i, from := 0, 0; i < batches; i++ {
		w.Poll()
		to, product := p.batchAt(from)
		p.batches[i] = batch{newModulus(product, weights[i*weightsFor(n):][:weightsFor(n)]), from, to}
		from = to
	}
	if batches > 0 {
		w.Reserve(foldScratch * batches) // the product has a little under one limb for each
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

// survivors returns the primes of the plan's witnesses that x may be a power of, ascending.
func (p *plan) survivors(w *work.Work, x []uint64) []uint64 {
	if p.tree == nil {
		return nil
	}
	left := w.Alloc(len(p.witnesses))[:0]
	residues := w.Alloc(len(p.batches))
	p.tree.residues(w, residues, p.shorten(w, x))
	for i, r := range residues {
		for j := p.batches[i].from; j < p.batches[i].to; j++ {
			if p.witnesses[j].allows(r) {
				left = append(left, p.primes[j])
			}
		}
	}
	return left
}

// weightsFor returns how many weights each batch keeps in a plan for n limbs. Whole blocks of them would take
// four times the memory of the number, and a long number spends almost none of its time in the tree's leaves.
func weightsFor(n int) int {
	if n < 1<<16 {
		return block
	}
	return 4
}

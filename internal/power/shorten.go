package power

import (
	"math/big"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// foldScratch is about the most scratch that fold and the tree take, for each limb of the tree's product.
const foldScratch = 64

// shorten returns a number that is congruent to x modulo every batch, and shorter if x is long.
// On several cores it takes the two halves of x at once, unless each product is long enough to
// use them all, which takes half the memory.
func (p *plan) shorten(w *work.Work, x []uint64) []uint64 {
	product := p.tree.product
	if !parallel(w, len(x)) || parallel(w, len(product)) {
		return p.fold(w, x)
	}
	half := p.length / 2
	high := w.Alloc(len(product))
	low := w.Alloc(len(product))
	reduce := func(z, x []uint64) func(*work.Work) {
		return func(w *work.Work) {
			_, r := nat.QuoRem(w, p.fold(w, x), product)
			limb.Set(z, r)
		}
	}
	w.Both(reduce(high, x[half:]), reduce(low, x[:half]))
	z := w.Zeros(2*len(product) + 1)
	copy(z, nat.Product(w, high, p.weight(w, &p.halfWeight, half)))
	limb.AddTo(z, low)
	return limb.Trim(z)
}

// weight returns B^n modulo the tree's product, which is odd, and keeps it in the cache.
func (p *plan) weight(w *work.Work, cache *atomic.Pointer[big.Int], n int) []uint64 {
	weight := cache.Load()
	if weight == nil {
		m := bigint.ModulusOfLimbs(w, p.tree.product, 100)
		weight = m.Pow(new(big.Int).Lsh(one, 64), uint64(n))
		cache.Store(weight)
	}
	return bigint.Limbs(weight)
}

// fold is Horner's rule modulo the tree's product. It takes one product for each block
// of x, and a division would take two for half as many limbs.
//
// The sum has n limbs. When a block is appended, the limbs that it pushes out at
// the top come back multiplied by B^n mod the product, and so does a carry.
func (p *plan) fold(w *work.Work, x []uint64) []uint64 {
	size := len(p.tree.product)
	block := 2 * size
	n := block + size + 1
	if size < tune.Transform.Get() || len(x) < n+2*block {
		return x
	}
	weight := nat.Reusable(w, p.weight(w, &p.foldWeight, n), n)
	sum, next := w.Copy(x[len(x)-n:]), w.Alloc(n)
	for x = x[:len(x)-n]; len(x) > 0; sum, next = next, sum {
		w.Poll()
		count := min(block, len(x))
		nat.WindowBy(w, next, sum[n-count:], &weight, 0)
		carry := limb.AddTo(next, x[len(x)-count:])
		carry += limb.AddTo(next[count:], sum[:n-count])
		if carry != 0 {
			limb.AddTo(next, weight.Limbs)
		}
		x = x[:len(x)-count]
	}
	return limb.Trim(sum)
}

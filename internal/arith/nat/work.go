// Package nat is subquadratic arithmetic on little-endian vectors of 64-bit
// limbs: products and windows of products, division, powers and text.
// B stands for 2^64.
//
// Operands are not empty and results overlap no operand, unless a function says
// otherwise. A returned slice lives on the Work's stack.
package nat

import (
	"context"
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/team"
)

// Work is one computation's scratch stack and cancellation signal.
type Work struct {
	stack      []uint64
	top        int
	team       team.Team
	transforms transforms
	big        [3]big.Int

	phase *phase // nil unless someone watches a measured phase
}

// The collector empties an idle pool, so one huge call pins no memory for good.
var pool = sync.Pool{New: func() any { return &Work{stack: make([]uint64, 2048)} }}

// Get returns a Work that is never cancelled. Put it back when done.
func Get() *Work { return pool.Get().(*Work) }

// Put releases w and everything allocated from it.
func (w *Work) Put() {
	w.top = 0
	w.phase = nil
	pool.Put(w)
}

// Lend puts w's stack into the pool, if it is empty, until reclaim is called. A public function that
// is called meanwhile takes that stack, instead of making a second one of the same size.
func (w *Work) Lend() (reclaim func()) {
	if w.top > 0 {
		return func() {}
	}
	exchange := func(wantsLonger bool) {
		other := Get()
		if len(other.stack) > len(w.stack) == wantsLonger {
			w.stack, other.stack = other.stack, w.stack
		}
		other.Put()
	}
	exchange(false)
	return func() { exchange(true) }
}

// cancelled is the panic that unwinds a computation to its Run.
type cancelled struct{}

// Run calls f with a Work. Soon after ctx is done, f is abandoned inside one of
// the Work's methods and Run returns the context's error.
func Run(ctx context.Context, f func(w *Work) error) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	finished := run(ctx, 0, func(w *Work) {
		if err = f(w); err == nil {
			w.End()
		}
	})
	if !finished {
		return ctx.Err()
	}
	return err
}

// run gives f a Work on at most that many cores, or for 0 on all, and reports
// whether f ran to its end. ctx may be nil.
func run(ctx context.Context, cores int, f func(w *Work)) (finished bool) {
	w := Get()
	w.team.Context = ctx
	w.team.Limit = cores
	defer func() {
		switch r := recover(); r {
		case nil:
			w.team.Context = nil
			w.team.Limit = 0
			w.Put()
		case cancelled{}:
		default:
			panic(r)
		}
	}()
	f(w)
	return true
}

// Cores returns how many cores the computation may use.
func (w *Work) Cores() int { return w.team.Cores() }

// Context returns the computation's context, or nil.
func (w *Work) Context() context.Context { return w.team.Context }

// OnEachCore runs f once for each core, all at once.
func (w *Work) OnEachCore(f func(w *Work)) {
	if w.Cores() == 1 {
		defer w.Release(w.Mark())
		f(w)
		return
	}
	phase := w.phase
	half := func(w *Work) {
		w.phase = phase
		w.OnEachCore(f)
	}
	w.Both(half, half)
}

// Share runs task(0) to task(n-1) on all cores. The tasks are short, and use no Work.
func (w *Work) Share(n int, task func(i int)) { w.team.Do(w.Cores(), n, task) }

// Both runs f and g at once, each on half of the cores, of which there are at
// least two. What they allocate lasts only until they return.
func (w *Work) Both(f, g func(w *Work)) {
	mark := w.top
	limit := w.team.Limit
	cores := w.team.Cores()
	var other sync.WaitGroup
	other.Go(func() { run(w.team.Context, cores/2, g) })
	defer other.Wait() // also when f is abandoned
	w.team.Limit = cores - cores/2
	f(w)
	other.Wait()
	w.team.Limit = limit
	w.top = mark
	w.Poll()
}

// Poll abandons the computation if it has been cancelled. Large products poll;
// long loops over small ones must.
func (w *Work) Poll() {
	if w.team.Cancelled() {
		panic(cancelled{})
	}
}

// Alloc returns n limbs of undefined value.
func (w *Work) Alloc(n int) []uint64 {
	w.top += n
	if w.top > len(w.stack) {
		// Earlier slices keep the old array alive for as long as they need it. A call of grow would keep Alloc from being inlined.
		w.stack = make([]uint64, w.top+w.top/2)
	}
	return w.stack[w.top-n : w.top : w.top]
}

// Reserve makes room for n more limbs at once. Growing in steps would leave
// several outgrown stacks for the collector and raise the peak. Too little costs
// only that, so n is an estimate: see ProductScratch.
func (w *Work) Reserve(n int) {
	if w.top+n > len(w.stack) {
		w.grow(w.top + n)
	}
}

// slowAllocation is the length from which clearing a new stack may take a noticeable time.
const slowAllocation = 1 << 23

// grow makes a new stack of n limbs. The runtime may need seconds to clear gigabytes, so a
// computation that can be cancelled leaves that to another goroutine, and does not wait for it once it is.
func (w *Work) grow(n int) {
	if n < slowAllocation || w.Context() == nil {
		w.stack = make([]uint64, n)
		return
	}
	made := make(chan []uint64, 1)
	go func() { made <- make([]uint64, n) }()
	select {
	case w.stack = <-made:
	case <-w.Context().Done():
		panic(cancelled{})
	}
}

// The scratch of the long operations, in limbs for each limb of the value named.
const (
	// ProductScratch is for a limb of a product. The modular transform has a row for each of three primes and one for the
	// second operand, each up to 1.5 times as long as the product. The complex one needs more, but only for shorter products.
	ProductScratch = 6
	// PowerScratch is for a limb of a power, which alternates between two buffers.
	PowerScratch = 2 + ProductScratch
	// CheckScratch is for a limb of a number that is compared with a power: that
	// power, and their difference.
	CheckScratch = PowerScratch + 1
	// NewtonScratch is for a limb of a root or a quotient. Newton's last step holds
	// up to eight values of that length and one kept transform while it makes a product.
	NewtonScratch = 8 + 2*ProductScratch
)

// Zeros returns n zero limbs.
func (w *Work) Zeros(n int) []uint64 {
	z := w.Alloc(n)
	clear(z)
	return z
}

// Copy returns a copy of x, which may be empty.
func (w *Work) Copy(x []uint64) []uint64 {
	z := w.Alloc(len(x))
	copy(z, x)
	return z
}

// Word returns v as one limb.
func (w *Work) Word(v uint64) []uint64 {
	z := w.Alloc(1)
	z[0] = v
	return z
}

// Mark returns the height of the stack.
func (w *Work) Mark() int { return w.top }

// Release frees all that was allocated since mark.
func (w *Work) Release(mark int) { w.top = mark }

// Keep frees all that was allocated since mark but for x, which it moves down.
func (w *Work) Keep(mark int, x []uint64) []uint64 {
	w.top = mark
	return w.Copy(x)
}

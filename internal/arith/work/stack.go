package work

import "github.com/introot/introot/internal/arith/assert"

// Scratch is a stack of limbs. A function that returns nothing on it starts with
//
//	defer w.Release(w.Mark())
//
// and one that returns a result on it either allocates the result before that line, or ends with Keep.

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
// only that, so n is an estimate: see nat.ProductScratch.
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
func (w *Work) Release(mark int) {
	assert.That(mark <= w.top, "a mark is released at most once, and before those under it")
	w.top = mark
}

// Keep frees all that was allocated since mark but for x, which it moves down.
func (w *Work) Keep(mark int, x []uint64) []uint64 {
	w.top = mark
	return w.Copy(x)
}

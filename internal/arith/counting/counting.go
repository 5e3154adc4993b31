// Package counting computes factorials, binomial coefficients, primorials and Fibonacci numbers, in nearly linear time.
package counting

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/work"
)

// A product multiplies many words as a balanced tree, and holds only one partial product of each length.
type product struct {
	w       *work.Work
	pending uint64
	count   uint
	partial []*big.Int
}

func newProduct(w *work.Work) *product { return &product{w: w, pending: 1} }

func (p *product) times(v uint64) {
	if overflow, low := bits.Mul64(p.pending, v); overflow == 0 {
		p.pending = low
		return
	}
	p.timesInt(new(big.Int).SetUint64(p.pending))
	p.pending = v
}

// timesInt spoils x.
func (p *product) timesInt(x *big.Int) {
	p.w.Poll()
	p.count++
	for range bits.TrailingZeros(p.count) {
		last := len(p.partial) - 1
		x = bigint.Mul(p.w, x, x, p.partial[last])
		p.partial = slices.Delete(p.partial, last, last+1)
	}
	p.partial = append(p.partial, x)
}

func (p *product) value() *big.Int {
	z := new(big.Int).SetUint64(p.pending)
	for _, x := range slices.Backward(p.partial) {
		bigint.Mul(p.w, z, z, x)
	}
	return z
}

// Factorial returns n!.
func Factorial(w *work.Work, n uint64) *big.Int {
	p, twos := newProduct(w), 0
	for i := uint64(2); i <= n; i++ {
		twos += bits.TrailingZeros64(i)
		p.times(i >> bits.TrailingZeros64(i))
	}
	z := p.value()
	return z.Lsh(z, uint(twos))
}

// primes yields those up to n.
func primes(w *work.Work, n uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if n >= 2 && yield(2) {
			eratosthenes.Between(w, 2, n)(yield)
		}
	}
}

// Primorial returns the product of the primes up to n.
func Primorial(w *work.Work, n uint64) *big.Int {
	p := newProduct(w)
	for prime := range primes(w, n) {
		p.times(prime)
	}
	return p.value()
}

// Binomial returns n·(n-1)···(n-k+1)/k!, for n ≥ k.
func Binomial(w *work.Work, n *big.Int, k uint64) *big.Int {
	p := newProduct(w)
	if n.IsUint64() && k > 32 && n.Uint64()/k < 64 {
		// The exponent of a prime is the number of carries in k + (n - k), in that base (Kummer).
		for prime := range primes(w, n.Uint64()) {
			for a, b, c := n.Uint64(), k, n.Uint64()-k; a >= prime; {
				if a, b, c = a/prime, b/prime, c/prime; a > b+c {
					p.times(prime)
				}
			}
		}
		return p.value()
	}
	for i := range k {
		if n.IsUint64() {
			p.times(n.Uint64() - i)
		} else {
			factor := new(big.Int).SetUint64(i)
			p.timesInt(factor.Sub(n, factor))
		}
	}
	return bigint.Quo(w, p.value(), Factorial(w, k))
}

// Fibonacci returns F(n), where F(0) = 0 and F(1) = 1.
//
// It doubles the index by two squares: F(2i-1) = F(i)² + F(i-1)², and F(2i+1) = 4F(i)² - F(i-1)² + 2·(-1)^i.
func Fibonacci(w *work.Work, n uint64) *big.Int {
	before, f, after := big.NewInt(1), new(big.Int), new(big.Int)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		w.Poll()
		bigint.Mul(w, before, before, before)
		bigint.Mul(w, f, f, f)
		after.Sub(after.Lsh(f, 2), before).Add(after, big.NewInt(2-4*int64(n>>(i+1)&1)))
		before.Add(before, f)
		if f.Sub(after, before); n>>i&1 == 1 {
			before, f, after = f, after, before
		}
	}
	return f
}

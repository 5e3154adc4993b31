package root

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// Seed and Newton return the fraction s, and the bits of the root, for the tests of their bounds.

// Seed starts from an estimate that is off by that much more.
func Seed(x *big.Int, k int, b int64, off float64) (s []uint64, size int64) {
	var p scaled
	p.scale(bigint.Limbs(x), uint64(k))
	p.estimate()
	p.rho += off
	seed := p.seed(b)
	return []uint64{seed.Lo, seed.Hi}, p.size
}

// Newton returns nil for a root that takes no step.
func Newton(w *work.Work, x *big.Int, k int, b int64) (s []uint64, size int64) {
	var p scaled
	p.scale(bigint.Limbs(x), uint64(k))
	if m := methodFor(p.k, b); m != byNewton && m != byBlocks {
		return nil, 0
	}
	return p.fraction(w, b), p.size
}

// Fraction takes the method that the thresholds choose.
func Fraction(w *work.Work, x *big.Int, k int, b int64) (s []uint64, size int64) {
	var p scaled
	p.scale(bigint.Limbs(x), uint64(k))
	return p.fraction(w, b), p.size
}

// Estimate returns the float estimate less and plus half of its stated error, times 2^60.
func Estimate(x *big.Int, k int) (below, above *big.Int, size int64) {
	var p scaled
	p.scale(bigint.Limbs(x), uint64(k))
	p.estimate()
	return big.NewInt(int64((p.rho - estimateError/2) * 0x1p60)), big.NewInt(int64((p.rho + estimateError/2) * 0x1p60)), p.size
}

const (
	SeedBits = seedBits
	Lowering = lowering
)

// Head returns the head of a square root in blocks, of n limbs.
func Head(w *work.Work, x *big.Int, n int) (h []uint64, size int64) {
	var p scaled
	p.scale(bigint.Limbs(x), 2)
	h = make([]uint64, n)
	p.head(w, h)
	return h, p.size
}

var BlockShape = blockShape

// Digit returns the digit that follows the head h and the residual e.
func Digit(w *work.Work, length, m int, h, e *big.Int) *big.Int {
	b := blocks{w: w, m: m}
	b.invert(bigint.Limbs(h))
	residual, q := w.Zeros(length), w.Alloc(m+1)
	copy(residual, bigint.Limbs(e))
	b.digit(q, residual)
	return bigint.Store(nil, q, false)
}

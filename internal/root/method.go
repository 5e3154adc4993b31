package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A method is a way to approximate a root.
type method uint8

const (
	byFloat   method = iota // a logarithm and an exponential; seed.go
	bySeed                  // Newton's steps in two limbs; seed.go
	byColumns               // a digit at a time; columns.go
	byChords                // digits of nearly two limbs; chords.go
	byBlocks                // digits of many limbs; blocks.go
	byNewton                // Halley's and Newton's steps at growing precision; newton.go
)

// methodFor chooses how to approximate a k-th root to that many bits.
// Only a square root of up to four limbs and a root of one limb need no approximation.
func methodFor(k uint64, bits int64) method {
	limbs := limb.For(bits)
	switch {
	case bits <= floatRootBits+guard:
		return byFloat
	case bits <= seedBits:
		return bySeed
	case k == 2 && limbs <= max(minBlockLimbs, tune.SqrtColumns.Get()), k == 3 && limbs <= tune.CbrtColumns.Get():
		return byColumns
	case k == 2:
		return byBlocks
	case k > 3 && limbs <= tune.Chords:
		return byChords
	}
	return byNewton
}

// rowsPay reports whether the schoolbook finds a square root of n limbs and its remainder sooner than an approximation and its square do.
func rowsPay(n int) bool { return tune.SqrtRows.Get() <= n && n < tune.SqrtProduct.Get() }

// fraction returns the s with 0 < ρ - s ≤ 2^-target, for target > 64. It has nat.FractionLimbs(target) limbs.
func (p *scaled) fraction(w *work.Work, target int64) []uint64 {
	switch methodFor(p.k, target) {
	case byColumns:
		return p.columnFraction(w, target)
	case byChords:
		return p.chords(w, target)
	case byBlocks:
		return p.blockSqrt(w, target)
	}
	p.estimate()
	return p.newton(w, target) // which starts from the seed
}

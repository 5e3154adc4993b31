package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/tune"
)

// A stepKind is one way to apply 1/slope to the residual. newton.go has the bound of each.
type stepKind uint8

const (
	byHalley stepKind = iota
	byDivision
	byReciprocal
	byHalves // of the reciprocal: twice by one of half the bits
)

// A step takes s to b bits, with a reciprocal of c bits unless it divides.
type step struct {
	kind stepKind
	b, c int64
}

// leastLongStep is the fewest bits that a step by a reciprocal ends with: three limbs.
const leastLongStep = 3*64 - 9

// logK returns the least L with k ≤ 2^L.
func (p *scaled) logK() int64 { return int64(bits.Len64(p.k - 1)) }

// plan appends the steps that end in b bits from the last to the first, so that
// none makes more bits than the next needs, and returns the bits to start from.
func (p *scaled) plan(steps []step, b int64) ([]step, int64) {
	logK := p.logK()
	short := max(leastLongStep, 64*int64(tune.Newton.Get())-9)
	// The first long step pays for a whole reciprocal, so it is worth starting that early.
	for len(steps) == 0 && b > short || len(steps) > 0 && b > max(short/2, leastLongStep) {
		before := (b + logK + 9) / 2
		next := step{byReciprocal, b, before - 5}
		if len(steps) == 0 { // the last
			next.kind = byHalves
			next.c = (next.c + logK + 4) / 2
		}
		steps = append(steps, next)
		b = before
	}
	for methodFor(p.k, b) == byNewton {
		if p.k == 3 { // whose first half is so cheap by columns that Halley's step does not pay
			steps = append(steps, step{kind: byDivision, b: b})
			b = (b + logK + 9) / 2
		} else {
			steps = append(steps, step{kind: byHalley, b: b})
			b = (b + 2*logK + 4) / 3
		}
	}
	return steps, max(b, 65)
}

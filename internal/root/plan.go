package root

import (
	"math/bits"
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
	for methodFor(p.k, b) == byNewton {
		next := step{kind: stepFor(p.k, b, steps), b: b}
		before := (b + logK + 9) / 2
		switch next.kind {
		case byHalley:
			before = (b + 2*logK + 4) / 3
		case byReciprocal:
			next.c = before - 5
		case byHalves:
			next.c = (before + logK - 1) / 2
		}
		steps = append(steps, next)
		b = before
	}
	return steps, max(b, 65)
}

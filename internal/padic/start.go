package padic

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
)

// Lift returns, modulo p^n, the root of f in Z_p that start singles out. See liftStart for the rule.
func (p Prime) Lift(f poly.Dense, start *big.Int, n int, trace Trace) (*big.Int, error) {
	if int64(n)*int64(p.P.BitLen()) < watchedBits {
		return p.lift(f, start, n, trace)
	}
	phase := p.BeginLift(n, f.Sparse().Products())
	r, err := p.lift(f, start, n, trace)
	phase.End()
	return r, err
}

// watchedBits is the precision below which a lift is too short to report its progress.
const watchedBits = 1 << 14

func (p Prime) lift(f poly.Dense, start *big.Int, n int, trace Trace) (*big.Int, error) {
	if trace == nil && (!p.isTwo() || !isSquareRoot(f)) {
		if r := p.relaxed(f, start, n); r != nil {
			return r, nil
		}
	}
	if trace == nil && isSquareRoot(f) {
		if r := p.sqrt(new(big.Int).Neg(f[0]), start, n); r != nil {
			return r, nil
		}
	}
	return p.liftStart(denseEquation{p, p.function(f), trace}, start, n)
}

// An equation is what the rule for a start needs to know of a polynomial f.
type equation interface {
	// height bounds the bits of the coefficients.
	height() int
	// valueOrder and slopeOrder return the exponent of p in f(x) and in f'(x), or limit if that is less.
	valueOrder(x *big.Int, limit int) int
	slopeOrder(x *big.Int, limit int) int
	isRoot(x *big.Int) bool
	// refine returns the root near a start that meets Hensel's condition, where v(f'(start)) = d.
	refine(start *big.Int, d, n int) *big.Int
	// congruent counts the roots that are congruent to start modulo p, and returns the root if there is only one.
	congruent(start *big.Int, n int) (count, root *big.Int, err error)
}

// liftStart returns the root that start singles out by Hensel's condition. Failing that, it
// returns start if that is an exact root, or else the only root congruent to it modulo p.
func (p Prime) liftStart(f equation, start *big.Int, n int) (*big.Int, error) {
	limit := 1
	if p.isTwo() {
		limit = 60
	}
	d := f.slopeOrder(start, limit)
	for d == limit && limit <= 2*(start.BitLen()+f.height()) {
		limit *= 4
		d = f.slopeOrder(start, limit)
	}
	switch v := f.valueOrder(start, 2*d+1); {
	case v == 0:
		return nil, p.NotRoot(start)
	case v > 2*d && d < limit:
		return f.refine(start, d, n), nil
	case f.isRoot(start):
		return bigint.Mod(p.Work, nil, start, p.Power(n)), nil
	}
	count, root, err := f.congruent(start, n)
	switch {
	case err != nil:
		return nil, err
	case count.Sign() == 0:
		return nil, cause.New(cause.ErrNoLift, "%s is a root modulo %s but does not lift: the derivative vanishes there and no p-adic root is congruent to it",
			cause.Brief(start), cause.Brief(p.P))
	case count.Cmp(one) > 0:
		return nil, cause.New(cause.ErrNoLift, "%s does not lift to one root: %s p-adic roots are congruent to it modulo %s; start from more digits",
			cause.Brief(start), cause.Brief(count), cause.Brief(p.P))
	}
	return root, nil
}

// NotRoot returns the error for a start that is no root.
func (p Prime) NotRoot(start *big.Int) error {
	return cause.New(cause.ErrNotRoot, "%s is not a root modulo %s, so there is nothing to lift", cause.Brief(start), cause.Brief(p.P))
}

// amongRoots is an equation's congruent, given all its roots.
func (p Prime) amongRoots(roots []*big.Int, start *big.Int) (count, root *big.Int) {
	count = new(big.Int)
	for _, r := range roots {
		if p.Order(new(big.Int).Sub(r, start), 1) == 1 {
			count.Add(count, one)
			root = r
		}
	}
	return count, root
}

// A denseEquation is a polynomial that is written out in full.
type denseEquation struct {
	p     Prime
	f     *function
	trace Trace
}

func (e denseEquation) height() int { return e.f.dense.Height() }

func (e denseEquation) valueOrder(x *big.Int, limit int) int {
	return e.p.valuationAt(e.f.terms, x, limit)
}

func (e denseEquation) slopeOrder(x *big.Int, limit int) int {
	return e.p.valuationAt(e.f.slope, x, limit)
}

func (e denseEquation) isRoot(x *big.Int) bool { return e.f.dense.Eval(e.p.Work, x).Sign() == 0 }

func (e denseEquation) refine(start *big.Int, d, n int) *big.Int {
	return e.p.newton(e.f, start, d, n, e.trace)
}

func (e denseEquation) congruent(start *big.Int, n int) (count, root *big.Int, err error) {
	count, root = e.p.amongRoots(e.p.Roots(e.f.dense, n), start)
	return count, root, nil
}

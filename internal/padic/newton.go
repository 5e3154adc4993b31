package padic

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/poly"
)

// newton returns the root of f in Z_p near start, modulo p^n, given
// v(f'(start)) = d and v(f(start)) > 2d. trace may be nil.
//
// If x is right to i+d digits, f(x) has i+2d zeros. Dividing them out and
// multiplying by v = p^d/f'(x), needed to i digits and lifted beside x, gives i more.
func (p Prime) newton(g *function, start *big.Int, d, n int, trace Trace) *big.Int {
	if d == 0 && trace == nil {
		if r := p.relaxed(g.dense, start, n); r != nil {
			return r
		}
	}
	defer p.Release(p.Mark())
	target := max(1, n-d)
	var buffer [12]rung
	it := iteration{Prime: p, d: d, shift: p.ring(d, 1)}
	rungs := it.rungs(buffer[:0], g, target)
	it.x, it.t, it.v = scratch(len(rungs[0].wide.Limbs))
	rungs[len(rungs)-1].wide.Reduce(it.x, start)
	for l := len(rungs) - 1; l >= 0; l-- {
		if digits := min(n, nat.Halved(target, l)+d); trace != nil {
			trace(digits, bigint.Mod(p.Work, nil, it.x, p.Power(digits)))
		}
		if l > 0 {
			it.invertSlope(&rungs[l])
			it.step(&rungs[l], &rungs[l-1])
		}
	}
	if d > 0 {
		rungs[0].wide = p.ring(n, 1)
	}
	return rungs[0].wide.Reduce(nil, it.x)
}

// An iteration is the state of newton. t is scratch, and v is 0 before the first step.
type iteration struct {
	Prime
	d       int
	shift   bigint.Modulus // p^d
	x, t, v *big.Int
}

// A rung is what a step needs at a precision of i digits.
type rung struct {
	narrow, wide bigint.Modulus // p^i and p^(i+2d)
	f, slope     poly.Sparse    // no longer than wide
}

// rungs appends one for each precision from target down to 1. Each has its coefficients reduced from those before.
func (it *iteration) rungs(rungs []rung, g *function, target int) []rung {
	var buffer [12]bigint.Modulus
	f, slope := g.terms, g.slope
	uses := 2 + f.Products()
	for _, narrow := range it.ladder(buffer[:0], target, uses) {
		wide := narrow
		if it.d > 0 {
			wide = bigint.ModulusOfLimbs(it.Work, nat.Product(it.Work, narrow.Limbs, nat.Product(it.Work, it.shift.Limbs, it.shift.Limbs)), uses)
		}
		f, slope = f.Shorten(&wide), slope.Shorten(&wide)
		rungs = append(rungs, rung{narrow, wide, f, slope})
	}
	return rungs
}

// invertSlope makes v = p^d/f'(x) to the rung's precision.
func (it *iteration) invertSlope(at *rung) {
	at.slope.EvalMod(it.Work, it.t, it.x, &at.wide)
	if it.d > 0 {
		it.shift.Quo(it.t, it.t)
	}
	if it.v.Sign() == 0 {
		it.v.Set(it.invert(it.t))
	} else {
		it.refineInverse(it.v, it.t, &at.narrow)
	}
}

// step takes x from one rung's precision to the next one's.
func (it *iteration) step(from, to *rung) {
	t := to.f.EvalMod(it.Work, it.t, it.x, &to.wide)
	from.wide.Quo(t, t)
	from.narrow.Mul(t, t.Neg(t), it.v)
	from.narrow.Times(t, t)
	if it.d > 0 {
		it.shift.Times(t, t)
	}
	it.x.Add(it.x, t)
}

// LiftSimple returns, modulo p^n, the roots of f that are congruent to the starts, which are simple roots modulo p.
func (p Prime) LiftSimple(f poly.Sparse, starts []*big.Int, n int) (roots []*big.Int) {
	defer p.Release(p.Mark())
	m := p.ring(n, len(f))
	f = f.Shorten(&m)
	g := &function{terms: f, slope: f.Derivative(p.Work).Shorten(&m)}
	if f[len(f)-1].Degree <= maxRelaxedDegree {
		g.dense = f.Dense()
	}
	phase := p.BeginLift(n, len(starts)*f.Products())
	for _, start := range starts {
		p.Poll()
		roots = append(roots, p.newton(g, start, 0, n, nil))
	}
	phase.End()
	return roots
}

package published

import (
	"context"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// maxLinearBits is the precision at which LiftLinear stops.
const maxLinearBits = 1 << 16

func lift(ctx context.Context, coefficients hensel.Poly, start, p *big.Int, n int, steps *Steps, f func(*run, padic.Prime) (*big.Int, error)) (root *big.Int, err error) {
	if start == nil {
		return nil, cause.ErrNil
	}
	err = record(ctx, max(bigint.Together(coefficients), bigint.Longest(start, p)), steps, func(r *run) error {
		at, err := padic.NewPrime(r.Work, p, n)
		if err == nil {
			root, err = f(r, at)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return root, nil
}

// LiftQuadratic is method.LiftQuadratic.
func LiftQuadratic(ctx context.Context, f hensel.Poly, start, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	return lift(ctx, f, start, p, n, steps, func(r *run, at padic.Prime) (*big.Int, error) {
		r.table([]string{"step", "digits", "a"}, "quadratic lift from %v at p = %v", start, p)
		step := 0
		root, err := at.Lift(poly.From(f), start, n, func(digits int, x *big.Int) {
			r.row(adic(x, p, digits), step, digits, x)
			step++
		})
		if err == nil && step == 0 {
			r.outcome("Hensel's condition fails here; the root is the one that this start singles out among all in Z_p")
		}
		return root, err
	})
}

// LiftLinear is method.LiftLinear.
func LiftLinear(ctx context.Context, f hensel.Poly, start, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	return lift(ctx, f, start, p, n, steps, func(r *run, at padic.Prime) (*big.Int, error) {
		if bigint.Log2(p)*float64(n) > maxLinearBits {
			return nil, cause.New(introot.ErrTooLarge, "linear lifting takes quadratic time and stops at %d bits", maxLinearBits)
		}
		g := poly.From(f)
		a := bigint.Mod(r.Work, nil, start, p)
		value := func(g poly.Dense, modulus *big.Int) *big.Int {
			defer r.Release(r.Mark())
			m := bigint.ModulusOfLimbs(r.Work, bigint.Limbs(modulus), len(g))
			return m.Reduce(nil, g.Sparse().EvalMod(r.Work, new(big.Int), a, &m))
		}
		if value(g, p).Sign() != 0 {
			return nil, at.NotRoot(start)
		}
		u := at.Inverse(value(g.Derivative(r.Work, 1), p), 1)
		if u == nil {
			return nil, cause.New(hensel.ErrNoLift, "linear lifting needs a simple root, and the derivative at %s is 0 modulo %s", cause.Brief(start), cause.Brief(p))
		}
		r.table([]string{"j", "a_j", "f(a_j) mod p^(j+1)"}, "linear lift from %v at p = %v, with u = %v", start, p, u)
		for j, modulus := 1, new(big.Int).Set(p); ; j++ {
			v := value(g, bigint.Mul(r.Work, modulus, modulus, p))
			r.row(adic(a, p, j), j, a, v)
			r.reached(j, n)
			if j == n {
				return a, nil
			}
			bigint.Mod(r.Work, a, a.Sub(a, bigint.Mul(r.Work, v, v, u)), modulus)
		}
	})
}

package method

import (
	"context"
	"math/big"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/published"
)

// LiftQuadratic is [hensel.Lift] with its steps, which may be nil.
func LiftQuadratic(ctx context.Context, f hensel.Poly, start, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	record := steps.newRecord()
	defer steps.add(record)
	return published.LiftQuadratic(ctx, f, start, p, n, record)
}

// LiftLinear lifts a simple root of f modulo p to n digits, one digit a step:
// a ← a - f(a)·u, with u = 1/f'(start) modulo p computed once. steps may be nil.
//
// The errors are those of [hensel.Lift]. The error for a multiple root is [hensel.ErrNoLift].
// The time is quadratic, so a precision above 65,536 bits gives [introot.ErrTooLarge].
func LiftLinear(ctx context.Context, f hensel.Poly, start, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	record := steps.newRecord()
	defer steps.add(record)
	return published.LiftLinear(ctx, f, start, p, n, record)
}

package hensel

import (
	"context"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/system"
)

// A Term is Coefficient times each unknown to its degree. A degree that is left out at the end is 0.
type Term struct {
	Coefficient *big.Int
	Degrees     []int
}

// A System is sums of terms, each of which must vanish. It has as many unknowns as its longest list of degrees.
//
// The error for a nil coefficient is [introot.ErrRange], for a negative degree [introot.ErrDegree], and for one above 100,000 [introot.ErrTooLarge].
type System [][]Term

// LiftSystem is [Lift] for a system with as many equations as unknowns. start has a coordinate for each unknown, and p may have any length.
//
// Let J be the Jacobian, and v the least exponent of p. If v(f(start)) > 2·v(det J(start)), then start determines one root.
// Otherwise the result is start itself if that is an exact root, or else the only root that is congruent to start modulo p.
//
// The errors are those of [Lift], and [introot.ErrRange] if the system is not square or start has the wrong length.
func LiftSystem(ctx context.Context, s System, start []*big.Int, p *big.Int, n int) (root []*big.Int, err error) {
	if slices.Contains(start, nil) {
		return nil, cause.ErrNil
	}
	err = atPrime(ctx, start, p, n, func(at padic.Prime) error {
		checked, err := system.New(at.Work, s, min(len(start), len(s)))
		if err != nil {
			return err
		}
		if len(start) != checked.Unknowns {
			return cause.New(cause.ErrRange, "the system has %d unknowns, and the start has %d coordinates", checked.Unknowns, len(start))
		}
		root, err = system.Lift(at, at.Limits(bigint.Limits), checked, start, n)
		return err
	})
	return root, err
}

// SystemRoots returns the roots in Z_p of a system with as many equations as unknowns, to n digits. They are sorted by the first unknown,
// and then by the next. A root that is singular modulo p is found too, if the Jacobian's determinant is not 0 at the p-adic root.
//
// If a root modulo p neither dies nor separates, as at a multiple root or on a curve of roots, the error is [ErrNoLift] and names it.
// The roots that have been proved are returned with that error.
//
// The roots modulo p come from elimination if the equations are linear or have two unknowns. Otherwise all
// unknowns but one take each value, and the error is [introot.ErrTooLarge] if that makes more than 10^8 points.
func SystemRoots(ctx context.Context, s System, p *big.Int, n int) (roots [][]*big.Int, err error) {
	err = atPrime(ctx, nil, p, n, func(at padic.Prime) error {
		checked, err := system.New(at.Work, s, 0)
		if err == nil {
			roots, err = system.Roots(at, at.Limits(bigint.Limits), checked, n)
		}
		return err
	})
	return roots, err
}

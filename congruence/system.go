package congruence

import (
	"context"
	"iter"
	"math/big"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/system"
)

// CountSystem returns the number of roots modulo m of any number of equations in any number of unknowns.
// It counts the lifts of a smooth root without visiting them. The factors of m are optional, as for [Solve].
//
// The roots modulo each prime are found as for [hensel.SystemRoots]. The error is [introot.ErrTooLarge]
// if that takes more than 10^8 points, or if more than 2^18 singular roots would have to be followed.
func CountSystem(ctx context.Context, s hensel.System, m *big.Int, factors ...Factor) (count *big.Int, err error) {
	err = withSystem(ctx, s, m, factors, func(w *work.Work, checked system.System, primes []factor.Power) (err error) {
		count, err = system.Count(w, w.Limits(bigint.Limits), checked, primes)
		return err
	})
	return count, err
}

// SolveSystem yields each of the roots that [CountSystem] counts, in no particular order. Its memory does not grow with their number.
// The caller may keep and change them. An error ends the sequence.
func SolveSystem(ctx context.Context, s hensel.System, m *big.Int, factors ...Factor) iter.Seq2[[]*big.Int, error] {
	return func(yield func([]*big.Int, error) bool) {
		more := true
		err := withSystem(ctx, s, m, factors, func(w *work.Work, checked system.System, primes []factor.Power) error {
			return system.Each(w, w.Limits(bigint.Limits), checked, primes, func(root []*big.Int) bool {
				more = yield(root, nil)
				return more
			})
		})
		if err != nil && more {
			yield(nil, err)
		}
	}
}

// withSystem checks a system and its modulus, and runs f.
func withSystem(ctx context.Context, s hensel.System, m *big.Int, factors []Factor, f func(*work.Work, system.System, []factor.Power) error) error {
	if err := checkModulus(m); err != nil {
		return err
	}
	if err := cause.CheckLength(m); err != nil {
		return err
	}
	return work.RunWithin(ctx, bigint.BitLen(m), func(w *work.Work) error {
		checked, err := system.New(w, s, 0)
		if err != nil {
			return err
		}
		primes, err := primesOf(w, m, factors)
		if err != nil {
			return err
		}
		return f(w, checked, primes)
	})
}

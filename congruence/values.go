package congruence

import (
	"context"
	"iter"
	"math/big"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/wheel"
)

// PowerValues yields, in ascending order, each x from from to to inclusive at which f(x) is the k-th power of an integer.
// 0 is such a power, and so is -8 for k = 3. The caller may keep and change the numbers.
//
// A sieve rules out nearly every x without computing f(x), and a wheel steps over most of them: a search for squares
// among 10^11 values of a cubic takes under a second. The range may have any length. It uses every core, in constant memory.
//
// An error ends the sequence, and comes with a nil number. It is the context's, [introot.ErrDegree] for k < 1, or [introot.ErrRange] for a nil bound.
// The arguments must not change while the sequence is in use.
func PowerValues(ctx context.Context, f hensel.Poly, k int, from, to *big.Int) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		var err error
		switch {
		case from == nil || to == nil:
			err = cause.ErrNil
		case k < 1:
			err = cause.ErrLowDegree
		default:
			// This bounds the length of a value.
			bits := bigint.Longest(f...) + int64(max(1, f.Degree()))*bigint.Longest(from, to)
			err = work.RunWithin(ctx, max(bits, bigint.Together(f)), func(w *work.Work) error {
				wheel.PolynomialBetween(w, poly.From(f), from, to, uint64(k), func(x, _ *big.Int) bool { return yield(x, nil) })
				return nil
			})
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

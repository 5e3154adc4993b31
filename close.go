package introot

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
)

// CloseFactors looks for n = p·q with 1 < p ≤ q near √n, by that many rounds of
// Fermat's method. It returns the closest such pair, or nil and nil. The factors
// need not be prime, and have the same parity.
//
// The first round finds n = p² and any pair with q - p ≤ 2·n^(1/4); r rounds
// reach about √(8r)·n^(1/4). The error for n < 1 or rounds < 1 is [ErrRange].
func CloseFactors(ctx context.Context, n *big.Int, rounds int) (p, q *big.Int, err error) {
	switch {
	case n == nil:
		return nil, nil, errNil
	case n.Sign() < 1:
		return nil, nil, cause.New(ErrRange, "only a positive number has close factors, not %s", cause.Brief(n))
	case rounds < 1:
		return nil, nil, cause.New(ErrRange, "Fermat's method needs at least 1 round, not %d", rounds)
	}
	err = work.RunWithin(ctx, bigint.BitLen(n), func(w *work.Work) error {
		p, q = factor.Fermat(w, n, uint64(rounds))
		return nil
	})
	return p, q, err
}

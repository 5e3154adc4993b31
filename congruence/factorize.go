package congruence

import (
	"context"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
)

// Factorize returns the prime factors of n, ascending, after it has multiplied them back.
// 1 has no factors, and the error for n < 1 is [introot.ErrRange].
//
// It uses every core, and runs until it has finished or the context ends. In the second case
// it returns the primes that it has found, with the context's error. Two primes of equal length take
// seconds at 200 bits in all, and twice as long for each ten bits more.
func Factorize(ctx context.Context, n *big.Int) ([]Factor, error) {
	if n == nil {
		return nil, cause.ErrNil
	}
	if n.Sign() < 1 {
		return nil, cause.New(introot.ErrRange, "only a positive number has prime factors, not %s", cause.Brief(n))
	}
	if err := cause.CheckLength(n); err != nil {
		return nil, err
	}
	var f factor.Factoring
	err := work.RunWithin(ctx, bigint.BitLen(n), func(w *work.Work) error { return f.Run(w, factor.Power{Base: n, Exp: 1}) })
	var factors []Factor
	for _, p := range f.Primes() {
		factors = append(factors, Factor{new(big.Int).Set(p.Base), p.Exp})
	}
	return factors, err
}

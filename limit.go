package introot

import (
	"context"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// WithMaxBits returns a context under which no operand, result or intermediate value may have more than that many bits.
// Every function of this module that takes a context honours it. A call that would pass the limit returns [ErrTooLarge]
// before it allocates for that value. The coefficients of a polynomial count together, as one value.
//
// A call then needs at most about 80 times the limit on each core, where a limit below 2^27 bits counts as 2^27, and 32 MiB more.
// The limit does not bound the time, so a service should set a deadline too.
//
// It replaces any limit that ctx has. A limit above 2^36 bits (2^30 on a 32-bit platform) counts as that, and one below 1 as 1.
func WithMaxBits(ctx context.Context, bits int64) context.Context {
	return work.WithLimit(ctx, max(1, min(bits, bigint.MaxBits)))
}

package work

import (
	"context"

	"github.com/introot/introot/internal/cause"
)

type limitKey struct{}

// WithLimit returns a context under which no value may have more than that many bits.
func WithLimit(ctx context.Context, bits int64) context.Context {
	return context.WithValue(ctx, limitKey{}, bits)
}

// Limit returns the limit on bits of a context, and whether it has one. ctx may be nil.
func Limit(ctx context.Context) (bits int64, ok bool) {
	if ctx != nil {
		bits, ok = ctx.Value(limitKey{}).(int64)
	}
	return bits, ok
}

// Limits returns those of the computation's context, or the given ones if it has none.
func (w *Work) Limits(otherwise cause.Limits) cause.Limits {
	if bits, ok := Limit(w.Context()); ok {
		return cause.LimitsOf(bits)
	}
	return otherwise
}

// CheckBits refuses a value of that many bits, if a context has a lower limit.
func CheckBits[Number int64 | float64](ctx context.Context, bits Number) error {
	if limit, ok := Limit(ctx); ok && float64(bits) > float64(limit) {
		return cause.OverLimit("the call has a value above", limit)
	}
	return nil
}

// RunWithin is Run for a computation whose longest operand or result has that many bits.
func RunWithin[Number int64 | float64](ctx context.Context, bits Number, f func(w *Work) error) error {
	if err := CheckBits(ctx, bits); err != nil {
		return err
	}
	return Run(ctx, f)
}

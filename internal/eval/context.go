package eval

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// ReaderOf returns the Reader for a call of the public library. It has the limit of the computation's context, or else the
// default. A point in a number is always a decimal point.
func ReaderOf(w *work.Work) Reader {
	r := Reader{Work: w, MaxBits: w.Limits(cause.LimitsOf(DefaultMaxBits)).Bits, Decimals: true}
	if at, ok := w.Context().Value(pointKey{}).(Reader); ok {
		r.Variables, r.Point = at.Variables, at.Point
	}
	return r
}

type pointKey struct{}

// AtPoint returns a context under which ReaderOf has those variables. Only package radical can make
// its own numbers, so this is how package formula tells it the point.
func AtPoint(ctx context.Context, variables []string, point []*big.Int) context.Context {
	return context.WithValue(ctx, pointKey{}, Reader{Variables: variables, Point: point})
}

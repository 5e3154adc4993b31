package radical

import (
	"context"
	"math"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
)

// A text may be this long, or this many times as long as it would be if each shared part were written once.
const (
	freeBytes  = 1 << 20
	mostCopies = 16
)

// MarshalText returns x as it was built, in a form that [Parse] reads. It does not simplify x.
//
// A part that x uses twice is written twice, so the text can grow exponentially. The error is [introot.ErrTooLarge] if that would
// make it more than a megabyte and more than 16 times as long, or if x is nested more deeply than Parse allows.
func (x Number) MarshalText() ([]byte, error) {
	if x.hasNil {
		return nil, cause.ErrNil
	}
	if written, once := x.expr().Sizes(); written > max(freeBytes, mostCopies*once) {
		return nil, cause.New(cause.ErrTooLarge, "the number uses its parts too often to be written out; simplify or round it first")
	}
	w := work.Get()
	defer w.Put()
	text := x.expr().Text(w, math.MaxInt)
	if !(eval.Reader{}).Valid(string(text)) {
		return nil, cause.New(cause.ErrTooLarge, "the number is nested too deeply to be read again; simplify or round it first")
	}
	return text, nil
}

// UnmarshalText sets x as [Parse] would, without a deadline and with the default limit. For text from a stranger, call Parse instead.
func (x *Number) UnmarshalText(text []byte) error {
	y, err := Parse(context.Background(), string(text))
	if err == nil {
		*x = y
	}
	return err
}

// String returns the text of [Number.MarshalText]. Where there is none, it returns the start of the expression and an ellipsis.
func (x Number) String() string {
	const start = 200
	if x.hasNil {
		return "<nil>"
	}
	text, err := x.MarshalText()
	if err == nil {
		return string(text)
	}
	w := work.Get()
	defer w.Put()
	text = x.expr().Text(w, start)
	return string(text[:min(len(text), start)]) + "…"
}

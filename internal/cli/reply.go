package cli

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

// A reply is a worker's means to read an input and to word its answer.
type reply struct {
	*app
	eval.Reader
	ctx   context.Context
	batch *batch
	job   *job
	item  *input.Item
	piece
	line        int                 // where the unfinished line starts in the piece, or -1 if it started in an earlier one
	defined     string              // the name that a polynomial is given, if --label needs it
	unprintable error               // why a result of this input was left out
	naming      func([]byte) []byte // appends the label of the point of a loop
	prefix      []byte              // room for that label
	x, z        big.Int             // room for a short input and a result
}

func (b *batch) newReply() *reply {
	r := &reply{app: b.app, batch: b}
	r.ctx = work.Watching(b.ctx, func(p work.Progress) { r.job.Report(p) })
	r.Reader = b.layout.Syntax
	r.Memory = new(eval.Memory)
	r.Warn = func(text string) { r.tell("warning: " + text) }
	return r
}

// begin reports a phase of unknown length.
func (r *reply) begin(phase string) { r.job.Report(work.Progress{Phase: phase, Fraction: -1}) }

// do answers a job. The error is the context's.
func (r *reply) do(j *job, items *[]input.Item) error {
	r.job = j
	return work.Run(r.ctx, func(w *work.Work) error {
		r.Work = w
		for i := range *items {
			r.item = &(*items)[i]
			err := r.item.Err
			if err == nil {
				err = r.answer(r.batch.task)
			}
			w.Release(0)
			r.conclude(err)
		}
		r.send()
		clear(*items)
		*items = (*items)[:0]
		itemPool.Put(items)
		return nil
	})
}

func (r *reply) answer(t task) error {
	r.unprintable = nil
	if r.label && t.whole && r.naming == nil {
		r.defined = r.DefinedName(r.item.Text)
	}
	if err := t.answer(r, r.item.Text); err != nil {
		return syntax.Within(r.item.Whole, err)
	}
	return r.unprintable
}

// conclude reports the error of an input, if it has one.
func (r *reply) conclude(err error) {
	if err == nil {
		return
	}
	r.Work.Poll() // the error may be the context's
	r.text = r.text[:r.line]
	if !r.item.Note {
		r.piece.status = statusBad
	}
	r.tell(explain(err))
}

// send hands over the finished lines.
func (r *reply) send() {
	r.job.Send(r.Work, new(r.piece))
	r.piece = piece{text: make([]byte, 0, min(len(r.text)+len(r.text)/8, pieceBytes))} // the next is likely to be as long
	r.line = 0
}

// tell sends a message about the input, between two lines.
func (r *reply) tell(message string) {
	r.message = message
	if r.naming != nil {
		r.message = r.name() + ": " + message
	} else if r.batch.source != "" {
		r.message = place(r.batch.source, r.item) + ": " + message
	}
	r.send()
}

// place names where in a file an item is: at a line, or as its n-th key.
func place(source string, item *input.Item) string {
	switch {
	case item.Line > 0:
		return source + ":" + strconv.Itoa(item.Line)
	case item.Entry > 0:
		return source + "#" + strconv.Itoa(item.Entry)
	}
	return source
}

// name returns what --label shows of the input. An argument is its own label.
func (r *reply) name() string {
	switch {
	case r.naming != nil:
		return string(r.naming(nil))
	case r.item.Label != "":
		return r.item.Label
	case r.defined != "":
		return r.defined
	case r.batch.source == "":
		return r.item.Text
	}
	return place(r.batch.source, r.item)
}

// about names the input in an error that the library gave for it.
func (r *reply) about(err error) error {
	if r.item.Key != nil {
		return fmt.Errorf("the key's modulus: %w", err)
	}
	return problem.About(r.item.Text, err)
}

func (r *reply) solver() problem.Solver { return problem.Solver{Reader: r.Reader} }

// no makes the status a clean "no".
func (r *reply) no() { r.piece.status = max(r.piece.status, statusNo) }

// noRoots is no for an equation. In a search, such a point only has no line.
func (r *reply) noRoots() {
	if r.naming == nil {
		r.no()
	}
}

// short reads the commonest input without the parser, into r.x.
func (r *reply) short(text string) bool {
	if !r.item.Plain || len(text) > quickLength || int64(len(text))*4 > r.MaxBits {
		return false
	}
	digits := strings.TrimPrefix(text, "-")
	if len(digits) > wordDigits {
		bigint.Store(&r.x, numeral.Parse(r.Work, digits, 10), len(digits) < len(text))
		return true
	}
	bigint.StorePair(&r.x, 0, parseWord(digits), len(digits) < len(text))
	return true
}

// parseWord reads up to wordDigits decimal digits.
func parseWord(digits string) (v uint64) {
	for i := range len(digits) {
		v = 10*v + uint64(digits[i]-'0')
	}
	return v
}

// number reads the input. The result is good until the next one is read.
func (r *reply) number(text string) (ratio.Ratio, error) {
	if key := r.item.Key; key != nil {
		return ratio.Ratio{Num: key.N}, cause.CheckBits(float64(key.N.BitLen()), r.MaxBits)
	}
	if r.short(text) {
		return ratio.Ratio{Num: &r.x}, nil
	}
	if r.naming == nil && !r.item.Short {
		r.begin("reading the number")
		defer r.begin(computing)
	}
	return r.Borrow(text)
}

func (r *reply) integer(text string) (*big.Int, error) {
	x, err := r.number(text)
	if x.Den != nil {
		return nil, problem.NotInteger(text)
	}
	return x.Num, err
}

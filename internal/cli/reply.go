package cli

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/expr"
	"github.com/introot/introot/internal/input"
	"github.com/introot/introot/internal/nat"
)

// The phases of one input.
var phaseReading, phaseComputing, phasePrinting = "reading the number", "computing", "converting the result"

// A reply is a worker's means to read an input and to word its answer. The same
// calls print a line of text or, under --json, the fields of an object.
type reply struct {
	*app
	expr.Reader
	ctx   context.Context
	batch *batch
	job   *job
	item  *input.Item
	piece
	line int     // where the unfinished line starts in the piece
	x, z big.Int // room for a short input and a result
}

func newReply(b *batch) *reply {
	r := &reply{app: b.app, ctx: b.ctx, batch: b}
	r.MaxBits, r.Warn = b.maxBits, func(text string) { r.tell("warning: " + text) }
	return r
}

// do answers a job. The error is the context's.
func (r *reply) do(j *job) error {
	r.job = j
	return nat.Run(r.ctx, func(w *nat.Work) error {
		r.Work = w
		for i := range *j.items {
			r.item = &(*j.items)[i]
			err := r.item.Err
			if err == nil {
				err = r.batch.answer(r, r.item.Text)
			}
			if w.Release(0); err == nil {
				continue
			}
			if r.ctx.Err() != nil {
				return r.ctx.Err()
			}
			if r.text = r.text[:r.line]; !r.item.Note {
				r.piece.status = statusBad
			}
			r.tell(err.Error())
		}
		r.send()
		close(j.pieces)
		return nil
	})
}

// send hands over the finished lines.
func (r *reply) send() {
	select {
	case r.job.pieces <- new(r.piece):
	case <-r.ctx.Done():
		r.Work.Poll()
	}
	r.piece, r.line = piece{}, 0
}

// tell sends a message about the input, between two lines.
func (r *reply) tell(message string) {
	if r.message = message; r.item.Line > 0 {
		r.message = fmt.Sprintf("%s:%d: %s", r.batch.source, r.item.Line, message)
	}
	r.send()
}

// about names the input in an error that the library gave for it.
func (r *reply) about(err error) error { return fmt.Errorf("%s: %w", expr.Quote(r.item.Text), err) }

// no makes the status a clean "no".
func (r *reply) no() { r.piece.status = max(r.piece.status, statusNo) }

// short reads the commonest input without the parser, into r.x.
func (r *reply) short(text string) bool {
	if !r.item.Plain || len(text) > quickLength || int64(len(text))*4 > r.MaxBits {
		return false
	}
	digits := strings.TrimPrefix(text, "-")
	if len(digits) > 19 {
		nat.Store(&r.x, r.Work.Parse(digits, 10), len(digits) < len(text))
		return true
	}
	v := uint64(0)
	for i := range len(digits) {
		v = 10*v + uint64(digits[i]-'0')
	}
	nat.StorePair(&r.x, 0, v, len(digits) < len(text))
	return true
}

// number reads the input. The result is good until the next one is read.
func (r *reply) number(text string) (expr.Fraction, error) {
	if r.short(text) {
		return expr.Fraction{Num: &r.x}, nil
	}
	r.job.phase.Store(&phaseReading)
	defer r.job.phase.Store(&phaseComputing)
	return r.Number(text)
}

func (r *reply) integer(text string) (*big.Int, error) {
	x, err := r.number(text)
	if x.Den != nil {
		return nil, fmt.Errorf("%s: not an integer; power and root --exact take fractions", expr.Quote(text))
	}
	return x.Num, err
}

func (r *reply) print(text string) { r.text = append(r.text, text...) }

// digits prints x in the base of the output. Bases that input can have get their prefix.
func (r *reply) digits(x *big.Int) {
	if len(x.Bits()) > quickLength {
		r.job.phase.Store(&phasePrinting)
	}
	if x.Sign() < 0 {
		r.print("-")
	}
	switch r.base {
	case 2:
		r.print("0b")
	case 8:
		r.print("0o")
	case 16:
		r.print("0x")
	}
	r.text = r.Work.Append(r.text, nat.Limbs(x), r.base)
}

func (r *reply) fraction(x expr.Fraction) {
	if r.digits(x.Num); x.Den != nil {
		r.print("/")
		r.digits(x.Den)
	}
}

// key starts a field of the object, or a word of the line. Keys and numbers need no escapes.
func (r *reply) key(name string) {
	switch {
	case len(r.text) == r.line && r.json:
		r.print(`{"` + name + `":`)
	case r.json:
		r.print(`,"` + name + `":`)
	case len(r.text) > r.line:
		r.print(" ")
	}
}

func (r *reply) quote() {
	if r.json {
		r.print(`"`)
	}
}

// input starts a line. Only JSON repeats the input.
func (r *reply) input(x expr.Fraction) {
	if !r.json {
		return
	}
	if text := r.item.Text; r.item.Plain && strings.TrimPrefix(text, "-")[0] != '0' {
		r.key("input")
		r.print(`"` + text + `"`)
		return
	}
	r.fractionField("input", x)
}

func (r *reply) field(name string, x *big.Int) { r.fractionField(name, expr.Fraction{Num: x}) }

func (r *reply) fractionField(name string, x expr.Fraction) {
	r.key(name)
	r.quote()
	r.fraction(x)
	r.quote()
}

// extra adds a field that only JSON has, with its value already in JSON.
func (r *reply) extra(name, value string) {
	if r.json {
		r.key(name)
		r.print(value)
	}
}

// none says that there is no result, which JSON gives as null fields.
func (r *reply) none(names ...string) {
	if r.no(); !r.json {
		r.print("none")
	}
	for _, name := range names {
		r.extra(name, "null")
	}
}

// list prints numbers as a JSON array.
func (r *reply) list(name string, numbers []*big.Int) {
	r.key(name)
	r.print("[")
	for i, x := range numbers {
		r.comma(i)
		r.quote()
		r.digits(x)
		r.quote()
	}
	r.print("]")
}

func (r *reply) comma(i int) {
	if i > 0 {
		r.print(",")
	}
}

func (r *reply) small(n int) { r.text = strconv.AppendInt(r.text, int64(n), 10) }

// end finishes the line.
func (r *reply) end() {
	if r.json {
		r.print("}")
	}
	r.print("\n")
	if r.line = len(r.text); r.line > 1<<20 {
		r.send()
	}
}

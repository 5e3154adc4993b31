package cli

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/text/expr"
)

// The same calls print a line of text or, under --json, the fields of an object.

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
	r.digits(x.Num)
	if x.Den != nil {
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
	r.no()
	if !r.json {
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
	r.line = len(r.text)
	if r.line > 1<<20 {
		r.send()
	}
}

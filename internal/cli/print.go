package cli

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
)

// The same calls print a line of text or, under --json, the fields of an object.

func (r *reply) print(text string) { r.text = append(r.text, text...) }

// prefixes holds those of the bases that input can have.
var prefixes = [37]string{2: "0b", 8: "0o", 16: "0x"}

// prefixDigits puts the prefix of the base into the number that starts there.
func (r *reply) prefixDigits(start int) {
	if r.text[start] == '-' {
		start++
	}
	r.text = slices.Insert(r.text, start, []byte(prefixes[r.base])...)
}

// digits prints x in the base of the output.
func (r *reply) digits(x *big.Int) {
	if x.Sign() < 0 {
		r.print("-")
	}
	r.print(prefixes[r.base])
	r.text = numeral.Append(r.Work, r.text, bigint.Limbs(x), r.base)
}

// result prints x as digits, or under --text as its bytes.
func (r *reply) result(x *big.Int) {
	if r.asText && !r.json {
		r.print(escapeReversibly(r.bytes(x)))
	} else {
		r.digits(x)
	}
}

var errNoBytes = errors.New("--text: the result is negative or a fraction, so it has no bytes")

func (r *reply) bytes(x *big.Int) string {
	if x.Sign() < 0 {
		r.unprintable = r.about(errNoBytes)
	}
	return string(x.Bytes())
}

func (r *reply) fraction(x ratio.Ratio) {
	r.result(x.Num)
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
func (r *reply) input(x ratio.Ratio) {
	if !r.json {
		return
	}
	if text := r.item.Text; r.item.Plain && strings.TrimPrefix(text, "-")[0] != '0' {
		r.key("input")
		r.print(`"` + text + `"`)
		return
	}
	r.key("input")
	r.quote()
	r.fraction(x)
	r.quote()
}

func (r *reply) field(name string, x *big.Int) { r.fractionField(name, ratio.Ratio{Num: x}) }

func (r *reply) fractionField(name string, x ratio.Ratio) {
	r.key(name)
	r.quote()
	r.fraction(x)
	r.quote()
	if r.asText && x.Den != nil {
		r.unprintable = r.about(errNoBytes)
	}
	if r.asText && r.json {
		r.extra("text", jsonString(escapeReversibly(r.bytes(x.Num))))
	}
}

// amount is field for a number that describes the result, and is never text.
func (r *reply) amount(name string, x *big.Int) {
	r.key(name)
	r.quote()
	r.digits(x)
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

// endObject ends that of an equation, if it has begun.
func (r *reply) endObject() {
	if r.json && len(r.text) > r.line {
		r.end()
	}
}

// roots prints a list of roots one a line, or as the fields of an object. A point of a search without any gets no object.
func (r *reply) roots(roots []ratio.Ratio) {
	if !r.json || len(roots) == 0 && r.naming != nil {
		for _, x := range roots {
			r.fractionField("", x)
			r.end()
		}
		return
	}
	r.amount("count", big.NewInt(int64(len(roots))))
	r.list("roots", roots)
}

// list prints numbers as a JSON array.
func (r *reply) list(name string, numbers []ratio.Ratio) {
	r.extra(name, "[")
	for i, x := range numbers {
		r.comma(i)
		r.quote()
		r.fraction(x)
		r.quote()
	}
	r.print("]")
	if r.asText {
		texts := make([]string, len(numbers))
		for i, x := range numbers {
			texts[i] = jsonString(escapeReversibly(r.bytes(x.Num)))
			if x.Den != nil {
				r.unprintable = r.about(errNoBytes)
			}
		}
		r.extra("texts", "["+strings.Join(texts, ",")+"]")
	}
}

func (r *reply) comma(i int) {
	if i > 0 {
		r.print(",")
	}
}

func (r *reply) small(n int) { r.text = strconv.AppendInt(r.text, int64(n), 10) }

// end finishes the line.
func (r *reply) end() {
	if r.unprintable != nil {
		r.text = r.text[:r.line]
		return
	}
	r.identify()
	if r.json {
		r.print("}")
	}
	r.print("\n")
	r.line = len(r.text)
	if r.line > pieceBytes {
		r.send()
	}
}

// pieceBytes is the output from which a worker hands over what it has.
const pieceBytes = 1 << 20

// spill hands over the start of a long line, which can no longer fail.
func (r *reply) spill() {
	if len(r.text) > pieceBytes && r.unprintable == nil {
		r.identify()
		r.send()
		r.line = -1
	}
}

// identify puts at the start of the line which input it answers.
func (r *reply) identify() {
	if r.line < 0 || !r.label && !r.batch.whole {
		return
	}
	if r.naming != nil && !r.json { // such a label needs no escapes
		r.prefix = append(r.naming(r.prefix[:0]), '\t')
		r.text = slices.Insert(r.text, r.line, r.prefix...)
		return
	}
	at := r.line
	prefix := ""
	switch {
	case r.json:
		at += len("{")
		if r.label {
			prefix = `"label":` + jsonString(r.name()) + ","
		}
		if r.batch.whole && r.batch.source != "" {
			prefix += `"input":` + jsonString(r.item.Text) + ","
		}
	case r.label && r.batch.source != "":
		prefix = escapeFormula(escape(r.name())) + "\t"
	case r.label:
		prefix = escape(r.name()) + "\t"
	}
	r.text = slices.Insert(r.text, at, []byte(prefix)...)
}

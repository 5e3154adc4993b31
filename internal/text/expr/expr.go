// Package expr reads numbers and polynomials as people write them.
//
// Text is compiled to a postfix program. Before the first long operation, the sizes of all its values
// are bounded in floating point, so that most of what exceeds a limit is refused
// at once; each operation checks again before it allocates.
package expr

import (
	"fmt"
	"math/big"
	"strconv"
	"unicode/utf8"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/surd"
)

// The limits.
const (
	DefaultMaxBits = min(1<<32, bigint.MaxBits)
	MaxDepth       = 1000

	// The values that an expression holds at one time may have maxHeldValues times
	// Reader.MaxBits bits together, or MinHeldBits if that is more.
	maxHeldValues = 12
)

// MinHeldBits keeps a low limit on one value from refusing an expression of many. Tests lower it.
var MinHeldBits int64 = 1 << 30

// A Reader evaluates text.
type Reader struct {
	Work *work.Work
	// MaxBits is the longest number or intermediate value.
	MaxBits int64
	// Warn, if not nil, hears of text that is read as written but may not be meant.
	Warn func(string)
	// Names are the values that the text may refer to.
	Names Names
	// Base is that of digits without a prefix; 0 means 10.
	Base int
	// Decimals reads 3.375 as a decimal, with a warning, where it would be refused as ambiguous.
	Decimals bool
	// Prepared, if not nil, is a text that has been compiled with these Names, and is not read again.
	Prepared *Prepared

	room *quickRoom // which a copy of the Reader must not use at the same time
}

// MaxHeldBits returns how many bits all the values that are held at one time may have.
func (r Reader) MaxHeldBits() int64 { return max(maxHeldValues*r.MaxBits, MinHeldBits) }

// Limits returns MaxBits and MaxHeldBits, for the library.
func (r Reader) Limits() cause.Limits { return cause.Limits{Bits: r.MaxBits, Held: r.MaxHeldBits()} }

func (r Reader) warn(format string, args ...any) {
	if r.Warn != nil {
		r.Warn(fmt.Sprintf(format, args...))
	}
}

// An Error is a cause and its place in the text.
type Error struct {
	text  string
	cause error
	at    int // a byte offset, or -1 for the whole text
}

func (e *Error) Unwrap() error { return e.cause }

func (e *Error) Error() string {
	if e.at < 0 {
		return fmt.Sprintf("%s: %s", Quote(e.text), e.cause)
	}
	return fmt.Sprintf("%s, column %d: %s", excerpt(e.text, e.at), utf8.RuneCountInString(e.text[:e.at])+1, e.cause)
}

const excerptBytes = 24

// Quote shows text in a message, escaped and shortened in the middle.
func Quote(text string) string { return strconv.Quote(shorten(text)) }

func shorten(text string) string {
	if len(text) <= 3*excerptBytes {
		return text
	}
	return text[:runeStart(text, excerptBytes)] + "…" + text[runeStart(text, len(text)-excerptBytes):]
}

// excerpt is Quote, but keeps what is around a byte offset.
func excerpt(text string, at int) string {
	if at+excerptBytes < len(text)-excerptBytes {
		text = text[:runeStart(text, at+excerptBytes)] + "…"
	}
	if at > 2*excerptBytes {
		text = "…" + text[runeStart(text, at-excerptBytes):]
	}
	return strconv.Quote(text)
}

func runeStart(text string, at int) int {
	for back := 0; back < utf8.UTFMax && !utf8.RuneStart(text[at]); back++ {
		at--
	}
	return at
}

// fail unwinds to the catch of the exported function that is running.
func fail(text string, at int, format string, args ...any) {
	panic(&Error{text, fmt.Errorf(format, args...), at})
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

// Number returns the value of a rational expression.
func (r Reader) Number(text string) (x Fraction, err error) {
	defer catch(&err)
	return r.value(text, options{}).Fraction, nil
}

// Integer returns the value of an expression that must be an integer.
func (r Reader) Integer(text string) (x *big.Int, err error) {
	defer catch(&err)
	return r.value(text, options{}).integer(text), nil
}

// Product is Integer, and also returns the powers that |x| is written as a product of.
func (r Reader) Product(text string) (x *big.Int, parts []factor.Power, err error) {
	defer catch(&err)
	v := r.value(text, options{keepParts: true})
	return v.integer(text), v.product(), nil
}

// Valid reports whether text has the form of a number, whatever its value.
func (r Reader) Valid(text string) bool {
	r.Warn = nil
	var err error
	func() {
		defer catch(&err)
		r.compile(text, false, nil)
	}()
	return err == nil
}

// LeastLog returns a lower bound on log2 of a number's value, without any long arithmetic.
// It is 0 where nothing is known, and for text that Number would refuse.
func (r Reader) LeastLog(text string) (log float64) {
	var err error
	defer catch(&err)
	r.Warn = nil
	r.Work = work.Get()
	defer r.Work.Put()
	e := r.evaluator(text, nil)
	if b := e.estimate(); b.sign > 0 && b.size.lo > 0 {
		return b.size.lo
	}
	return 0
}

// evaluator compiles a number.
func (r *Reader) evaluator(text string, room []instruction) evaluator {
	if r.Prepared != nil && r.Prepared.text == text {
		return evaluator{Reader: *r, program: r.Prepared.program}
	}
	return evaluator{Reader: *r, program: r.compile(text, false, room)}
}

// value evaluates a number.
func (r *Reader) value(text string, o options) value {
	e := r.evaluator(text, make([]instruction, 0, min(len(text), 12)))
	e.options = o
	return e.run()
}

func (e *evaluator) run() value {
	v := e.evaluate(e.code)
	if e.keepsHints {
		v.radical = surd.WithHints(v.asReal(), e.hints)
	}
	if e.exactly {
		v = e.writtenOut(v)
	}
	e.warnOfRounding()
	return v
}

func (e *evaluator) warnOfRounding() {
	if e.rounded != "" {
		e.warn("%s is taken as written, but a spreadsheet may have rounded it", Quote(e.rounded))
	}
}

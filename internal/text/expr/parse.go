package expr

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/cause"
)

type opcode uint8

const (
	opLiteral opcode = iota
	opVariable
	opName
	opNegate
	opInvert
	opFactorial
	opFibonacci
	opPrimorial
	opAdd // from here on they take two operands
	opMultiply
	opPower
	opShiftLeft
	opShiftRight
	opIntegerRoot
	opLog
	opBinomial
	opPowerModulo // it takes three
)

// arity returns the number of operands.
func (op opcode) arity() int {
	switch {
	case op >= opPowerModulo:
		return 3
	case op >= opAdd:
		return 2
	case op >= opNegate:
		return 1
	}
	return 0
}

type instruction struct {
	op     opcode
	base   uint8
	at     int
	digits string // of a literal, without leading zeros
	word   int64  // its value if it is short, and else -1
	named  *value
}

// A program is an expression in postfix order.
type program struct {
	text    string
	code    []instruction
	rounded string // a literal in a spreadsheet's exponent form
	unknown string // of a polynomial, once it is known
}

// A parser descends through
//
//	equation = shift ["=" shift]
//	shift    = sum {("<<" | ">>") sum}
//	sum      = product {("+" | "-") product}
//	product  = signed {["*" | "/"] signed}
//	signed   = ("+" | "-") signed | power
//	power    = operand ["!"] [superscript | "^" signed]
//	operand  = literal | name | "(" shift ")" | "{" shift "}" | function "(" shift {"," shift} ")" | "√" operand
type parser struct {
	Reader
	program
	at, depth  int
	polynomial bool
	words      bool // the unknown is a whole name, and not one letter
	arguments  int  // how many lists of arguments are open, in which a comma never groups digits
}

// compile appends the code to room, which is empty.
func (r *Reader) compile(text string, polynomial bool, room []instruction) program {
	p := parser{Reader: *r, program: program{text: text, code: room}, polynomial: polynomial, words: r.Names != nil}
	if polynomial && !p.words {
		p.words = p.needsWords()
	}
	p.all()
	if utf8.RuneCountInString(p.unknown) > 1 {
		p.warn("%s is taken as the unknown, not as a product of letters", Quote(p.unknown))
	}
	return p.program
}

// needsWords reports whether a polynomial can be read further with a word for its unknown than with a letter.
func (p parser) needsWords() bool {
	reach := func(p parser) (at int, err error) {
		p.Warn = nil
		defer func() { at = p.at }()
		defer catch(&err)
		p.all()
		return 0, nil
	}
	byLetters, err := reach(p)
	if err == nil {
		return false
	}
	p.words = true
	byWords, err := reach(p)
	return err == nil || byWords > byLetters
}

// all parses the whole text.
func (p *parser) all() {
	if p.polynomial && p.decimal() && !p.words {
		p.unknown = loneE(p.text)
	}
	p.shift()
	if at := p.skip(); p.polynomial && p.accept("==", "=", "≡", `\equiv`) {
		p.shift()
		p.emit(at, opNegate, opAdd)
	}
	if p.skip() < len(p.text) {
		p.unexpected("an operator")
	}
}

// loneE returns e or E if it must be the variable, so that 2e+1 is no 20.
func loneE(text string) string {
	for i := range len(text) {
		if text[i]|0x20 == 'e' && (i == 0 || strings.IndexByte(" +-*(=", text[i-1]) >= 0) {
			return text[i : i+1]
		}
	}
	return ""
}

func (p *parser) emit(at int, ops ...opcode) {
	for _, op := range ops {
		p.code = append(p.code, instruction{op: op, at: at})
	}
}

func (p *parser) peek() rune {
	if p.at < len(p.text) && p.text[p.at] < utf8.RuneSelf {
		return rune(p.text[p.at])
	}
	r, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return r
}

// latexSpaces stand between the symbols of a formula, or around it.
var latexSpaces = []string{`\,`, `\;`, `\:`, `\!`, `\ `, `\quad`, `\qquad`}

// skip passes blanks and returns the position.
func (p *parser) skip() int {
	if p.at == len(p.text) || isPlain(p.text[p.at]) {
		return p.at
	}
	return p.skipBlanks()
}

// isPlain reports whether a byte can start neither a blank nor a command of LaTeX.
func isPlain(c byte) bool { return '!' <= c && c <= '~' && c != '\\' }

func (p *parser) skipBlanks() int {
	for {
		p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace))
		if p.peek() != '\\' || !p.take(latexSpaces...) {
			return p.at
		}
	}
}

// take passes the first of the symbols that comes next, and reports whether one did.
func (p *parser) take(symbols ...string) bool {
	rest := p.text[p.at:]
	for i := 0; rest != "" && i < len(symbols); i++ {
		if s := symbols[i]; s[0] == rest[0] && strings.HasPrefix(rest, s) {
			p.at += len(s)
			return true
		}
	}
	return false
}

func (p *parser) accept(symbols ...string) bool {
	p.skip()
	return p.take(symbols...)
}

// sign passes a plus or a minus.
func (p *parser) sign() (found, negative bool) {
	negative = p.take("-", "−")
	return negative || p.take("+"), negative
}

func (p *parser) unexpected(wanted string) {
	r, size := utf8.DecodeRuneInString(p.text[p.at:])
	switch {
	case size == 0:
		fail(p.text, p.at, "expected %s, but the text ends", wanted)
	case r == utf8.RuneError && size == 1:
		fail(p.text, p.at, "byte %#02x is not UTF-8; save the file as UTF-8 or UTF-16", p.text[p.at])
	case strings.HasPrefix(wanted, "an operator") && p.Names[nameAt(p.text[p.at:])] != nil:
		fail(p.text, p.at, "expected %s, found %q; write * for a product", wanted, r)
	}
	fail(p.text, p.at, "expected %s, found %q", wanted, r)
}

// chain joins the operands that next parses as a balanced tree, so that a long
// sum or product takes nearly linear time. next reports whether there was another.
func (p *parser) chain(op opcode, next func() bool) {
	count := uint(1)
	last := 0
	for at := p.skip(); at < len(p.text) && next(); at = p.skip() {
		count++
		last = at
		p.checkSteps()
		for range bits.TrailingZeros(count) {
			p.emit(at, op)
		}
	}
	for range bits.OnesCount(count) - 1 {
		p.emit(last, op)
	}
}

// instructionBits is about the memory of one instruction, with the slack of a growing slice.
const instructionBits = 1024

// checkSteps refuses a program that would itself take more memory than its values may.
func (p *parser) checkSteps() {
	if limit := p.MaxHeldBits() / instructionBits; p.MaxBits > 0 && int64(len(p.code)) > limit {
		fail(p.text, p.at, "%w", cause.New(cause.ErrMaxBits, "the expression has more than the limit of %d steps", limit))
	}
}

// shift binds less tightly than a sum, as in C and Python.
func (p *parser) shift() {
	p.sum()
	for {
		at := p.skip()
		op := opShiftLeft
		if p.take(">>") {
			op = opShiftRight
		} else if !p.take("<<") {
			return
		}
		p.sum()
		p.emit(at, op)
	}
}

func (p *parser) sum() {
	p.product()
	p.chain(opAdd, func() bool {
		at := p.at
		found, negative := p.sign()
		if found {
			p.product()
		}
		if negative {
			p.emit(at, opNegate)
		}
		return found
	})
}

func (p *parser) product() {
	p.signed()
	p.chain(opMultiply, func() bool {
		at := p.at
		divide := p.take("/", "÷", `\div`)
		if !divide && !p.take("*", "×", "·", "⋅", `\cdot`, `\times`) && !p.impliedProduct() {
			return false
		}
		p.signed()
		if divide {
			p.emit(at, opInvert)
		}
		return true
	})
}

// impliedProduct reports whether what comes next is a factor without a sign before it.
func (p *parser) impliedProduct() bool {
	return p.peek() == '(' || strings.HasPrefix(p.text[p.at:], `\left(`) || p.polynomial && isLetter(p.peek()) || p.atFunction()
}

// descend enters one more level of nesting. The caller leaves it by p.depth--.
func (p *parser) descend() {
	p.depth++
	if p.depth > MaxDepth+1 {
		fail(p.text, p.at, "nesting is deeper than the limit of %d", MaxDepth)
	}
}

func (p *parser) signed() {
	at := p.skip()
	p.descend()
	if found, negative := p.sign(); !found {
		p.power()
	} else {
		p.signed()
		if negative {
			p.emit(at, opNegate)
		}
	}
	p.depth--
}

func (p *parser) power() {
	p.operand()
	if at := p.skip(); p.take("!") {
		if p.peek() == '!' {
			fail(p.text, at, "ambiguous: a double factorial, or (n!)!; write the product or the parentheses")
		}
		p.emit(at, opFactorial)
	}
	if at := p.skip(); p.take("^", "**") {
		p.signed()
		p.emit(at, opPower)
	} else if p.superscript() {
		p.emit(at, opPower)
	}
}

func (p *parser) operand() {
	switch r, at := p.peek(), p.at; {
	case p.decimal() && p.plainLiteral():
	case p.take("(", `\left(`):
		p.enclosed(")", `\right)`)
	case p.take("{"):
		p.enclosed("}")
	case p.take(`\frac`, `\dfrac`, `\tfrac`):
		p.braced()
		p.braced()
		p.emit(at, opInvert, opMultiply)
	case p.named():
	case p.function():
	case p.digitAt(at, max(p.Base, 10)) || r == '.' && p.digitAt(at+1, 10):
		p.literal()
	case !p.polynomial && p.Names != nil && isLetter(r):
		fail(p.text, at, "the name %s has no value", shorten(nameAt(p.text[at:])))
	case !p.polynomial:
		p.refuseCall()
		p.unexpected("a number")
	case strings.HasPrefix(p.text[at:], "mod") && nameAt(p.text[at:]) == "mod":
		fail(p.text, at, "only solve takes a modulus, once, at the end of an equation")
	case !isLetter(r):
		p.unexpected("a number or a letter")
	default:
		p.variable()
	}
}

// enclosed parses up to and past a closing bracket.
func (p *parser) enclosed(closers ...string) {
	p.shift()
	if !p.accept(closers...) {
		p.unexpected("an operator or " + closers[0])
	}
}

func (p *parser) braced() {
	if !p.accept("{") {
		p.unexpected("{")
	}
	p.enclosed("}")
}

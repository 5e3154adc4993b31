package expr

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

type opcode uint8

const (
	opLiteral opcode = iota
	opVariable
	opNegate
	opInvert
	opFactorial
	opAdd // from here on they take two operands
	opMultiply
	opPower
)

type instruction struct {
	op     opcode
	base   uint8
	at     int
	digits string // of a literal, without leading zeros
}

// A program is an expression in postfix order.
type program struct {
	text    string
	code    []instruction
	rounded string // a literal in a spreadsheet's exponent form
}

// A parser descends through
//
//	equation = sum ["=" sum]
//	sum      = product {("+" | "-") product}
//	product  = signed {["*" | "/"] signed}
//	signed   = ("+" | "-") signed | power
//	power    = (literal | letter | "(" sum ")") ["!"] [superscript | "^" signed]
type parser struct {
	program
	at, depth  int
	polynomial bool
	letter     rune
}

func compile(text string, polynomial bool) program {
	p := parser{program: program{text: text}, polynomial: polynomial}
	if polynomial {
		p.letter = loneE(text)
	}
	p.sum()
	if at := p.skip(); polynomial && p.accept("==", "=", "≡") {
		p.sum()
		p.emit(at, opNegate, opAdd)
	}
	if p.skip() < len(text) {
		p.unexpected("an operator")
	}
	return p.program
}

// loneE returns e or E if it must be the variable, so that 2e+1 is no 20.
func loneE(text string) rune {
	for i := range len(text) {
		if text[i]|0x20 == 'e' && (i == 0 || strings.IndexByte(" +-*(=", text[i-1]) >= 0) {
			return rune(text[i])
		}
	}
	return 0
}

func (p *parser) emit(at int, ops ...opcode) {
	for _, op := range ops {
		p.code = append(p.code, instruction{op: op, at: at})
	}
}

func (p *parser) peek() rune {
	r, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return r
}

// skip passes blanks and returns the position.
func (p *parser) skip() int {
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace))
	return p.at
}

// take passes the first of the symbols that comes next, and reports whether one did.
func (p *parser) take(symbols ...string) bool {
	for _, s := range symbols {
		if strings.HasPrefix(p.text[p.at:], s) {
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
	}
	fail(p.text, p.at, "expected %s, found %q", wanted, r)
}

// chain joins the operands that next parses as a balanced tree, so that a long
// sum or product takes nearly linear time. next reports whether there was another.
func (p *parser) chain(op opcode, next func() bool) {
	count := uint(1)
	last := 0
	for at := p.skip(); next(); at = p.skip() {
		count = count + 1
		last = at
		for range bits.TrailingZeros(count) {
			p.emit(at, op)
		}
	}
	for range bits.OnesCount(count) - 1 {
		p.emit(last, op)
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
		divide := p.take("/", "÷")
		if !divide && !p.take("*", "×", "·", "⋅") && p.peek() != '(' && (!p.polynomial || !isLetter(p.peek())) {
			return false
		}
		p.signed()
		if divide {
			p.emit(at, opInvert)
		}
		return true
	})
}

func isLetter(r rune) bool { return unicode.IsUpper(r) || unicode.IsLower(r) }

func (p *parser) signed() {
	at := p.skip()
	p.depth++
	if p.depth > MaxDepth+1 {
		fail(p.text, at, "nesting is deeper than the limit of %d", MaxDepth)
	}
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
	case p.take("("):
		p.sum()
		if !p.accept(")") {
			p.unexpected("an operator or )")
		}
	case p.digitAt(at, 10) || r == '.' && p.digitAt(at+1, 10):
		p.literal()
	case !p.polynomial:
		p.unexpected("a number")
	case strings.HasPrefix(p.text[at:], "mod"):
		fail(p.text, at, "give the modulus with --mod")
	case !isLetter(r):
		p.unexpected("a number or a letter")
	case p.letter != 0 && p.letter != r:
		fail(p.text, at, "a polynomial has one variable, and this has %c and %c", p.letter, r)
	default:
		p.letter = r
		p.at += utf8.RuneLen(r)
		p.emit(at, opVariable)
	}
}

package expr

import (
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Names holds named numbers, each with the product that it was written as.
type Names map[string]*value

// Set gives a name to an integer, which must not change afterwards.
func (n Names) Set(name string, x *big.Int) { n[name] = new(integer(x)) }

// Bits returns about the memory that a name and its value take, or 0 if it has none.
func (n Names) Bits(name string) int64 {
	const overhead = 4096
	if n[name] == nil {
		return 0
	}
	return n[name].bits() + overhead*int64(1+len(n[name].parts))
}

// Define gives a name in r.Names to the value of text.
func (r Reader) Define(name, text string) (err error) {
	defer catch(&err)
	v := r.value(text, options{keepParts: true})
	v.code = nil
	r.Names[strings.Clone(name)] = &v
	return nil
}

// IsName reports whether an expression can refer to text.
func IsName(text string) bool { return text != "" && nameAt(text) == text }

func isLetter(r rune) bool { return unicode.IsUpper(r) || unicode.IsLower(r) }

// nameAt returns the name that text starts with, or "".
func nameAt(text string) string {
	for i, r := range text {
		if !isLetter(r) && r != '_' && (i == 0 || r < '0' || r > '9') {
			return text[:i]
		}
	}
	return text
}

// named emits the value of the name that comes next, and reports whether it has one.
func (p *parser) named() bool {
	if len(p.Names) == 0 {
		return false
	}
	name := nameAt(p.text[p.at:])
	v := p.Names[name]
	if v == nil {
		return false
	}
	if !p.decimal() && allDigits(name, p.Base) {
		p.warn("%s is taken as the name, not as digits in base %d; a 0 before it makes it a number", Quote(name), p.Base)
	}
	p.code = append(p.code, instruction{op: opName, at: p.at, named: v})
	p.at += len(name)
	return true
}

// variable emits the unknown.
func (p *parser) variable() {
	name := string(p.peek())
	if p.words {
		name = nameAt(p.text[p.at:])
	}
	if utf8.RuneCountInString(name) > 1 && (p.Names == nil || IsFunction(name)) {
		p.refuseCall()
	}
	switch {
	case p.isProduct(name):
		fail(p.text, p.at, "ambiguous: the unknown %s, or a product of its letters; write each *, or name the unknown by one letter", Quote(name))
	case p.unknown == "" || p.unknown == name:
	case p.Names != nil:
		fail(p.text, p.at, "a polynomial has one unknown, and neither %s nor %s has a value", shorten(p.unknown), shorten(name))
	default:
		fail(p.text, p.at, "a polynomial has one variable, and this has %s and %s", p.unknown, name)
	}
	p.unknown = name
	p.emit(p.at, opVariable)
	p.at += len(name)
}

// isProduct reports whether a name could be several letters, of which one at most has no value.
func (p *parser) isProduct(name string) bool {
	free := strings.Map(func(r rune) rune {
		if p.Names[string(r)] != nil {
			return -1
		}
		return r
	}, name)
	first, _ := utf8.DecodeRuneInString(free)
	repeated := free == "" || isLetter(first) && strings.Trim(free, string(first)) == ""
	return repeated && utf8.RuneCountInString(name) > 1
}

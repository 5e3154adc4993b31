package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/cause"
)

// IsName reports whether an expression can refer to text.
func IsName(text string) bool { return text != "" && nameAt(text) == text }

func isLetter(r rune) bool { return unicode.IsUpper(r) || unicode.IsLower(r) }

func startsName(r rune) bool { return isLetter(r) || r == '_' }

// maxName bounds a name in bytes, so that a long word can be read letter by letter in linear time.
const maxName = 256

// nameAt returns the name that text starts with, or "".
func nameAt(text string) string {
	for i, r := range text {
		if !startsName(r) && (i == 0 || r < '0' || r > '9') || i >= maxName {
			return text[:i]
		}
	}
	return text
}

// slotOf returns that of the innermost variable with a name, or -1.
func (s *Scope) slotOf(name string) int {
	for slot, variable := range slices.Backward(s.Variables) {
		if variable == name {
			return slot
		}
	}
	return -1
}

func (s *Scope) isNamed(name string) bool { return s.IsNamed != nil && s.IsNamed(name) }

func (s *Scope) hasValue(name string) bool { return s.slotOf(name) >= 0 || s.isNamed(name) }

func (s *Scope) hasNames() bool { return s.IsNamed != nil || s.Variables != nil }

// name passes one that comes next. It is a variable, a named value or an unknown.
func (p *parser) name(name string) *Node {
	n := p.node(Name, p.at)
	n.Text = name
	switch slot := p.slotOf(name); {
	case slot >= 0:
		n.Op, n.Slot, n.Uses = Variable, int32(slot), 1<<slot
	case !p.isNamed(name):
		n.Op, n.Slot, n.HasUnknown = Unknown, p.slotOfUnknown(name), true
	case !slices.Contains(p.Names, name):
		p.Names = append(p.Names, name)
	}
	if n.Op != Unknown && !p.decimal() && allDigits(name, p.Base) {
		p.warn("%s is taken as the name, not as digits in base %d; a 0 before it makes it a number", Quote(name), p.Base)
	}
	p.at += len(name)
	return n
}

// word parses one that has no value and is no function. It is an unknown, or the product of its letters.
func (p *parser) word() *Node {
	word := nameAt(p.rest())
	letter := string(p.peek())
	switch {
	case word == "" && p.kind == aNumber:
		p.unexpected("a number")
	case word == "":
		p.unexpected("a number or a letter")
	case word == "mod" && p.kind != aNumber:
		p.fail(p.at, "only solve takes a modulus, once, at the end of an equation")
	case p.kind != aNumber && !p.words && isLetter(p.peek()):
		return p.name(letter)
	case p.isProduct(word):
		p.lettersEnd = p.at + len(word)
		return p.name(letter)
	}
	p.refuseCall(word)
	switch {
	case p.kind == aNumber && p.hasNames():
		p.fail(p.at, "the name %s has no value", shorten(word))
	case p.kind == aNumber:
		p.unexpected("a number")
	case !p.words || strings.Trim(word, "_") == "":
		p.unexpected("a number or a letter")
	}
	if word != letter && word[0] != '_' && (p.kind == oneUnknown || !strings.ContainsAny(word, "_0123456789")) {
		p.warn("%s is taken as the unknown, not as a product of letters", Quote(word))
	}
	return p.name(word)
}

// isProduct reports whether a word is several letters, each of which has a value or can be an unknown.
func (p *parser) isProduct(word string) bool {
	if utf8.RuneCountInString(word) < 2 || strings.ContainsFunc(word, func(r rune) bool { return !isLetter(r) }) {
		return false
	}
	free := strings.Map(func(r rune) rune {
		if p.hasValue(string(r)) || slices.Contains(p.alone, string(r)) {
			return -1
		}
		return r
	}, word)
	first, _ := utf8.DecodeRuneInString(free)
	switch {
	case free == "":
		return true
	case p.kind != oneUnknown || strings.Trim(free, string(first)) != "":
		return false
	case p.IsNamed != nil && p.Unknown != string(first):
		p.warn("%s is taken as a product of its letters, with the unknown %c, and not as the name of the unknown", Quote(word), first)
	}
	return true
}

// slotOfUnknown records an unknown.
func (p *parser) slotOfUnknown(name string) int32 {
	switch {
	case p.kind == manyUnknowns:
		if !slices.Contains(p.unknowns, name) {
			p.unknowns = append(p.unknowns, name)
		}
		if len(p.unknowns) > MaxUnknowns {
			p.fail(p.at, "there are more unknowns than the limit of %d", MaxUnknowns)
		}
		return int32(slices.Index(p.unknowns, name))
	case p.Unknown == "" || p.Unknown == name:
	default:
		p.refuseSecondUnknown(name)
	}
	p.Unknown = name
	return 0
}

// ErrSecondUnknown is the kind of the error for one where only one may be.
var ErrSecondUnknown = cause.New(cause.ErrSyntax, "a second unknown")

func (p *parser) refuseSecondUnknown(name string) {
	format := "a polynomial has one variable, and this has %s and %s"
	if p.hasNames() {
		format = "a polynomial has one unknown, and neither %s nor %s has a value"
	}
	first := shorten(p.Unknown)
	err := cause.New(ErrSecondUnknown, format, first, shorten(name))
	panic(&Error{p.Text, p.at, cause.Advise(err, "solve and lift take several unknowns modulo a number; to try each value of "+first+" in a range, add --for "+first+"=A..B")})
}

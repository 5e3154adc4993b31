package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/cause"
)

// The parser reads symbols straight from the text, since what a character means depends on where it stands.

func (p *parser) fail(at int, format string, args ...any) {
	panic(&Error{p.Text, at, cause.New(cause.ErrSyntax, format, args...)})
}

func (p *parser) warn(format string, args ...any) {
	const most = 10 // of one text
	if len(p.Warnings) >= most {
		return
	}
	if text := fmt.Sprintf(format, args...); !slices.Contains(p.Warnings, text) {
		p.Warnings = append(p.Warnings, text)
	}
}

func (p *parser) rest() string { return p.Text[p.at:] }

func (p *parser) peek() rune {
	if p.at < len(p.Text) && p.Text[p.at] < utf8.RuneSelf {
		return rune(p.Text[p.at])
	}
	r, _ := utf8.DecodeRuneInString(p.rest())
	return r
}

// latexSpaces stand between the symbols of a formula, or around it.
var latexSpaces = []string{`\,`, `\;`, `\:`, `\!`, `\ `, `\quad`, `\qquad`}

// skip passes blanks and returns the position.
func (p *parser) skip() int {
	if p.at == len(p.Text) || isPlain(p.Text[p.at]) {
		return p.at
	}
	return p.skipBlanks()
}

// isPlain reports whether a byte can start neither a blank nor a command of LaTeX.
func isPlain(c byte) bool { return '!' <= c && c <= '~' && c != '\\' }

func (p *parser) skipBlanks() int {
	for {
		p.at = len(p.Text) - len(strings.TrimLeftFunc(p.rest(), unicode.IsSpace))
		if p.peek() != '\\' || !p.take(latexSpaces...) {
			return p.at
		}
	}
}

// take passes the first of the symbols that comes next, and reports whether one did.
func (p *parser) take(symbols ...string) bool {
	rest := p.rest()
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

// expect passes one of the symbols that may end an expression.
func (p *parser) expect(symbols ...string) {
	if !p.accept(symbols...) {
		p.unexpected("an operator or " + symbols[0])
	}
}

// sign passes a plus or a minus.
func (p *parser) sign() (found, negative bool) {
	negative = p.take("-", "−")
	return negative || p.take("+"), negative
}

func (p *parser) unexpected(wanted string) {
	r, size := utf8.DecodeRuneInString(p.rest())
	switch {
	case size == 0:
		p.fail(p.at, "expected %s, but the text ends", wanted)
	case r == utf8.RuneError && size == 1:
		p.fail(p.at, "byte %#02x is not UTF-8; save the file as UTF-8 or UTF-16", p.Text[p.at])
	}
	p.fail(p.at, "expected %s, found %q", wanted, r)
}

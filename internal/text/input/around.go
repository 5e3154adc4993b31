package input

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/text/expr"
)

// Tools print fields such as "Start Time: 1700000000" around a key, and people write numbers such as
// "c = 144" there. The two are told apart by their form and their company, never by a list of names.
//
//   - No tool's field is longer than a serial number, so a longer number is an input.
//   - So is a short one that is written as in mathematics or a program, or stands alone at the margin.
//   - Any other short number is in doubt. It is an input if its paragraph holds only numbers, and a field
//     if there is other text too. A tight name=value is also a field if it touches the start of a key,
//     because openssl prints its fields so.

// maxFieldBits is the length of the longest serial number or CRL number (RFC 5280).
const maxFieldBits = 160

type verdict int

const (
	isText verdict = iota
	inDoubt
	isInput
)

// A doubt is a line that waits for the end of its paragraph.
type doubt struct {
	text  string
	line  int
	tight bool
}

// maxDoubts bounds that wait. No tool prints so many numbers in a row.
const maxDoubts = 100

// A tally counts lines, and remembers the first.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	if t.count == 0 {
		t.first = line
	}
	t.count++
}

// surroundings are what is known of the text around the keys.
type surroundings struct {
	doubts     []doubt
	hasText    bool // in this paragraph
	afterField bool // the paragraph follows a key that was itself printed as name=value

	skipped, fields tally // all the lines that are no input; those among them that hold a number
}

// besideKeys takes a line that is part of no key.
func (s *scanner) besideKeys(line string, indented bool) {
	a := &s.keys.around
	v, tight := s.judge(line, indented)
	switch {
	case v == isInput:
		s.settleDoubts(func(doubt) bool { return true })
		s.keys.found = true
		s.gather(line)
	case s.keys.text.InDump():
	case v == isText:
		s.settleDoubts(func(doubt) bool { return false })
		a.skipped.add(s.line)
		a.hasText = true
	case a.hasText || indented && a.skipped.count > 0 || tight && a.afterField:
		a.skipped.add(s.line)
		a.fields.add(s.line)
	default:
		a.doubts = append(a.doubts, doubt{line, s.line, tight})
		if len(a.doubts) == maxDoubts {
			s.endParagraph(false)
		}
	}
}

// judge classifies a line by its own form. It also reports whether it is name=value without blanks.
func (s *scanner) judge(line string, indented bool) (v verdict, tight bool) {
	text, wrapped := strings.CutSuffix(line, `\`)
	name, value := s.cutLabel(text)
	value = unquote(value)
	// openssl repeats a number in brackets, as in 65537 (0x10001), which would read as a product.
	if !s.Syntax.Valid(value) || strings.Contains(value, " (0x") {
		return isText, false
	}
	inDump := s.keys.text.InDump()
	if inDump && strings.Contains(text, ":") && !strings.ContainsAny(text, " =") {
		return isText, false // bytes, such as c3:45
	}
	tight = strings.HasPrefix(text, name+"=") && !strings.Contains(text, " ")
	switch {
	case wrapped || s.isLong(value) || isSymbol(name) || inDump && s.Named && strings.Contains(text, "="):
		return isInput, tight
	case indented:
		return inDoubt, tight
	case inDump && len(value) > 20 || !inDump && name == "" || isAssignment(name, text):
		return isInput, tight
	}
	return inDoubt, tight
}

// isLong reports whether a number is longer than any field.
func (s *scanner) isLong(value string) bool {
	syntax := s.Syntax
	syntax.MaxBits = expr.DefaultMaxBits
	return len(value) > 2*maxFieldBits || strings.Contains(value, "^") || syntax.LeastLog(strings.TrimLeft(value, signs)) >= maxFieldBits
}

// isSymbol reports whether a name is like those of mathematics: one letter or up to three small ones, and any index.
func isSymbol(name string) bool {
	stem := strings.TrimRight(name, "0123456789_[]'")
	letters := utf8.RuneCountInString(stem)
	return expr.IsName(stem) && (letters == 1 || letters <= 3 && !strings.ContainsFunc(stem, unicode.IsUpper))
}

// isAssignment reports whether a line is written as in a program: with a blank before its =, or as
// "name: value" for a name that starts with a small letter.
func isAssignment(name, line string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name != "" && strings.Contains(line, " =") || expr.IsName(name) && unicode.IsLower(first) && strings.Contains(line, ": ")
}

// endParagraph settles the doubts of a paragraph without text, which a key or something else has ended.
func (s *scanner) endParagraph(byKey bool) {
	s.settleDoubts(func(d doubt) bool { return !byKey || !d.tight })
	s.keys.around.hasText = false
	s.keys.around.afterField = false
}

func (s *scanner) settleDoubts(isInput func(doubt) bool) {
	a := &s.keys.around
	current := s.line
	for _, d := range a.doubts {
		if isInput(d) {
			s.line = d.line
			s.keys.found = true
			s.gather(d.text)
		} else {
			a.skipped.add(d.line)
			a.fields.add(d.line)
		}
	}
	s.line = current
	a.doubts = a.doubts[:0]
}

func (s *scanner) noteSurroundings() {
	a := &s.keys.around
	if a.skipped.count == 1 {
		s.note(a.skipped.first, "skipped a line of text beside the keys")
	} else if a.skipped.count > 1 {
		s.note(a.skipped.first, "skipped %d lines of text around the keys; this is the first", a.skipped.count)
	}
	if a.fields.count > 0 {
		s.note(a.fields.first, "this short number is taken as a field that a tool printed (%d in all); to have one answered, write it as c = 123", a.fields.count)
	}
}

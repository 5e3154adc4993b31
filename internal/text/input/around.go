package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/keys"
)

// Tools print fields such as "Start Time: 1700000000" around a key, and people write numbers such as
// "c = 144" there. The two are told apart by their form and their company.
//
//   - No tool's field is longer than a serial number, so a longer number is an input.
//   - So is a short one that is written as in mathematics or a program, or stands alone at the margin.
//   - Any other short number is in doubt. It is an input if its paragraph holds only numbers, and a field
//     if there is other text too. A tight name=value is also a field if it touches the start of a key,
//     because openssl prints its fields so.
//
// A list counts as its longest number does. No such rule can always be right, so a wrong guess is made visible:
// a line is either read as it would be in any other file, with a warning if a number is short, or it is
// skipped. Whatever the reason, a skipped line that holds any digit is counted in a note.

// maxFieldBits is the length of the longest serial number or CRL number (RFC 5280).
const maxFieldBits = 160

type verdict int

const (
	isText  verdict = iota
	isField         // it can be read as numbers, but is what a tool prints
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

// A tally counts lines, and remembers the first and the last few.
type tally struct {
	count       int
	first, last []int
}

// talliedLines is how many it remembers at each end. Tests raise it.
var talliedLines = 6

// add counts a line once, if it is added again while it is among the last.
func (t *tally) add(line int) {
	switch {
	case slices.Contains(t.first, line) || slices.Contains(t.last, line):
		return
	case len(t.first) < talliedLines:
		t.first = append(t.first, line)
	default:
		t.last = append(t.last[max(0, len(t.last)+1-talliedLines):], line)
	}
	t.count++
}

func (t tally) String() string {
	list := func(lines []int) string { return strings.Trim(fmt.Sprint(lines), "[]") }
	text := list(slices.Concat(t.first, t.last))
	if t.count > len(t.first)+len(t.last) {
		text = list(t.first) + " ... " + list(t.last)
	}
	return strings.ReplaceAll(text, " ", ", ")
}

// surroundings are what is known of the text around the keys.
type surroundings struct {
	doubts       []doubt
	hasText      bool // in this paragraph
	indented     bool // some line of this dump has been
	underHeading bool // the line before ends in a colon
	afterField   bool // the paragraph follows a key that was itself printed as name=value

	skipped    tally // the lines that are no input
	digits     tally // the lines with digits that are neither answered nor part of a key
	unreadJSON int   // the same for the names and values of JSON
}

// besideKeys takes a line that is part of no key.
func (s *scanner) besideKeys(line string, indented bool) {
	a := &s.keys.around
	inDump := s.keys.text.InDump()
	v, tight := s.judge(line, indented)
	a.underHeading = strings.HasSuffix(line, ":") && !isBytes(line)
	switch {
	case v == isInput:
		s.settleDoubts(func(doubt) bool { return true })
		s.keys.found = true
		s.gather(line)
		return
	case v == isText && inDump && (indented || !a.indented || !strings.ContainsAny(line, decimalDigits) || a.underHeading):
	case v == isText || v == isField:
		s.settleDoubts(func(doubt) bool { return false })
		a.skipped.add(s.line)
		a.hasText = true
	case inDump || a.hasText || indented && a.skipped.count > 0 || tight && a.afterField:
		a.skipped.add(s.line)
	default:
		a.doubts = append(a.doubts, doubt{line, s.line, tight})
		if len(a.doubts) == maxDoubts {
			s.endParagraph(false)
		}
		return
	}
	if keys.HasDigit(line) {
		s.countLine()
	}
}

// countLine notes that the current line has digits that are neither answered nor part of a key.
func (s *scanner) countLine() { s.keys.around.digits.add(s.line) }

// warnBesideKeys makes it visible that a short number in a file of keys is answered.
func (s *scanner) warnBesideKeys(items []string, line int) {
	isShort := func(item string) bool { return s.Syntax.Valid(unquote(item)) && !s.isLong(unquote(item)) }
	if s.keys.present && !s.Named && slices.ContainsFunc(items, isShort) {
		s.note(line, "warning: a short number beside a key is taken as an input, though a tool may have printed it as a field; a # before the line skips it")
	}
}

// judge classifies a line by its own form. It also reports whether it is name=value without blanks.
func (s *scanner) judge(line string, indented bool) (v verdict, tight bool) {
	text, wrapped := strings.CutSuffix(line, `\`)
	name, value := s.cutLabel(narrow(text))
	items, ok := s.numbersIn(value)
	if !ok {
		return isText, false
	}
	a := &s.keys.around
	inDump := s.keys.text.InDump()
	// openssl repeats a number in brackets, as in 65537 (0x10001), which would read as a list.
	if strings.Contains(value, " (0x") || inDump && isBytes(text) || slices.ContainsFunc(items, isDate) || isHash(text) || slices.Contains(opensslFields, name) && !strings.Contains(text, " =") {
		return isField, false
	}
	tight = strings.HasPrefix(text, name+"=") && !strings.Contains(text, " ")
	ofHeading := inDump && a.underHeading && !a.indented // the value of a field in a dump that has lost its indentation
	switch {
	case wrapped || slices.ContainsFunc(items, s.isLong) || isSymbol(name) || inDump && s.Named && strings.Contains(text, "="):
		return isInput, tight
	case indented:
		return inDoubt, tight
	case inDump && len(value) > 20 || name == "" && !ofHeading || isAssignment(name, text):
		return isInput, tight
	}
	return inDoubt, tight
}

// numbersIn returns the items of a line's value, and whether it reads as numbers. An ambiguous list counts, so that it gets its error.
func (s *scanner) numbersIn(value string) (items []string, ok bool) {
	items, err := s.splitList(value)
	if err != nil {
		return nil, !strings.ContainsFunc(value, unicode.IsLetter)
	}
	for i, item := range items {
		items[i] = unquote(item)
		if !s.withDecimals().Valid(items[i]) && (item == "" || strings.Trim(item, decimalDigits+",") != "" || item == ",") {
			return nil, false
		}
	}
	return items, len(items) > 0
}

// opensslFields are the names of the numbers that openssl prints at the margin.
var opensslFields = []string{"serial", "crlNumber", "Total found"}

// isBytes reports whether a line of a dump is hexadecimal bytes, such as c3:45.
func isBytes(line string) bool {
	return len(line) > 2 && line[2] == ':' && strings.Trim(line, decimalDigits+"abcdef:") == ""
}

// isHash reports whether a line is a subject's hash that reads as a power of ten, such as 12e45678.
func isHash(line string) bool {
	return len(line) == 8 && strings.Contains(line, "e") && strings.Trim(line, decimalDigits+"e") == ""
}

// isLong reports whether a number is longer than any field.
func (s *scanner) isLong(value string) bool {
	reader := s.Syntax
	reader.MaxBits = eval.DefaultMaxBits
	return len(value) > 2*maxFieldBits || strings.Contains(value, "^") || reader.LeastLog(strings.TrimLeft(value, signs)) >= maxFieldBits
}

// isSymbol reports whether a name is like those of mathematics: one letter or up to three small ones, and any index.
func isSymbol(name string) bool {
	stem := strings.TrimRight(name, "0123456789_[]'")
	letters := utf8.RuneCountInString(stem)
	return syntax.IsName(stem) && (letters == 1 || letters <= 3 && !strings.ContainsFunc(stem, unicode.IsUpper))
}

// isAssignment reports whether a line is written as in a program: with a blank before its =, or as
// "name: value" for a name that starts with a small letter.
func isAssignment(name, line string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name != "" && strings.Contains(line, " =") || syntax.IsName(name) && unicode.IsLower(first) && strings.Contains(line, ": ")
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
			a.digits.add(d.line)
		}
	}
	s.line = current
	a.doubts = a.doubts[:0]
}

func (s *scanner) noteSurroundings() {
	a := &s.keys.around
	if a.skipped.count == 1 {
		s.note(a.skipped.first[0], "skipped a line of text beside the keys")
	} else if a.skipped.count > 1 {
		s.note(a.skipped.first[0], "skipped %d lines of text around the keys; this is the first", a.skipped.count)
	}
	if a.digits.count > 0 {
		s.note(a.digits.first[0], "skipped lines that hold numbers, as text or as fields that a tool printed (%d in all: %v); to have a number answered, write it on a line of its own as c = 123", a.digits.count, a.digits)
	}
	if a.unreadJSON > 0 {
		s.advise(0, "--vars reads the named numbers of an object", "skipped values of the JSON that hold numbers and are part of no key (%d in all)", a.unreadJSON)
	}
}

// Package input finds the numbers in files as people and programs save them. It
// yields their text, which package expr evaluates.
package input

import (
	"errors"
	"io"
	"strings"
	"unicode"
)

// Options say how a file is laid out.
type Options struct {
	Field int  // take this column of a table, counted from 1; 0 for none
	Join  bool // lines run on until a blank one
	Whole bool // a line is one item, never a list
}

// An Item is the text of one number, or what is wrong or notable on a line.
type Item struct {
	Text  string
	Plain bool // Text is only digits, after any minus sign
	Line  int  // 0 for an argument
	Err   error
	Note  bool // Err is for information only
}

func plain(text string) bool {
	text = strings.TrimPrefix(text, "-")
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

type scanner struct {
	Options
	emit  func(Item)
	line  int
	table table

	// A record that runs over several lines, and its first line.
	held  []string
	first int
	open  bool // inside a table's quoted cell
}

// Scan calls emit for each item of r. It calls idle before each read, which may
// block, and stops if that returns false.
func Scan(r io.Reader, o Options, emit func(Item), idle func() bool) error {
	s := scanner{Options: o, emit: emit}
	source := blocks{r: decode(r), buffer: make([]byte, blockSize)}
	for idle() {
		lines, err := source.next()
		if o.Field > 0 && !s.table.started {
			s.table.learn(lines)
		}
		for lines != "" {
			var line string
			line, lines, _ = strings.Cut(lines, "\n")
			s.line++
			s.take(line)
		}
		if errors.Is(err, io.EOF) {
			return s.finish()
		} else if err != nil {
			return err
		}
	}
	return nil
}

// Argument calls emit for each item of a command-line argument.
func Argument(text string, o Options, emit func(Item)) {
	s := scanner{Options: Options{Whole: o.Whole}, emit: emit}
	text = strings.NewReplacer("\\\r\n", "", "\\\n", "").Replace(text)
	if o.Join {
		text = withoutBlanks(text)
	}
	s.record(trim(text), 0)
}

// trim removes blanks, the byte-order marks of files that were concatenated,
// zero-width and direction marks from pasted text, and DOS's end of file.
func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == 0x1a || r > 0xff && unicode.Is(unicode.Cf, r) })
}

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }

// isComment tells a comment from a spreadsheet's failed cell, such as #N/A or #NUM!.
func isComment(line string) bool {
	for _, failure := range []string{"#N/A", "#NUM!", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?"} {
		if strings.HasPrefix(line, failure) {
			return false
		}
	}
	return strings.HasPrefix(line, "#")
}

// uncomment cuts a comment that follows a blank. 13# is not 13, so it is left to be refused.
func uncomment(line string) string {
	if i := strings.IndexByte(line, '#'); i > 0 && (line[i-1] == ' ' || line[i-1] == '\t') {
		return trim(line[:i])
	}
	return line
}

// take adds a line to the record, and ends the record unless it runs on.
func (s *scanner) take(raw string) {
	if s.held == nil && s.Field == 0 && !s.Join && plain(raw) {
		s.emit(Item{Text: raw, Plain: true, Line: s.line})
		return
	}
	line := trim(raw)
	if s.held == nil {
		s.first = s.line
	}
	if !s.open && isComment(line) {
		return
	}
	if s.Field == 0 {
		line = uncomment(line)
	} else if s.table.delimiter == '\t' && line != "" {
		line = strings.Trim(raw, " \ufeff") // empty cells at the ends still count
	}
	line, wrapped := strings.CutSuffix(line, `\`)
	if s.Field > 0 {
		s.open = endsInQuotes(line, s.open)
	}
	if line != "" {
		s.held = append(s.held, line)
	}
	if !wrapped && !s.open && (!s.Join || line == "") {
		s.release()
	}
}

func (s *scanner) release() {
	if s.held == nil {
		return
	}
	text := strings.Join(s.held, "")
	s.held = nil
	if s.Join {
		text = withoutBlanks(text)
	}
	s.record(text, s.first)
}

func (s *scanner) finish() error {
	switch {
	case s.Join:
		s.release()
	case s.open:
		s.emit(Item{Line: s.first, Err: errors.New("a quoted cell is never closed")})
	case s.held != nil:
		s.emit(Item{Line: s.first, Err: errors.New(`the input ends after a \, in the middle of a number`)})
	case s.Field > 0 && !s.table.started && s.table.skipped:
		return errors.New("no row has a number in that column")
	}
	return nil
}

func (s *scanner) record(text string, line int) {
	switch {
	case s.Field > 0:
		if item, ok := s.table.row(text, s.Field); ok {
			item.Line = line
			item.Plain = plain(item.Text)
			s.emit(item)
		}
	case s.Whole:
		s.emit(Item{Text: unquote(text), Line: line})
	default:
		items, err := splitList(text)
		if err != nil {
			s.emit(Item{Line: line, Err: err})
		}
		for _, item := range items {
			item = unquote(item)
			s.emit(Item{Text: item, Plain: plain(item), Line: line})
		}
	}
}

// unquote removes quotes, and the marks by which spreadsheets keep digits as text.
func unquote(text string) string {
	for _, pair := range [][2]string{{`"`, `"`}, {`="`, `"`}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"'", ""}} {
		if inner, ok := strings.CutPrefix(text, pair[0]); ok {
			if inner, ok = strings.CutSuffix(inner, pair[1]); ok {
				return trim(inner)
			}
		}
	}
	return text
}

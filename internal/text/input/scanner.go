package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/keys"
)

// A scanner turns lines into items. It gives each line to the reader of keys, then
// to that of a table if a column is wanted, and else gathers it into a record.
type scanner struct {
	Options
	emit  func(Item)
	line  int
	whole string // the record that is being split
	keys  keyFile
	table table
	hints hints

	// A record that runs over several lines, and its first line.
	held          []string
	first         int
	length, marks int
	abandoned     bool // it is too long, so the rest of it is passed over
}

func newScanner(o Options, emit func(Item)) *scanner {
	s := &scanner{Options: o, emit: emit}
	s.keys.text = keys.Text{Emit: s.key, Beside: s.sharesKeyLine, Unread: s.countLine}
	s.table.scanner = s
	return s
}

func (s *scanner) fail(line int, err error) { s.emit(Item{Line: line, Err: err}) }

func (s *scanner) note(line int, format string, args ...any) {
	s.emit(Item{Line: line, Err: fmt.Errorf(format, args...), Note: true})
}

// advise is note with a remedy for the command's users.
func (s *scanner) advise(line int, advice, format string, args ...any) {
	s.emit(Item{Line: line, Err: cause.Advise(fmt.Errorf(format, args...), advice), Note: true})
}

// block takes the lines that have arrived. The first of them, with any that has not ended,
// show what kind of file it is.
func (s *scanner) block(lines, unended string) error {
	if s.line == 0 {
		if err := s.survey(lines + unended); err != nil {
			return err
		}
	}
	if s.Table() && !s.table.started {
		s.table.learn(lines + unended)
	}
	quick := !s.Table() && !s.Join && !s.Named && s.decimal()
	for lines != "" {
		var line string
		line, lines, _ = strings.Cut(lines, "\n")
		s.line++
		ready := quick && s.held == nil && !s.keys.present
		if ready && plain(line) {
			s.emit(Item{Text: line, Plain: true, Line: s.line})
		} else if ready && isShortArithmetic(line) {
			s.emit(Item{Text: line, Short: true, Line: s.line})
		} else if err := s.take(line); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) take(raw string) error {
	if s.Table() {
		return s.table.take(raw)
	}
	line := trim(raw)
	if taken, err := s.keyLine(raw, line); taken || err != nil {
		return err
	}
	s.gather(line)
	return nil
}

// gather adds a line to the record, and ends the record unless it runs on.
func (s *scanner) gather(line string) {
	if s.nameInComment(line); isComment(line) {
		return
	}
	line = uncomment(line)
	if name, _ := s.cutLabel(line); s.Join && name != "" {
		s.release()
	}
	if s.held == nil {
		s.first = s.line
	}
	line, wrapped := strings.CutSuffix(line, `\`)
	if line != "" && !s.abandoned {
		s.hold(line, wrapped || s.Join)
	}
	if !wrapped && (!s.Join || line == "") {
		s.release()
	}
}

// nameInComment emits the value of a comment such as # c = 123, if named values are wanted.
func (s *scanner) nameInComment(line string) {
	_, comment, found := strings.Cut(line, "#")
	if !found || !s.Named {
		return
	}
	if name, value := s.cutLabel(uncomment(strings.TrimLeft(comment, "# \t"))); syntax.IsName(name) {
		s.emit(Item{Text: unquote(value), Label: name, Line: s.line, InComment: true})
	}
}

// hold adds a line to the record. The length of a single line has been checked already.
func (s *scanner) hold(line string, more bool) {
	s.held = append(s.held, line)
	if !more {
		return
	}
	s.held[len(s.held)-1] = strings.Clone(line) // which lets go of the lines around it
	s.length += len(line)
	s.marks += 1 + countMarks(line)
	if err := s.checkRecord("the wrapped number", s.length, s.marks); err != nil {
		s.fail(s.first, err)
		s.abandonRecord()
	}
}

func (s *scanner) abandonRecord() {
	s.held = []string{}
	s.abandoned = true
}

func (s *scanner) release() {
	held, abandoned := s.held, s.abandoned
	s.held, s.abandoned = nil, false
	s.length, s.marks = 0, 0
	if held != nil && !abandoned {
		s.record(strings.Join(held, ""), s.first)
	}
}

var errCutShort = errors.New(`the input ends after a \, in the middle of a number`)

func (s *scanner) finish() error {
	if s.Table() {
		return s.table.finish()
	}
	s.endParagraph(false)
	if s.Join || s.abandoned {
		s.release()
	} else if s.held != nil {
		s.fail(s.first, errCutShort)
	}
	s.finishHints()
	return s.finishKeys()
}

// record emits the items of a line, or of several that were joined.
func (s *scanner) record(text string, line int) {
	s.whole = narrow(text)
	label, text := s.cutLabel(s.whole)
	if s.Join {
		text = withoutBlanks(text)
	}
	switch {
	case s.Named && label == "":
		s.note(line, "skipped a line that is not name = value")
	case s.Named:
		s.emit(Item{Text: unquote(text), Whole: s.whole, Label: label, Line: line})
	case s.Whole:
		s.emit(Item{Text: unquote(text), Whole: s.whole, Line: line})
	case label != "" && text == "":
		s.fail(line, fmt.Errorf("%s has no value on its line; --join reads on to a blank line", syntax.Quote(label)))
	default:
		s.list(label, text, line)
	}
}

func (s *scanner) list(label, text string, line int) {
	items, err := s.splitList(text)
	if label == "" && s.refuseRow(text, items, line) {
		return
	}
	if err == nil {
		err = s.checkOperators(text, items)
	}
	if err == nil {
		err = s.checkCommas(text, items, line)
	}
	if err != nil {
		s.fail(line, err)
		return
	}
	s.hint(label, text, items, line)
	s.warnOfMixedNumber(text, items, line)
	s.warnBesideKeys(items, line)
	for _, item := range items {
		s.number(unquote(item), label, line)
	}
}

// number emits the text of one number, unless it is a date.
func (s *scanner) number(text, label string, line int) {
	item := Item{Text: text, Whole: s.whole, Label: label, Line: line, Plain: s.decimal() && plain(text)}
	switch {
	case item.Plain || !isDate(text):
	case line == 0:
		s.note(0, "warning: %s is taken as arithmetic, not as a date", syntax.Quote(text))
	default:
		spaced := strings.NewReplacer("-", " - ", "/", " / ").Replace(text)
		item.Err = fmt.Errorf("%s: ambiguous: a date, or arithmetic; for that, write %s", syntax.Quote(text), spaced)
	}
	s.emit(item)
}

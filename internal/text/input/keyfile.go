package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/text/keys"
)

// A keyFile is what is known of the keys in a file.
type keyFile struct {
	text    keys.Text
	present bool // the file holds keys, so its other lines are the text around them
	found   bool // an RSA key, or a number among the keys
	entries int

	others     int  // the entries that are sound, but no RSA keys
	firstOther Item // its note

	around surroundings
}

var (
	errNoKey       = errors.New("there is no RSA key in the file")
	errNoJWK       = cause.Advise(errors.New("there is no RSA key in this JSON"), "--vars reads an object of named numbers")
	errKeyAsTable  = errors.New("the file holds keys, which have no columns; leave out --field")
	errKeyAsSystem = cause.Advise(errors.New("the file holds keys, not polynomials"), "--vars FILE names a key's numbers n and e")
)

// refuseKeys returns an error if keys are not what is being read.
func (s *scanner) refuseKeys() error {
	switch {
	case s.Table():
		return errKeyAsTable
	case s.Whole:
		return errKeyAsSystem
	}
	return nil
}

// key emits a key, or a note that it is skipped, or an error.
func (s *scanner) key(key keys.Key) {
	s.endParagraph(true)
	item := Item{Label: key.Label, Line: key.Line, Err: key.Err, Note: errors.Is(key.Err, keys.ErrOther)}
	if key.Line == 0 {
		item.Entry = s.keys.entries
	}
	switch {
	case key.Err == nil:
		item.Key = &key
		s.keys.found = true
	case item.Note:
		item.Err = fmt.Errorf("skipped: %w", key.Err)
	}
	if key.Err != nil && key.Label != "" {
		item.Err = fmt.Errorf("%w (%.200s)", item.Err, key.Label)
	}
	if !item.Note {
		s.emit(item)
	} else if s.keys.others++; s.keys.others == 1 {
		s.keys.firstOther = item
	}
}

// noteOthers gives one note for all the entries that are no RSA keys.
func (s *scanner) noteOthers() {
	item := s.keys.firstOther
	if s.keys.others > 1 {
		item.Err = fmt.Errorf("%w; %d such entries are skipped in all, and this is the first", item.Err, s.keys.others)
	}
	if s.keys.others > 0 {
		s.emit(item)
	}
}

// entry is key for a format without lines.
func (s *scanner) entry(key keys.Key) {
	s.keys.entries++
	s.key(key)
}

func (s *scanner) member(m keys.Member) {
	s.keys.found = true
	s.emit(Item{Label: m.Name, Text: m.Text})
}

// entries runs the reader of a format without lines.
func (s *scanner) entries(read func() error) error {
	if err := s.refuseKeys(); err != nil {
		return err
	}
	if err := read(); err != nil {
		s.noteOthers()
		return err
	}
	if s.keys.entries == 0 && !s.keys.found {
		return errNoJWK
	}
	s.keys.present = true
	return s.finish()
}

// afterJSON takes a line of text between or after the values of a JSON file.
func (s *scanner) afterJSON(text string, number int) error {
	s.line = number
	s.keys.present = true
	return s.take(text)
}

// keyLine reports whether a line is part of a key, or of the text around keys. Such
// text may be private, so no message quotes it.
func (s *scanner) keyLine(raw, line string) (taken bool, err error) {
	k := &s.keys
	if !k.present && !keys.Marks(line) {
		return false, nil
	}
	if err := s.refuseKeys(); err != nil {
		return false, err
	}
	k.present = true
	if k.text.InHeader() {
		line = strings.TrimRight(raw, blanks)
	}
	indented := line != "" && startsWith(raw, blanks)
	k.around.indented = k.text.InDump() && (k.around.indented || indented)
	switch {
	case k.text.Line(line, s.line):
		k.around.underHeading = false
		s.endParagraph(true)
		s.release()
		k.around.afterField = strings.HasPrefix(line, "Modulus=")
		return true, nil
	case line == "":
		k.around.underHeading = false
		s.endParagraph(false)
		return false, nil
	}
	s.outsideKeys(line, indented)
	return true, nil
}

// sharesKeyLine takes what stands before or after a key on its line.
func (s *scanner) sharesKeyLine(text string) { s.outsideKeys(trim(text), false) }

// outsideKeys takes text that is part of no key. Its digits are answered or counted, even those of a comment.
func (s *scanner) outsideKeys(text string, indented bool) {
	code := uncomment(text)
	if isComment(text) {
		code = ""
	}
	if keys.HasDigit(text[len(code):]) {
		s.nameInComment(text)
		s.countLine()
	}
	switch {
	case code == "":
	case s.held != nil:
		s.gather(code)
	default:
		s.besideKeys(code, indented)
	}
}

func (s *scanner) finishKeys() error {
	k := &s.keys
	k.text.Close()
	s.noteOthers()
	s.noteSurroundings()
	if k.present && !k.found {
		return errNoKey
	}
	return nil
}

package input

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/keys"
)

// hints are what a file that is read as lists is told, once, of its other readings.
type hints struct {
	delimiter rune // of the table that the file seems to be, or 0
	rows      int  // of that table, which were refused
	firstRow  int

	blocks, indexed bool // have been said
	index           int  // what the last line started with
	width           int  // and how many items it had
}

// survey looks through the first lines for keys, and for a table that no column was asked of.
func (s *scanner) survey(lines string) error {
	previous := ""
	for line := range strings.Lines(lines) {
		line = trim(line)
		if s.Table() && strings.Contains(line, `"`) {
			break // a table may have keys in its cells
		}
		if at := strings.IndexAny(line, ",;|\t"); s.Table() && at >= 0 {
			line = line[:at]
		}
		if keys.Marks(line) || strings.EqualFold(previous, "modulus:") && strings.Count(line, ":") > 1 {
			s.keys.present = true
			return s.refuseKeys()
		}
		previous = line
	}
	if s.Table() || s.Whole || s.Named || s.Join {
		return nil
	}
	guess := s.guessLayout(lines)
	if guess.columns < 2 || guess.covered < 2 {
		return nil
	}
	if name, _ := s.cutLabel(trim(guess.rows[0].text)); name != "" {
		return nil
	}
	s.hints.delimiter = guess.delimiter
	if header := guess.header(s); header != nil && guess.delimiter != ' ' && guess.delimiter != '\t' {
		return fmt.Errorf("the file is a table with the header %s; take a column with --field NAME or --field N", syntax.Quote(trim(header.text)))
	}
	return nil
}

// refuseRow reports whether a line is a row of a table and no list, and says so of the first.
func (s *scanner) refuseRow(text string, items []string, line int) bool {
	h := &s.hints
	if h.delimiter == 0 || len(splitCells(text, h.delimiter)) < 2 {
		return false
	}
	valid := len(items) > 0
	for _, item := range items {
		valid = valid && (plain(item) || s.Syntax.Valid(unquote(item)))
	}
	// With blanks between them, the numbers beside a bad one are still answered.
	if valid || len(items) > 1 && h.delimiter == ' ' && s.Syntax.Valid(items[0]) {
		return false
	}
	h.rows++
	if h.rows == 1 {
		h.firstRow = line
		s.fail(line, fmt.Errorf("%s: ambiguous: a row of a table, or numbers that are badly written; take a column with --field", syntax.Quote(text)))
	}
	return true
}

func (s *scanner) finishHints() {
	if s.hints.rows > 1 {
		s.note(s.hints.firstRow, "%d rows in all were refused like this one", s.hints.rows)
	}
}

// hint names the other reading of a line that is taken as a list.
func (s *scanner) hint(label, text string, items []string, line int) {
	h := &s.hints
	if label == "Modulus" && s.decimal() && digitsOnly(text) {
		s.advise(line, "if openssl printed it, add --input-base 16", "warning: the modulus is taken as decimal, not as hexadecimal")
	}
	if len(items) < 2 {
		return
	}
	if !h.blocks && inBlocks(strings.Fields(text)) {
		h.blocks = true
		s.note(line, "warning: taken as a list of %d numbers; if these are the digits of one number, add --join", len(items))
	}
	index, err := strconv.Atoi(items[0])
	if !h.indexed && err == nil && index == h.index+1 && len(items) == h.width {
		h.indexed = true
		s.note(line, "every number of a line is answered; if the first is an index, as in a b-file, take the values with --field 2")
	}
	h.index = index
	h.width = len(items)
}

// warnOfMixedNumber names the other reading of a list such as 6 1/4.
func (s *scanner) warnOfMixedNumber(text string, items []string, line int) {
	for i := 1; i < len(items); i++ {
		above, below, _ := strings.Cut(items[i], "/")
		if mixed := items[i-1] + " " + items[i]; digitsOnly(above) && digitsOnly(below) && plain(items[i-1]) && strings.Contains(text, mixed) {
			s.note(line, "warning: %s is taken as a list, not as a mixed number; for that, write %s", syntax.Quote(mixed), syntax.Quote(asSum(items[i-1], items[i])))
			return
		}
	}
}

func asSum(whole, fraction string) string {
	if whole[0] == '-' {
		return whole + "-" + fraction
	}
	return whole + "+" + fraction
}

// inBlocks reports whether words could be one number printed in fives or tens, with a
// shorter block at one end.
func inBlocks(words []string) bool {
	if len(words) < 2 {
		return false
	}
	size := max(len(words[0]), len(words[1]))
	full := 0
	for i, word := range words {
		atEnd := i == 0 || i == len(words)-1
		switch {
		case !digitsOnly(word) || len(word) > size || len(word) < size && !atEnd:
			return false
		case len(word) == size:
			full++
		}
	}
	return (size == 5 || size == 10) && full >= max(2, len(words)-1)
}

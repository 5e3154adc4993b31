package input

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/introot/introot/internal/text/expr"
)

// A table is the layout of a file that one column is taken from.
type table struct {
	shape
	started bool // the first row of data has come
	skipped bool // a row before it has
	headed  bool // one of those was as wide as the data
}

type shape struct {
	delimiter byte // ' ' for any run of blanks
	columns   int
	numbered  bool // the first cell is a number
}

const sampleRows = 50

// learn takes the shape that most of the lines at hand have, so that a title does not decide it.
func (t *table) learn(lines string) {
	votes := map[shape]int{}
	rows := 0
	for line := range strings.Lines(lines) {
		if trim(line) == "" || isComment(trim(line)) {
			continue
		}
		s := shape{delimiter: delimiterOf(line)}
		cells, err := s.split(strings.Trim(line, " \n\ufeff"))
		if err != nil || !slices.ContainsFunc(cells, isNumber) && rows > 0 {
			continue
		}
		s.columns = len(cells)
		s.numbered = isNumber(cells[0])
		votes[s]++
		if votes[s] >= votes[t.shape] {
			t.shape = s
		}
		rows++
		if rows == sampleRows {
			break
		}
	}
}

// isNumber reports whether a cell is meant as a number, well written or not.
func isNumber(cell string) bool {
	cell = unquote(trim(cell))
	return expr.Valid(cell) || strings.ContainsAny(cell, "0123456789") && strings.Trim(cell, "0123456789., "+signs) == ""
}

// isBadNumber tells a cell of data that is no number from a second row of the header.
func isBadNumber(cell string) bool {
	missing := []string{"", "-", "nan", "inf", "infinity", "n/a", "na", "null"}
	return strings.ContainsFunc(cell, unicode.IsDigit) || strings.HasPrefix(cell, "#") || slices.Contains(missing, strings.ToLower(cell))
}

func delimiterOf(line string) byte {
	var outside strings.Builder
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			outside.WriteString(part)
		}
	}
	for _, d := range []byte("\t;|,") {
		if strings.IndexByte(outside.String(), d) < 0 {
			continue
		}
		// In "7 5,040" the comma is inside a number.
		if cells := blankSeparated(line); d != ',' || len(cells) < 2 || slices.ContainsFunc(cells, func(c string) bool { return !expr.Valid(c) }) {
			return d
		}
	}
	return ' '
}

func blankSeparated(line string) []string {
	return strings.FieldsFunc(uncomment(line), func(r rune) bool { return strings.ContainsRune(blanks, r) })
}

// endsInQuotes reports whether a line ends inside a quoted cell, given whether it starts in one.
func endsInQuotes(line string, open bool) bool {
	for i := strings.IndexByte(line, '"'); i >= 0 && i < len(line); i++ {
		if line[i] == '"' {
			open = !open && (i == 0 || strings.IndexByte("\t;|, \"", line[i-1]) >= 0)
		}
	}
	return open
}

func (s shape) split(line string) ([]string, error) {
	if !strings.Contains(line, `"`) {
		if s.delimiter == ' ' {
			return blankSeparated(line), nil
		}
		return strings.Split(line, string(s.delimiter)), nil
	}
	r := csv.NewReader(strings.NewReader(line))
	r.Comma = rune(s.delimiter)
	r.LazyQuotes = true
	r.TrimLeadingSpace = s.delimiter != '\t'
	return r.Read()
}

// row returns the item in a column of a line, or false for an empty row.
func (t *table) row(line string, field int) (Item, bool) {
	if t.delimiter == 0 {
		t.delimiter = delimiterOf(line)
	}
	cells, err := t.split(line)
	if err != nil {
		return Item{Err: fmt.Errorf("%s: %w", expr.Quote(line), err)}, true
	}
	for len(cells) > 0 && trim(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return Item{}, false
	}
	cell := ""
	if field <= len(cells) {
		cell = unquote(trim(cells[field-1]))
	}
	if !t.started {
		// A row that starts with a number, as the data does, is data even if its cell is bad.
		title := !isNumber(cell) && (!t.headed || !isBadNumber(cell))
		if t.numbered && trim(cells[0]) != "" {
			title = !isNumber(cells[0]) || len(cells) == 1 && t.columns > 1
		}
		if title {
			t.skipped = true
			t.headed = t.headed || len(cells) == t.columns
			return Item{Err: fmt.Errorf("skipped %s as a title or header", expr.Quote(line)), Note: true}, true
		}
		t.started = true
	}
	switch {
	case cell == "":
		err = fmt.Errorf("%s: column %d is empty or missing", expr.Quote(line), field)
	case cell[0] == '(' && strings.HasSuffix(cell, ")") && strings.Trim(cell[1:len(cell)-1], "0123456789.,") == "":
		err = fmt.Errorf("%s: ambiguous: a negative number as accountants write it, or parentheses; write a minus sign or neither", expr.Quote(cell))
	case len(cells) > t.columns && t.columns > 0:
		err = fmt.Errorf("%s: ambiguous: the row has %d columns where most have %d; quote a cell that holds a %q", expr.Quote(line), len(cells), t.columns, t.delimiter)
	}
	return Item{Text: cell, Err: err}, true
}

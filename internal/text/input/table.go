package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/syntax"
)

// A table takes one column of a file.
type table struct {
	*scanner
	layout
	rival   *layout // another that fits as well
	records assembler
	err     error // ends the reading

	column  int  // counted from 1; 0 until the header with the name has come
	started bool // the first row of data has come
	heading *row // the last row before it that was skipped
	headed  bool // one of those was as wide as the data

	warnedOfCut bool
}

// learn takes the layout from the lines at hand. It is asked again until the data start.
func (t *table) learn(lines string) {
	first, rest, _ := strings.Cut(lines, "\n")
	if mark := separatorLine(first); t.line == 0 && mark != 0 {
		t.Delimiter = cmp.Or(t.Delimiter, mark)
		lines = "\n" + rest
	}
	if t.FieldName == "" {
		t.column = t.Field
	}
	all := t.layouts(lines)
	if len(all[0].rows) == 0 && t.delimiter != 0 || len(t.records.held) > 0 {
		return
	}
	t.layout = all[0]
	t.records.delimiter = t.delimiter
	t.rival = nil
	for _, other := range all[1:] {
		if t.rival == nil && t.competes(other) {
			t.rival = &other
		}
	}
}

// separatorLine returns the delimiter that Excel's sep=; names, or 0.
func separatorLine(line string) rune {
	mark, found := strings.CutPrefix(strings.Trim(line, "\ufeff\""), "sep=")
	r, size := utf8.DecodeRuneInString(mark)
	if !found || size != len(mark) || !ValidDelimiter(r) {
		return 0
	}
	return r
}

// ValidDelimiter reports whether r can stand between cells.
func ValidDelimiter(r rune) bool {
	return !strings.ContainsRune("\x00\"\r\n\ufffd", r) && !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// competes reports whether another layout fits every line as well, and has other numbers in the column.
func (t *table) competes(other layout) bool {
	if t.delimiter == '\t' || other.covered < t.covered || other.numeric < t.numeric || t.column == 0 || len(other.rows) != len(t.rows) {
		return false
	}
	differs := false
	for i, r := range other.rows {
		cell := r.cell(t.column)
		if !t.reads(cell) {
			return false
		}
		differs = differs || cell != t.rows[i].cell(t.column)
	}
	return differs
}

func (r row) cell(column int) string {
	if column < 1 || column > len(r.cells) {
		return ""
	}
	return r.cells[column-1]
}

// width counts the cells up to the last that is not empty.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

func (t *table) take(line string) error {
	if t.line == 1 && separatorLine(line) != 0 {
		t.note(1, "skipped %s, which names the delimiter", syntax.Quote(trim(line)))
		return nil
	}
	a := &t.records
	a.add(line, t.line, t.row)
	if err := t.checkRecord("its row", len(a.held), a.marks); err != nil && a.quoted {
		return fmt.Errorf("a quoted cell on line %d is not closed, and %w", a.first, err)
	} else if err != nil {
		return fmt.Errorf("a number on line %d is wrapped, and %w", a.first, err)
	}
	return t.err
}

func (t *table) finish() error {
	switch a := &t.records; {
	case a.quoted:
		t.fail(a.first, errors.New("a quoted cell is never closed"))
		return nil
	case a.wrapped && t.column >= len(splitCells(string(a.held), t.delimiter)):
		t.fail(a.first, errCutShort)
		return nil
	}
	t.records.end(t.row)
	switch {
	case t.err != nil:
		return t.err
	case t.column == 0 && t.line > 0:
		return t.noSuchColumn()
	case !t.started && t.heading != nil && t.FieldName == "":
		return errors.New("no row has a number in that column")
	}
	return nil
}

func (t *table) row(r row) {
	r = t.asCut(t.rejoined(r, t.delimiter))
	switch {
	case t.err != nil || r.width() == 0:
	case t.column == 0:
		t.findColumn(r)
	case r.comment:
		if t.delimiter != ' ' || t.isNumber(r.cell(t.column)) && !strings.HasPrefix(r.text, "# ") {
			t.note(r.line, "skipped %s as a comment; if it is a row, put its first cell in quotes", syntax.Quote(r.text))
		}
	case !t.started && t.isHeading(r):
		t.skipHeading(r)
	default:
		if !t.started {
			t.start(r)
		}
		if t.err == nil {
			t.data(r)
		}
	}
}

func (t *table) data(r row) {
	cell := r.cell(t.column)
	switch {
	case cell == "":
		t.fail(r.line, fmt.Errorf("%s: column %d is empty or missing", syntax.Quote(r.text), t.column))
	case strings.Contains(cell, "\n"):
		t.fail(r.line, fmt.Errorf("%s: ambiguous: one number that is wrapped, or several; remove the line break from the cell", syntax.Quote(cell)))
	case cell[0] == '(' && strings.HasSuffix(cell, ")") && strings.Trim(cell[1:len(cell)-1], "0123456789.,") == "":
		t.fail(r.line, fmt.Errorf("%s: ambiguous: a negative number as accountants write it, or parentheses; write a minus sign or neither", syntax.Quote(cell)))
	case isMissing(cell):
		t.fail(r.line, fmt.Errorf("%s: the cell holds no value", syntax.Quote(cell)))
	case strings.HasSuffix(cell, "-") && t.isNumber(cell):
		t.fail(r.line, fmt.Errorf("%s: the minus sign follows the number; put it before", syntax.Quote(cell)))
	case r.width() > t.columns && t.columns > 0:
		t.fail(r.line, fmt.Errorf("%s: ambiguous: the row has %d columns where most have %d; quote a cell that holds a %q", syntax.Quote(r.text), r.width(), t.columns, t.delimiter))
	default:
		if isTotal(r.cells[0]) {
			t.note(r.line, "warning: %s is answered like any row, but may be a total", syntax.Quote(r.text))
		}
		t.checkCuts(r)
		t.number(cell, "", r.line)
	}
}

func isTotal(cell string) bool {
	return len(cell) >= 3 && !digitsOnly(cell) &&
		slices.Contains([]string{"total", "totals", "grand total", "subtotal", "sum"}, strings.ToLower(strings.TrimSuffix(cell, ":")))
}

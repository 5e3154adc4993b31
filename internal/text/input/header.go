package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/introot/introot/internal/syntax"
)

// findColumn takes a row that may be the header with the wanted name. Some programs
// write the header as a comment.
func (t *table) findColumn(r row) {
	names := r.cells
	if r.comment {
		names = splitCells(strings.TrimLeft(r.text, "# "), t.delimiter)
	}
	isWanted := func(name string) bool { return strings.EqualFold(name, t.FieldName) }
	at := slices.IndexFunc(names, isWanted)
	switch {
	case at >= 0 && slices.ContainsFunc(names[at+1:], isWanted):
		t.err = fmt.Errorf("ambiguous: columns %d and %d are both named %s; give --field a number",
			at+1, at+2+slices.IndexFunc(names[at+1:], isWanted), syntax.Quote(t.FieldName))
	case at >= 0 && (len(names) == t.columns || !r.comment && !t.beforeHeader(r) && (len(names) > 1 || t.columns <= 1)):
		r.cells = names
		t.column = at + 1
		t.heading = &r
		t.headed = true
		if len(names) > t.columns {
			t.columns = len(names)
		}
	case r.comment:
	case t.headed && len(r.cells) == t.columns && slices.ContainsFunc(r.cells, t.isNumber):
		t.err = t.noSuchColumn()
	default:
		t.skipHeading(r)
	}
}

func (t *table) noSuchColumn() error {
	if t.heading == nil {
		return fmt.Errorf("no column is named %s", syntax.Quote(t.FieldName))
	}
	return fmt.Errorf("no column is named %s; the header is %s", syntax.Quote(t.FieldName), syntax.Quote(t.heading.text))
}

func (t *table) skipHeading(r row) {
	if t.FieldName == "" || t.column == 0 {
		t.heading = &r
	}
	t.headed = t.headed || len(r.cells) == t.columns
	t.note(r.line, "skipped %s as a title or header", syntax.Quote(r.text))
}

// beforeHeader reports whether a full row of words follows r, before any of data.
func (t *table) beforeHeader(r row) bool {
	header := t.header(t.scanner)
	return header != nil && r.line < header.line
}

// isHeading reports whether a row before the data is a title or a header.
func (t *table) isHeading(r row) bool {
	cell := r.cell(t.column)
	first := r.cells[0]
	switch {
	case isRule(r) || t.numbered && t.columns > 1 && !strings.ContainsFunc(r.text, unicode.IsDigit): // as a row of units is
		return true
	case t.FieldName != "":
		return false
	case t.beforeHeader(r):
		return true
	case r.width() == 1 && t.columns > 1 && !t.headed:
		// A lone cell is a title, unless it is a number in the chosen column or in a full row.
		return !t.isNumber(first) || t.column > 1 && len(r.cells) < t.columns
	case t.isNumber(cell):
		// Between blanks, a title such as "Powers 2024" has the shape of a row.
		return t.delimiter == ' ' && t.numbered && !t.headed && !t.isNumber(first) && !isBadNumber(first)
	case t.numbered && t.isNumber(first):
		return false // data, with a bad cell
	}
	return !t.headed || !isBadNumber(cell)
}

// isRule reports whether a row is the line that is drawn under a header.
func isRule(r row) bool {
	return strings.Contains(r.text, "--") && strings.Trim(r.text, "-+:|= \t") == ""
}

// start names the other readings of a table, at its first row of data.
func (t *table) start(r row) {
	t.started = true
	if t.rival != nil {
		t.advise(r.line, "--delimiter settles it", "warning: the delimiter is taken to be %q, but %q fits too", t.delimiter, t.rival.delimiter)
	}
	if t.numbered && !t.headed && !t.isNumber(r.cells[0]) {
		t.note(r.line, "warning: %s is taken as data, but may be a header", syntax.Quote(r.text))
	}
	if t.heading == nil || len(t.heading.cells) >= r.width() || t.FieldName == "" && (len(t.heading.cells) < 2 || t.headed || t.delimiter == ' ') {
		return
	}
	const uneven = "the header has %d columns and the rows have %d: either a name is missing, or cells hold a %q without quotes"
	if t.FieldName != "" && t.columns > len(t.heading.cells) {
		t.err = fmt.Errorf("ambiguous: "+uneven+"; give --field a number", len(t.heading.cells), r.width(), t.delimiter)
	} else if t.FieldName == "" {
		t.note(r.line, "warning: "+uneven, len(t.heading.cells), r.width(), t.delimiter)
	}
}

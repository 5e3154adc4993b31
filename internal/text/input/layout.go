package input

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// A layout is how the first lines of a file read under one delimiter.
type layout struct {
	delimiter rune    // ' ' for any run of blanks
	rows      []row   // without comments
	columns   int     // of most rows that hold a number
	covered   int     // the lines of the rows with that many
	numeric   float64 // the share of those rows' cells that are numbers
	numbered  bool    // most of those rows start with a number
}

const sampleRows = 50

// isNumber reports whether a cell is meant as a number, well written or not.
func (s *scanner) isNumber(cell string) bool {
	return s.reads(cell) || strings.ContainsAny(cell, "0123456789") && strings.Trim(cell, "0123456789., \n"+signs) == ""
}

// isWellWritten is isNumber without the rows of another delimiter, such as 1,36,2.
func (s *scanner) isWellWritten(cell string) bool {
	whole, fraction, _ := strings.Cut(cell, ",")
	return s.reads(cell) || plain(whole) && digitsOnly(fraction)
}

var missingValues = []string{"", "-", "nan", "inf", "infinity", "n/a", "na", "null"}

// isMissing reports whether a cell is what a spreadsheet or a program writes for no value.
func isMissing(cell string) bool {
	return strings.HasPrefix(cell, "#") || !digitsOnly(cell) && slices.Contains(missingValues, strings.ToLower(cell))
}

// isBadNumber tells a cell of data that is no number from a second row of the header.
func isBadNumber(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsDigit) || isMissing(cell)
}

func (s *scanner) readLayout(lines string, delimiter rune) layout {
	l := layout{delimiter: delimiter}
	a := assembler{delimiter: delimiter}
	keep := func(r row) {
		if !r.comment {
			l.rows = append(l.rows, s.rejoined(r, delimiter))
		}
	}
	number := s.line
	for line := range strings.Lines(lines) {
		number++
		a.add(strings.TrimSuffix(line, "\n"), number, keep)
		if len(l.rows) >= sampleRows {
			break
		}
	}
	if !a.quoted {
		a.end(keep)
	}
	l.columns = s.usualWidth(l.rows)
	rows, numbers, numbered := 0, 0, 0
	for _, r := range l.rows {
		if len(r.cells) != l.columns {
			continue
		}
		rows++
		l.covered += r.lines
		for _, cell := range r.cells {
			if s.isWellWritten(cell) {
				numbers++
			}
		}
		if s.isNumber(r.cells[0]) {
			numbered++
		}
	}
	l.numeric = float64(numbers) / float64(max(1, rows*l.columns))
	l.numbered = numbered > 0 && 2*numbered >= rows-1 // one may be the header
	return l
}

// usualWidth returns the number of cells in most rows that hold a number, so that titles
// do not decide it. If none does, all rows count. A row such as 1 - 9 has two widths, and counts only if every row is like it.
func (s *scanner) usualWidth(rows []row) int {
	if slices.ContainsFunc(rows, func(r row) bool { return !r.mayHaveDashes() }) {
		rows = slices.DeleteFunc(slices.Clone(rows), row.mayHaveDashes)
	}
	hasNumber := func(r row) bool { return slices.ContainsFunc(r.cells, s.isNumber) }
	some := slices.ContainsFunc(rows, hasNumber)
	votes := map[int]int{}
	width := 0
	for _, r := range rows {
		if some && !hasNumber(r) {
			continue
		}
		votes[len(r.cells)]++
		if votes[len(r.cells)] >= votes[width] {
			width = len(r.cells)
		}
	}
	return width
}

// layouts returns the readings of the lines that give a table, the likeliest first: the
// one that most lines agree with, and then the one with more numbers. A tab wins a tie, since
// cells hardly hold one. The last, by blanks, is always there.
func (s *scanner) layouts(lines string) []layout {
	if s.Delimiter != 0 {
		return []layout{s.readLayout(lines, s.Delimiter)}
	}
	var all []layout
	for _, delimiter := range "\t;|," {
		if !strings.ContainsRune(lines, delimiter) {
			continue
		}
		if l := s.readLayout(lines, delimiter); l.columns > 1 {
			all = append(all, l)
		}
	}
	slices.SortStableFunc(all, func(a, b layout) int {
		if a.covered == b.covered && (a.delimiter == '\t' || b.delimiter == '\t') {
			return cmp.Compare(a.delimiter, b.delimiter)
		}
		return cmp.Or(b.covered-a.covered, cmp.Compare(b.numeric, a.numeric))
	})
	byBlanks := s.readLayout(lines, ' ')
	if len(all) > 0 && s.blanksFitBetter(byBlanks, all[0]) {
		return append([]layout{byBlanks}, all...)
	}
	return append(all, byBlanks)
}

// blanksFitBetter reports whether the commas are inside numbers, as in 7 5,040, or
// the other delimiter is only in a title or in a few cells.
func (s *scanner) blanksFitBetter(byBlanks, other layout) bool {
	moreLines := byBlanks.columns > 1 && byBlanks.covered > other.covered
	if byBlanks.numeric > other.numeric && (moreLines || other.numeric == 0) {
		return true
	}
	data := byBlanks.rows[s.titles(byBlanks):]
	if other.delimiter != ',' || len(data) == 0 || !s.allNumbers(data) {
		return false
	}
	isEarlierData := func(r row) bool {
		return r.line < data[0].line && len(r.cells) == other.columns && slices.ContainsFunc(r.cells, s.isNumber)
	}
	if slices.ContainsFunc(other.rows, isEarlierData) {
		return false
	}
	// A header with the commas of the rows shows that they delimit.
	return other.header(s) == nil && (byBlanks.columns > 1 || byBlanks.covered > other.covered)
}

// titles counts the rows before the first that starts with a well-written number.
func (s *scanner) titles(l layout) int {
	for i, r := range l.rows {
		if len(r.cells) > 0 && s.isWellWritten(r.cells[0]) {
			return i
		}
	}
	return len(l.rows)
}

func (s *scanner) allNumbers(rows []row) bool {
	for _, r := range rows {
		if slices.ContainsFunc(r.cells, func(cell string) bool { return !s.reads(cell) }) {
			return false
		}
	}
	return true
}

func (s *scanner) guessLayout(lines string) layout { return s.layouts(lines)[0] }

// header returns the first full row if it has only words, or nil.
func (l layout) header(s *scanner) *row {
	for _, r := range l.rows {
		if len(r.cells) != l.columns {
			continue
		}
		if l.numeric == 0 || slices.ContainsFunc(r.cells, s.isNumber) {
			break
		}
		return &r
	}
	return nil
}

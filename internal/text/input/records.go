package input

import (
	"encoding/csv"
	"strings"
	"unicode/utf8"
)

// A row is one record of a table.
type row struct {
	text        string
	cells       []string
	line, lines int // where it starts, and how many it takes
	comment     bool
	pieces      []string // the cells before some were joined again, or nil
}

// An assembler finds where the records of a table end, and encoding/csv splits each. That
// package cannot do both here: it drops blank lines and comments unseen, and knows neither
// a blank as the delimiter nor digits that run on after a backslash.
type assembler struct {
	delimiter rune
	held      []byte
	marks     int // of held, if it has several lines
	first     int
	last      int
	quoted    bool // held ends inside a quoted cell
	wrapped   bool // held ends in digits and a backslash
	alone     bool // and its last line has nothing else
}

// add takes a line, and gives yield the records that it ends.
func (a *assembler) add(raw string, number int, yield func(row)) {
	line := strings.Trim(raw, " \ufeff\x1a") // a tab at either end is an empty cell
	switch {
	case a.quoted:
		a.held = append(a.held, '\n')
	case a.wrapped && a.continues(trim(line)):
		a.held = a.held[:len(a.held)-1]
	default:
		a.end(yield)
		if trim(line) == "" {
			return
		}
		a.first = number
	}
	a.last = number
	prose := len(a.held) == 0 && strings.HasPrefix(line, "# ")
	a.held = append(a.held, line...)
	a.quoted = !prose && a.endsInQuotes(line)
	a.wrapped = !prose && !a.quoted && a.endsInWrappedDigits(line)
	a.alone = a.wrapped && digitsOnly(line[:len(line)-1])
	if !a.quoted && !a.wrapped {
		a.end(yield)
	} else {
		a.marks += countMarks(line)
	}
}

// end yields the record that is held, if there is one.
func (a *assembler) end(yield func(row)) {
	if len(a.held) == 0 {
		return
	}
	text := string(a.held)
	a.held = a.held[:0]
	a.marks = 0
	a.wrapped = false
	yield(row{text, splitCells(text, a.delimiter), a.first, a.last - a.first + 1, isComment(trim(text)), nil})
}

// continues tells the rest of a wrapped number from the next row.
func (a *assembler) continues(line string) bool {
	return digitsOnly(strings.TrimSuffix(line, `\`)) || a.alone && line != "" && digitsOnly(line[:1])
}

func (a *assembler) endsInWrappedDigits(line string) bool {
	digits, found := strings.CutSuffix(line, `\`)
	if !found {
		return false
	}
	before := strings.TrimRight(digits, "0123456789")
	return len(before) < len(digits) && (before == "" || endsWith(before, blanks+signs+string(a.delimiter)))
}

// endsInQuotes reports whether a line ends inside a quoted cell. As in encoding/csv, a quote
// opens a cell only at its start, and closes it only at its end.
func (a *assembler) endsInQuotes(line string) bool {
	quoted := a.quoted
	for i := strings.IndexByte(line, '"'); i >= 0 && i < len(line); i++ {
		switch {
		case line[i] != '"':
		case !quoted:
			before, _ := utf8.DecodeLastRuneInString(strings.TrimRight(line[:i], " "))
			quoted = i == 0 || before == a.delimiter || a.delimiter == ' ' && endsWith(line[:i], blanks)
		case strings.HasPrefix(line[i+1:], `"`):
			i++
		default:
			after := strings.TrimLeft(line[i+1:], " ")
			quoted = after != "" && !startsWith(after, string(a.delimiter)) && (a.delimiter != ' ' || !startsWith(line[i+1:], blanks))
		}
	}
	return quoted
}

// splitCells splits a record. A blank as the delimiter stands for any run of blanks.
func splitCells(text string, delimiter rune) []string {
	if delimiter == ' ' {
		text = uncomment(trim(text))
	}
	var cells []string
	switch {
	case strings.Contains(text, `"`):
		cells = splitQuoted(text, delimiter)
	case delimiter == ' ':
		cells = strings.FieldsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && strings.IndexByte(blanks, byte(r)) >= 0 })
	default:
		cells = strings.Split(text, string(delimiter))
	}
	for i, cell := range cells {
		cells[i] = narrow(unquote(trim(cell)))
	}
	return cells
}

func splitQuoted(text string, delimiter rune) []string {
	if delimiter == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	}
	if delimiter != ' ' && strings.Contains(text, `" `) { // aligned columns have blanks after a quote
		parts := strings.Split(text, string(delimiter))
		for i, part := range parts {
			if bare := strings.TrimRight(part, " "); strings.HasSuffix(bare, `"`) {
				parts[i] = bare
			}
		}
		text = strings.Join(parts, string(delimiter))
	}
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = delimiter
	r.LazyQuotes = true
	r.TrimLeadingSpace = delimiter != '\t'
	cells, err := r.Read()
	if err != nil { // with lazy quotes, only an empty record is an error
		return []string{text}
	}
	return cells
}

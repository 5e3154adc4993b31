package input

import (
	"slices"
	"strings"

	"github.com/introot/introot/internal/syntax"
)

// A delimiter may stand inside a value that has no quotes: a blank in 2^10 + 65, or a comma in pow(2, 10).
// Where a cut would leave a bare operator or an open bracket, the cells are joined again. Any other cut
// that could be inside a value stands, with a warning.

// reads reports whether the command at hand can read a cell. A lone word would be a polynomial, but is taken for a name.
func (s *scanner) reads(cell string) bool {
	switch {
	case plain(cell):
		return true
	case s.Whole:
		return !syntax.IsName(cell) && (s.Systems || !strings.Contains(cell, ";")) && s.Syntax.ValidSystem(cell)
	case s.Fractions == Anywhere:
		return s.withDecimals().Valid(cell)
	}
	return s.Syntax.Valid(cell)
}

// binds reports whether a value that ends with left must go on with right.
func (s *scanner) binds(left, right string, delimiter rune) bool {
	switch {
	case opened(left) > 0:
		return true
	case delimiter != ' ':
		return false
	case s.Whole && (endsWith(left, "=≡") || startsWith(right, "=≡") || strings.HasSuffix(left, " mod") || right == "mod" || right == "(mod"):
		return true
	}
	return s.continues(left, right)
}

// maxJoined bounds the cells of one value, since each is added by a copy.
const maxJoined = 1 << 12

// rejoined returns a row in which each value is one cell.
func (s *scanner) rejoined(r row, delimiter rune) row {
	if !strings.ContainsFunc(r.text, func(c rune) bool {
		return c == '(' || c == '{' || c == '[' || delimiter == ' ' && (c < '0' || c > '9') && c != ' '
	}) {
		return r
	}
	var cells []string
	for rest := r.cells; len(rest) > 0; {
		text, count := rest[0], 1
		for ; count < min(len(rest), maxJoined) && s.binds(text, rest[count], delimiter); count++ {
			text += string(delimiter) + rest[count]
		}
		if count > 1 && s.reads(text) {
			cells = append(cells, text)
		} else {
			cells = append(cells, rest[:count]...)
		}
		rest = rest[count:]
	}
	if len(cells) < len(r.cells) {
		r.cells, r.pieces = cells, r.cells
	}
	return r
}

// mayHaveDashes reports whether a row that was joined could also be plain cells, of which some are a dash for no value.
func (r row) mayHaveDashes() bool {
	return r.pieces != nil && !slices.ContainsFunc(r.pieces, func(piece string) bool {
		return piece != "-" && (hasOperator(piece) || strings.Trim(piece, signs) == "")
	})
}

// asCut returns the row with its cells as the delimiter cuts them, if only those are as many as the table's columns.
func (t *table) asCut(r row) row {
	if len(r.cells) == t.columns || len(r.pieces) != t.columns {
		return r
	}
	if cut := (row{cells: r.pieces}); cut.cell(t.column) != r.cell(t.column) {
		t.warnOfCut(r, r.cells[slices.IndexFunc(r.cells, func(cell string) bool { return !slices.Contains(r.pieces, cell) })])
	}
	r.cells, r.pieces = r.pieces, nil
	return r
}

// checkCuts warns if the wanted cell and a neighbour could be parts of one value.
func (t *table) checkCuts(r row) {
	for first := max(1, t.column-1); first <= t.column && first < len(r.cells) && !t.warnedOfCut; first++ {
		left, right := r.cell(first), r.cell(first+1)
		isSimple := !t.Whole && !hasOperator(left) && !hasOperator(right) && left != "+" && right != "+"
		if isSimple || plain(left) && plain(right) || isMissing(left) || isMissing(right) || strings.Contains(r.text, `"`) {
			continue
		}
		isPart := t.reads(left) || t.reads(right)
		if both := left + string(t.delimiter) + right; t.delimiter != '\t' && (t.reads(both) || isPart && t.binds(left, right, t.delimiter)) {
			t.warnOfCut(r, both)
		}
	}
}

func (t *table) warnOfCut(r row, text string) {
	if !t.warnedOfCut {
		t.advise(r.line, "--delimiter settles it, and so do quotes", "warning: %s is taken as several cells with the delimiter %q, but could be in one", syntax.Quote(text), t.delimiter)
	}
	t.warnedOfCut = true
}

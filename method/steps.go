package method

import "github.com/introot/introot/internal/published"

// Steps collects what a method did. The zero value is ready for use, and a call
// adds to what is there, also when it ends in an error. If the steps exceed 2^28
// characters, the call fails with [introot.ErrTooLarge].
type Steps struct {
	// CountOnly leaves Tables empty, so that recording takes no time.
	CountOnly bool
	// Count is the number of rows.
	Count  int
	Tables []Table
}

// A Table is one run of an iteration, in the symbols of the method's text.
// Numbers are whole and decimal. A remark has a title and no columns.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]string
	Outcome string
}

// newRecord returns an empty record for one call. s may be nil.
func (s *Steps) newRecord() *published.Steps {
	return &published.Steps{CountOnly: s == nil || s.CountOnly}
}

// add appends the steps of one call, unless s is nil.
func (s *Steps) add(record *published.Steps) {
	if s == nil {
		return
	}
	s.Count += record.Count
	for _, t := range record.Tables {
		table := Table{Title: t.Title, Columns: t.Columns, Outcome: t.Outcome}
		for _, row := range t.Rows {
			table.Rows = append(table.Rows, row.Cells)
		}
		s.Tables = append(s.Tables, table)
	}
}

package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/text/keys"
)

// maxRecord returns the most bytes that a line, a row or a wrapped number may have. There is room
// for the longest number in binary with a mark after each digit, and always for a key.
func (o Options) maxRecord() int {
	return int(min(max(2*cmp.Or(o.Syntax.MaxBits, eval.DefaultMaxBits), keys.MaxEntry), maxLine))
}

// bytesPerMark weighs the blanks, delimiters and operators of a record. Each may start an item or
// a step of an expression, which takes far more memory than a digit does.
const bytesPerMark = 16

// countMarks counts the bytes that are no letters or digits.
func countMarks[T string | []byte](text T) (count int) {
	for i := range len(text) {
		if text[i]-'0' > 9 && !isLetter(text[i]) {
			count++
		}
	}
	return count
}

// checkRecord returns the error for a record of that size, if it is too long.
func (o Options) checkRecord(what string, length, marks int) error {
	switch limit := o.maxRecord(); {
	case length > limit:
		return cause.New(cause.ErrMaxBits, "%s is longer than the limit of %d bytes", what, limit)
	case marks > limit/bytesPerMark:
		return cause.New(cause.ErrMaxBits, "%s has more than the limit of %d separators and operators", what, limit/bytesPerMark)
	}
	return nil
}

// A longLine is the start of a line that has not ended.
type longLine struct {
	pieces        [][]byte
	length, marks int
}

// checkLength returns the error for a line that must not be held any longer.
func (s *scanner) checkLength(line longLine) error {
	justAboveKey := line.length > keys.MaxEntry && line.length-len(line.pieces[len(line.pieces)-1]) <= keys.MaxEntry
	if justAboveKey && (s.keys.text.InBlock() || keys.Marks(trim(string(bytes.Join(line.pieces[:2], nil))))) {
		return keys.ErrTooLong
	}
	return s.checkRecord("the line", line.length, line.marks)
}

// dropLine takes the place of a line that is too long. The record that it belongs to is lost with it.
func (s *scanner) dropLine(reason error) error {
	s.line++
	if s.Table() && len(s.table.records.held) > 0 {
		return fmt.Errorf("line %d: %w", s.line, reason)
	}
	s.keys.present = s.keys.present || errors.Is(reason, keys.ErrTooLong)
	if !s.keys.text.Spoil() {
		s.fail(s.line, reason)
	}
	if s.held != nil || s.Join {
		s.abandonRecord()
	}
	return nil
}

// json returns the reader of keys in JSON, and of named numbers if those are wanted.
func (s *scanner) json() keys.JSON {
	j := keys.JSON{Emit: s.entry, MaxBytes: keys.MaxEntry, Line: s.afterJSON}
	j.Unread = func(count int) { s.keys.around.unreadJSON += count }
	if s.Named {
		j.Member, j.MaxBytes = s.member, s.maxRecord()
	}
	return j
}

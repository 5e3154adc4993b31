package input

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
)

// checkCommas is for a line that has been split into items. A comma between the digits of two
// expressions may have been meant as a decimal point, as in 1,5^2. The list then gets a warning.
// It is refused if the digits look like those of a decimal, and the command would take that decimal.
func (s *scanner) checkCommas(text string, items []string, line int) error {
	if _, bracketed := unbracket(text); bracketed || len(items) < 2 || !s.decimal() {
		return nil
	}
	warning := ""
	rest := text
	for i, left := range items[:len(items)-1] {
		right := items[i+1]
		_, rest, _ = strings.Cut(rest, left)
		head := strings.TrimRight(left, decimalDigits)
		whole, fraction := left[len(head):], right[:len(right)-len(strings.TrimLeft(right, decimalDigits))]
		if whole == "" || fraction == "" || plain(left) && plain(right) || !strings.HasPrefix(rest, ","+right) {
			continue
		}
		decimal := left + "." + right
		if !s.withDecimals().Valid(decimal) {
			continue
		}
		readings := fmt.Sprintf("the list of %s and %s, or %s with a decimal point", syntax.Quote(left), syntax.Quote(right), syntax.Quote(decimal))
		inExponent := strings.HasSuffix(strings.TrimRight(head, signs), "^") || strings.HasSuffix(strings.TrimRight(head, signs), "**")
		taken := s.Fractions == Anywhere || s.Fractions == InBases && !inExponent
		if taken && (whole == "0" || fraction[0] == '0') {
			return fmt.Errorf("%s: ambiguous: %s; write the point, or put a blank after the comma", syntax.Quote(text), readings)
		}
		warning = cmp.Or(warning, readings)
	}
	if warning != "" {
		s.note(line, "warning: a comma between digits can mean %s; it is taken as the list", warning)
	}
	return nil
}

const decimalDigits = "0123456789"

func (s *scanner) withDecimals() eval.Reader {
	reader := s.Syntax
	reader.Decimals = true
	return reader
}

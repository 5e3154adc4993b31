package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/introot/introot/internal/syntax"
)

// operatorWords are the operators that languages and people spell out.
var operatorWords = []string{
	"and", "band", "bor", "bxor", "c", "choose", "div", "divided", "gcd", "lcm", "minus", "mod", "modulo", "of", "or", "over",
	"plus", "pow", "quo", "quot", "rem", "root", "shl", "shr", "times", "to", "x", "xor",
}

// checkOperators refuses a line that is one expression with an operator that we lack. Read as a list,
// its operands would be answered as if they were what was asked.
func (s *scanner) checkOperators(line string, items []string) error {
	for i, item := range items {
		if len(items) < 2 || plain(item) {
			continue
		}
		operator := operatorIn(item, i > 0, i < len(items)-1)
		if operator != "" && !s.Syntax.Valid(unquote(item)) {
			return fmt.Errorf("%s: %s is not an operator; an expression may have + - * / ^ ! << and >>", syntax.Quote(line), syntax.Quote(operator))
		}
	}
	return nil
}

// operatorIn returns the operator by which an item joins its neighbours, or "". It may be the whole
// item, or be attached to the operand on one side.
func operatorIn(item string, follows, precedes bool) string {
	head := item[:len(item)-len(strings.TrimLeftFunc(item, isOperatorSymbol))]
	tail := item[len(strings.TrimRightFunc(item, isOperatorSymbol)):]
	word := strings.ToLower(strings.Trim(item, "`"))
	switch {
	case head == item || slices.Contains(operatorWords, word):
		if follows && precedes {
			return item
		}
	case follows && (strings.HasPrefix(word, "(mod") || strings.HasPrefix(word, "mod")) && strings.ContainsAny(word, "0123456789"):
		return "mod"
	case follows && head != "" && plain(item[len(head):]):
		return head
	case precedes && tail != "" && plain(item[:len(item)-len(tail)]):
		return tail
	}
	return ""
}

// isOperatorSymbol leaves out what separates, quotes or encloses numbers, currency signs and root signs.
func isOperatorSymbol(r rune) bool {
	return unicode.In(r, unicode.Sm, unicode.Pd) && !strings.ContainsRune("√∛∜", r) || strings.ContainsRune("%&@•", r)
}

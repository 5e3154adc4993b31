package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/introot/introot/internal/syntax"
)

const (
	signs     = "+-−"
	operators = "*/^×·⋅÷<>"
	blanks    = " \t\r\n"
)

func startsWith(text, set string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return text != "" && strings.ContainsRune(set, r)
}

func endsWith(text, set string) bool {
	r, _ := utf8.DecodeLastRuneInString(text)
	return text != "" && strings.ContainsRune(set, r)
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }

// opened returns how many more brackets text opens than it closes.
func opened(text string) (count int) {
	for i := range len(text) {
		switch text[i] {
		case '(', '[', '{':
			count++
		case ')', ']', '}':
			count--
		}
	}
	return count
}

// A nesting counts the brackets that are open. A square one counts only after a name, as in Sqrt[4].
type nesting struct{ round, square int }

func (n *nesting) pass(text string, at int) {
	switch c := text[at]; {
	case c == '(' || c == '{':
		n.round++
	case c == ')' || c == '}':
		n.round--
	case c == '[' && at > 0 && isLetter(text[at-1]):
		n.square++
	case c == ']' && n.square > 0:
		n.square--
	}
}

func (n *nesting) isOutside() bool { return n.round <= 0 && n.square == 0 }

// hasOperator reports whether text is more than a signed literal.
func hasOperator(text string) bool {
	return strings.ContainsAny(strings.TrimLeft(text, signs), signs+operators+"√∛∜!)]⁰¹²³⁴⁵⁶⁷⁸⁹")
}

// splitList splits a line into the text of its numbers.
func (s *scanner) splitList(line string) ([]string, error) {
	if inner, ok := unbracket(line); ok {
		return splitBracketed(inner), nil
	}
	if !strings.ContainsAny(line, blanks) {
		return s.splitCommas(line)
	}
	if err := s.checkThrees(line); err != nil {
		return nil, err
	}
	words, err := s.splitBlanks(line)
	var items []string
	for _, word := range words {
		parts, err := s.splitCommas(word)
		if err != nil {
			return nil, err
		}
		items = append(items, parts...)
	}
	return items, err
}

// unbracket returns what is inside a list as Python, gp or Mathematica print it, or inside
// the first or last line of one.
func unbracket(line string) (inner string, ok bool) {
	if strings.HasPrefix(line, "{") && strings.HasSuffix(line, "}") && strings.Contains(strings.ReplaceAll(line, `\,`, ""), ",") {
		return line[1 : len(line)-1], true
	}
	inner = strings.TrimPrefix(line, "[")
	if strings.Count(inner, "]") > strings.Count(inner, "[") { // the last bracket of Sqrt[4] is its own
		inner = strings.TrimSuffix(inner, "]")
	}
	return inner, len(inner) < len(line)
}

// splitBracketed splits at every comma outside parentheses, since programs put none inside a number.
func splitBracketed(inner string) []string {
	inner = strings.TrimSuffix(trim(inner), ",")
	if inner == "" {
		return nil
	}
	return splitOutsideParentheses(inner)
}

func splitOutsideParentheses(text string) (items []string) {
	start := 0
	var open nesting
	for i := range len(text) {
		if open.pass(text, i); text[i] == ',' && open.isOutside() {
			items = append(items, trim(text[start:i]))
			start = i + 1
		}
	}
	return append(items, trim(text[start:]))
}

// splitCommas splits a word such as 4,8,9,16, that cannot be one number. What may be one,
// well written or not, is left whole.
func (s *scanner) splitCommas(word string) ([]string, error) {
	if !strings.Contains(word, ",") || s.Syntax.Valid(unquote(word)) {
		return []string{word}, nil
	}
	whole, ended := strings.CutSuffix(word, ",")
	parts := splitOutsideParentheses(whole)
	if ended && len(parts) > 1 && s.Syntax.Valid(whole) {
		return nil, fmt.Errorf("%s: ambiguous: one number in threes, or a list of %d; remove the commas, or put a blank after each", syntax.Quote(word), len(parts))
	}
	padded := func(part string) bool { return len(part) > 1 && part[0] == '0' && digitsOnly(part) }
	invalid := func(part string) bool { return !s.Syntax.Valid(unquote(part)) }
	decimalComma := len(parts) == 2 && !ended && plain(parts[0]) && digitsOnly(parts[1])
	if decimalComma || inLakhs(parts) || slices.ContainsFunc(parts[1:], padded) || slices.ContainsFunc(parts, invalid) {
		return []string{word}, nil
	}
	return parts, nil
}

// inLakhs reports whether parts are grouped as in India: 12,34,567.
func inLakhs(parts []string) bool {
	last := len(parts) - 1
	return last >= 2 && len(parts[0]) <= 2 && len(parts[last]) == 3 && len(parts) <= 4 &&
		!slices.ContainsFunc(parts[1:last], func(part string) bool { return len(part) != 2 }) && digitsOnly(strings.Join(parts, ""))
}

// splitBlanks splits a line at the blanks that are inside no expression. A comma may end an item.
func (s *scanner) splitBlanks(line string) ([]string, error) {
	var items []string
	start := 0
	var open nesting
	quoted := false
	for i := 0; i < len(line); i++ {
		open.pass(line, i)
		switch c := line[i]; {
		case c == '"':
			quoted = !quoted
		case open.isOutside() && !quoted && strings.IndexByte(blanks, c) >= 0:
			item := line[start:i]
			rest := strings.TrimLeft(line[i:], blanks)
			i = len(line) - len(rest) - 1
			if s.continues(item, rest) {
				continue
			}
			if err := s.checkBreak(item, line[start+len(item):i+1], rest); err != nil {
				return nil, fmt.Errorf("%s: %w", syntax.Quote(line), err)
			}
			items = append(items, strings.TrimSuffix(item, ","))
			start = i + 1
		}
	}
	return append(items, strings.TrimSuffix(line[start:], ",")), nil
}

// continues reports whether the blanks between item and rest lie inside one expression.
func (s *scanner) continues(item, rest string) bool {
	afterSigns := strings.TrimLeft(rest, signs)
	loneSign := startsWith(rest, signs) && !endsWith(item, ",") && (afterSigns == "" || startsWith(afterSigns, blanks))
	return loneSign || endsWith(item, signs+operators) || startsWith(rest, operators+`!\`) ||
		strings.HasSuffix(item, `\cdot`) || strings.HasSuffix(item, `\times`) || s.Syntax.Scope().EndsWithFunction(item)
}

var (
	errSumOrList     = errors.New("ambiguous: one sum, or a list with a signed number; put blanks on both sides of the sign or on neither, or use separate lines")
	errProductOrList = errors.New("ambiguous: one product, or a list; write * or a comma before the function")
)

// checkBreak refuses to end an item at a gap of blanks where the expression could also go on.
func (s *scanner) checkBreak(item, gap, rest string) error {
	next := rest
	if end := strings.IndexAny(rest, blanks); end >= 0 {
		next = rest[:end]
	}
	switch {
	case endsWith(item, ","):
	case startsWith(rest, signs) && (hasOperator(item) || hasOperator(next)):
		return errSumOrList
	case strings.Trim(gap, " ") == "" && s.Syntax.Scope().StartsWithFunction(rest):
		return errProductOrList
	}
	return nil
}

// checkThrees refuses a line whose blanks may be thousands marks. Under BlanksSeparate, only a
// group with a leading zero raises that doubt.
func (s *scanner) checkThrees(line string) error {
	for cell := range strings.SplitSeq(line, "\t") {
		cell = unquote(trim(cell))
		if inThrees(cell) && (!s.BlanksSeparate || strings.Contains(cell, " 0")) {
			return fmt.Errorf("%s: ambiguous: the one number %s, or a list of %d; remove the blanks, or put the numbers on separate lines",
				syntax.Quote(cell), syntax.Quote(withoutBlanks(cell)), strings.Count(cell, " ")+1)
		}
	}
	return nil
}

// inThrees reports whether text could be one number with plain blanks as thousands marks.
func inThrees(text string) bool {
	if i := strings.LastIndexAny(text, ".,"); i >= 0 && plain(text[i+1:]) {
		text = text[:i]
	}
	head, rest, ok := strings.Cut(strings.TrimLeft(text, signs), " ")
	if !ok || len(head) > 3 || !plain(head) || head[0] == '0' {
		return false
	}
	for group := range strings.SplitSeq(rest, " ") {
		if len(group) != 3 || group[0] == '-' || !plain(group) {
			return false
		}
	}
	return true
}

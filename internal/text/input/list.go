package input

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/introot/introot/internal/text/expr"
)

const (
	signs     = "+-−"
	operators = "*/^×·⋅÷"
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

// hasOperator reports whether text is more than a signed literal.
func hasOperator(text string) bool {
	return strings.ContainsAny(strings.TrimLeft(text, signs), signs+operators+"!)⁰¹²³⁴⁵⁶⁷⁸⁹")
}

// splitList splits a line at the blanks that are inside no expression. A comma may end an item.
func splitList(line string) ([]string, error) {
	if !strings.ContainsAny(line, blanks) {
		return []string{line}, nil
	}
	for cell := range strings.SplitSeq(line, "\t") {
		cell = unquote(trim(cell))
		if inThrees(cell) {
			return nil, fmt.Errorf("%s: ambiguous: the one number %s, or a list of %d; remove the blanks, or put the numbers on separate lines",
				expr.Quote(cell), expr.Quote(withoutBlanks(cell)), strings.Count(cell, " ")+1)
		}
	}
	var items []string
	start := 0
	depth := 0
	quoted := false
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '"':
			quoted = !quoted
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth <= 0 && !quoted && strings.IndexByte(blanks, c) >= 0:
			item := line[start:i]
			rest := strings.TrimLeft(line[i:], blanks)
			i = len(line) - len(rest) - 1
			if endsWith(item, signs+operators) || startsWith(rest, operators+"!") {
				continue
			}
			if startsWith(rest, signs) && !endsWith(item, ",") {
				after := strings.TrimLeft(rest, signs)
				if after == "" || startsWith(after, blanks) {
					continue
				}
				if end := strings.IndexAny(rest, blanks); hasOperator(item) || end < 0 && hasOperator(rest) || end > 0 && hasOperator(rest[:end]) {
					return nil, fmt.Errorf("%s: ambiguous: one sum, or a list with a signed number; put blanks on both sides of the sign or on neither, or use separate lines", expr.Quote(line))
				}
			}
			items = append(items, strings.TrimSuffix(item, ","))
			start = i + 1
		}
	}
	return append(items, strings.TrimSuffix(line[start:], ",")), nil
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

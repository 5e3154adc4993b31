package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isControl reports whether a character moves the cursor, or reorders or breaks a line.
func isControl(r rune) bool {
	return unicode.IsControl(r) || r > 0xff && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// escape writes each byte of a control character, and each that is not UTF-8, as \x1b.
func escape(text string) string {
	var safe strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if isControl(r) || r == utf8.RuneError && size == 1 {
			for _, b := range []byte(text[:size]) {
				fmt.Fprintf(&safe, `\x%02x`, b)
			}
		} else {
			safe.WriteString(text[:size])
		}
		text = text[size:]
	}
	return safe.String()
}

// escapeFormula escapes the first character of a label that a spreadsheet would run as a formula,
// or would take for the start of a quoted cell.
func escapeFormula(label string) string {
	if label == "" || !strings.ContainsAny(label[:1], `=+-@"`) || isNumber(label) {
		return label
	}
	return fmt.Sprintf(`\x%02x%s`, label[0], label[1:])
}

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return !errors.Is(err, strconv.ErrSyntax) && strings.Trim(text, "+-.0123456789eE") == ""
}

// escapeReversibly also doubles each backslash, so that the bytes can be had again.
func escapeReversibly(text string) string { return escape(strings.ReplaceAll(text, `\`, `\\`)) }

// jsonString quotes text, and leaves no control character raw.
func jsonString(text string) string {
	var safe strings.Builder
	for _, r := range marshal(text) {
		if isControl(r) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

func marshal[T string | []string | methodRow | comparisonRow](v T) string {
	var text strings.Builder
	e := json.NewEncoder(&text)
	e.SetEscapeHTML(false)
	_ = e.Encode(v) // these types hold only strings, finite numbers and booleans
	return strings.TrimSuffix(text.String(), "\n")
}

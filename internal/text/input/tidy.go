package input

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

func plain(text string) bool { return digitsOnly(strings.TrimPrefix(text, "-")) }

func digitsOnly(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// isBare reports whether text has a digit at both ends, so that there is nothing to tidy.
func isBare(text string) bool { return text != "" && text[0]-'0' <= 9 && text[len(text)-1]-'0' <= 9 }

// trim removes blanks, the byte-order marks of files that were concatenated,
// zero-width and direction marks from pasted text, and DOS's end of file.
func trim(text string) string {
	if isBare(text) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == 0x1a || r > 0xff && unicode.Is(unicode.Cf, r) })
}

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }

// isComment tells a comment, or a Markdown fence, from a spreadsheet's failed cell, such as #N/A or #NUM!.
func isComment(line string) bool {
	if isBare(line) {
		return false
	}
	for _, failure := range []string{"#N/A", "#NUM!", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?"} {
		if strings.HasPrefix(line, failure) {
			return false
		}
	}
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "```")
}

// narrow turns the full-width digits and signs of East Asian keyboards into ASCII.
func narrow(text string) string {
	if strings.IndexByte(text, "０"[0]) < 0 {
		return text
	}
	return width.Fold.String(text)
}

// uncomment cuts a comment that follows a blank. 13# is not 13, so it is left to be refused.
func uncomment(line string) string {
	if i := strings.IndexByte(line, '#'); i > 0 && (line[i-1] == ' ' || line[i-1] == '\t') {
		return trim(line[:i])
	}
	return line
}

var quotes = [][2]string{{`"`, `"`}, {`="`, `"`}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"'", ""}, {"$$", "$$"}, {"$", "$"}}

// unquote removes quotes, LaTeX's dollars, and the marks by which spreadsheets keep digits as text.
func unquote(text string) string {
	if isBare(text) {
		return text
	}
	for _, pair := range quotes {
		if inner, ok := strings.CutPrefix(text, pair[0]); ok {
			if inner, ok = strings.CutSuffix(inner, pair[1]); ok {
				return trim(inner)
			}
		}
	}
	return text
}

// isShortArithmetic reports whether text is a short run such as 123^3+17, whose exponents have at most two digits.
// It has a ^, so it is no date, and it has nothing to tidy or to split.
func isShortArithmetic(text string) bool {
	if len(text) > 40 || !isBare(text) {
		return false
	}
	caret, found := -1, false // that of the exponent that is being read
	for i := range len(text) {
		switch c := text[i]; {
		case c-'0' <= 9 && (caret < 0 || i-caret <= 2):
		case c == '^' && caret < 0 && text[i-1]-'0' <= 9:
			caret, found = i, true
		case (c == '+' || c == '-' || c == '*') && text[i-1]-'0' <= 9:
			caret = -1
		default:
			return false
		}
	}
	return found
}

package input

import (
	"strings"
	"unicode"
)

// maxLabel is the longest name that a line can start with.
const maxLabel = 200

// cutLabel splits a line such as n = 64, "n": 64, or const n = 64; into its name and its
// value. Any other line has no name, and is its own value.
func (s *scanner) cutLabel(line string) (name, value string) {
	at := strings.IndexAny(line[:min(len(line), maxLabel)], "=:")
	if at < 0 || s.Whole {
		return "", line
	}
	name = unquote(trim(line[:at]))
	value = line[at+1:]
	if line[at] == ':' {
		value = strings.TrimPrefix(value, "=")
	}
	hexBytes := s.Syntax.Base == 16 && line[at] == ':' && len(name) == 2 && s.Syntax.Valid(line)
	if !isLabel(name) || hexBytes {
		return "", line
	}
	for _, keyword := range []string{"const ", "let ", "var "} {
		name = strings.TrimPrefix(name, keyword)
	}
	value, _, _ = strings.Cut(value, "; //")
	return name, trim(strings.TrimSuffix(strings.TrimSuffix(value, ";"), ","))
}

func isLabel(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune(" .-'[]()", r)) {
			return false
		}
	}
	return name != "" && opened(name) == 0 // as it is not in sum(k=1, n, k)
}

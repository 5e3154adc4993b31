package syntax

import (
	"strings"
	"unicode/utf8"
)

// SplitSystem cuts text at each semicolon that is not LaTeX's space.
func SplitSystem(text string) (equations []string) {
	start := 0
	for i := 0; i <= len(text); i++ {
		if i == len(text) || text[i] == ';' && (i == 0 || text[i-1] != '\\') {
			if equation := strings.TrimSpace(text[start:i]); equation != "" {
				equations = append(equations, equation)
			}
			start = i + 1
		}
	}
	if equations == nil {
		return []string{text}
	}
	return equations
}

// modWords are the ways to write "mod", each before any that it holds.
var modWords = []string{`\operatorname{mod}`, `\mathrm{mod}`, `\text{mod }`, `\text{mod}`, `\pmod`, `\bmod`, `\mod`, "modulo", "mod", "Mod", "MOD"}

// CutModulus splits an equation from the (mod m), mod m or \pmod{m} that ends it.
func CutModulus(text string) (equation, modulus string, found bool) {
	if !strings.Contains(text, "od") && !strings.Contains(text, "OD") {
		return text, "", false
	}
	for _, word := range modWords {
		at := strings.LastIndex(text, word)
		if at < 0 {
			continue
		}
		equation, modulus = text[:at], text[at+len(word):]
		before, _ := utf8.DecodeLastRuneInString(equation)
		if word[0] != '\\' && (isLetter(before) || before == '_' || nameAt(modulus) != "") {
			continue // part of a name
		}
		equation, modulus = strings.TrimSpace(equation), strings.TrimSpace(modulus)
		for _, pair := range [][2]string{{`\left(`, `\right)`}, {"(", ")"}, {"[", "]"}} {
			if strings.HasSuffix(equation, pair[0]) && strings.HasSuffix(modulus, pair[1]) {
				equation, modulus = strings.TrimSuffix(equation, pair[0]), strings.TrimSuffix(modulus, pair[1])
				break
			}
		}
		return strings.TrimRight(equation, ` \`), modulus, true // a backslash there is of LaTeX's space
	}
	return text, "", false
}

package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Equation reads a polynomial or an equation in one unknown. In f = x^2 + 1 and f(x) = x^2 + 1, it reads the right side.
func (s *Scope) Equation(text string) (Tree, error) {
	t, err := s.equationFrom(text, 0)
	name, parameter, body := s.cutDefinition(text)
	if err == nil || name == "" { // so f = f^2 + 1 is an equation in f
		return t, err
	}
	defined, errDefined := s.equationFrom(text, body)
	defined.Defines = name
	unknown := defined.Unknown
	if parameter != "" && (errDefined != nil || unknown == "" || unknown == parameter) {
		return defined, errDefined // after f(x), the body's own fault is reported
	}
	// x = 2n + 1 and xy = x + 1 are meant as equations, in too many unknowns.
	isProduct := utf8.RuneCountInString(name) == 2 && strings.Contains(name, unknown)
	if parameter != "" || errDefined != nil || unknown == "" || name == "x" || isProduct {
		return t, err
	}
	if utf8.RuneCountInString(name) == 1 && !strings.ContainsAny(name, "fghpqyFGHPQY") {
		defined.Warnings = append(defined.Warnings, name+" is taken as the name of a polynomial in "+unknown+", not as a second unknown")
	}
	return defined, nil
}

// DefinesFunction reports whether text starts in the form f(x) =.
func (s *Scope) DefinesFunction(text string) bool {
	_, parameter, _ := s.cutDefinition(text)
	return parameter != ""
}

// cutDefinition returns the parts of a text that starts with f = or f(x) =, and where the rest starts. For any other text, the name is "".
func (s *Scope) cutDefinition(text string) (name, parameter string, body int) {
	head, _, found := strings.Cut(text, "=")
	body = len(head) + 1
	head = strings.TrimSpace(strings.TrimSuffix(head, ":"))
	name = nameAt(head)
	if !found || s.hasValue(name) {
		return "", "", 0
	}
	rest := strings.Join(strings.Fields(head[len(name):]), "")
	if rest == "" {
		return name, "", body
	}
	if parameter = nameAt(rest[1:]); parameter == "" || rest != "("+parameter+")" {
		return "", "", 0
	}
	return name, parameter, body
}

// equationFrom reads text from an offset on. Without names, the unknown is a letter unless a word lets it read further.
func (s *Scope) equationFrom(text string, start int) (Tree, error) {
	byLetters := parser{Scope: *s, Tree: Tree{Text: text}, at: start, reading: reading{kind: oneUnknown, words: s.hasNames()}}
	byWords := byLetters
	err := byLetters.all()
	if err == nil || byLetters.words {
		return byLetters.Tree, err
	}
	byWords.words = true
	if errWords := byWords.all(); errWords == nil || byWords.at > byLetters.at {
		return byWords.Tree, errWords
	}
	return byLetters.Tree, err
}

// loneE returns e or E if it must be the unknown, so that 2e+1 is no 20.
func loneE(text string) string {
	for i := range len(text) {
		if text[i]|0x20 == 'e' && (i == 0 || strings.IndexByte(" +-*(=", text[i-1]) >= 0) && !strings.HasPrefix(strings.ToLower(text[i:min(len(text), i+8)]), "eulerphi") {
			return text[i : i+1]
		}
	}
	return ""
}

// MaxUnknowns bounds those of a system.
const MaxUnknowns = 1000

// System reads equations in any number of unknowns, and returns those in alphabetical order, which is that of their slots.
// A word such as xy is a product if each of its letters also stands by itself.
func (s *Scope) System(equations []string) (trees []Tree, unknowns []string, err error) {
	read := func(alone, known []string) (trees []Tree, unknowns []string, err error) {
		for _, text := range equations {
			p := parser{Scope: *s, Tree: Tree{Text: text}, reading: reading{kind: manyUnknowns, words: true, alone: alone}, unknowns: known}
			p.Room = nil
			if err := p.all(); err != nil {
				return nil, nil, err
			}
			trees, known = append(trees, p.Tree), p.unknowns
		}
		return trees, known, nil
	}
	// The letters that stand alone decide which words are unknowns, and the order of those decides the slots.
	var alone []string
	for _, text := range equations {
		alone = append(alone, loneLetters(text)...)
	}
	if trees, unknowns, err = read(alone, nil); err != nil || slices.IsSortedFunc(unknowns, compareNames) {
		return trees, unknowns, err
	}
	slices.SortFunc(unknowns, compareNames)
	return read(alone, unknowns)
}

// loneLetters returns the names in a text that are one letter.
func loneLetters(text string) (letters []string) {
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		name := nameAt(text)
		if len(name) == size && !slices.Contains(letters, name) {
			letters = append(letters, name)
		}
		text = text[max(size, len(name)):]
	}
	return letters
}

// compareNames orders names alphabetically, with x2 before x10.
func compareNames(a, b string) int {
	stem := func(name string) string { return strings.ToLower(strings.TrimRight(name, "0123456789")) }
	if stem(a) != stem(b) {
		return strings.Compare(stem(a), stem(b))
	}
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

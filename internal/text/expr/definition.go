package expr

import (
	"strings"
	"unicode/utf8"
)

// A definition gives a polynomial a name: f = x^2 + 1, or f(x) = x^2 + 1.
type definition struct {
	name, parameter string
	body            program
}

// tryCompile compiles an equation without any warning, and reports whether it could.
func (r Reader) tryCompile(text string) (p program, ok bool) {
	var err error
	defer catch(&err)
	r.Warn = nil
	return r.compile(text, true, nil), true
}

// definition reads text as one. Text that is an equation in one unknown, such as f = f^2 + 1, is none.
func (r Reader) definition(text string) (d definition, ok bool) {
	head, body, found := strings.Cut(text, "=")
	head = strings.Join(strings.Fields(strings.TrimSuffix(head, ":")), " ")
	d.name = nameAt(head)
	if !found || d.name == "" || r.Names[d.name] != nil {
		return d, false
	}
	if rest := strings.ReplaceAll(head[len(d.name):], " ", ""); rest != "" {
		d.parameter = nameAt(rest[1:])
		if d.parameter == "" || rest != "("+d.parameter+")" {
			return d, false
		}
	}
	if _, isEquation := r.tryCompile(text); isEquation {
		return d, false
	}
	if d.body, ok = r.tryCompile(body); !ok {
		// After f(x) it is still a definition, so that the body's own fault is reported.
		d.body.text = body
		return d, d.parameter != ""
	}
	unknown := d.body.unknown
	if d.parameter != "" {
		return d, unknown == "" || unknown == d.parameter
	}
	// x = 2n + 1 and xy = x + 1 are meant as equations, in too many unknowns.
	isProduct := utf8.RuneCountInString(d.name) == 2 && strings.Contains(d.name, unknown)
	return d, unknown != "" && d.name != "x" && !isProduct
}

// DefinedName returns f for text such as f = x^2 + 1 or f(x) = x^2 + 1, and else "". A modulus may follow.
func (r Reader) DefinedName(text string) string {
	equation, _, _ := CutModulus(SplitSystem(text)[0])
	if d, ok := r.definition(equation); ok {
		return d.name
	}
	return ""
}

// withoutName returns the polynomial that text defines, or else text.
func (r Reader) withoutName(text string) string {
	d, ok := r.definition(text)
	if !ok {
		return text
	}
	if d.parameter == "" && utf8.RuneCountInString(d.name) == 1 && !strings.ContainsAny(d.name, "fghpqyFGHPQY") {
		r.warn("%s is taken as the name of a polynomial in %s, not as a second unknown", d.name, d.body.unknown)
	}
	return strings.TrimSpace(d.body.text)
}

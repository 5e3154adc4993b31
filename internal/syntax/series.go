package syntax

import (
	"slices"
	"strings"
)

// series parses the arguments of sum or prod: k=A, B, TERM as in PARI, or TERM, k=A..B as in Maple.
func (p *parser) series(op Op, at int, closer string) *Node {
	p.arguments++
	var from, to, term *Node
	if index, length := indexAt(p.rest()); index != "" {
		p.at += length
		from = p.enclosed(",")
		to = p.enclosed(",")
		term = p.term(index, closer)
	} else {
		_, second, _ := cutOutsideBrackets(p.rest(), ",")
		index, length = indexAt(second)
		if index == "" {
			p.fail(at, "expected the form %[1]s(k=A, B, TERM) or %[1]s(TERM, k=A..B)", map[Op]string{Sum: "sum", Product: "prod"}[op])
		}
		term = p.term(index, ",")
		p.at += length
		from = p.enclosed("..")
		to = p.enclosed(closer)
	}
	p.arguments--
	slot := len(p.Variables)
	n := p.withArgs(op, slot, at, []*Node{from, to, term})
	n.Uses &^= 1 << slot
	return n
}

// term parses that of a series, with its index in the next slot.
func (p *parser) term(index, closer string) *Node {
	outer := p.Variables
	if len(outer) >= MaxSlots {
		p.fail(p.at, "the variables and the nested series are more than the limit of %d", MaxSlots)
	}
	p.Variables = append(slices.Clip(outer), index)
	n := p.enclosed(closer)
	p.Variables = outer
	return n
}

// indexAt returns the k of a text that starts with k=, or "", and the length of that start.
func indexAt(text string) (index string, length int) {
	rest := strings.TrimLeft(text, " \t")
	index = nameAt(rest)
	rest, found := strings.CutPrefix(strings.TrimLeft(rest[len(index):], " \t"), "=")
	if !found {
		return "", 0
	}
	return index, len(text) - len(rest)
}

// cutOutsideBrackets cuts text at the first separator that is inside no brackets. It looks no further than a bracket that closes one before the text.
func cutOutsideBrackets(text, separator string) (before, after string, found bool) {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		switch c := text[i]; {
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == '\\': // LaTeX's thin space is no comma
			i++
		case depth == 0 && strings.HasPrefix(text[i:], separator):
			return text[:i], text[i+len(separator):], true
		}
	}
	return text, "", false
}

// SplitOutsideBrackets splits text at each separator that is inside no brackets.
func SplitOutsideBrackets(text, separator string) (parts []string) {
	for found := true; found; {
		var part string
		part, text, found = cutOutsideBrackets(text, separator)
		parts = append(parts, part)
	}
	return parts
}

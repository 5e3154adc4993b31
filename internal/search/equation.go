package search

import (
	"cmp"

	"github.com/introot/introot/internal/syntax"
)

// ForRoots returns the goal of a search for the points at which an equation has a rational root.
//
// a·y^k + b = 0 has one only if -b/a is a k-th power, and a·y² + b·y + c = 0 only if b² - 4ac is a square. Where a is 0, the
// first has no value and the second is a square, so the point is kept. For an equation of any other form, every point matters.
func ForRoots(equation *syntax.Node) Goal {
	terms, ok := termsOf(equation)
	var constant, linear, top, degree *syntax.Node
	for _, t := range terms {
		switch {
		case t.degree == nil:
			constant = joined(syntax.Add, constant, t.coefficient)
		case isLiteral(t.degree, 1):
			linear = joined(syntax.Add, linear, t.coefficient)
		case degree == nil || t.degree.Op == syntax.Literal && t.degree.Word > 0 && isLiteral(degree, t.degree.Word):
			top, degree = joined(syntax.Add, top, t.coefficient), t.degree
		default:
			ok = false
		}
	}
	switch {
	case !ok || top == nil || constant == nil || linear != nil && !isLiteral(degree, 2):
		return Goal{}
	case linear == nil:
		return Goal{syntax.Apply(syntax.Multiply, syntax.Apply(syntax.Negate, constant, nil), syntax.Apply(syntax.Invert, top, nil)), degree}
	}
	fourAC := syntax.Apply(syntax.Multiply, syntax.Small(4), syntax.Apply(syntax.Multiply, top, constant))
	return Goal{difference(syntax.Apply(syntax.Multiply, linear, linear), fourAC), degree}
}

func isLiteral(n *syntax.Node, value int64) bool { return n.Op == syntax.Literal && n.Word == value }

// joined returns a op b, or b if a is nil.
func joined(op syntax.Op, a, b *syntax.Node) *syntax.Node {
	if a == nil {
		return b
	}
	return syntax.Apply(op, a, b)
}

// A monomial is a coefficient times the unknown to a degree, which is nil for 0. Neither holds the unknown.
type monomial struct{ coefficient, degree *syntax.Node }

// mostTerms bounds those of an equation that is multiplied out.
const mostTerms = 16

// termsOf multiplies out a polynomial, and reports whether it could. It takes products only of literal degrees.
func termsOf(n *syntax.Node) (terms []monomial, ok bool) {
	switch {
	case !n.HasUnknown:
		return []monomial{{coefficient: n}}, true
	case n.Op == syntax.Unknown:
		return []monomial{{syntax.Small(1), syntax.Small(1)}}, true
	case n.Op == syntax.Power && n.A.Op == syntax.Unknown && !n.B.HasUnknown:
		return []monomial{{syntax.Small(1), n.B}}, true
	case n.Op == syntax.Power && isLiteral(n.B, 2):
		return termsOf(syntax.Apply(syntax.Multiply, n.A, n.A))
	case n.Op == syntax.Negate:
		terms, ok = termsOf(n.A)
		for i := range terms {
			terms[i].coefficient = syntax.Apply(syntax.Negate, terms[i].coefficient, nil)
		}
		return terms, ok
	case n.Op != syntax.Add && n.Op != syntax.Multiply:
		return nil, false
	}
	left, ok := termsOf(n.A)
	if !ok {
		return nil, false
	}
	right, ok := termsOf(n.B)
	if n.Op == syntax.Add {
		return append(left, right...), ok && len(left)+len(right) <= mostTerms
	}
	for _, a := range left {
		for _, b := range right {
			degree := cmp.Or(a.degree, b.degree)
			if a.degree != nil && b.degree != nil {
				degree, ok = syntax.Small(2), ok && isLiteral(a.degree, 1) && isLiteral(b.degree, 1)
			}
			terms = append(terms, monomial{syntax.Apply(syntax.Multiply, a.coefficient, b.coefficient), degree})
		}
	}
	return terms, ok && len(terms) <= mostTerms
}

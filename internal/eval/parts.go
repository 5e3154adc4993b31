package eval

import (
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/syntax"
)

// A Part is a power of a polynomial.
type Part struct {
	Equation
	Exp int
}

// Parts reads a polynomial as the product of the powers that it is written as, without multiplying them out.
func (r *Reader) Parts(text string) (parts []Part, err error) {
	t, err := r.ParseEquation(text)
	if err != nil {
		return nil, err
	}
	powers, ok := r.powersIn(t.Root, 1)
	if !ok {
		powers = []nodePower{{t.Root, 1}}
	}
	held := int64(0)
	for _, p := range powers {
		q, err := r.EquationOf(&syntax.Tree{Text: t.Text, Root: p.base, Unknown: t.Unknown}, nil)
		if err != nil {
			return nil, err
		}
		if held += q.Polynomial.Bits() + int64(q.Denominator.BitLen()); held > r.Limits().Held {
			return nil, cause.OverLimit("the factors as they are written exceed", r.Limits().Held)
		}
		parts = append(parts, Part{q, p.exp})
	}
	return parts, nil
}

type nodePower struct {
	base *syntax.Node
	exp  int
}

// powersIn returns the factors of n^exp. It reports false if one of them divides by the unknown, or has an exponent that is no degree.
func (r *Reader) powersIn(n *syntax.Node, exp int) ([]nodePower, bool) {
	switch {
	case !n.HasUnknown:
	case n.Op == syntax.Invert:
		return nil, false
	case n.Op == syntax.Negate:
		inner, ok := r.powersIn(n.A, exp)
		return append(inner, nodePower{syntax.Apply(syntax.Negate, syntax.Small(1), nil), exp}), ok
	case n.Op == syntax.Multiply:
		left, leftOK := r.powersIn(n.A, exp)
		right, rightOK := r.powersIn(n.B, exp)
		return append(left, right...), leftOK && rightOK
	case n.Op == syntax.Power:
		x, _ := r.Part(n.B)
		k, isShort := x.Int64()
		if !isShort || k < 1 || k > int64(poly.MaxDegree/exp) {
			return nil, false
		}
		return r.powersIn(n.A, exp*int(k))
	}
	return []nodePower{{n, exp}}, true
}

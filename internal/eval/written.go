package eval

import (
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/syntax"
)

// A written value is a rational that remembers the product of integers that it is written as, which may spare someone its factoring.
// Its parts are the evaluator's from first on. They are kept on a stack, so those of two operands are those of their product.
type written struct {
	Rational
	first int
}

// A part is base^exp. The product of the parts has the magnitude of the value.
type part struct {
	base Rational
	exp  int
}

// products is the algebra of written values.
type products struct{ *evaluator }

// written evaluates text, and keeps the parts of an integer.
func (r *Reader) written(text string) (v named, err error) {
	t, err := r.ParseNumber(text)
	if err != nil {
		return v, err
	}
	defer syntax.Catch(&err)
	e := r.evaluator(t)
	x := products{e}.of(t.Root)
	if v.Ratio = x.Ratio(); x.isInteger() {
		v.parts = e.takeParts(x)
	}
	return v, nil
}

// takeParts takes those of an integer off the stack.
func (e *evaluator) takeParts(x written) (powers []factor.Power) {
	for _, p := range e.parts[x.first:] {
		powers = append(powers, factor.Power{Base: p.base.Ratio().Abs().Num, Exp: p.exp})
	}
	e.parts = e.parts[:x.first]
	return powers
}

// whole returns x as its own only part, in place of the parts from first on.
func (p products) whole(x Rational, first int) written {
	p.parts = append(p.parts[:first], part{x, 1})
	return written{x, first}
}

func (p products) of(n *syntax.Node) written { return walk(p.evaluator, p, n) }

func (p products) bits(a written) int64 { return rationals(p).bits(a.Rational) }

func (p products) leaf(n *syntax.Node) written {
	x := p.whole(p.rational(n), len(p.parts))
	if n.Op == syntax.Name && x.isInteger() {
		p.parts = p.parts[:x.first]
		for _, power := range p.Names.value(n.Text).parts {
			p.parts = append(p.parts, part{p.integer(power.Base), power.Exp})
		}
	}
	return x
}

func (p products) call(n *syntax.Node) written { return p.leaf(n) }

func (p products) series(n *syntax.Node) written {
	if n.Op == syntax.Sum {
		return p.leaf(n)
	}
	return fold(p.evaluator, p, n, p.rangeOf(n))
}

func (p products) negate(a written) written {
	return written{rationals(p).negate(a.Rational), a.first}
}

func (p products) invert(n *syntax.Node, a written) written {
	return p.whole(rationals(p).invert(n, a.Rational), a.first)
}

func (p products) add(a, b written) written {
	return p.whole(rationals(p).add(a.Rational, b.Rational), a.first)
}

// maxParts bounds their memory. A product of more is of small numbers, which are easy to find again.
const maxParts = 1 << 20

func (p products) multiply(a, b written) written {
	z := rationals(p).multiply(a.Rational, b.Rational)
	if !a.isInteger() || !b.isInteger() || len(p.parts) > maxParts {
		return p.whole(z, a.first)
	}
	return written{z, a.first}
}

func (p products) power(n *syntax.Node, base written) written {
	k := p.exponentOf(n)
	z := rationals(p).toRational(base.Rational, k)
	times, isShort := k.Int64()
	if small, ok := z.Int64(); !base.isInteger() || !isShort || times < 1 || ok && magnitude(small) <= 1 {
		return p.whole(z, base.first)
	}
	for i := base.first; i < len(p.parts); i++ {
		p.parts[i].exp *= int(times)
	}
	return written{z, base.first}
}

package surd

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
)

// normal returns the normal form of x. It multiplies out no product of two sums, so the form is about as long as x.
func (c *Calculator) normal(x *Expr) sum {
	n := normalizer{c, countUses(x), map[*Expr]sum{}}
	return n.opened(n.formOf(x))
}

type normalizer struct {
	*Calculator
	uses   map[*Expr]int
	shared map[*Expr]sum
}

// formOf returns a sum for a sum, and at most one term for anything else.
func (n *normalizer) formOf(x *Expr) sum {
	s, known := n.shared[x]
	if known {
		return s
	}
	n.Work.Poll()
	switch x.op {
	case opRational:
		if x.value.Sign() != 0 {
			s = sum{{c: x.value}}
		}
	case opSum:
		all := n.collector(true)
		for _, operand := range n.operands(x) {
			all.add(n.opened(n.formOf(operand)), unit[0])
		}
		s = all.sum()
	case opProduct:
		s = n.productOf(n.operands(x))
	default:
		s = n.powerOf(n.closed(n.formOf(x.a)), x.value)
	}
	if n.uses[x] > 1 {
		n.shared[x] = s
	}
	return s
}

// operands returns those of a chain of sums or of products, so that their order and their brackets do not matter.
func (n *normalizer) operands(x *Expr) (all []*Expr) {
	for todo := []*Expr{x.b, x.a}; len(todo) > 0; {
		y := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if y.op == x.op && n.uses[y] <= 1 {
			todo = append(todo, y.b, y.a)
		} else {
			all = append(all, y)
		}
	}
	return all
}

// closed returns s as one term, or as none if it is 0.
func (c *Calculator) closed(s sum) sum {
	if len(s) < 2 {
		return s
	}
	if sign := c.signOfSum(s); sign != 0 {
		return sum{c.asTerm(s, sign)}
	}
	return nil
}

// opened multiplies out a term that is only a multiple of a single sum.
func (c *Calculator) opened(s sum) sum {
	if len(s) != 1 {
		return s
	}
	integers, nested := s[0].cut()
	if len(nested) != 1 || !nested[0].exp.IsOne() {
		return c.collect(true, s)
	}
	all := c.collector(true)
	all.add(nested[0].definition, term{s[0].c, integers})
	return all.sum()
}

func (n *normalizer) productOf(operands []*Expr) sum {
	var forms []sum
	for _, x := range operands { // each is looked at, since one that is undefined makes the product so
		forms = append(forms, n.formOf(x))
	}
	if slices.ContainsFunc(forms, func(s sum) bool { return len(s) == 0 }) {
		return nil
	}
	var terms []term
	for _, s := range forms {
		if s = n.closed(s); len(s) == 0 {
			return nil
		}
		terms = append(terms, s[0])
	}
	return sum{balanced(terms, func(a, b term) term {
		if a.c.Bits() > shortPower && a.c.Equal(b.c) { // repeated squaring would double the coefficient each time
			a, b = n.withoutCoefficient(a), n.withoutCoefficient(b)
		}
		n.checkBits(float64(a.c.Bits()+b.c.Bits()) / 4)
		return a.times(n.Work, b)
	})}
}

// withoutCoefficient returns t with the coefficient 1 or -1.
func (c *Calculator) withoutCoefficient(t term) term {
	return term{ratio.Of(int64(t.c.Sign())), t.monomial.times(c.Work, c.overBases(t.c.Abs()))}
}

// powerOf returns s^e, for an s of at most one term.
func (c *Calculator) powerOf(s sum, e ratio.Ratio) sum {
	w := c.Work
	sign, _ := s.commonSign()
	cause.Check(reals.CheckPower(sign, e))
	switch {
	case e.Sign() == 0:
		return unit
	case sign == 0:
		return nil
	case e.IsUnit() || e.Den == nil && math.Abs(e.Float())*float64(s[0].c.Bits()) <= shortPower:
		return sum{{s[0].c.Pow(w, e.Num.Int64()), s[0].pow(w, e)}}
	}
	t := c.withoutCoefficient(s[0])
	return sum{{t.c.Pow(w, int64(e.Num.Bit(0))), t.current(w).pow(w, e)}}
}

// expression returns an Expr that equals s.
func (c *Calculator) expression(s sum) *Expr {
	if len(s) == 0 {
		return integer(0)
	}
	terms := make([]*Expr, len(s))
	for i, t := range s {
		c.Work.Poll()
		terms[i] = Rational(t.c)
		if len(t.monomial) > 0 {
			terms[i] = Product(c.monomialExpression(t.monomial), terms[i])
		}
	}
	return balanced(terms, Sum)
}

// monomialExpression takes one power for each distinct exponent. A factor may be far beyond the limit where the
// product is not, as in 1001^e·1000^-e. So it takes a root of each factor first, and a power of their product.
func (c *Calculator) monomialExpression(m monomial) *Expr {
	bits := int64(1)
	for _, f := range m {
		bits = max(bits, reals.ExponentBits(f.exp))
	}
	if bits > 2 && len(m) > 1 {
		outer := ratio.Ratio{Num: new(big.Int).Lsh(one.Num, uint(bits+1))}
		return Power(c.monomialExpression(m.pow(c.Work, outer.Inverse())), outer)
	}
	var powers []*Expr
	for len(m) > 0 {
		var alike []*Expr
		var others monomial
		for _, f := range m {
			if f.exp.Equal(m[0].exp) {
				alike = append(alike, f.expr)
			} else {
				others = append(others, f)
			}
		}
		product := balanced(alike, Product)
		if !m[0].exp.IsOne() {
			product = Power(product, m[0].exp)
		}
		powers, m = append(powers, product), others
	}
	return balanced(powers, Product)
}

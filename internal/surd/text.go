package surd

import (
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
)

// Text returns x as an expression. It stops soon after that many bytes.
func (x *Expr) Text(w *work.Work, most int) []byte {
	p := printer{Work: w, most: most}
	p.write(x, asSum)
	return p.text
}

// Sizes returns about the length of the text of x, and what it would be if each shared part were written only once.
func (x *Expr) Sizes() (written, once float64) {
	size := func(nodes, bits float64) float64 { return 8*nodes + bits/3 }
	walk(x, map[*Expr]int{}, func(part *Expr) {
		if once += size(1, 0); part.value.Num != nil {
			once += size(0, float64(part.value.Bits()))
		}
	})
	return size(x.nodes, x.written), once
}

type printer struct {
	*work.Work
	text    []byte
	most    int
	stopped bool
}

// A binding is how tightly an expression holds together.
type binding int

const (
	asSum binding = iota
	asProduct
	asPower
	asOperand
)

func (x *Expr) binding() binding {
	switch {
	case x.op == opSum:
		return asSum
	case x.op == opProduct || x.op == opRational && (x.value.Den != nil || x.value.Sign() < 0):
		return asProduct
	case x.op == opPower && !x.value.Equal(half):
		return asPower
	}
	return asOperand
}

var half = ratio.Of(2).Inverse()

// operands returns those of a sum or a product, in the order in which they were given.
func (x *Expr) operands() (a, b *Expr) {
	if x.swapped {
		return x.b, x.a
	}
	return x.a, x.b
}

// negated returns y if x is -y, and else nil.
func (x *Expr) negated() *Expr {
	switch {
	case x.op == opRational && x.value.Sign() < 0:
		return Rational(x.value.Neg())
	case x.op == opProduct && x.b == minusOne:
		return x.a
	}
	return nil
}

func (p *printer) put(text string) { p.text = append(p.text, text...) }

// write puts x in parentheses if it binds less tightly than is needed.
func (p *printer) write(x *Expr, needed binding) {
	if p.stopped = p.stopped || len(p.text) > p.most; p.stopped {
		return
	}
	if x.binding() < needed {
		p.put("(")
		defer p.put(")")
	}
	switch a, b := x.operands(); {
	case x.op == opRational:
		p.text = numeral.AppendInt(p.Work, p.text, x.value.Num, 10)
		if x.value.Den != nil {
			p.text = numeral.AppendInt(p.Work, append(p.text, '/'), x.value.Den, 10)
		}
	case x.op == opPower && x.value.Equal(half):
		p.put("sqrt(")
		p.write(a, asSum)
		p.put(")")
	case x.op == opPower:
		p.join(a, asOperand, "^", Rational(x.value), asOperand)
	case x.op == opSum && b.negated() != nil:
		p.join(a, asSum, " - ", b.negated(), asProduct)
	case x.op == opSum:
		p.join(a, asSum, " + ", b, asSum)
	case x.negated() != nil:
		p.put("-")
		p.write(x.negated(), asProduct)
	case b.op == opPower && b.value.Equal(minusOne.value):
		p.join(a, asProduct, "/", b.a, asPower)
	case b.op == opRational && b.value.Den != nil && b.value.Inverse().Den == nil && b.value.Sign() > 0:
		p.join(a, asProduct, "/", Rational(b.value.Inverse()), asPower)
	default:
		p.join(a, asProduct, "*", b, asProduct)
	}
}

func (p *printer) join(a *Expr, left binding, operator string, b *Expr, right binding) {
	if p.write(a, left); !p.stopped {
		p.put(operator)
		p.write(b, right)
	}
}

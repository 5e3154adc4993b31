// Package surd computes exactly with the real numbers that are made from rationals by sums, products and rational powers.
//
// An Expr only records how a number is made. A Calculator answers most questions about it by ball arithmetic
// alone. Where no ball can tell, as when the number is exactly 0, it turns to a normal form: see form.go.
package surd

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/reals"
)

// An Expr is a real number, or an undefined one such as 1/0. It never changes, and may be shared among goroutines.
type Expr struct {
	op      operation
	a, b    *Expr
	value   ratio.Ratio // of a rational, or the exponent of a power
	swapped bool        // a and b were given in the other order
	hints   []*big.Int  // integers that may share factors with a radicand

	// These describe the expression written out as a tree, in which a shared part counts each time.
	height
	nodes      float64
	written    float64 // the bits of its rationals
	transforms float64 // about the limbs that an approximation transforms, for each limb of precision
	loss       int64   // about the bits of precision that its exponents cost
	held       int     // the most balls that are held at one time while it is evaluated
}

type operation uint8

const (
	opRational operation = iota
	opSum
	opProduct
	opPower
)

// Rational returns x as an Expr.
func Rational(x ratio.Ratio) *Expr {
	return &Expr{value: x, height: height{bigint.Log2(x.Num), bigint.Log2(x.Denom())}, nodes: 1, written: float64(x.Bits()), held: 1}
}

func integer(n int64) *Expr { return Rational(ratio.Of(n)) }

// Sum returns a + b.
func Sum(a, b *Expr) *Expr {
	x := join(opSum, a, b)
	x.height = a.plus(b.height)
	return x
}

// Product returns a·b.
func Product(a, b *Expr) *Expr {
	x := join(opProduct, a, b)
	x.height = a.times(b.height)
	if a.op != opRational && b.op != opRational {
		x.transforms += 2
	}
	return x
}

// join puts first the operand that holds more balls. Evaluated in that order, a tree holds only log2 of its nodes (Ershov).
func join(op operation, a, b *Expr) *Expr {
	swapped := a.held < b.held
	if swapped {
		a, b = b, a
	}
	return &Expr{
		op: op, a: a, b: b, swapped: swapped, nodes: a.nodes + b.nodes + 1, written: a.written + b.written,
		transforms: a.transforms + b.transforms, loss: max(a.loss, b.loss), held: max(a.held, b.held+1),
	}
}

var minusOne = integer(-1)

// Neg returns -x.
func Neg(x *Expr) *Expr { return Product(x, minusOne) }

// Power returns x^e. An odd root of a negative number is negative, and x^0 is 1.
func Power(x *Expr, e ratio.Ratio) *Expr {
	return &Expr{
		op: opPower, a: x, value: e, height: x.power(e), nodes: x.nodes + 1, written: x.written + float64(e.Bits()),
		transforms: x.transforms + reals.PowerTransforms(e, 64), loss: x.loss + reals.ExponentBits(e) - 1, held: x.held,
	}
}

// WithHints returns x, with integers that may share factors with its radicands. They spare Simplify some factoring.
func WithHints(x *Expr, hints []*big.Int) *Expr {
	y := *x
	y.hints = slices.Concat(x.hints, hints)
	return &y
}

// Bits returns about the memory that the rationals in x take, if it shares no part.
func (x *Expr) Bits() int64 { return int64(min(x.written, math.MaxInt64/4)) }

// smallTree is the number of nodes up to which a shared part is simply evaluated again.
const smallTree = 32

// countUses returns how many operations use each part of x. It returns nil for a small tree.
func countUses(x *Expr) map[*Expr]int {
	if x.nodes <= smallTree {
		return nil
	}
	uses := map[*Expr]int{}
	walk(x, uses, func(*Expr) {})
	return uses
}

// walk calls visit once for each part of x, and counts the uses.
func walk(x *Expr, uses map[*Expr]int, visit func(*Expr)) {
	for todo := []*Expr{x}; len(todo) > 0; {
		x, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if x == nil {
			continue
		}
		if uses[x]++; uses[x] == 1 {
			visit(x)
			todo = append(todo, x.a, x.b)
		}
	}
}

// balanced joins one or more values as a balanced tree.
func balanced[T *Expr | term](values []T, join func(a, b T) T) T {
	if len(values) == 1 {
		return values[0]
	}
	half := len(values) / 2
	return join(balanced(values[:half], join), balanced(values[half:], join))
}

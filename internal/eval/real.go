package eval

import (
	"errors"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/surd"
	"github.com/introot/introot/internal/syntax"
)

// A realNumber is exact, or else it is a radical. That may be rational after all: a long power is
// deferred, since a few of its digits need no more than an approximation.
type realNumber struct {
	exact      Rational
	radical    *surd.Expr
	irrational bool // some step is
}

func (x realNumber) isDeferred() bool { return x.radical != nil && !x.irrational }

func (x realNumber) expr() *surd.Expr {
	if x.radical != nil {
		return x.radical
	}
	return surd.Rational(x.exact.Ratio())
}

// realNumbers is the algebra of real numbers, for one root.
type realNumbers struct {
	*evaluator
	root *syntax.Node

	defers    bool
	tellsKind bool // irrational must be right, even where that takes a long power
	size      *interval

	keepsHints bool // the long integers that products are written with, which spare Simplify some factoring
	hints      []*big.Int
	hintBits   int64
}

// Real evaluates an expression that may have irrational steps. If it has none, the result is exact. Otherwise it is radical.
// If exactly is false, so is a result that has a long rational power, which is then not written out.
func (r *Reader) Real(t *syntax.Tree, exactly bool) (exact ratio.Ratio, radical *surd.Expr, err error) {
	defer syntax.Catch(&err)
	e := r.evaluator(t)
	e.isReal = true
	x := (&realNumbers{evaluator: e, root: t.Root, defers: true, tellsKind: exactly}).of(t.Root)
	if x.isDeferred() && exactly {
		e.isReal, e.estimated = false, false
		x = realNumber{exact: e.rational(t.Root)}
	}
	if x.radical != nil {
		return exact, x.radical, nil
	}
	return x.exact.Ratio(), nil, nil
}

// Radical is Real for a result that is to be simplified.
func (r *Reader) Radical(t *syntax.Tree) (x *surd.Expr, err error) {
	defer syntax.Catch(&err)
	e := r.evaluator(t)
	e.isReal = true
	in := &realNumbers{evaluator: e, root: t.Root, defers: true, tellsKind: true, keepsHints: true}
	x = in.of(t.Root).expr()
	return surd.WithHints(x, in.hints), nil
}

func (in *realNumbers) exactly() rationals { return rationals{in.evaluator} }

func (in *realNumbers) of(n *syntax.Node) realNumber {
	x := walk(in.evaluator, in, n)
	isComposed := n.Op == syntax.Multiply || n.Op == syntax.Power || n.Op == syntax.Invert || n.Op == syntax.Negate
	if in.keepsHints && !isComposed && x.radical == nil && x.exact.isInteger() {
		in.takeHints(n, x.exact.Ratio().Num)
	}
	return x
}

func (in *realNumbers) takeHints(n *syntax.Node, x *big.Int) {
	add := func(x *big.Int) {
		if length := bigint.BitLen(x); length > 32 && in.hintBits+length <= in.MaxBits {
			in.hints = append(in.hints, new(big.Int).Abs(x))
			in.hintBits += length
		}
	}
	if n.Op != syntax.Name {
		add(x)
		return
	}
	for _, p := range in.Names.value(n.Text).parts {
		add(p.Base)
	}
}

func (in *realNumbers) bits(x realNumber) int64 {
	if x.radical != nil {
		return x.radical.Bits()
	}
	return in.exactly().bits(x.exact)
}

func (in *realNumbers) leaf(n *syntax.Node) realNumber { return realNumber{exact: in.rational(n)} }

func (in *realNumbers) negate(x realNumber) realNumber {
	if x.radical == nil {
		return realNumber{exact: in.exactly().negate(x.exact)}
	}
	return realNumber{radical: surd.Neg(x.radical), irrational: x.irrational}
}

func (in *realNumbers) invert(n *syntax.Node, x realNumber) realNumber {
	if x.radical == nil {
		return realNumber{exact: in.exactly().invert(n, x.exact)}
	}
	return realNumber{radical: surd.Power(x.radical, ratio.Of(-1)), irrational: x.irrational}
}

func (in *realNumbers) add(x, y realNumber) realNumber {
	if x.radical == nil && y.radical == nil {
		return realNumber{exact: in.exactly().add(x.exact, y.exact)}
	}
	return realNumber{radical: surd.Sum(x.expr(), y.expr()), irrational: x.irrational || y.irrational}
}

func (in *realNumbers) multiply(x, y realNumber) realNumber {
	if x.radical == nil && y.radical == nil {
		return realNumber{exact: in.exactly().multiply(x.exact, y.exact)}
	}
	return realNumber{radical: surd.Product(x.expr(), y.expr()), irrational: x.irrational || y.irrational}
}

func (in *realNumbers) power(n *syntax.Node, base realNumber) realNumber {
	k := in.exponentOf(n)
	if base.isDeferred() && !k.isInteger() && in.tellsKind { // its root may be rational
		base = in.writtenOut(n.A)
		in.at = n.At
	}
	if base.radical != nil {
		return realNumber{radical: surd.Power(base.radical, k.Ratio()), irrational: base.irrational}
	}
	if !k.isInteger() {
		exponent := k.Ratio()
		root, ok := in.exactly().exactRoot(base.exact, exponent.Den)
		if !ok {
			return realNumber{radical: surd.Power(base.expr(), exponent), irrational: true}
		}
		base.exact, k = root, in.integer(exponent.Num)
	}
	if in.defers && in.isWorthDeferring(base.exact, k) {
		return realNumber{radical: surd.Power(base.expr(), k.Ratio())}
	}
	return realNumber{exact: in.exactly().raise(base.exact, k)}
}

// writtenOut returns the value of a node without deferring any power.
func (in *realNumbers) writtenOut(n *syntax.Node) realNumber {
	return (&realNumbers{evaluator: in.evaluator, root: n}).of(n)
}

// isWorthDeferring reports whether a power is long. An integer must also be much longer than the whole value, since otherwise all its digits count.
func (in *realNumbers) isWorthDeferring(base, k Rational) bool {
	if times, ok := k.Int64(); base.sign() == 0 || base.isShort() && ok && magnitude(times) <= longBits/64 {
		return false
	}
	x := base.Ratio()
	length := max(bigint.Log2(x.Num), bigint.Log2(x.Denom())) * math.Abs(k.Ratio().Float())
	if length <= longBits || math.IsNaN(length) || x.Den != nil || k.sign() < 0 {
		return length > longBits
	}
	if in.size == nil {
		in.size = new(in.boundOfReal(in.root).size)
	}
	return dwarfs(length, *in.size)
}

// dwarfs reports whether a power of that many bits is much longer than a value of that size.
func dwarfs(length float64, size interval) bool { return size.hi < length/4 }

// series takes a rational one as such, so that it is carried.
func (in *realNumbers) series(n *syntax.Node) (x realNumber) {
	var err error
	before := *in.evaluator
	func() {
		defer syntax.Catch(&err)
		x.exact = in.rational(n)
	}()
	if err == nil {
		return x
	} else if !errors.Is(err, errIrrational) {
		panic(err)
	}
	*in.evaluator = before
	r := in.rangeOf(n)
	held := in.hold(r.count * surdNodeBits)
	in.held -= held
	return fold(in.evaluator, in, n, r)
}

// surdNodeBits is about the memory of a term that is a radical, beside its digits.
const surdNodeBits = 4096

func (in *realNumbers) call(n *syntax.Node) realNumber {
	f := &functions[n.Slot]
	if f.ofReal == nil {
		return in.leaf(n)
	}
	argument := *in
	argument.root, argument.size, argument.keepsHints = n.Args[0], nil, false
	x := argument.of(n.Args[0])
	in.at = n.At
	return f.ofReal(in, x)
}

// callOfReal is call in the algebra of rationals, for a function of a real number.
func (q rationals) callOfReal(n *syntax.Node) Rational {
	in := &realNumbers{evaluator: q.evaluator, root: n, defers: true}
	x := in.call(n)
	if x.isDeferred() {
		x = in.writtenOut(n)
	}
	if x.irrational {
		q.refuseIrrational()
	}
	return x.exact
}

func (in *realNumbers) calculator() *surd.Calculator {
	return &surd.Calculator{Work: in.Work, Limits: in.Limits()}
}

package search

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
)

// A term is a part of a formula along one line.
type term struct {
	rule
	line *line
	size size
	cost float64 // about the nanoseconds of one residue
	// repeats is false if it has a period for no modulus.
	repeats bool
	// factorials is about the largest argument of one, which a witness must exceed.
	factorials float64
}

// A rule gives the residues of one kind of term.
type rule interface {
	// residues returns those at some points of the line, on the stack.
	residues(r *ring, points []uint64) fractions
	// period returns one of the residues along the line, or 0 if there is none up to wheel.MaxPeriod.
	period(r *ring) uint64
}

// A size bounds the binary logarithms of a numerator and a denominator, if it is proved. Otherwise it is a guess.
type size struct {
	num, den float64
	proved   bool
}

// bits allows for the rounding of the floats.
func (s size) bits() float64 { return max(s.num, s.den)*(1+1e-9) + 1e-6 }

func (s size) isInteger() bool { return s.proved && s.den == 0 }

// times returns the size of a power whose exponent is from 0 to k.
func (s size) times(k float64) size {
	k = min(k, 1e100) // which keeps 0·k a number
	return size{min(s.num*k, 1e200), min(s.den*k, 1e200), s.proved}
}

// combined returns a term that is made of others. Its own step has that cost.
func combined(r rule, s size, cost float64, operands ...*term) *term {
	t := &term{rule: r, line: operands[0].line, size: s, cost: cost, repeats: true}
	for _, operand := range operands {
		t.cost += operand.cost
		t.repeats = t.repeats && operand.repeats
		t.factorials = max(t.factorials, operand.factorials)
	}
	return t
}

func (l *line) constant(x ratio.Ratio) *term {
	return &term{rule: constant{x}, line: l, size: size{bigint.Log2(x.Num), bigint.Log2(x.Denom()), true}, cost: 0.5, repeats: true}
}

func (l *line) variable() *term {
	length := max(bigint.Log2(l.first), bigint.Log2(l.member(nil, l.count-1)))
	return &term{rule: variable{l}, line: l, size: size{length, 0, true}, cost: 3, repeats: true}
}

func add(a, b *term) *term {
	s := size{max(a.size.num+b.size.den, b.size.num+a.size.den) + 1, a.size.den + b.size.den, a.size.proved && b.size.proved}
	return combined(sum{a, b}, s, 1.5, a, b)
}

func multiply(a, b *term) *term {
	return combined(product{a, b}, size{a.size.num + b.size.num, a.size.den + b.size.den, a.size.proved && b.size.proved}, 2, a, b)
}

func negate(a *term) *term { return multiply(a, a.line.constant(ratio.Of(-1))) }

func invert(a *term) *term {
	return combined(inverse{a}, size{a.size.den, a.size.num, a.size.proved}, 4, a)
}

// compile returns the term of a node.
func (l *line) compile(n *syntax.Node) *term {
	if !n.DependsOn(l.slot) {
		if x, ok := l.valueAt(n, 0, partBits); ok {
			return l.constant(x.Ratio())
		}
	}
	switch n.Op {
	case syntax.Variable:
		if int(n.Slot) == l.slot {
			return l.variable()
		}
	case syntax.Negate:
		return negate(l.compile(n.A))
	case syntax.Invert:
		return invert(l.compile(n.A))
	case syntax.Add:
		return add(l.compile(n.A), l.compile(n.B))
	case syntax.Multiply:
		return multiply(l.compile(n.A), l.compile(n.B))
	case syntax.Power:
		if k := l.indexOf(n.B); k.moves || k.den == 1 {
			return raise(l.compile(n.A), k, false)
		}
	case syntax.Call:
		return l.call(n)
	case syntax.Sum, syntax.Product:
		return l.series(n)
	}
	return l.byValue(n)
}

// byValue returns a term whose residues come from its exact value.
func (l *line) byValue(n *syntax.Node) *term {
	if !n.DependsOn(l.slot) {
		if x, ok := l.longConstant(n); ok {
			return l.constant(x)
		}
	}
	return &term{rule: exact{l, n}, line: l, size: size{64, 64, false}, cost: 300}
}

// longConstant returns the value of a node that is the same on the whole line. It keeps one that is the same everywhere.
func (l *line) longConstant(n *syntax.Node) (ratio.Ratio, bool) {
	if x, ok := l.constants[n]; ok {
		return x, true
	}
	x, ok := l.valueAt(n, 0, l.reader.MaxBits)
	if ok && n.Uses == 0 {
		l.constants[n] = x.Ratio()
	}
	return x.Ratio(), ok
}

// raise returns base^k. If natural is true, it has no value at a negative k.
func raise(base *term, k *index, natural bool) *term {
	s := base.size.times(k.largest())
	if !natural && (!k.proved || k.least < 0) {
		s.num, s.den = max(s.num, s.den), max(s.num, s.den)
	}
	s.proved = s.proved && k.proved
	if fixed, ok := k.constant(); ok && fixed >= 0 {
		return combined(fixedPower{base, uint64(fixed)}, s, 3*math.Log2(float64(fixed)+1), base)
	}
	t := combined(power{base, k, natural}, s, 60+k.cost(), base)
	t.repeats = t.repeats && k.proved && (!natural || k.isAtLeast(0))
	return t
}

func (x *index) cost() float64 {
	if x.isLinear {
		return 1
	}
	return 100
}

// isWithinReach reports whether a product can be carried up to an index. One that is no polynomial may leap, as in (n!)!.
func (x *index) isWithinReach() bool {
	return x.proved || x.largest() < 1<<12*float64(x.line.count)+1<<24
}

func (l *line) call(n *syntax.Node) *term {
	switch eval.ResidueOf(n) {
	case eval.OfFactorial:
		if k := l.indexOf(n.Args[0]); k.isWithinReach() {
			return l.factorial(n, 0, k)
		}
	case eval.OfPrimorial:
		k := l.indexOf(n.Args[0])
		if !k.isWithinReach() {
			break
		}
		return &term{rule: primorial{k, n}, line: l, size: size{1.5 * k.largest(), 0, k.proved}, cost: 60 + k.cost(), repeats: k.proved, factorials: k.largest()}
	case eval.OfFibonacci:
		k := l.indexOf(n.Args[0])
		return &term{rule: fibonacci{k}, line: l, size: size{0.7 * k.largest(), 0, k.proved}, cost: 120 + k.cost(), repeats: k.proved}
	case eval.OfBinomial:
		return l.binomial(n)
	case eval.OfShift:
		if x := l.compile(n.Args[0]); x.size.isInteger() {
			l.usedBounds = true
			return multiply(x, raise(l.constant(ratio.Of(2)), l.indexOf(n.Args[1]), true))
		}
	}
	return l.byValue(n)
}

// factorial returns that of an index. A node may have several, each with its role.
func (l *line) factorial(n *syntax.Node, role int, k *index) *term {
	length := k.largest() * math.Log2(k.largest()+1)
	return &term{rule: factorial{k, site{n, role}}, line: l, size: size{length, 0, k.proved}, cost: 30 + k.cost(), repeats: k.proved, factorials: k.largest()}
}

// mostFactors is the k up to which binomial(n, k) is taken as a polynomial in n.
const mostFactors = 1 << 12

func difference(a, b *syntax.Node) *syntax.Node {
	return syntax.Apply(syntax.Add, a, syntax.Apply(syntax.Negate, b, nil))
}

// binomial is a polynomial if k or n - k is fixed. Otherwise it is a quotient of factorials, which has no value where one of them is negative.
func (l *line) binomial(node *syntax.Node) *term {
	n, k, rest := l.indexOf(node.Args[0]), l.indexOf(node.Args[1]), l.indexOf(difference(node.Args[0], node.Args[1]))
	factors, ok := k.constant()
	if fewer, isFixed := rest.constant(); isFixed && (!ok || 0 <= fewer && fewer < factors) && n.isAtLeast(0) {
		factors, ok = fewer, true
	}
	if ok && 0 <= factors && factors <= mostFactors {
		length := float64(factors) * math.Log2(n.largest()+float64(factors)+1)
		return &term{rule: falling{n, uint64(factors)}, line: l, size: size{length, 0, n.proved}, cost: 3*float64(factors) + n.cost(), repeats: n.proved}
	}
	t := multiply(l.factorial(node, 0, n), invert(multiply(l.factorial(node, 1, k), l.factorial(node, 2, rest))))
	// Its factorials cost a step for each integer up to n. Where that is far more than the value's length, the value is quicker.
	t.size, t.repeats = size{min(n.largest(), min(k.largest(), rest.largest())*math.Log2(n.largest()+2)), 0, false}, false
	if n.largest() > 64*t.size.num*float64(l.count) && t.size.num < float64(l.reader.MaxBits) {
		return l.byValue(node)
	}
	return t
}

// series returns a polynomial if the series is one. Otherwise it compares two runs of terms that start at the least lower bound.
func (l *line) series(n *syntax.Node) *term {
	if f, den, ok := l.asPolynomial(n); ok {
		t := l.constant(ratio.Of(0))
		for i := len(f) - 1; i >= 0; i-- {
			t = add(multiply(t, l.variable()), l.constant(ratio.Ratio{Num: f[i]}))
		}
		return multiply(t, l.constant(ratio.Ratio{Num: den}.Inverse()))
	}
	after := syntax.Apply(syntax.Add, n.Args[1], syntax.Small(1))
	from, to := l.indexOf(n.Args[0]), l.indexOf(after)
	count := l.indexOf(difference(after, n.Args[0]))
	isOrdered := count.isAtLeast(0)
	_, isFixed := from.constant()
	if n.Args[2].DependsOn(l.slot) || !from.proved || !to.proved || max(from.largest(), to.largest()) > 1<<52 || !isFixed && !isOrdered {
		return l.byValue(n)
	}
	l.usedBounds = true
	inner := &line{reader: l.reader, memory: l.memory, slot: int(n.Slot), count: uint64(max(1, to.most-from.least))}
	inner.progression = progression{first: big.NewInt(int64(from.least)), step: one}
	inner.reader.Point = append(slices.Clip(l.reader.Point), inner.first)
	terms := inner.compile(n.Args[2])
	t := l.running(n, 0, terms, to)
	switch t.repeats = t.repeats && isOrdered; {
	case isFixed:
		return t
	case n.Op == syntax.Sum:
		return add(t, negate(l.running(n, 1, terms, from)))
	}
	t = multiply(t, invert(l.running(n, 1, terms, from)))
	t.size = terms.size.times(count.largest()) // the terms that both runs have cancel
	return t
}

// running returns the sum or the product of some terms, from the start of their line up to but not including an index.
func (l *line) running(n *syntax.Node, role int, terms *term, end *index) *term {
	count := float64(terms.line.count)
	s := terms.size.times(count)
	if n.Op == syntax.Sum {
		s.num = terms.size.num + s.den + math.Log2(count)
	}
	signature := terms.line.first.String()
	for slot, x := range l.reader.Point {
		if n.Args[2].DependsOn(slot) {
			signature += " " + x.Text(16)
		}
	}
	// Each witness has to pass every term, and about 30 of them are ever asked.
	t := combined(running{terms, end, site{n, role}, signature}, s, 15*terms.cost+end.cost(), terms)
	t.line, t.repeats = l, t.repeats && n.Op == syntax.Sum
	if n.Op == syntax.Product {
		t.factorials = max(t.factorials, math.Exp2(min(terms.size.bits(), 40)))
	}
	return t
}

package eval

import (
	"math/big"

	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/syntax"
)

// An algebra is a kind of value, with its operations. They report an error by the evaluator's fail or check.
type algebra[T Rational | written | realNumber | polynomial | bound] interface {
	// of returns the value of a node. It is walk, with whatever the algebra does before or after each step.
	of(n *syntax.Node) T
	leaf(n *syntax.Node) T
	negate(a T) T
	invert(n *syntax.Node, a T) T
	add(a, b T) T
	multiply(a, b T) T
	// These three evaluate the other operands themselves, since those are of another kind.
	power(n *syntax.Node, base T) T
	call(n *syntax.Node) T
	series(n *syntax.Node) T
	// bits returns the memory that a value takes.
	bits(a T) int64
}

// walk applies the operation of a node to the values of its operands.
func walk[T Rational | written | realNumber | polynomial | bound](e *evaluator, in algebra[T], n *syntax.Node) T {
	e.at = n.At
	switch n.Op {
	case syntax.Literal, syntax.Name, syntax.Variable, syntax.Unknown:
		return in.leaf(n)
	case syntax.Call:
		return in.call(n)
	case syntax.Sum, syntax.Product:
		return in.series(n)
	}
	a := in.of(n.A)
	e.at = n.At
	switch n.Op {
	case syntax.Negate:
		return in.negate(a)
	case syntax.Invert:
		return in.invert(n, a)
	}
	held := e.hold(in.bits(a))
	if n.Op == syntax.Power {
		a = in.power(n, a)
		e.held -= held
		return a
	}
	b := in.of(n.B)
	e.at = n.At
	held += e.hold(in.bits(b))
	e.held -= held
	if n.Op == syntax.Add {
		return in.add(a, b)
	}
	return in.multiply(a, b)
}

// An evaluator is the state of one evaluation, whatever its algebras.
type evaluator struct {
	Reader
	tree *syntax.Tree
	at   int   // the place in the text of the step that is running
	held int64 // the bits of the values that wait for another operand

	estimated bool
	isSystem  bool // the tree may have several unknowns
	isReal    bool // the tree's own value may be irrational

	indices   []Rational // of the series that are running, after the slots of the point
	arguments []*big.Int // of the calls that are running
	parts     []part     // of the written products that are waiting
	carries   carries
	spare     []big.Int // room for short values that need not outlast the evaluation
	primes    *eratosthenes.Counter
}

func (r *Reader) evaluator(t *syntax.Tree) *evaluator {
	if r.Memory == nil {
		return &evaluator{Reader: *r, tree: t}
	}
	e := &r.Memory.evaluator
	e.Reader, e.tree, e.primes = *r, t, &r.Memory.primes
	e.held, e.estimated, e.isReal, e.isSystem, e.spare = 0, false, false, false, nil
	e.indices, e.arguments, e.parts = e.indices[:0], e.arguments[:0], e.parts[:0]
	if r.Variables == nil { // the nodes of the last tree may be those of this one
		e.carries = nil
	}
	return e
}

// ErrOperand is the kind of the error for an operand that its function or operator does not take.
var ErrOperand = cause.New(cause.ErrRange, "an operand is not of the kind that is needed")

func (e *evaluator) fail(format string, args ...any) {
	e.check(cause.New(ErrOperand, format, args...))
}

// check fails with an error, if there is one.
func (e *evaluator) check(err error) {
	if err != nil {
		panic(&syntax.Error{Text: e.tree.Text, At: e.at, Cause: err})
	}
}

// longBits is the length from which an operation takes longer than an estimate of the whole tree.
const longBits = 1 << 14

// checkBits refuses a value whose binary logarithm is this large.
func (e *evaluator) checkBits(log float64) {
	if log >= float64(min(longBits, e.MaxBits)) {
		e.estimateOnce()
	}
	if log >= float64(e.MaxBits) {
		e.check(cause.OverLimit("the value exceeds", e.MaxBits))
	}
}

// roomFor is checkBits for a logarithm from floats, before the value is made.
// What slips through is a bit too long at most, and is refused afterwards.
func (e *evaluator) roomFor(log float64) { e.checkBits(log * (1 - 1e-13)) }

// hold counts a value of that many bits as waiting, and returns them. It is also where a walk polls.
func (e *evaluator) hold(bits int64) int64 {
	if bits > 0 {
		e.holdLong(bits)
	}
	return bits
}

func (e *evaluator) holdLong(bits int64) {
	e.Work.Poll()
	e.held += bits
	if limit := e.Limits().Held; e.held > limit {
		e.check(cause.OverLimit("the expression nests so deeply that the values held at one time exceed", limit))
	}
}

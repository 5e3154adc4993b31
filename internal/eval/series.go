package eval

import (
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/syntax"
)

// A run is the count integers from first on.
type run struct {
	first Rational
	count int64
}

// rangeOf returns the indices of a series. There are none if its upper bound is below its lower one.
func (e *evaluator) rangeOf(n *syntax.Node) run {
	q := rationals{e}
	from, to := e.rational(n.Args[0]), e.rational(n.Args[1])
	e.at = n.At
	if !from.isInteger() || !to.isInteger() {
		e.fail("the bounds of a sum or a product must be integers")
	}
	gap := q.add(to, q.negate(from))
	if gap.sign() < 0 {
		return run{from, 0}
	}
	last, isShort := gap.Int64()
	if !isShort || last >= maxTerms {
		e.fail("a sum or a product may have at most 2^40 terms")
	}
	if last > longBits {
		e.estimateOnce()
	}
	return run{from, last + 1}
}

// maxTerms is more than could be visited in a day.
const maxTerms = 1 << 40

func (e *evaluator) from(r run, skipped, count int64) run {
	return run{rationals{e}.add(r.first, e.word(skipped)), count}
}

// fold returns the sum or the product of the terms of a series at some indices. It goes by halves, which keeps the operands alike in size.
func fold[T Rational | written | realNumber | polynomial](e *evaluator, in algebra[T], n *syntax.Node, r run) T {
	switch {
	case r.count == 0 && n.Op == syntax.Sum:
		return in.of(zeroNode)
	case r.count == 0:
		return in.of(oneNode)
	case r.count == 1:
		e.Work.Poll()
		e.indices = append(e.indices, r.first)
		term := in.of(n.Args[2])
		e.indices = e.indices[:len(e.indices)-1]
		return term
	}
	half := r.count / 2
	a := fold(e, in, n, run{r.first, half})
	held := e.hold(in.bits(a))
	b := fold(e, in, n, e.from(r, half, r.count-half))
	e.at, e.held = n.At, e.held-held
	if n.Op == syntax.Sum {
		return in.add(a, b)
	}
	return in.multiply(a, b)
}

var zeroNode, oneNode = syntax.Small(0), syntax.Small(1)

// A carry is the last value of a series. The next is seldom far from it, as in a search, or inside another series.
type carry struct {
	run
	value Rational
}

// carries has one for each series, and each value of the outer variables that its term uses.
type carries map[carryKey]carry

type carryKey struct {
	series *syntax.Node
	outer  [2]int64
}

// maxCarries bounds their number. A short inner loop keeps one for each of its points.
const maxCarries = 1 << 12

// keyOf reports false if the term uses too many variables, or long ones.
func (e *evaluator) keyOf(n *syntax.Node) (key carryKey, ok bool) {
	key.series = n
	used := 0
	for slot := range n.Slot {
		if !n.Args[2].DependsOn(int(slot)) {
			continue
		}
		value, isShort := rationals{e}.leaf(&syntax.Node{Op: syntax.Variable, Slot: slot}).Int64()
		if !isShort || used == len(key.outer) {
			return key, false
		}
		key.outer[used] = value
		used++
	}
	return key, true
}

// fewTerms is the most that are quicker to evaluate than to look up.
const fewTerms = 4

func (q rationals) series(n *syntax.Node) Rational {
	wanted := q.rangeOf(n)
	key, hasKey := q.keyOf(n)
	if !hasKey || wanted.count <= fewTerms {
		return fold(q.evaluator, q, n, wanted)
	}
	value, ok := q.carried(n, q.carries[key], wanted)
	if !ok {
		value = fold(q.evaluator, q, n, wanted)
	}
	q.keep(key, carry{run{wanted.first.own(), wanted.count}, value.own()})
	return value
}

// keep stores a carry. It forgets the others if they would be too many, or too long together.
func (e *evaluator) keep(key carryKey, c carry) {
	length := rationals{e}.bits(c.value)
	if count := int64(len(e.carries)); count == 0 || count > maxCarries || count*length > e.Limits().Held/4 {
		e.carries = carries{}
	}
	e.carries[key] = c
}

// own returns x in memory that no later evaluation takes.
func (x Rational) own() Rational {
	if x.isShort() || x.long.Bits() > 4*longBits && x.long.Den == nil {
		return x
	}
	return Rational{long: ratio.FromRat(x.long.Rat())}
}

// carried returns the value of a series from its last one, by the terms that have come and gone at either end. It reports whether that pays.
func (q rationals) carried(n *syntax.Node, last carry, wanted run) (Rational, bool) {
	if last.count == 0 {
		return Rational{}, false
	}
	low, isShort := q.add(wanted.first, q.negate(last.first)).Int64() // how far each end has moved
	high := low + wanted.count - last.count
	if !isShort || magnitude(low) > maxTerms || magnitude(low)+magnitude(high) >= uint64(wanted.count) {
		return Rational{}, false
	}
	value, ok := q.withTerms(n, last.value, last.run, last.count, last.count+high)
	if !ok {
		return value, false
	}
	return q.withTerms(n, value, last.run, low, 0)
}

// withTerms puts in the terms from one offset up to another. If the second is the lower, it takes those between them out.
// It reports false if one of those is a factor 0.
func (q rationals) withTerms(n *syntax.Node, value Rational, r run, from, to int64) (Rational, bool) {
	if from == to {
		return value, true
	}
	change := fold(q.evaluator, q, n, q.from(r, min(from, to), max(from-to, to-from)))
	q.at = n.At
	switch {
	case n.Op == syntax.Sum && from < to:
		return q.add(value, change), true
	case n.Op == syntax.Sum:
		return q.add(value, q.negate(change)), true
	case from < to:
		return q.multiply(value, change), true
	case change.sign() == 0:
		return value, false
	}
	return q.multiply(value, q.invert(n, change)), true
}

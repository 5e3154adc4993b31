package eval

import (
	"math"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/surd"
	"github.com/introot/introot/internal/syntax"
)

// A bound is what is known of a value without computing it. For a single term c·x^k, it describes c.
type bound struct {
	size       interval // holds log2 of the magnitude
	sign       float64  // ±1, or 0 if unknown
	exact      float64  // the value if it is a short integer, and else NaN
	polynomial bool     // the text holds the unknown
	degree     float64  // as written
	sums       float64  // the number of its factors that are sums of terms of different degrees
}

var unknown = bound{size: anywhere, exact: math.NaN()}

// orExactly returns the bound of x if x is an integer that a float holds exactly, and else b.
func (b bound) orExactly(x float64) bound {
	switch {
	case !(math.Abs(x) < 1<<53):
		return b
	case x == 0:
		return bound{size: anywhere}
	}
	return bound{size: log2(math.Abs(x)), sign: math.Copysign(1, x), exact: x}
}

// magnitude returns an interval that holds the absolute value.
func (b bound) magnitude() interval {
	if !math.IsNaN(b.exact) {
		return point(math.Abs(b.exact))
	}
	return interval{math.Exp2(b.size.lo), math.Exp2(b.size.hi)}.widened()
}

// height is a lower bound on log2 of the numerator or of the denominator.
func (b bound) height() float64 {
	if h := max(b.size.lo, -b.size.hi); h > 0 {
		return h
	}
	return 0
}

// bounds is the algebra that refuses a tree which is sure to exceed a limit. It only refuses; the others have the last word.
type bounds struct {
	*evaluator
	indices []bound // of the series around the node

	// Inside a real number a power may be deferred, so its size is only noted.
	lenient bool
	largest float64
}

func (e *evaluator) estimateOnce() {
	if !e.estimated && e.tree.Root.Op > syntax.Unknown {
		e.estimate()
	}
}

// estimate returns the bound of the whole tree.
func (e *evaluator) estimate() bound {
	e.estimated = true
	at, held := e.at, e.held
	e.held = 0
	in := &bounds{evaluator: e}
	var b bound
	if e.isReal {
		b = in.ofReal(e.tree.Root)
	} else {
		b = in.of(e.tree.Root)
	}
	e.at, e.held = at, held
	return b
}

// boundOfReal returns that of a part of the tree, at the indices of the series that are running.
func (e *evaluator) boundOfReal(n *syntax.Node) bound {
	e.estimateOnce()
	at := e.at
	in := &bounds{evaluator: e}
	for _, index := range e.indices {
		in.indices = append(in.indices, exactBound(index.Ratio()))
	}
	b := in.ofReal(n)
	e.at = at
	return b
}

// ofReal refuses a real number with a part that is too long, unless that will be deferred.
func (in *bounds) ofReal(n *syntax.Node) bound {
	inner := bounds{evaluator: in.evaluator, indices: in.indices, lenient: true}
	b := inner.of(n)
	if !dwarfs(inner.largest, b.size) || inner.largest > surd.MaxExponent {
		in.checkBits(inner.largest)
	}
	in.checkBits(b.size.lo)
	return b
}

// ofRational is of for an exponent, or the argument of a function of integers.
func (in *bounds) ofRational(n *syntax.Node) bound {
	lenient := in.lenient
	in.lenient = false
	b := in.of(n)
	in.lenient = lenient
	return b
}

func (in *bounds) of(n *syntax.Node) bound {
	in.Work.Poll()
	b := walk(in.evaluator, in, n)
	in.at = n.At
	if !in.lenient {
		in.checkBits(b.height())
	} else if b.size.lo > in.largest {
		in.largest = b.size.lo
	}
	if b.sums > float64(poly.MaxDegree)+0.5 {
		in.check(poly.ErrDegree)
	}
	return b
}

func (in *bounds) bits(b bound) int64 {
	if in.lenient {
		return 0
	}
	return int64(b.height() * 0.999)
}

func (in *bounds) leaf(n *syntax.Node) bound {
	switch slot := int(n.Slot); {
	case n.Op == syntax.Literal:
		return literalBound(n)
	case n.Op == syntax.Name:
		return exactBound(in.Names.value(n.Text).Ratio)
	case n.Op == syntax.Unknown:
		return bound{size: point(0), sign: 1, exact: math.NaN(), polynomial: true, degree: 1}
	case slot >= len(in.Point):
		return in.indices[slot-len(in.Point)]
	}
	return exactBound(ratio.Ratio{Num: in.Point[n.Slot]})
}

func (*bounds) negate(a bound) bound {
	a.sign, a.exact = -a.sign, -a.exact
	return a
}

func (*bounds) invert(_ *syntax.Node, a bound) bound {
	return bound{size: a.size.negated(), sign: a.sign, exact: math.NaN(), polynomial: a.polynomial}
}

func (*bounds) add(a, b bound) bound { return sumBound(a, b).orExactly(a.exact + b.exact) }

func (*bounds) multiply(a, b bound) bound { return productBound(a, b).orExactly(a.exact * b.exact) }

func (in *bounds) call(n *syntax.Node) bound {
	f := &functions[n.Slot]
	var args []bound
	for _, arg := range n.Args {
		if f.ofReal != nil {
			args = append(args, in.ofReal(arg))
		} else {
			args = append(args, in.ofRational(arg))
		}
	}
	if f.bound == nil {
		return unknown
	}
	return f.bound(args)
}

// series takes the term at the last index, and for a product, over each half of a positive range.
func (in *bounds) series(n *syntax.Node) bound {
	from, to := in.ofRational(n.Args[0]).exact, in.ofRational(n.Args[1]).exact
	over := func(index bound) bound {
		in.indices = append(in.indices, index)
		defer func() { in.indices = in.indices[:len(in.indices)-1] }()
		return in.of(n.Args[2])
	}
	between := func(low, high float64) bound {
		term := over(bound{size: interval{log2(low).lo, log2(high).hi}, sign: 1, exact: math.NaN()})
		return bound{size: term.size.times(point(high - low + 1)), sign: max(0, term.sign), exact: math.NaN()}
	}
	if from <= to {
		over(unknown.orExactly(to))
	}
	if n.Op == syntax.Product && 1 <= from && from < to && !n.HasUnknown {
		middle := math.Floor((from + to) / 2)
		return productBound(between(from, middle), between(middle+1, to))
	}
	return bound{size: anywhere, exact: math.NaN(), polynomial: n.HasUnknown, degree: math.NaN()}
}

func literalBound(n *syntax.Node) bound {
	const exactDigits = 10 // a float holds that many in any base
	head := n.Text[:min(exactDigits, len(n.Text))]
	top, _ := strconv.ParseUint(head, int(n.Base), 64) // the parser checked the digits
	if len(head) == len(n.Text) {
		return unknown.orExactly(float64(top))
	}
	size := interval{log2(float64(top)).lo, log2(float64(top + 1)).hi}
	scale := log2(float64(n.Base)).times(point(float64(len(n.Text) - len(head))))
	return bound{size: size.plus(scale), sign: 1, exact: math.NaN()}
}

func exactBound(v ratio.Ratio) bound {
	if v.Den == nil && v.Num.BitLen() <= 53 {
		return unknown.orExactly(float64(v.Num.Int64()))
	}
	size := point(bigint.Log2(v.Num)).widened().plus(point(bigint.Log2(v.Denom())).widened().negated())
	return bound{size: size, sign: float64(v.Num.Sign()), exact: math.NaN()}
}

func sumBound(a, b bound) bound {
	v := unknown
	if a.polynomial || b.polynomial {
		v.polynomial = true
		v.degree = max(a.degree, b.degree)
		if a.degree < b.degree || a.degree > b.degree { // either may be unknown
			v.sums = 1
		}
		return v
	}
	if a.size.hi < b.size.hi {
		a, b = b, a
	}
	v.size.hi = point(a.size.hi + math.Log2(1+math.Exp2(b.size.hi-a.size.hi))).widened().hi
	if a.sign*b.sign > 0 {
		v.size.lo = max(a.size.lo, b.size.lo)
		v.sign = a.sign
	} else if a.size.lo > b.size.hi+0.5 {
		v.size.lo = point(a.size.lo + math.Log2(1-math.Exp2(b.size.hi-a.size.lo))).widened().lo
		v.sign = a.sign
	}
	return v
}

func productBound(a, b bound) bound {
	v := unknown
	v.size = a.size.plus(b.size)
	v.sign = a.sign * b.sign
	v.polynomial = a.polynomial || b.polynomial
	v.degree = a.degree + b.degree
	v.sums = a.sums + b.sums
	return v
}

func (in *bounds) power(n *syntax.Node, a bound) bound {
	b := in.ofRational(n.B)
	in.at = n.At
	times := b.magnitude()
	v := unknown
	v.polynomial = a.polynomial
	if a.degree > 0 && times.lo > 0 && b.sign > 0 {
		v.degree = a.degree * times.lo
		v.sums = a.sums * times.lo
	}
	if a.height() > 0 && times.lo > 0 && !in.lenient {
		in.checkBits(point(a.height()).times(times).lo)
	}
	if b.sign == 0 {
		return v
	}
	v.size = a.size.times(times)
	v.sign = max(a.sign, 0)
	if b.sign < 0 {
		v.size = v.size.negated()
		return v
	}
	if math.IsNaN(a.exact) || math.IsNaN(b.exact) {
		return v
	}
	return v.orExactly(math.Pow(a.exact, b.exact))
}

// Package eval computes the value of a tree from package syntax, within limits.
//
// One walk serves four algebras: bounds on sizes, rationals, polynomials and radicals. Before the first long operation,
// the bounds refuse most of what would exceed a limit. Each operation checks again before it allocates.
package eval

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/syntax"
)

// DefaultMaxBits is the limit on one value, unless the user sets another.
const DefaultMaxBits = min(1<<32, bigint.MaxBits)

// A Reader reads and evaluates text.
type Reader struct {
	Work *work.Work
	// MaxBits is the longest number or intermediate value.
	MaxBits int64
	// Warn, if not nil, hears of text that is read as written but may not be meant.
	Warn func(string)
	// Names are the fixed values that a text may refer to.
	Names *Names
	// Variables are the names whose values are those of Point.
	Variables []string
	Point     []*big.Int
	// Base is that of digits without a prefix; 0 means 10.
	Base int
	// Decimals reads 3.375 as a decimal, with a warning, where it would be refused as ambiguous.
	Decimals bool
	// Memory, if not nil, lasts from one evaluation to the next. Only one goroutine may use it.
	Memory *Memory
}

// Limits returns MaxBits, and the bits that the values held at one time may have together.
func (r *Reader) Limits() cause.Limits { return cause.LimitsOf(r.MaxBits) }

// Number returns the value of a rational expression.
func (r *Reader) Number(text string) (ratio.Ratio, error) {
	t, err := r.ParseNumber(text)
	if err != nil {
		return ratio.Ratio{}, err
	}
	return r.NumberOf(t)
}

// NumberOf is Number for a text that has been read.
func (r *Reader) NumberOf(t *syntax.Tree) (x ratio.Ratio, err error) {
	defer syntax.Catch(&err)
	e := r.evaluator(t)
	return e.ratio(e.rational(t.Root)), nil
}

// Borrow is Number without allocation, for a Reader with a Memory. The result lasts only until the next evaluation.
func (r *Reader) Borrow(text string) (x ratio.Ratio, err error) {
	t, err := r.parseBriefly(text)
	if err != nil {
		return x, err
	}
	defer syntax.Catch(&err)
	e := r.evaluator(t)
	e.spare = r.Memory.integers[:]
	return e.ratio(e.rational(t.Root)), nil
}

// Part returns the value of a part of a tree, and whether it has one within the limits.
func (r *Reader) Part(n *syntax.Node) (x Rational, ok bool) {
	var err error
	defer syntax.Catch(&err)
	return r.evaluator(&syntax.Tree{Root: n}).rational(n), true
}

var errNoInteger = cause.New(cause.ErrRange, "not an integer")

// Integer returns the value of an expression that must be an integer.
func (r *Reader) Integer(text string) (*big.Int, error) {
	x, err := r.Number(text)
	if x.Den != nil {
		return nil, &syntax.Error{Text: text, At: -1, Cause: errNoInteger}
	}
	return x.Num, err
}

// Product is Integer, and also returns the powers that |x| is written as a product of.
func (r *Reader) Product(text string) (x *big.Int, parts []factor.Power, err error) {
	v, err := r.written(text)
	if v.Den != nil {
		return nil, nil, &syntax.Error{Text: text, At: -1, Cause: errNoInteger}
	}
	return v.Num, v.parts, err
}

// LeastLog returns a lower bound on log2 of a number's value, without any long arithmetic.
// It is 0 where nothing is known, and for text that Number would refuse.
func (r Reader) LeastLog(text string) (log float64) {
	r.Warn, r.Memory = nil, nil
	t, err := r.ParseNumber(text)
	if err != nil {
		return 0
	}
	defer syntax.Catch(&err)
	r.Work = work.Get()
	defer r.Work.Put()
	if b := r.evaluator(t).estimate(); b.sign > 0 && b.size.lo > 0 {
		return b.size.lo
	}
	return 0
}

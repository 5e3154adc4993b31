package search

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/syntax"
)

// A line is count points that differ only in the variable of one slot, which runs through a progression.
type line struct {
	reader eval.Reader // its Point is one of them
	*memory
	slot int
	progression
	count uint64

	usedBounds bool // some term repeats only because of where the line starts and ends
	x          big.Int
}

// partBits is the limit on a part of a formula that is evaluated exactly.
const partBits = 1 << 14

// valueAt returns that of a part of the formula, and whether it has one within that many bits.
func (l *line) valueAt(n *syntax.Node, t uint64, maxBits int64) (eval.Rational, bool) {
	r := &l.reader
	r.Point[l.slot] = l.member(&l.x, t)
	limit := r.MaxBits
	r.MaxBits = min(limit, maxBits)
	x, ok := r.Part(n)
	r.MaxBits = limit
	return x, ok
}

// roughBits returns about the most bits of any step, in a few nanoseconds. It only chooses between two exact methods.
func (l *line) roughBits(n *syntax.Node) float64 {
	switch n.Op {
	case syntax.Literal:
		if n.Word >= 0 {
			return float64(bits.Len64(uint64(n.Word)))
		}
		return 4 * float64(len(n.Text))
	case syntax.Variable:
		if int(n.Slot) != l.slot {
			return float64(l.reader.Point[n.Slot].BitLen())
		}
		return float64(max(l.first.BitLen(), l.member(&l.x, l.count).BitLen()))
	case syntax.Negate, syntax.Invert:
		return l.roughBits(n.A)
	case syntax.Add:
		return max(l.roughBits(n.A), l.roughBits(n.B)) + 1
	case syntax.Multiply:
		return l.roughBits(n.A) + l.roughBits(n.B)
	case syntax.Power:
		return l.roughBits(n.A) * math.Ldexp(1, int(min(l.roughBits(n.B), 100)))
	case syntax.Name:
		return float64(l.reader.Names.Length(n.Text))
	case syntax.Call:
		length := 0.0
		for _, arg := range n.Args {
			length = max(length, l.roughBits(arg))
		}
		if eval.ResidueOf(n) == eval.ByValue {
			return length
		}
		return length * math.Ldexp(1, int(min(l.roughBits(n.Args[len(n.Args)-1]), 100)))
	}
	return math.Inf(1)
}

// An index is an exponent, or the argument of a function. It is evaluated exactly, and must be an integer.
type index struct {
	line *line
	node *syntax.Node

	// If it is a polynomial over den along the line, then proved is true, and it lies from least to most.
	// Otherwise those two are only samples.
	proved      bool
	moves       bool
	den         uint64
	least, most float64

	// If isLinear, it is start + slope·t, and stays short on the line and for a period beyond it.
	isLinear     bool
	start, slope int64
}

// These keep a polynomial quick to bound, and a period times its denominator within a word.
const maxDegree, maxDenominator = 64, 1 << 12

func (l *line) indexOf(n *syntax.Node) *index {
	x := &index{line: l, node: n, moves: n.DependsOn(l.slot), den: 1}
	f, den, ok := l.asPolynomial(n)
	if !ok || den.Cmp(big.NewInt(maxDenominator)) > 0 {
		x.least, x.most = math.Inf(1), math.Inf(-1)
		for _, t := range []uint64{0, l.count / 2, l.count - 1} {
			if v, ok := l.valueAt(n, t, partBits); ok {
				x.least, x.most = min(x.least, v.Ratio().Float()), max(x.most, v.Ratio().Float())
			}
		}
		return x
	}
	x.proved, x.moves, x.den = true, len(f) > 1, den.Uint64()
	low, high := l.rangeOf(f)
	// The values that count are integers. A float holds one below 2^53 exactly, and a larger one only has to stay large.
	x.least = ratio.Ratio{Num: bigint.Quo(l.reader.Work, low, den)}.Float()
	x.most = ratio.Ratio{Num: bigint.Quo(l.reader.Work, high, den)}.Float()
	if len(f) <= 2 && x.den == 1 && max(-x.least, x.most) < 1<<61 {
		start := f.Eval(l.reader.Work, l.first)
		slope := f.Eval(l.reader.Work, l.member(nil, 1))
		slope.Sub(slope, start)
		x.isLinear, x.start, x.slope = slope.BitLen() < 40, start.Int64(), slope.Int64()
	}
	return x
}

// at returns the index at a point, and whether it is an integer. It is long, unless that is nil.
func (x *index) at(t uint64) (short int64, long *big.Int, ok bool) {
	if x.isLinear {
		return x.start + x.slope*int64(t), nil, true
	}
	v, ok := x.line.valueAt(x.node, t, partBits)
	if short, isShort := v.Int64(); !ok || isShort {
		return short, nil, ok
	}
	return 0, v.Ratio().Num, v.Ratio().Den == nil
}

// isAtLeast reports whether that is proved on the whole line.
func (x *index) isAtLeast(bound float64) bool {
	x.line.usedBounds = x.line.usedBounds || x.moves
	return x.proved && x.least >= bound
}

// constant returns the index, and whether it is the same short integer on the whole line.
func (x *index) constant() (int64, bool) { return x.start, x.isLinear && x.slope == 0 }

// largest returns about its greatest magnitude.
func (x *index) largest() float64 { return max(0, -x.least, x.most) }

// asPolynomial returns a part of the formula as f/den in the line's variable, if it is a short polynomial with a value everywhere.
func (l *line) asPolynomial(n *syntax.Node) (f poly.Dense, den *big.Int, ok bool) {
	if !isPolynomial(n, l.slot) {
		return nil, nil, false
	}
	r := l.reader
	r.MaxBits = min(r.MaxBits, partBits)
	terms, den, ok := r.InVariable(n, l.slot)
	if !ok || len(terms) > 0 && terms[len(terms)-1].Degree.Cmp(big.NewInt(maxDegree)) > 0 {
		return nil, nil, false
	}
	f, _ = terms.Dense()
	return f, den, true
}

// isPolynomial reports whether the variable of a slot is in no divisor, exponent, function or bound of a series.
func isPolynomial(n *syntax.Node, slot int) bool {
	if !n.DependsOn(slot) {
		return true
	}
	switch n.Op {
	case syntax.Variable:
		return true
	case syntax.Negate:
		return isPolynomial(n.A, slot)
	case syntax.Add, syntax.Multiply:
		return isPolynomial(n.A, slot) && isPolynomial(n.B, slot)
	case syntax.Power:
		return isPolynomial(n.A, slot) && !n.B.DependsOn(slot)
	case syntax.Sum, syntax.Product:
		return isPolynomial(n.Args[2], slot) && !n.Args[0].DependsOn(slot) && !n.Args[1].DependsOn(slot)
	}
	return false
}

// rangeOf returns bounds on a polynomial along the line, by Horner's rule on intervals.
func (l *line) rangeOf(f poly.Dense) (low, high *big.Int) {
	ends := [2]*big.Int{l.first, l.member(nil, l.count-1)}
	low, high = new(big.Int), new(big.Int)
	for i := len(f) - 1; i >= 0; i-- {
		products := make([]*big.Int, 0, 4)
		for _, end := range ends {
			products = append(products, bigint.Mul(l.reader.Work, nil, low, end), bigint.Mul(l.reader.Work, nil, high, end))
		}
		low.Add(slices.MinFunc(products, (*big.Int).Cmp), f[i])
		high.Add(slices.MaxFunc(products, (*big.Int).Cmp), f[i])
	}
	return low, high
}

package eval

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/syntax"
)

// A Rational is an exact value. A short one is held in words, and takes no allocation.
type Rational struct {
	short             // unless long has a numerator
	long  ratio.Ratio // never written
}

// shortBits is the limit on bits from which no step on short values can exceed it.
const shortBits = 128

func (x Rational) isShort() bool { return x.long.Num == nil }

func (x Rational) isInteger() bool { return x.long.Den == nil && (x.den == 1 || !x.isShort()) }

func (x Rational) sign() int {
	if x.isShort() {
		return int(min(1, max(-1, x.num)))
	}
	return x.long.Sign()
}

// Int64 returns x, and whether it is a short integer.
func (x Rational) Int64() (int64, bool) {
	if x.isShort() {
		return x.num, x.den == 1
	}
	return x.long.Num.Int64(), x.long.Den == nil && x.long.Num.BitLen() < 64
}

// Ratio returns x, which must not be written.
func (x Rational) Ratio() ratio.Ratio {
	switch {
	case !x.isShort():
		return x.long
	case x.den <= 1: // the zero Rational is 0
		return ratio.Of(x.num)
	}
	return ratio.Ratio{Num: bigint.New(x.num), Den: bigint.New(x.den)}
}

// Residues returns the numerator and the denominator of x modulo m.
func (x Rational) Residues(m uint64) (num, den uint64) {
	if x.isShort() {
		num, den = uint64(max(x.num, -x.num))%m, uint64(x.den)%m
	} else {
		num, den = limb.ModWord(bigint.Limbs(x.long.Num), m), limb.ModWord(bigint.Limbs(x.long.Denom()), m)
	}
	if x.sign() < 0 && num > 0 {
		num = m - num
	}
	return num, den
}

// newInt returns room for a result of at most that many bits, or nil for the caller to allocate.
func (e *evaluator) newInt(bits float64) (z *big.Int) {
	if len(e.spare) > 0 && bits < longBits {
		z, e.spare = &e.spare[0], e.spare[1:]
	}
	return z
}

func (e *evaluator) wordAsInt(x int64) *big.Int {
	return bigint.StorePair(e.newInt(0), 0, uint64(max(x, -x)), x < 0)
}

// ratio is x.Ratio, in spare room if there is any.
func (e *evaluator) ratio(x Rational) ratio.Ratio {
	switch {
	case !x.isShort():
		return x.long
	case x.den == 1:
		return ratio.Ratio{Num: e.wordAsInt(x.num)}
	}
	return ratio.Ratio{Num: e.wordAsInt(x.num), Den: e.wordAsInt(x.den)}
}

// exact returns x as a Rational, and refuses it if it is too long.
func (e *evaluator) exact(x ratio.Ratio) Rational {
	length := max(x.Num.BitLen(), x.Denom().BitLen())
	if length < 64 && e.MaxBits >= shortBits {
		return Rational{short: short{x.Num.Int64(), x.Denom().Int64()}}
	}
	e.checkBits(float64(length - 1))
	return Rational{long: x}
}

func (e *evaluator) integer(x *big.Int) Rational { return e.exact(ratio.Ratio{Num: x}) }

func (e *evaluator) word(x int64) Rational {
	if e.MaxBits < shortBits {
		return e.integer(big.NewInt(x))
	}
	return Rational{short: short{x, 1}}
}

// rationals is the algebra of exact values.
type rationals struct{ *evaluator }

func (e *evaluator) rational(n *syntax.Node) Rational { return rationals{e}.of(n) }

func (q rationals) of(n *syntax.Node) Rational {
	if n.HasUnknown && n.Op == syntax.Power && n.A.HasUnknown && q.isOne(n) {
		return q.word(1)
	}
	return walk(q.evaluator, q, n)
}

// isOne reports whether a power of a polynomial has the exponent 0, and leaves the unknown free.
func (q rationals) isOne(n *syntax.Node) bool {
	if q.exponentOf(n).sign() != 0 {
		return false
	}
	base := (&polynomials{evaluator: q.evaluator}).of(n.A)
	return !base.inverts && !base.divides
}

func (rationals) bits(x Rational) int64 {
	if x.isShort() {
		return 0
	}
	return x.long.Bits()
}

func (q rationals) leaf(n *syntax.Node) Rational {
	switch slot := int(n.Slot); {
	case n.Op == syntax.Literal && n.Word >= 0:
		return q.word(n.Word)
	case n.Op == syntax.Literal:
		q.checkBits(literalBound(n).height())
		defer q.Work.Release(q.Work.Mark())
		return q.integer(bigint.Store(nil, numeral.Parse(q.Work, n.Text, int(n.Base)), false))
	case n.Op == syntax.Name:
		return q.exact(q.Names.value(n.Text).Ratio)
	case n.Op == syntax.Unknown:
		q.fail("the unknown cannot be in an exponent, under a root, or in a factorial, a shift or any other function")
	case slot >= len(q.Point):
		return q.indices[slot-len(q.Point)]
	}
	return q.integer(q.Point[n.Slot])
}

func (q rationals) negate(x Rational) Rational {
	if x.isShort() {
		return Rational{short: short{-x.num, x.den}}
	}
	return Rational{long: x.long.Neg()}
}

func (q rationals) invert(_ *syntax.Node, x Rational) Rational {
	switch {
	case x.sign() == 0:
		q.check(cause.ErrZeroDivisor)
	case x.isShort():
		return Rational{short: short{int64(x.sign()) * x.den, max(x.num, -x.num)}}
	}
	return Rational{long: x.long.Inverse()}
}

func (q rationals) add(a, b Rational) Rational {
	if a.isShort() && b.isShort() {
		if sum, ok := a.plus(b.short); ok {
			return Rational{short: sum}
		}
	}
	x, y := q.ratio(a), q.ratio(b)
	if x.Den == nil && y.Den == nil {
		z := q.newInt(float64(max(x.Num.BitLen(), y.Num.BitLen())))
		if z == nil {
			z = new(big.Int)
		}
		return q.integer(z.Add(x.Num, y.Num))
	}
	q.roomFor(max(bigint.Log2(x.Num), bigint.Log2(x.Denom())) + bigint.Log2(y.Denom()))
	q.roomFor(bigint.Log2(y.Num) + bigint.Log2(x.Denom()))
	return q.exact(x.Add(q.Work, y))
}

func (q rationals) multiply(a, b Rational) Rational {
	if a.isShort() && b.isShort() {
		if product, ok := a.times(b.short); ok {
			return Rational{short: product}
		}
	}
	x, y := q.ratio(a), q.ratio(b)
	if x.Den == nil && y.Den == nil {
		return q.integer(q.multiplyInts(x.Num, y.Num))
	}
	if x.Den == nil && y.Num.BitLen() == 1 && y.Den.IsUint64() { // an exact division by a word is common, and needs no gcd
		z := q.newInt(float64(x.Num.BitLen()))
		quotient := bigint.Room(z, len(bigint.Limbs(x.Num)))
		if limb.DivWord(quotient, bigint.Limbs(x.Num), y.Den.Uint64()) == 0 {
			return q.integer(bigint.CommitSigned(z, quotient, x.Sign() != y.Sign()))
		}
	}
	xNum, yDen := ratio.Cancel(q.Work, x.Num, y.Denom())
	yNum, xDen := ratio.Cancel(q.Work, y.Num, x.Denom())
	return q.exact(ratio.Coprime(q.multiplyInts(xNum, yNum), q.multiplyInts(xDen, yDen)))
}

func (e *evaluator) multiplyInts(x, y *big.Int) *big.Int {
	length := float64(bigint.BitLen(x) + bigint.BitLen(y))
	if length >= float64(min(longBits, e.MaxBits)) {
		e.roomFor(bigint.Log2(x) + bigint.Log2(y))
	}
	return bigint.Mul(e.Work, e.newInt(length), x, y)
}

// exponentOf returns that of a power, which is rational in every algebra.
func (e *evaluator) exponentOf(n *syntax.Node) Rational {
	k := e.rational(n.B)
	e.at = n.At
	return k
}

// errIrrational is the kind of the error for a value that is real, but not rational.
var errIrrational = cause.New(ErrOperand, "irrational")

func (q rationals) power(n *syntax.Node, base Rational) Rational {
	return q.toRational(base, q.exponentOf(n))
}

// toRational returns base^k. For a k that is no integer, that is rational just if the base is an exact power of k's denominator.
func (q rationals) toRational(base, k Rational) Rational {
	if k.isInteger() {
		return q.raise(base, k)
	}
	root, ok := q.exactRoot(base, q.ratio(k).Den)
	if !ok {
		q.refuseIrrational()
	}
	return q.raise(root, q.integer(q.ratio(k).Num))
}

func (e *evaluator) refuseIrrational() {
	if e.isReal {
		e.check(cause.New(errIrrational, "this root is irrational, but an exponent must be rational, and so must the arguments of a function of integers"))
	}
	e.check(cause.New(errIrrational, "this root is irrational; isqrt(x), iroot(x, k) and floor(x) give its integer part, and introot eval prints its digits"))
}

var errNotReal = cause.New(cause.ErrNegative, "an even root of a negative number is not real")

// exactRoot returns a real root of x, and whether it is rational.
func (q rationals) exactRoot(a Rational, degree *big.Int) (Rational, bool) {
	x := q.ratio(a)
	if x.Sign() < 0 && degree.Bit(0) == 0 {
		q.check(errNotReal)
	}
	num, den, ok := power.ExactRatio(q.Work, x.Num, x.Denom(), clampDegree(degree))
	if !ok {
		return Rational{}, false
	}
	return q.exact(ratio.Coprime(num, den)), true
}

// clampDegree returns k ≥ 1, or an odd degree that is also above the length of any number.
func clampDegree(k *big.Int) uint64 {
	if k.BitLen() > 62 {
		return 1<<62 + 1
	}
	return k.Uint64()
}

// raise returns a^k for an integer k.
func (q rationals) raise(a, k Rational) Rational {
	if k.sign() < 0 {
		a, k = q.invert(nil, a), q.negate(k)
	}
	if a.isShort() && k.isShort() {
		if z, ok := a.to(uint64(k.num)); ok {
			return Rational{short: z}
		}
	}
	x, times := q.ratio(a), q.ratio(k).Num
	if x.Den == nil {
		return q.integer(q.powerInt(x.Num, times))
	}
	return q.exact(ratio.Coprime(q.powerInt(x.Num, times), q.powerInt(x.Den, times)))
}

// powerInt returns x^k for k ≥ 0.
func (e *evaluator) powerInt(x, k *big.Int) *big.Int {
	if x.BitLen() <= 1 && k.Sign() > 0 {
		return bigint.Pow(e.Work, nil, x, uint64(2-k.Bit(0)))
	}
	length := float64(x.BitLen()) * float64(k.Uint64())
	if length >= float64(min(longBits, e.MaxBits)) || !k.IsUint64() {
		e.checkBits(float64(x.BitLen()-1) * bigint.Float(k))
		e.roomFor(bigint.Log2(x) * bigint.Float(k))
	}
	return bigint.Pow(e.Work, e.newInt(length), x, k.Uint64())
}

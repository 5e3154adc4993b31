package reals

import (
	"errors"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// A Number is an expression made of rationals, sums, products and rational powers.
// It can be approximated to any precision, and its sign can be decided.
type Number struct {
	formula
	num, den *big.Int // of a rational

	sign   int
	signed bool // the sign is known

	// The last short approximation, which spares nested radicals a quadratic number of steps.
	known     ball
	precision int64

	height
	written    int64   // the bits of its rationals
	transforms float64 // about the limbs that an approximation transforms, for each limb of precision
}

// Bits returns the total length of the rationals in x.
func (x *Number) Bits() int64 { return x.written }

// A formula says how a Number is made. Numbers with equal formulas are the same Number.
type formula struct {
	operation operation
	a, b      *Number
	exponent  Exponent // of a power, whose base a is positive
	ratio     string   // identifies a rational
}

type operation uint8

const (
	rational operation = iota
	sum
	product
	rationalPower
)

// A Calculator makes and evaluates Numbers.
type Calculator struct {
	Work *work.Work
	// MaxBits bounds the precision, and the binary exponent of every value.
	MaxBits int64

	known map[formula]*Number
}

// The errors of Power, beside those of Sign.
var (
	ErrZeroDivisor = errors.New("division by zero")
	ErrNegative    = errors.New("an even root of a negative number is not real")
)

func errTooLong(limit int64) error {
	return cause.OverLimit("the value exceeds", limit)
}

// intern returns the one Number that has x's formula.
func (c *Calculator) intern(x *Number) *Number {
	if c.known == nil {
		c.known = map[formula]*Number{}
	}
	if c.known[x.formula] == nil {
		c.known[x.formula] = x
	}
	return c.known[x.formula]
}

// Rational returns num/den, for den ≥ 1. Neither may change afterwards.
func (c *Calculator) Rational(num, den *big.Int) *Number {
	text := numeral.AppendInt(c.Work, nil, num, 32)
	text = numeral.AppendInt(c.Work, append(text, '/'), den, 32)
	return c.intern(&Number{
		formula: formula{ratio: string(text)}, num: num, den: den, sign: num.Sign(), signed: true,
		height: height{bigint.Log2(num), bigint.Log2(den)}, written: bigint.BitLen(num) + bigint.BitLen(den),
	})
}

func (c *Calculator) integer(v int64) *Number { return c.Rational(big.NewInt(v), big.NewInt(1)) }

// Sum returns a + b.
func (c *Calculator) Sum(a, b *Number) *Number {
	x := &Number{formula: formula{operation: sum, a: a, b: b}, height: a.plus(b.height), written: a.written + b.written, transforms: a.transforms + b.transforms}
	x.sign = a.sign
	x.signed = a.signed && b.signed && a.sign == b.sign
	return c.intern(x)
}

// Product returns a·b.
func (c *Calculator) Product(a, b *Number) *Number {
	if base, e := a.asPower(); base.signed && base.sign > 0 {
		other, f := b.asPower()
		if e, ok := toExponent(e.Add(e, f)); ok && other == base {
			return c.positivePower(base, e)
		}
	}
	x := &Number{formula: formula{operation: product, a: a, b: b}, height: a.times(b.height), written: a.written + b.written, transforms: a.transforms + b.transforms}
	if a.operation != rational && b.operation != rational {
		x.transforms += 2
	}
	x.sign = a.sign * b.sign
	x.signed = a.signed && b.signed
	return c.intern(x)
}

// asPower returns the base and the exponent of a power, and else x and 1.
func (x *Number) asPower() (base *Number, e *big.Rat) {
	if x.operation == rationalPower {
		return x.a, big.NewRat(x.exponent.Num, x.exponent.Den)
	}
	return x, big.NewRat(1, 1)
}

func toExponent(e *big.Rat) (Exponent, bool) {
	exponent, err := NewExponent(e.Num(), e.Denom())
	return exponent, err == nil
}

// Power returns x^e. An odd root of a negative number is negative, and x^0 is 1.
func (c *Calculator) Power(x *Number, e Exponent) (*Number, error) {
	sign, err := c.Sign(x)
	switch {
	case err != nil:
		return nil, err
	case sign > 0 || e.Num == 0:
		return c.positivePower(x, e), nil
	case sign == 0 && e.Num < 0:
		return nil, ErrZeroDivisor
	case sign == 0:
		return c.integer(0), nil
	case e.Den%2 == 0:
		return nil, ErrNegative
	}
	magnitude := c.positivePower(c.Product(c.integer(-1), x), e)
	if e.Num%2 == 0 {
		return magnitude, nil
	}
	return c.Product(c.integer(-1), magnitude), nil
}

// positivePower returns x^e for x > 0. It joins the exponents of a power of a power, which
// settles identities whose separation bound would be out of reach.
func (c *Calculator) positivePower(x *Number, e Exponent) *Number {
	base, inner := x.asPower()
	if joined, ok := toExponent(inner.Mul(inner, big.NewRat(e.Num, e.Den))); ok {
		x, e = base, joined
	}
	switch e {
	case Exponent{0, 1}:
		return c.integer(1)
	case Exponent{1, 1}:
		return x
	}
	return c.intern(&Number{
		formula: formula{operation: rationalPower, a: x, exponent: e}, sign: 1, signed: true,
		height: x.power(e), written: x.written, transforms: x.transforms + powerTransforms(e, 64),
	})
}

// keptPrecision is the most at which a Number keeps its approximation.
const keptPrecision = 1 << 14

// approximate returns a ball around x, with every step at that relative precision or more.
func (c *Calculator) approximate(x *Number, precision int64) (ball, error) {
	if x.precision >= precision {
		return x.known, nil
	}
	z, err := c.compute(x, precision)
	if err == nil && precision <= keptPrecision {
		x.known, x.precision = z, precision
	}
	return z, err
}

// compute is approximate without the use of x's own last result.
func (c *Calculator) compute(x *Number, precision int64) (z ball, err error) {
	w := c.Work
	w.Poll()
	if x.operation == rational {
		return ratioBall(w, x.num, x.den, precision), nil
	}
	a, err := c.approximate(x.a, precision)
	if err != nil {
		return z, err
	}
	if x.operation == rationalPower {
		return a.power(w, x.exponent, precision, c.MaxBits)
	}
	b, err := c.approximate(x.b, precision)
	switch {
	case err != nil:
		return z, err
	case x.operation == sum:
		z = a.plus(w, b, precision)
	default:
		z = a.times(w, b, precision)
	}
	if z.sign() != 0 && max(z.top(), -z.top()) > c.MaxBits+1 {
		return z, errTooLong(c.MaxBits)
	}
	return z, nil
}

// watch is approximate, as one phase of the computation.
func (c *Calculator) watch(name string, x *Number, precision int64) (ball, error) {
	phase := c.Work.BeginProducts(name, x.transforms*float64(precision)/64)
	z, err := c.approximate(x, precision)
	phase.End()
	return z, err
}

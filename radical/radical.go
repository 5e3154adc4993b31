// Package radical computes exactly with the real numbers that are made from rationals by + - * / and rational powers.
//
// # Which call to use
//
//	job                                          call
//	build a number                               Int, Rat, Parse, and then Add, Sub, Neg, Mul, Quo, Sqrt and Pow
//	compare two numbers exactly                  Cmp, Sign
//	print correctly rounded digits               Text
//	round to a binary float                      Float
//	print or store the expression                String, MarshalText
//	multiply out, rationalize and denest         Simplify
//
// Building a [Number] only records the operation, and cannot fail. The methods that take a context do the work. They approximate
// with a proved error bound, and turn to exact algebra only where no approximation can tell, as for √2·√3 - √6.
//
// # Errors and limits
//
// A method returns [introot.ErrNegative] if the number holds an even root of a negative number, and [introot.ErrRange] if it
// holds a division by zero. It returns the context's error soon after the context ends, and reports to [introot.WithProgress].
//
// The error is [introot.ErrTooLarge] if an integer or the precision would exceed the limit of [introot.WithMaxBits],
// or else 2^32 bits (2^30 on a 32-bit platform). It is also that error if
// the number seems to be exactly 0 or on a rounding boundary, and has nested roots of so high a degree that this cannot be proved.
//
// A Number is safe for concurrent use. It keeps no result, so a number that is evaluated many times
// should be rounded or simplified once.
package radical

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"unsafe"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/surd"
)

// A Number is an exact real number. It never changes, and the zero value is 0.
type Number struct {
	x      *surd.Expr
	hasNil bool // it is made from a nil argument
}

var zero = surd.Rational(ratio.Of(0))

func (x Number) expr() *surd.Expr { return cmp.Or(x.x, zero) }

func copyOf(x *big.Rat) ratio.Ratio { return ratio.FromRat(ratio.FromRat(x).Rat()) }

// Int returns the value that x has now. A nil x is treated as by [Rat].
func Int(x *big.Int) Number {
	if x == nil {
		return Number{hasNil: true}
	}
	return Number{x: surd.Rational(ratio.Ratio{Num: new(big.Int).Set(x)})}
}

// Rat returns the value that x has now. A nil x gives a Number whose methods return [introot.ErrRange].
func Rat(x *big.Rat) Number {
	if x == nil {
		return Number{hasNil: true}
	}
	return Number{x: surd.Rational(copyOf(x))}
}

// Parse returns the value of an expression, such as (1 + sqrt(5))/2 or 1.05^(365/12). It reads what the command introot eval reads,
// and a point is always a decimal point. The error is [introot.ErrSyntax] for malformed text, and names the column.
// Parse computes the rational parts, so it may also return the errors of the methods.
func Parse(ctx context.Context, s string) (x Number, err error) {
	err = work.Run(ctx, func(w *work.Work) error {
		r := eval.ReaderOf(w)
		t, err := r.ParseNumber(s)
		if err == nil {
			x.x, err = r.Radical(t)
		}
		if errors.Is(err, eval.ErrOperand) {
			err = cause.New(errors.Join(introot.ErrSyntax, err), "%v", err)
		}
		return err
	})
	return x, err
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	return Number{surd.Sum(x.expr(), y.expr()), x.hasNil || y.hasNil}
}

// Sub returns x - y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Neg returns -x.
func (x Number) Neg() Number { return Number{surd.Neg(x.expr()), x.hasNil} }

// Mul returns x·y.
func (x Number) Mul(y Number) Number {
	return Number{surd.Product(x.expr(), y.expr()), x.hasNil || y.hasNil}
}

// Quo returns x/y.
func (x Number) Quo(y Number) Number { return x.Mul(y.power(ratio.Of(-1))) }

// Sqrt returns the square root of x that is not negative.
func (x Number) Sqrt() Number { return x.power(ratio.Of(2).Inverse()) }

func (x Number) power(e ratio.Ratio) Number { return Number{surd.Power(x.expr(), e), x.hasNil} }

// Pow returns x^e. The exponent may have any length. x^0 is 1 for every x. A negative x needs an odd
// denominator, and the result is then negative if the numerator is odd. A nil e is treated as by [Rat].
func (x Number) Pow(e *big.Rat) Number {
	if e == nil {
		return Number{hasNil: true}
	}
	return x.power(copyOf(e))
}

func (x Number) calculate(ctx context.Context, f func(c *surd.Calculator) error) error {
	if x.hasNil {
		return cause.ErrNil
	}
	return work.Run(ctx, func(w *work.Work) error {
		return f(&surd.Calculator{Work: w, Limits: w.Limits(cause.LimitsOf(eval.DefaultMaxBits))})
	})
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y. It is exact.
func (x Number) Cmp(ctx context.Context, y Number) (int, error) { return x.Sub(y).Sign(ctx) }

// Sign returns -1, 0 or 1. It is exact.
func (x Number) Sign(ctx context.Context) (sign int, err error) {
	err = x.calculate(ctx, func(c *surd.Calculator) (err error) {
		sign, err = c.Sign(x.expr())
		return err
	})
	return sign, err
}

// Text returns x with that many digits after the point, correctly rounded, in a base from 2 to 36. It has no prefix for
// the base, no point if digits is 0, and no minus sign if every digit is 0. Letters are in lower case.
//
// The error is [introot.ErrRange] for another base, for negative digits, and for a mode that math/big does not define.
func (x Number) Text(ctx context.Context, base, digits int, mode big.RoundingMode) (string, error) {
	switch {
	case base < 2 || base > 36:
		return "", cause.New(cause.ErrRange, "the base must be from 2 to 36, not %d", base)
	case digits < 0:
		return "", cause.New(cause.ErrRange, "the number of digits must not be negative")
	case mode > big.ToPositiveInf:
		return "", cause.New(cause.ErrRange, "unknown rounding mode %d", mode)
	}
	d := reals.Digits{Count: digits, Base: base, Mode: mode}
	var text []byte
	err := x.calculate(ctx, func(c *surd.Calculator) (err error) {
		if err = cause.CheckBits(d.ScaleBits(), c.Bits); err == nil {
			text, err = c.Append(nil, x.expr(), d)
		}
		return err
	})
	if err != nil {
		return "", err
	}
	return unsafe.String(&text[0], len(text)), nil // nothing else refers to these bytes, which may be a gigabyte
}

// Float sets z to x, correctly rounded to z's precision in z's mode, and returns it. z.Acc() says on which side of x it lies.
// If z is nil or has precision 0, it gets 64 bits; a nil z rounds to nearest even.
//
// The error is [introot.ErrTooLarge] for a precision above 2^30 - 128 bits, and for a result whose exponent does not fit a big.Float.
func (x Number) Float(ctx context.Context, z *big.Float) (result *big.Float, err error) {
	prec, err := reals.Precision(z, new(big.Float).SetPrec(64))
	if err != nil {
		return nil, err
	}
	err = x.calculate(ctx, func(c *surd.Calculator) error {
		if err := cause.CheckBits(float64(prec), c.Bits); err != nil {
			return err
		}
		r, exp, err := c.Sticky(x.expr(), int64(prec))
		if err == nil {
			result, err = reals.StoreFloat(z, r, exp, prec)
		}
		return err
	})
	return result, err
}

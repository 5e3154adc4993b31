package surd

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
)

// A Radical is Coefficient·Radicand^(1/Degree) in its simplest form. Degree is the least that
// will do, and no power of that degree above 1 divides Radicand ≥ 1.
type Radical struct {
	Coefficient ratio.Ratio
	Radicand    *big.Int
	Degree      int
}

// radicals returns the terms of a plain sum, by their degree and then by their radicand. This step alone may have to factor.
func (c *Calculator) radicals(s sum) (list []Radical) {
	known := map[freePower]Radical{}
	held := int64(0)
	for _, t := range s {
		z := c.radicalOf(t, known)
		held += z.Coefficient.Bits() + bigint.BitLen(z.Radicand)
		c.checkHeld(held)
		list = append(list, z)
	}
	slices.SortFunc(list, func(a, b Radical) int { return cmp.Or(cmp.Compare(a.Degree, b.Degree), a.Radicand.Cmp(b.Radicand)) })
	return list
}

// A freePower is base^(exp/degree).
type freePower struct {
	*base
	exp, degree int
}

func (c *Calculator) radicalOf(t term, known map[freePower]Radical) Radical {
	w := c.Work
	degree := big.NewInt(1)
	for _, f := range t.monomial {
		degree = euclid.LCM(w, degree, f.exp.Den)
	}
	if degree.Cmp(big.NewInt(math.MaxInt)) > 0 {
		cause.Check(cause.New(cause.ErrTooLarge, "the degree of a radical exceeds the limit of %d", math.MaxInt))
	}
	z := Radical{Coefficient: t.c, Degree: int(degree.Int64())}
	var radicands []*big.Int
	bits := 0.0
	for _, f := range t.monomial {
		p := freePower{f.base, int(f.exp.Mul(w, ratio.Ratio{Num: degree}).Num.Int64()), z.Degree}
		part, ok := known[p]
		if !ok {
			part = c.reduce(p)
			known[p] = part
		}
		z.Coefficient = z.Coefficient.Mul(w, part.Coefficient)
		radicands = append(radicands, part.Radicand)
		bits += bigint.Log2(part.Radicand)
		cause.Check(cause.CheckBits(bits, c.Bits))
	}
	z.Radicand = bigint.Product(w, radicands)
	return z
}

// reduce takes out of a radicand the powers of its degree.
func (c *Calculator) reduce(p freePower) Radical {
	w := c.Work
	if bigint.Log2(p.value)*float64(p.exp) > math.MaxInt/2 { // the exponents of its primes may overflow
		cause.Check(cause.CheckBits(math.Inf(1), c.Bits))
	}
	var outside []factor.Power
	inside := []factor.Power{{Base: p.value, Exp: p.exp}}
	if bigint.BitLen(p.value) > shortBits { // or else it is a prime
		var err error
		f := factor.Factoring{Bounded: true}
		if outside, inside, err = f.SplitPower(w, p.degree, inside...); err != nil {
			cause.Check(fmt.Errorf("%w: %w", ErrUnreduced, err))
		}
	}
	bits := 0.0
	for _, power := range inside {
		bits += bigint.Log2(power.Base) * float64(power.Exp)
	}
	cause.Check(cause.CheckBits(bits, c.Bits))
	return Radical{ratio.Ratio{Num: factor.Expand(w, outside)}, factor.Expand(w, inside), p.degree}
}

// ErrUnreduced is for a radicand that would have to be factored, and was not within the bounded effort.
var ErrUnreduced = errors.New("cannot tell whether the radical is in its simplest form")

// AppendSum appends a sum in a form such as 1 - 3*sqrt(6)/4 + 2^(1/3).
func AppendSum(w *work.Work, text []byte, terms []Radical) []byte {
	if len(terms) == 0 {
		return append(text, '0')
	}
	for i, z := range terms {
		switch negative := z.Coefficient.Sign() < 0; {
		case i > 0 && negative:
			text = append(text, " - "...)
		case i > 0:
			text = append(text, " + "...)
		case negative:
			text = append(text, '-')
		}
		text = z.appendMagnitude(w, text)
	}
	return text
}

func (z Radical) appendMagnitude(w *work.Work, text []byte) []byte {
	rational := z.Degree == 1 && z.Radicand.Cmp(one.Num) == 0
	if num := bigint.Limbs(z.Coefficient.Num); rational || limb.BitLen(num) != 1 {
		if text = numeral.Append(w, text, num, 10); !rational {
			text = append(text, '*')
		}
	}
	switch {
	case rational:
	case z.Degree == 2:
		text = append(numeral.AppendInt(w, append(text, "sqrt("...), z.Radicand, 10), ')')
	default:
		text = append(numeral.AppendInt(w, text, z.Radicand, 10), "^(1/"+strconv.Itoa(z.Degree)+")"...)
	}
	if z.Coefficient.Den != nil {
		text = numeral.AppendInt(w, append(text, '/'), z.Coefficient.Den, 10)
	}
	return text
}

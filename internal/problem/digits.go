package problem

import (
	"bytes"
	"fmt"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/surd"
	"github.com/introot/introot/internal/syntax"
)

// NotInteger returns the error for a fraction where there can be none.
func NotInteger(text string) error {
	return cause.Advise(fmt.Errorf("%s: not an integer; eval, power, and root with --digits or --simplify take fractions", syntax.Quote(text)), "so does root --exact")
}

// DefaultDecimals is how many an irrational value gets unless the user says.
const DefaultDecimals = 20

// Calculator returns one for radicals, within the limits.
func (s Solver) Calculator() *surd.Calculator {
	return &surd.Calculator{Work: s.Work, Limits: s.Limits()}
}

// A Value is that of an expression: a rational, or else a Radical.
type Value struct {
	Exact   ratio.Ratio
	Radical *surd.Expr
}

// ReadValue evaluates text. If only its digits are wanted, a rational that is long may come as a Radical.
func (s Solver) ReadValue(text string, onlyDigits bool) (v Value, err error) {
	s.Decimals = true
	t, err := s.ParseNumber(text)
	if err == nil {
		v.Exact, v.Radical, err = s.Real(t, !onlyDigits)
	}
	return v, err
}

// DigitsOf returns those of v.
func (s Solver) DigitsOf(v Value, d reals.Digits) (result []byte, err error) {
	if v.Radical != nil {
		return s.Calculator().Append(nil, v.Radical, d)
	}
	result, _, err = d.AppendRoot(s.Work, nil, v.Exact, 1, s.MaxBits)
	return result, err
}

// ZerosNote returns a note if the digits of v are all 0 although v may not be, and else "".
func (s Solver) ZerosNote(v Value, digits []byte) string {
	if v.Radical == nil || len(bytes.Trim(digits, "0.")) > 0 {
		return ""
	}
	s.MaxBits = min(s.MaxBits, 1<<16) // a note is not worth a long proof
	if sign, err := s.Calculator().Sign(v.Radical); sign == 0 && err == nil {
		return ""
	}
	return fmt.Sprintf("the first %d digits after the point are all 0; --digits prints more", DefaultDecimals)
}

// NotSimplified is the note for a value that has no simplest form.
const NotSimplified = "no sum of radicals of integers is found for this value; --digits prints its digits"

// Simplify returns the k-th root of an expression as a sum of radicals, if it finds one.
func (s Solver) Simplify(text string, k int) (terms []surd.Radical, ok bool, err error) {
	s.Decimals = true
	t, err := s.ParseNumber(text)
	if err != nil {
		return nil, false, err
	}
	x, err := s.Radical(t)
	if err != nil {
		return nil, false, err
	}
	if k > 1 {
		x = surd.Power(x, ratio.Of(int64(k)).Inverse())
	}
	if terms, ok, err = s.Calculator().Simplify(x); err != nil {
		err = About(text, err)
	}
	return terms, ok, err
}

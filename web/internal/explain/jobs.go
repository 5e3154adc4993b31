package explain

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/surd"
	"github.com/introot/introot/internal/text/input"
)

func (j *job) root() (task, error) {
	flag := problem.Flag{Name: "-k", Text: cmp.Or(strings.TrimSpace(j.K), "2")}
	degree, err := j.IntegerOf(j.Job, flag)
	if err != nil {
		return nil, err
	}
	k, err := problem.Degree(degree)
	if err != nil {
		return nil, flag.Wrap(err)
	}
	decimals, err := j.decimals(0)
	j.Decimals = given(j.Digits)
	switch {
	case err != nil:
		return nil, err
	case j.Request.Simplify && j.Decimals:
		return nil, problem.Conflict("simplify", "digits")
	case (j.Request.Simplify || j.Decimals) && k >= math.MaxInt-1:
		return nil, fmt.Errorf("--digits and --simplify need a degree below %d", math.MaxInt-1)
	case j.Request.Simplify:
		return func(item input.Item, _ bool) (Answer, error) { return j.simplified(item, k) }, nil
	}
	return func(item input.Item, show bool) (Answer, error) {
		x, err := j.number(item)
		if err != nil {
			return Answer{}, err
		}
		if x.Den != nil && !j.Decimals {
			return Answer{}, problem.NotInteger(item.Text)
		}
		text, exact, err := reals.Digits{Count: decimals, Base: 10, Mode: big.ToZero}.AppendRoot(j.Work, nil, x, uint64(k), j.MaxBits)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		if show {
			j.showMethods(x, k, decimals)
		}
		remark := "The root is exact."
		if !exact {
			remark = "The root has more digits, and is cut toward zero."
		}
		return Answer{Lines: []string{string(text)}, Remark: remark}, nil
	}, nil
}

func given(field string) bool { return strings.TrimSpace(field) != "" }

// decimals reads --digits as a number of decimals.
func (j *job) decimals(otherwise int) (int, error) {
	if !given(j.Digits) {
		return otherwise, nil
	}
	return j.CountOf(j.Job, problem.Flag{Name: "--digits", Text: j.Digits}, 0, MaxBits*3/10)
}

// expression returns the text of an input. A key stands for its modulus.
func (j *job) expression(item input.Item) string {
	if item.Key != nil {
		return j.text(item.Key.N)
	}
	return item.Text
}

func (j *job) simplified(item input.Item, k int) (Answer, error) {
	terms, ok, err := j.Solver.Simplify(j.expression(item), k)
	if !ok {
		return Answer{Lines: []string{"none"}, Remark: "No sum of radicals of integers is found for this root."}, err
	}
	return Answer{Lines: []string{string(surd.AppendSum(j.Work, nil, terms))}, Remark: "This is the root in its simplest form."}, nil
}

func (j *job) eval() (task, error) {
	count, err := j.decimals(problem.DefaultDecimals)
	return func(item input.Item, _ bool) (Answer, error) {
		text := j.expression(item)
		v, err := j.ReadValue(text, given(j.Digits))
		switch {
		case err != nil:
			return Answer{}, err
		case v.Radical == nil && !given(j.Digits):
			return Answer{Lines: []string{j.fraction(v.Exact)}, Remark: "The value is exact."}, nil
		}
		digits, err := j.DigitsOf(v, reals.Digits{Count: count, Base: 10, Mode: big.ToZero})
		if err != nil {
			return Answer{}, problem.About(text, err)
		}
		return Answer{Lines: []string{string(digits)}, Remark: "The value is cut toward zero, and every digit is proved." + j.simplestForm(v)}, nil
	}, err
}

// simplestForm returns a sentence with the simplest form of an irrational value, if it has a short one.
func (j *job) simplestForm(v problem.Value) string {
	if v.Radical == nil {
		return ""
	}
	// These limits bound the time as well: a radicand within them is factored at once.
	c := surd.Calculator{Work: j.Work, Limits: cause.Limits{Bits: 140, Held: 1 << 19}}
	terms, ok, _ := c.Simplify(v.Radical) // beyond the limits there is nothing to show
	if !ok {
		return ""
	}
	return " Its simplest form is " + string(surd.AppendSum(j.Work, nil, terms)) + "."
}

func (j *job) power() (task, error) {
	return func(item input.Item, show bool) (Answer, error) {
		x, err := j.number(item)
		if err != nil {
			return Answer{}, err
		}
		base, exp := introot.PerfectPowerRat(nil, x.Rat())
		text := j.fraction(ratio.FromRat(base))
		if x.Den != nil || base.Sign() < 0 {
			text = "(" + text + ")"
		}
		if show {
			j.showSearch(x)
		}
		remark := "It is a perfect power."
		if exp == 1 {
			remark = "It is not a perfect power."
		}
		return Answer{Lines: []string{fmt.Sprint(text, "^", exp)}, Remark: remark}, nil
	}, nil
}

// brief shortens a long number in the middle, for a sentence.
func brief(digits string) string {
	if len(digits) <= 24 {
		return digits
	}
	return digits[:8] + "…" + digits[len(digits)-8:]
}

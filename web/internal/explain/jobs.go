package explain

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/internal/text/input"
)

func (j *job) root() (task, error) {
	degree, err := j.flag("-k", cmp.Or(strings.TrimSpace(j.K), "2"))
	if err != nil {
		return nil, err
	}
	k, err := problem.Degree(degree)
	if err != nil {
		return nil, named("-k", err)
	}
	decimals, err := j.decimals(0)
	j.Decimals = given(j.Digits)
	switch {
	case err != nil:
		return nil, err
	case j.Request.Simplify && j.Decimals:
		return nil, errors.New("--simplify and --digits cannot be used together")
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
		text, exact, err := j.AppendRoot(nil, x, k, reals.Decimals{Count: decimals, Mode: big.ToZero})
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		if show {
			j.showMethods(x, k)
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
	return j.count("--digits", j.Digits, 0, MaxBits*3/10)
}

func (j *job) simplified(item input.Item, k int) (Answer, error) {
	x, err := j.number(item)
	if err != nil {
		return Answer{}, err
	}
	z, err := j.Solver.Simplify(x, nil, k)
	if err != nil {
		return Answer{}, problem.About(item.Text, err)
	}
	return Answer{Lines: []string{string(z.Append(j.Work, nil))}, Remark: "This is the root in its simplest form."}, nil
}

func (j *job) eval() (task, error) {
	count, err := j.decimals(problem.DefaultDecimals)
	return func(item input.Item, _ bool) (Answer, error) {
		if item.Key != nil {
			item.Text = j.text(item.Key.N)
		}
		digits, exact, err := j.AppendValue(nil, item.Text, reals.Decimals{Count: count, Mode: big.ToZero}, !given(j.Digits))
		if exact != nil {
			return Answer{Lines: []string{j.fraction(*exact)}, Remark: "The value is exact."}, nil
		}
		return Answer{Lines: []string{string(digits)}, Remark: "The value is cut toward zero, and every digit is proved."}, err
	}, err
}

func (j *job) power() (task, error) {
	return func(item input.Item, show bool) (Answer, error) {
		x, err := j.number(item)
		if err != nil {
			return Answer{}, err
		}
		base, exp := introot.PerfectPowerRat(nil, x.Rat())
		text := j.fraction(expr.FromRat(base))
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

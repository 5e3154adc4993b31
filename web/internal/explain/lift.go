package explain

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/internal/text/input"
)

func (j *job) lift() (task, error) {
	j.Request.Factors = j.Request.Factors || j.Irreducible
	switch {
	case given(j.Radix) && (given(j.Prime) || j.Request.Factors || j.Qp):
		return nil, errors.New("--radix cannot be used together with --prime, --factors or --qp")
	case j.Request.Factors && j.Qp:
		return nil, errors.New("--factors and --qp cannot be used together")
	case given(j.Radix):
		return j.liftInRadix()
	}
	p, err := j.flag("--prime", j.Prime)
	if err != nil {
		return nil, err
	}
	n, err := j.precision(p)
	if err == nil {
		err = named("--prime", factor.CheckPrime(j.Work, p))
	}
	return func(item input.Item, show bool) (Answer, error) {
		q, err := j.ReadLift(item.Text, p, j.Qp || j.Irreducible)
		if err != nil {
			return Answer{}, err
		}
		lift := j.liftRoots
		if j.Request.Factors {
			lift = j.liftFactors
		}
		answer, err := lift(q, p, n, show)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		return answer, nil
	}, err
}

// precision reads --digits as a number of digits in that base.
func (j *job) precision(base *big.Int) (int, error) {
	n, err := j.count("--digits", j.Digits, 1, math.MaxInt32)
	if err == nil {
		err = named("--digits", cause.CheckBits(bigint.Log2(base)*float64(n), MaxBits))
	}
	return n, err
}

// note says each text that is not empty.
func (j *job) note(texts ...string) {
	for _, text := range texts {
		if text != "" {
			j.say(text, false)
		}
	}
}

func (j *job) liftRoots(q expr.Equation, p *big.Int, n int, show bool) (Answer, error) {
	roots, err := j.At(p).IntegerRoots(q.Polynomial, n)
	if err != nil {
		return Answer{}, err
	}
	if !j.Qp {
		var note string
		roots, note = j.Admitted(q, p, roots)
		j.note(j.FractionalNote(q, p), note)
	}
	if show {
		j.showTree(q, factor.Power{Base: p, Exp: n}, "")
		j.showLifts(q, p, n, roots)
	}
	all := padic.Numbers(roots)
	if j.Qp {
		all, err = j.At(p).FieldRoots(q.Polynomial, n, roots)
	}
	answer := j.list(problem.Fractions(all), "root")
	if show {
		answer.Remark += j.whyFewer(len(roots))
	}
	return answer, err
}

// whyFewer returns a sentence for a tree whose last level has more roots than the p-adic ones, and else "".
func (j *job) whyFewer(adic int) string {
	for _, tree := range j.Trees {
		last := tree.Levels[len(tree.Levels)-1]
		if count, err := strconv.Atoi(last.Count); err != nil || count > adic {
			return fmt.Sprintf(" Modulo %s there are %s, but a p-adic root must lift for ever, and the others die at a higher power.", last.Modulus, last.Count)
		}
	}
	return ""
}

func (j *job) liftInRadix() (task, error) {
	radix, err := j.ReadRadix(j.Radix)
	if err != nil {
		return nil, named("--radix", err)
	}
	n, err := j.precision(radix.Value)
	return func(item input.Item, show bool) (Answer, error) {
		q, err := j.ReadLift(item.Text, radix.Value, false)
		if err != nil {
			return Answer{}, err
		}
		roots, notes, err := j.RadixRoots(q, radix, n, nil)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		j.note(notes...)
		if show {
			for _, p := range radix.Primes {
				j.showTree(q, factor.Power{Base: p.Base, Exp: p.Exp * n}, "")
			}
		}
		return j.list(expr.Integers(roots), "root"), nil
	}, err
}

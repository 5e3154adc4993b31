package explain

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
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
	decimals := 0
	j.Decimals = strings.TrimSpace(j.Digits) != ""
	if j.Decimals {
		if decimals, err = j.count("--digits", j.Digits, 0, MaxBits*3/10); err != nil {
			return nil, err
		}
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
			remark = "The root goes on; this is cut toward zero."
		}
		return Answer{Lines: []string{string(text)}, Remark: remark}, nil
	}, nil
}

func (j *job) power() (task, error) {
	return func(item input.Item, show bool) (Answer, error) {
		x, err := j.number(item)
		if err != nil {
			return Answer{}, err
		}
		base, exp := introot.PerfectPowerRat(nil, x.Rat())
		text := j.text(base.Num())
		if x.Den != nil {
			text += "/" + j.text(base.Denom())
		}
		if x.Den != nil || base.Sign() < 0 {
			text = "(" + text + ")"
		}
		if show {
			j.showSearch(x)
		}
		remark := "It is a perfect power."
		if exp == 1 {
			remark = "It is no perfect power."
		}
		return Answer{Lines: []string{fmt.Sprint(text, "^", exp)}, Remark: remark}, nil
	}, nil
}

func (j *job) solve() (task, error) {
	var given *problem.Modulus
	if strings.TrimSpace(j.Mod) != "" {
		var err error
		if given, err = problem.ReadModulus(j.Reader, j.Mod); err != nil {
			return nil, named("--mod", err)
		}
	}
	return func(item input.Item, show bool) (Answer, error) {
		system, err := j.ReadSystem(item.Text, given)
		if err != nil {
			return Answer{}, err
		}
		solutions, err := j.Solve(system)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		for i := 0; i < len(system) && show; i++ {
			j.showTrees(system[i], ordinal(i, len(system)))
		}
		answer, err := j.solutions(solutions)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		return answer, nil
	}, nil
}

func ordinal(i, count int) string {
	if count == 1 {
		return ""
	}
	return fmt.Sprintf("Equation %d. ", i+1)
}

func (j *job) solutions(all *problem.Solutions) (Answer, error) {
	if all.Count().Cmp(big.NewInt(maxLines)) <= 0 {
		return j.list(all.Sorted()), nil
	}
	parts, err := all.Parts()
	a := Answer{Remark: fmt.Sprintf("There are %s roots: the numbers that lie in one class for every prime.", brief(j.text(all.Count())))}
	for _, part := range parts {
		prime, listed := brief(j.text(part.Power().Base)), 0
		for c := range part.Classes(j.Work) {
			if listed == maxLines/10 {
				a.Lines = append(a.Lines, fmt.Sprintf("at %s: %s classes in all", prime, j.text(part.ClassCount())))
				break
			}
			a.Lines = append(a.Lines, fmt.Sprintf("at %s: %s (mod %s)", prime, j.text(c.Residue), j.text(c.Modulus)))
			listed++
		}
	}
	return a, err
}

func (j *job) list(roots []*big.Int) Answer {
	a := Answer{Lines: []string{}, Remark: "There " + are(len(roots), "root") + "."}
	if len(roots) > maxLines {
		a.Remark += fmt.Sprintf(" These are the first %d.", maxLines)
	}
	for _, x := range roots[:min(len(roots), maxLines)] {
		a.Lines = append(a.Lines, j.text(x))
	}
	return a
}

func are(n int, thing string) string {
	switch n {
	case 0:
		return "is no " + thing
	case 1:
		return "is one " + thing
	}
	return fmt.Sprintf("are %d %ss", n, thing)
}

func (j *job) lift() (task, error) {
	p, err := j.flag("--prime", j.Prime)
	if err != nil {
		return nil, err
	}
	n, err := j.count("--digits", j.Digits, 1, math.MaxInt32)
	if err == nil {
		err = named("--digits", problem.CheckBits(nat.Log2(p)*float64(n), MaxBits))
	}
	if err == nil {
		err = named("--prime", factor.CheckPrime(j.Work, p))
	}
	return func(item input.Item, show bool) (Answer, error) {
		q, err := j.ReadLift(item.Text, p, false)
		if err != nil {
			return Answer{}, err
		}
		roots, err := j.Roots(q, p, n)
		if err != nil {
			return Answer{}, problem.About(item.Text, err)
		}
		roots, note := j.Admitted(q, p, roots)
		if note != "" {
			j.say(note, false)
		}
		if show {
			j.showTree(q, factor.Power{Base: p, Exp: n}, "")
			j.showLifts(q, p, n, roots)
		}
		return j.list(roots), nil
	}, err
}

// brief shortens a long number in the middle, for a sentence.
func brief(digits string) string {
	if len(digits) <= 24 {
		return digits
	}
	return digits[:8] + "…" + digits[len(digits)-8:]
}

package search

import (
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/wheel"
)

// A Space is nested ranges. The last variable changes fastest, and a range may use the variables before it.
type Space struct {
	Variables []string
	ranges    []span
	// Uses has the bit of each variable that a range uses.
	Uses uint64
}

// A span is a range as it is written.
type span struct {
	isList, primes bool
	trees          []*syntax.Tree // the bounds and any step, or the members of a list
	uses           uint64
}

func syntaxError(format string, args ...any) error {
	return cause.New(cause.ErrSyntax, format, args...)
}

// Add reads a range such as n=1..100, and nests it inside the others.
func (s *Space) Add(r eval.Reader, text string) error {
	name, rest, named := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	switch {
	case !named:
		return errForm
	case !syntax.IsName(name):
		return syntaxError("%s cannot be the name of a variable", syntax.Quote(name))
	case slices.Contains(s.Variables, name):
		return syntaxError("%s is given twice", name)
	case r.Names.Has(name):
		return syntaxError("%s has a value from --vars already", name)
	case len(s.Variables) == syntax.MaxSlots/2:
		return cause.New(cause.ErrTooLarge, "a search may have at most %d variables", len(s.Variables))
	}
	r.Variables, r.Point, r.Memory = append([]string{}, s.Variables...), make([]*big.Int, len(s.Variables)), nil
	sp, err := readSpan(&r, strings.TrimSpace(rest))
	if err == nil && sp.uses == 0 {
		_, err = sp.at(r.Quiet())
	}
	if err != nil {
		return syntax.Within(text, err)
	}
	s.Variables, s.ranges = append(s.Variables, name), append(s.ranges, sp)
	s.Uses |= sp.uses
	return nil
}

var errForm = syntaxError("expected NAME=A..B, such as n=1..100, or NAME=A..B..STEP, NAME=primes(A..B) or NAME=A,B,C")

func readSpan(r *eval.Reader, text string) (sp span, err error) {
	if inner, found := strings.CutPrefix(text, "primes("); found && strings.HasSuffix(inner, ")") {
		sp.primes, text = true, strings.TrimSuffix(inner, ")")
	}
	parts := syntax.SplitOutsideBrackets(text, "..")
	switch {
	case text == "" || len(parts) > 3 || sp.primes && len(parts) != 2 || strings.Contains(text, "..."):
		return sp, errForm
	case len(parts) == 1:
		sp.isList = true
		if parts, err = membersOf(r, text); err != nil {
			return sp, err
		}
	}
	for _, part := range parts {
		t, err := r.ParseNumber(part)
		if err != nil {
			return sp, err
		}
		sp.trees = append(sp.trees, t)
		sp.uses |= t.Root.Uses
	}
	return sp, nil
}

// membersOf splits a list, which may stand in square brackets. Without those, 100,200 could also be one number.
func membersOf(r *eval.Reader, text string) ([]string, error) {
	if inner, found := strings.CutPrefix(text, "["); found && strings.HasSuffix(inner, "]") {
		return syntax.SplitOutsideBrackets(strings.TrimSuffix(inner, "]"), ","), nil
	}
	members := syntax.SplitOutsideBrackets(text, ",")
	switch {
	case len(members) == 1 || !r.Valid(text):
	case strings.Contains(text, ",0"):
		return nil, syntaxError("ambiguous: one number with thousands marks, or a list; remove the commas, or put a blank after each")
	case r.Warn != nil:
		r.Warn(syntax.Quote(text) + " is taken as a list, not as one number with thousands marks")
	}
	return members, nil
}

// A progression is the integers first + step·t for t below count, or the primes among them.
type progression struct {
	first, step, count *big.Int
	primes             bool
}

var one = big.NewInt(1)

// at returns the values of a range, at the point of a reader. A list has a progression for each member.
func (sp span) at(r *eval.Reader) ([]progression, error) {
	values := make([]*big.Int, len(sp.trees))
	for i, t := range sp.trees {
		x, err := r.NumberOf(t)
		if err != nil {
			return nil, err
		}
		if x.Den != nil {
			return nil, &syntax.Error{Text: t.Text, At: -1, Cause: cause.New(cause.ErrRange, "not an integer")}
		}
		values[i] = new(big.Int).Set(x.Num)
	}
	if sp.isList {
		members := make([]progression, len(values))
		for i, x := range values {
			members[i] = progression{first: x, step: one, count: one}
		}
		return members, nil
	}
	p := progression{first: values[0], step: one, primes: sp.primes}
	if len(values) == 3 {
		p.step = values[2]
	}
	if p.primes && p.first.Cmp(big.NewInt(2)) < 0 {
		p.first = big.NewInt(2)
	}
	gap := new(big.Int).Sub(values[1], p.first)
	switch {
	case p.step.Sign() == 0:
		return nil, cause.New(cause.ErrRange, "the step must not be 0")
	case gap.Sign() == -p.step.Sign():
		return nil, nil
	}
	p.count = bigint.Quo(r.Work, gap.Abs(gap), new(big.Int).Abs(p.step))
	p.count.Add(p.count, one)
	return []progression{p}, nil
}

// member sets z, which may be nil, to the integer at t.
func (p progression) member(z *big.Int, t uint64) *big.Int {
	z = bigint.StoreWord(z, t)
	if p.step != one {
		z.Mul(z, p.step)
	}
	return z.Add(z, p.first)
}

// after returns the progression without its first members.
func (p progression) after(skipped uint64) progression {
	return progression{p.member(nil, skipped), p.step, new(big.Int).Sub(p.count, new(big.Int).SetUint64(skipped)), p.primes}
}

// length returns the count, or wheel.MaxCount if that is less.
func (p progression) length() uint64 {
	if p.count.BitLen() > 62 {
		return wheel.MaxCount
	}
	return p.count.Uint64()
}

// members yields each value, and its t as a float.
func (p progression) members(w *work.Work) iter.Seq2[*big.Int, float64] {
	return func(yield func(*big.Int, float64) bool) {
		for done := 0.0; p.count.Sign() > 0; p, done = p.after(p.length()), done+wheel.MaxCount {
			primes := primeTest{progression: p}
			for t := range p.length() {
				if w.Poll(); primes.admits(w, t) && !yield(p.member(nil, t), done+float64(t)) {
					return
				}
			}
		}
	}
}

// IsEmpty reports whether the outermost range has no value.
func (s *Space) IsEmpty(r eval.Reader) bool {
	r.Variables, r.Point = nil, nil
	all, _ := s.ranges[0].at(r.Quiet()) // Add has seen that there is no error
	for _, p := range all {
		for range p.members(r.Work) {
			return false
		}
	}
	return true
}

// Unused returns an error if some variable is not among those whose bits are given, and no range uses it.
func (s *Space) Unused(uses uint64) error {
	for slot, name := range s.Variables {
		if (uses|s.Uses)>>slot&1 == 0 {
			return syntaxError("the variable %s is never used", name)
		}
	}
	return nil
}

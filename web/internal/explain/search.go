package explain

import (
	"fmt"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/power"
)

// A Search is what became of each prime exponent that a number's length allows.
type Search struct {
	Bits   int     `json:"bits"`
	Groups []Group `json:"groups"`
}

// A Group is the exponents that one kind of test decided.
type Group struct {
	Name     string    `json:"name"`
	Holds    bool      `json:"holds"`
	Count    int       `json:"count"`
	Verdicts []Verdict `json:"verdicts"` // the first of them
}

// A Verdict is why one exponent holds or is ruled out.
type Verdict struct {
	Exponent uint64 `json:"exponent"`
	Reason   string `json:"reason"`
}

const maxVerdicts = 40

var testNames = map[power.FindingKind]string{
	power.Found: "Holds", power.Valuation: "The count of a small prime", power.Sign: "The sign", power.Residue: "A residue",
	power.Size: "The size", power.Logarithm: "A logarithm", power.Lifting: "The one candidate",
}

// A finding is the library's, with the root of x that it is about.
type finding struct {
	power.Finding
	degree uint64
}

func (j *job) showSearch(x ratio.Ratio) {
	if x.Den != nil || x.Num.BitLen() < 3 {
		j.Unshown = "The exponents are shown for an integer of at least 4, of either sign."
		return
	}
	var findings []finding
	degree := uint64(1)
	trace := func(f power.Finding) {
		findings = append(findings, finding{f, degree})
		if f.Kind == power.Found {
			degree *= f.Exponent
		}
	}
	j.Work.Begin("tracing the power test", false)
	_, exp := power.Classify(j.Work, bigint.Limbs(x.Num), power.Options{Odd: x.Num.Sign() < 0, Trace: trace})

	j.Search = &Search{Bits: x.Num.BitLen()}
	places := map[power.FindingKind]int{}
	for _, p := range word.Primes(uint64(x.Num.BitLen() - 1)) {
		f := decisive(findings, p, exp%p == 0)
		place, seen := places[f.Kind]
		if !seen {
			place = len(places)
			places[f.Kind] = place
			j.Search.Groups = append(j.Search.Groups, Group{Name: testNames[f.Kind], Holds: f.Kind == power.Found})
		}
		g := &j.Search.Groups[place]
		g.Count++
		if g.Count <= maxVerdicts {
			g.Verdicts = append(g.Verdicts, Verdict{p, f.reason(p)})
		}
	}
}

// undecided is the kind of no finding. A test holds that every exponent has one.
const undecided power.FindingKind = -1

// decisive returns the first finding that settles the prime exponent p.
func decisive(findings []finding, p uint64, holds bool) finding {
	for _, f := range findings {
		var settles bool
		switch f.Kind {
		case power.Found:
			settles = f.Exponent%p == 0
		case power.Valuation:
			settles = f.Exponent%p != 0
		case power.Size:
			settles = p > f.Exponent
		default:
			settles = p == f.Exponent
		}
		if settles && holds == (f.Kind == power.Found) {
			return f
		}
	}
	return finding{Finding: power.Finding{Kind: undecided}}
}

func (f finding) reason(p uint64) string {
	it := "the number"
	if f.degree > 1 {
		it = "its " + rootName(f.degree)
	}
	switch f.Kind {
	case power.Found:
		return fmt.Sprintf("A candidate for the %s of %s was raised to that power, and gave it back.", rootName(f.Exponent), it)
	case power.Valuation:
		return fmt.Sprintf("The prime %d has exponent %d in %s, which is no multiple of %d.", f.Prime, f.Exponent, it, p)
	case power.Sign:
		return "A square is never negative."
	case power.Residue:
		return fmt.Sprintf("Modulo %d, %s has no %s.", f.Prime, it, rootName(p))
	case power.Size:
		return fmt.Sprintf("No base below %d fits %s, and %[1]d^%[3]d is too large.", f.Prime, it, p)
	case power.Logarithm:
		return fmt.Sprintf("The %s of %s is short enough for a logarithm, and the integer next to that fails.", rootName(p), it)
	case power.Lifting:
		return fmt.Sprintf("No residue ruled it out, so the one candidate for the %s of %s was computed, and it fails.", rootName(p), it)
	}
	return ""
}

func rootName(k uint64) string {
	switch {
	case k == 2:
		return "square root"
	case k == 3:
		return "cube root"
	case k%100/10 != 1 && k%10 >= 1 && k%10 <= 3:
		return fmt.Sprint(k, []string{"st", "nd", "rd"}[k%10-1], " root")
	}
	return fmt.Sprint(k, "th root")
}

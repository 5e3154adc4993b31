package explain

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/published"
	"github.com/introot/introot/internal/text/expr"
)

// A Run is the steps of one method.
type Run struct {
	Method  string  `json:"method"`
	Summary string  `json:"summary"`
	Order   string  `json:"order"` // of its convergence
	Frames  []Frame `json:"frames"`
	// Curve is the correct digits, counted as decimal ones, at each step of its last iteration.
	Curve []float64 `json:"curve"`
}

// A Frame is one step, or a remark between steps.
type Frame struct {
	Title    string `json:"title"`
	Sentence string `json:"sentence"`
	Cells    []Cell `json:"cells,omitempty"`
	// Key explains the symbols and formulas that are in no cell.
	Key []string `json:"key,omitempty"`
	// The approximation is its digits in that base, of which the middle part is right.
	Parts *[3]string `json:"parts,omitempty"`
	Base  string     `json:"base,omitempty"`
	// Correct counts digits as Curve does.
	Correct float64 `json:"correct"`
}

// A Cell is a value under its symbol in the method's text.
type Cell struct {
	Name    string `json:"name"`
	Value   string `json:"value"`
	Meaning string `json:"meaning"`
}

// The steps of a number of maxStepBits take a few megabytes.
const (
	maxStepBits = 2048
	maxFrames   = 1500
)

// A reading makes frames of the tables of one method.
type reading struct {
	order string
	// mark fills in the sentence and the approximation of row i.
	mark func(f *Frame, t published.Table, i int)
}

func (j *job) showMethods(x expr.Fraction, k int) {
	n := new(big.Int).Abs(x.Num)
	switch {
	case x.Den != nil:
		j.Unshown = "The methods take integers, so there are no steps for a fraction."
	case n.BitLen() > maxStepBits:
		j.Unshown = fmt.Sprintf("Steps are shown for numbers of up to %d bits, and this has %d.", maxStepBits, n.BitLen())
	case k == 1 || k >= n.BitLen():
		j.Unshown = "This root is the number itself, or below 2, so no method takes a step."
	}
	if j.Unshown != "" {
		return
	}
	truth := j.newTruth(n, k)
	for _, m := range published.Methods {
		var steps published.Steps
		z, accuracy, err := m.Root(j.Context, n, k, big.ToZero, &steps)
		run := newRun(m.Name, m.Summary, readingOf(m.Name, truth), steps, err)
		if err != nil {
			run.credit(0)
		} else {
			if !m.Rounds {
				run.credit(float64(len(j.text(z))))
			}
			run.Frames = append(run.Frames, j.closing(z, accuracy == big.Exact, steps.Restored, x.Num.Sign() < 0))
		}
		j.Runs = append(j.Runs, run)
	}
}

// credit counts at most that many digits as correct. A p-adic iteration converges even where there is no
// integer root, and goes on past the root's first digit.
func (r *Run) credit(digits float64) {
	for i := range r.Frames {
		f := &r.Frames[i]
		f.Correct = min(f.Correct, digits)
		if digits == 0 && f.Parts != nil {
			f.Parts = &[3]string{strings.Join(f.Parts[:], ""), "", ""}
		}
	}
	for i := range r.Curve {
		r.Curve[i] = min(r.Curve[i], digits)
	}
	if digits == 0 {
		r.Curve = []float64{}
	}
}

// closing is the last frame of a method that has found the root z of the number's magnitude.
func (j *job) closing(z *big.Int, exact bool, restored *big.Int, negative bool) Frame {
	digits := j.text(z)
	sentence := "The method has found " + brief(digits) + "."
	if restored != nil && restored.BitLen() > 1 {
		sentence = fmt.Sprintf("The factors that were removed give the root a factor %s, and the rest has the root %s. Their product is %s.",
			brief(j.text(restored)), brief(j.text(bigint.Quo(j.Work, z, restored))), brief(digits))
	}
	sign := ""
	if negative {
		sign = "-"
		sentence += " The number is negative, so its root is too."
	}
	if exact {
		sentence += " The root is " + sign + brief(digits) + "."
	} else {
		sentence += " The root is not an integer, and its integer part is " + sign + brief(digits) + "."
	}
	return Frame{Title: "The answer", Sentence: sentence, Parts: &[3]string{sign, digits, ""}, Base: "decimal", Correct: float64(len(digits))}
}

// showLifts runs both lifts on the first root that is simple.
func (j *job) showLifts(q expr.Equation, p *big.Int, n int, roots []*big.Int) {
	dense, ok := q.Polynomial.Dense()
	if !ok || len(dense) > maxTreeDegree || bigint.Log2(p)*float64(n) > maxStepBits/2 {
		return
	}
	f := hensel.Poly(dense)
	for _, root := range roots {
		var linear, quadratic published.Steps
		start := bigint.Mod(j.Work, nil, root, p)
		if _, err := published.LiftLinear(j.Context, f, start, p, n, &linear); err != nil {
			continue
		}
		_, err := published.LiftQuadratic(j.Context, f, start, p, n, &quadratic)
		j.Runs = []Run{
			newRun("quadratic", "Newton's iteration, with 1/f′ lifted beside the root", liftReading("quadratic", p, n, root), quadratic, err),
			newRun("linear", "one digit a step, with 1/f′ modulo p computed once", liftReading("linear", p, n, root), linear, nil),
		}
		return
	}
}

func newRun(name, summary string, r reading, steps published.Steps, err error) Run {
	run := Run{Method: name, Summary: summary, Order: r.order, Curve: []float64{}}
	for _, t := range steps.Tables {
		var curve []float64
		for i, row := range t.Rows {
			f := Frame{Title: briefNumbers(t.Title), Key: glossaries[name].key}
			for column, value := range row.Cells {
				f.Cells = append(f.Cells, Cell{t.Columns[column], value, glossaries[name].cells[t.Columns[column]]})
			}
			r.mark(&f, t, i)
			if i == len(t.Rows)-1 && t.Outcome != "" {
				f.Sentence += " Then: " + briefNumbers(t.Outcome) + "."
			}
			run.Frames = append(run.Frames, f)
			curve = append(curve, math.Round(10*f.Correct)/10)
		}
		if len(t.Rows) == 0 {
			f := remark(t)
			if t.Outcome != "" {
				f.Key = glossaries[name].key
			}
			run.Frames = append(run.Frames, f)
		} else if r.order != "" && curve[len(curve)-1] > 0 {
			run.Curve = curve
		}
	}
	if len(run.Frames) > maxFrames {
		left := len(run.Frames) - maxFrames
		run.Frames = append(run.Frames[:maxFrames], Frame{Title: "The rest", Sentence: fmt.Sprintf("%d more steps are not shown.", left)})
	}
	if errors.Is(err, published.ErrInexact) || err != nil && len(run.Frames) == 0 {
		run.Frames = append(run.Frames, Frame{Title: "No answer", Sentence: err.Error() + "."})
	}
	return run
}

// remark is the frame of a table without rows.
func remark(t published.Table) Frame {
	if t.Outcome == "" {
		return Frame{Title: briefNumbers(t.Title), Sentence: "A test on the number comes before any iteration."}
	}
	return Frame{Title: briefNumbers(t.Title), Sentence: t.Outcome + "."}
}

// briefNumbers is brief for each run of digits in a text.
func briefNumbers(text string) string {
	var short strings.Builder
	for text != "" {
		n := max(1, len(text)-len(strings.TrimLeft(text, "0123456789")))
		short.WriteString(brief(text[:n]))
		text = text[n:]
	}
	return short.String()
}

// A truth is a real root to more decimals than any step shows.
type truth struct {
	work     *work.Work
	scaled   *big.Int
	decimals int
}

func (j *job) newTruth(n *big.Int, k int) truth {
	const decimals = 40
	scaled, _ := introot.RootDigits(j.Context, nil, n, k, decimals) // n is short, and its root has been taken
	j.Work.Poll()
	return truth{j.Work, scaled, decimals}
}

package explain

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/published"
	"github.com/introot/introot/internal/reals"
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

// showMethods runs each method on the k-th root of x, to that many decimals. They take integers, so x is scaled to make the decimals whole.
func (j *job) showMethods(x ratio.Ratio, k, decimals int) {
	bits := bigint.Log2(x.Num) - bigint.Log2(x.Denom()) + float64(k)*float64(decimals)*math.Log2(10)
	if bits >= maxStepBits {
		j.Unshown = fmt.Sprintf("Steps are shown for numbers of up to %d bits, and this root needs one of %.0f.", maxStepBits, math.Floor(bits)+1)
		return
	}
	n := bigint.Pow(j.Work, nil, big.NewInt(10), uint64(k)*uint64(decimals))
	n = bigint.Quo(j.Work, n.Abs(bigint.Mul(j.Work, n, n, x.Num)), x.Denom())
	if k == 1 || k >= n.BitLen() {
		j.Unshown = "This root is the number itself, or has no digit above a 1 in its last place, so no method takes a step."
		return
	}
	isScaled := decimals > 0 || x.Den != nil
	truth := j.newTruth(n, k, decimals)
	for _, m := range published.Methods {
		if isScaled && !m.Rounds {
			j.Unshown = "The methods that find only exact roots of integers are shown when Digits is empty."
			continue
		}
		var steps published.Steps
		z, accuracy, err := m.Root(j.Context, n, k, big.ToZero, &steps)
		run := newRun(m.Name, m.Summary, readingOf(m.Name, truth), steps, err)
		switch {
		case err != nil:
			run.credit(0)
		case isScaled:
			run.Frames = slices.Insert(run.Frames, 0, j.scaling(x, n, k, decimals))
			run.Frames = append(run.Frames, j.closingWithPoint(z, decimals, x.Sign() < 0))
		default:
			if !m.Rounds {
				run.credit(float64(len(j.text(z))))
			}
			run.Frames = append(run.Frames, j.closing(z, accuracy == big.Exact, steps.Restored, x.Sign() < 0))
		}
		if last := &run.Frames[len(run.Frames)-1]; err == nil && m.Rounds && m.Name != "bach-sorenson" {
			last.Sentence = aboutRounding + last.Sentence
		}
		j.Runs = append(j.Runs, run)
	}
}

const aboutRounding = "The last approximation may lie just below or just above the root. " +
	"If it is very near an integer, as 9.9999 is, it is rounded to that integer, whose power is then compared with a. "

// scaling is the first frame of a root with decimals.
func (j *job) scaling(x ratio.Ratio, scaled *big.Int, k, decimals int) Frame {
	return Frame{Title: "Whole numbers for the decimals", Sentence: fmt.Sprintf(
		"The methods take integers. So a is the whole part of %s·10^%d, which is %s, and its root has the digits that we want. Each step shows them with the point moved back by %d places.",
		briefNumbers(strings.TrimPrefix(j.fraction(x), "-")), k*decimals, brief(j.text(scaled)), decimals)}
}

// closingWithPoint is the last frame of a root with decimals.
func (j *job) closingWithPoint(z *big.Int, decimals int, negative bool) Frame {
	digits := string(reals.Digits{Count: decimals, Base: 10}.AppendScaled(j.Work, nil, z))
	sign := ""
	if negative {
		sign = "-"
	}
	sentence := fmt.Sprintf("The integer part of a's root is %s. With the point moved back, the answer is %s.", brief(j.text(z)), sign+briefNumbers(digits))
	return Frame{Title: "The answer", Sentence: sentence, Parts: &[3]string{sign, digits, ""}, Base: "decimal", Correct: float64(len(j.text(z)))}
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
func (j *job) showLifts(q eval.Equation, p *big.Int, n int, roots []*big.Int) {
	dense, ok := q.Polynomial.Dense()
	if !ok || len(dense) > maxTreeDegree || len(roots) == 0 { // the tree has the note on the degree
		return
	}
	if bigint.Log2(p)*float64(n) > maxStepBits/2 {
		most := int(maxStepBits / 2 / bigint.Log2(p))
		j.Unshown = strings.TrimSpace(j.Unshown + fmt.Sprintf(" The steps of a lift are shown up to %d bits, which is %d digits in this base.", maxStepBits/2, most))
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
		for i := range min(n-1, maxFrames) {
			j.Runs[1].Frames[i].Sentence += " " + j.nextDigit(dense, p, root, i+1)
		}
		return
	}
}

// nextDigit returns a sentence with the congruence that gives one more digit of a simple root.
func (j *job) nextDigit(f poly.Dense, p, root *big.Int, known int) string {
	w := j.Work
	defer w.Release(w.Mark())
	power := bigint.Pow(w, nil, p, uint64(known))
	rest, a := bigint.DivMod(w, root, power)
	m := bigint.NewModulus(w, bigint.Mul(w, nil, power, p))
	value := bigint.Quo(w, m.Reduce(nil, f.Sparse().EvalMod(w, new(big.Int), a, m)), power)
	slope := f.Sparse().Derivative(w).EvalMod(w, new(big.Int), a, m)
	residue := func(x *big.Int) string { return brief(j.text(bigint.Mod(w, nil, x, p))) }
	return fmt.Sprintf("The next digit d solves f(a)/p^%d + f′(a)·d ≡ 0, which is %s + %s·d ≡ 0 (mod %s), so d = %s.",
		known, residue(value), residue(slope), brief(j.text(p)), residue(rest))
}

func newRun(name, summary string, r reading, steps published.Steps, err error) Run {
	run := Run{Method: name, Summary: summary, Order: r.order, Curve: []float64{}}
	for at, t := range steps.Tables {
		var curve []float64
		first := len(run.Frames)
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
		if at > 0 && steps.Tables[at-1].Found && isSameSearch(steps.Tables[at-1], t) {
			run.Frames[first].Sentence = "The root has been found, but the classes a are independent, and the method tries them all. " + run.Frames[first].Sentence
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

// isSameSearch reports whether two tables of libby differ only in their class a.
func isSameSearch(t, u published.Table) bool {
	problem, _, _ := strings.Cut(t.Title, ", a = ")
	return strings.HasPrefix(u.Title, problem+", a = ")
}

// remark is the frame of a table without rows.
func remark(t published.Table) Frame {
	f := Frame{Title: briefNumbers(t.Title), Sentence: briefNumbers(t.Outcome) + "."}
	switch r := t.Removed; {
	case r != nil && r.Rest.BitLen() == 1:
		f.Sentence = briefNumbers(fmt.Sprintf("%v = %d^%d, so its root is %[2]d^%[4]d, and nothing is left to iterate on.", r.Number, r.Prime, r.Count, r.Share))
	case r != nil:
		f.Sentence = briefNumbers(fmt.Sprintf("%v = %d^%d·%v, so we take the root of %[4]v and put %[2]d^%[5]d back at the end.", r.Number, r.Prime, r.Count, r.Rest, r.Share))
	case t.Outcome == "":
		f.Sentence = "The method sees this from the number itself, so it needs no iteration here."
	}
	return f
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
	point    int // the places by which the point is moved to the left when a value is shown
}

func (j *job) newTruth(n *big.Int, k, point int) truth {
	const decimals = 40
	scaled, _ := introot.RootDigits(j.Context, nil, n, k, decimals) // n is short, and its root has been taken
	j.Work.Poll()
	return truth{j.Work, scaled, decimals, point}
}

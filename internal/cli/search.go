package cli

import (
	"context"
	"math/big"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/relay"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

// A pointSearch is what the flags --for ask for: the one argument, at each point of nested ranges.
type pointSearch struct {
	search.Space
	goal search.Goal
	item input.Item

	// A flag that uses a variable makes the task depend on the point. It is then prepared again whenever that variable changes.
	flags   setup
	prepare func(*setup) task
}

func forFlag(cmd *cobra.Command) {
	cmd.Flags().StringArray("for", nil, "answer the one argument at each `NAME=A..B`, A..B..STEP, primes(A..B) or list; may be repeated")
}

// prepareSearch reads the ranges, the other flags and the argument.
func (a *app) prepareSearch(s *setup, prepare func(*setup) task) (t task) {
	p := &pointSearch{prepare: prepare}
	s.exclude("for", "in", "field", "join")
	for _, text := range s.all("for") {
		if err := p.Add(s.Reader, text); err != nil {
			s.fail("--for %s: %w", syntax.Quote(text), err)
			return t
		}
	}
	s.Variables, s.Point = p.Variables, make([]*big.Int, len(p.Variables))
	if t = prepare(s); s.err == nil {
		p.readArgument(s, a.layout, t)
	}
	if s.err == nil && p.IsEmpty(s.Reader) {
		a.say("the range of " + p.Variables[0] + " is empty")
	}
	p.flags = *s
	a.search, a.label = p, true
	return t
}

// readArgument takes the formula, once the task says how to read it.
func (p *pointSearch) readArgument(s *setup, layout input.Options, t task) {
	layout.Fractions, layout.Whole, layout.Syntax.Variables = t.fractions, t.whole, s.Variables
	r := layout.Syntax
	r.Work, r.Warn, r.Decimals = s.Work, s.Warn, t.fractions == input.Anywhere
	args := s.Flags().Args()
	if t.inputs != nil {
		args = t.inputs
	}
	var items []input.Item
	for _, arg := range args {
		layout.Whole = t.whole || strings.Contains(arg, " ") && r.Valid(arg) // here 2 n + 1 can be no list
		input.Argument(arg, layout, func(item input.Item) {
			if item.Note {
				s.Warn(strings.TrimPrefix(explain(item.Err), "warning: "))
			} else {
				items = append(items, item)
			}
		})
	}
	if len(items) != 1 {
		s.fail("--for needs one expression as its argument, not %d", len(items))
		return
	}
	p.item = input.Item{Text: items[0].Text, Whole: items[0].Whole}
	formula, uses, err := r.Survey(p.item.Text, t.whole)
	switch {
	case items[0].Err != nil:
		s.fail("%w", items[0].Err)
	case err != nil:
		s.fail("%w", syntax.Within(p.item.Whole, err))
	case t.goal != nil && formula != nil:
		p.goal = t.goal(formula)
	}
	s.check("for", p.Unused(uses|s.uses))
}

func (p *pointSearch) start(b *batch) *relay.Relay[*search.Worker[*piece], *piece] {
	return search.Start(b.ctx, p.flags.Reader, &p.Space, p.goal, func() search.Visitor[*piece] {
		v := &visitor{reply: b.newReply(), pointSearch: p, task: b.task, setup: p.flags}
		v.setup.Memory, v.setup.Warn, v.setup.atPoint = v.Memory, nil, true
		v.reply.Variables, v.reply.item, v.naming = p.Variables, &p.item, v.appendLabel
		return v
	})
}

// A visitor is the part of a worker that answers points.
type visitor struct {
	*reply
	*pointSearch

	setup   setup // its own copy of the flags
	task    task
	taskErr error
	taskFor []*big.Int // the values of the variables in the flags that the task was prepared for
	sent    time.Time
}

func (v *visitor) Begin(j *job, point []*big.Int) context.Context {
	v.job, v.Point, v.sent, v.Work = j, point, time.Now(), work.Get()
	defer v.Work.Put()
	j.Report(work.Progress{Phase: "searching at " + v.name(), Fraction: -1})
	return v.ctx
}

func (v *visitor) Visit(w *work.Work, point []*big.Int, err error) {
	defer w.Release(w.Mark())
	v.Work, v.Point = w, point
	printed := v.line
	if err == nil {
		err = v.prepareTask()
	}
	if err == nil {
		err = v.answer(v.task)
	}
	if v.conclude(err); v.line == printed && err == nil {
		return
	}
	// The clock is read only for the first lines of a piece, which is enough to show a rare hit at once.
	isDue := v.line < 1<<10 && time.Since(v.sent) > 5*tick || v.line > pieceBytes/2
	if isDue || len(v.marks) == 0 || v.line-v.marks[len(v.marks)-1].end >= markBytes {
		v.markPoint()
	}
	if isDue {
		v.send()
		v.sent = time.Now()
	}
}

// markBytes is the text from one mark to the next. It is short enough for a write to end at one.
const markBytes = 256

func (v *visitor) End(w *work.Work, point []*big.Int) {
	v.Work, v.Point = w, point
	v.markPoint()
	v.send()
}

// markPoint records that the lines so far are all those up to the current point.
func (v *visitor) markPoint() { v.marks = append(v.marks, mark{v.line, v.name()}) }

// prepareTask reads the flags again if a variable that they use has changed.
func (v *visitor) prepareTask() error {
	changed := false
	for slot, x := range v.Point {
		if slot == len(v.taskFor) {
			v.taskFor = append(v.taskFor, nil)
		}
		if v.flags.uses>>slot&1 != 0 && (v.taskFor[slot] == nil || v.taskFor[slot].Cmp(x) != 0) {
			v.taskFor[slot], changed = new(big.Int).Set(x), true
		}
	}
	if changed {
		v.setup.Work, v.setup.Point, v.setup.err = v.Work, v.taskFor, nil
		v.task = v.prepare(&v.setup)
		v.taskErr = v.setup.err
	}
	return v.taskErr
}

// appendLabel names the variables of the point.
func (v *visitor) appendLabel(text []byte) []byte {
	for i, x := range v.Point {
		if i > 0 {
			text = append(text, ' ')
		}
		text = numeral.AppendInt(v.Work, append(append(text, v.pointSearch.Variables[i]...), '='), x, 10)
	}
	return text
}

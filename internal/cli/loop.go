package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/internal/text/input"
)

// A loop is what the flags --for ask for: the one argument, at each point of nested ranges.
type loop struct {
	names  []string
	bounds [][2]string
	reader expr.Reader // without the variables
	text   string

	// A flag that uses a variable makes the task depend on the point. It is then prepared again whenever that variable changes.
	lastInFlags int // the place of the last such variable, or -1
	used        map[int]bool
	prepare     func(*setup) task
	command     *cobra.Command
	preparing   sync.Mutex // cobra's flags are not safe for concurrent use
}

func forFlag(cmd *cobra.Command) {
	cmd.Flags().StringArray("for", nil, "answer the one argument for each integer of a range, `NAME=A..B`; may be repeated")
}

// readLoop reads the ranges, and gives the variables to the flags that are read after it. It returns nil without --for.
func (s *setup) readLoop(prepare func(*setup) task) *loop {
	if s.Flag("for") == nil || !s.given("for") || s.err != nil {
		return nil
	}
	s.exclude("for", "in", "field", "join")
	ranges, err := s.Flags().GetStringArray("for")
	s.check("for", err)
	l := &loop{reader: s.Reader, lastInFlags: -1, used: map[int]bool{}, prepare: prepare, command: s.Command}
	for _, text := range ranges {
		if err := l.addRange(text); err != nil {
			s.fail("--for %s: %w", expr.Quote(text), err)
		}
	}
	s.Names = s.Names.WithVariables(l.names)
	s.loop = l
	return l
}

func (l *loop) addRange(text string) error {
	name, span, named := strings.Cut(text, "=")
	from, to, bounded := strings.Cut(span, "..")
	name = strings.TrimSpace(name)
	switch {
	case !named || !bounded || strings.HasPrefix(to, ".") || strings.Contains(to, ".."):
		return errors.New("expected NAME=A..B, such as n=1..100")
	case !expr.IsName(name) || expr.IsFunction(name):
		return fmt.Errorf("%s cannot be the name of a variable", expr.Quote(name))
	case slices.Contains(l.names, name):
		return fmt.Errorf("%s is given twice", name)
	case l.reader.Names[name] != nil:
		return fmt.Errorf("%s has a value from --vars already", name)
	}
	r := l.reader
	r.Names = r.Names.WithVariables(l.names)
	for _, bound := range []string{from, to} {
		variables, err := l.note(r.Prepare(bound))
		if err == nil && variables == nil {
			quiet := r
			quiet.Warn = nil
			_, err = quiet.Integer(bound)
		}
		if err != nil {
			return err
		}
	}
	l.names = append(l.names, name)
	l.bounds = append(l.bounds, [2]string{from, to})
	return nil
}

// note records the variables that an expression uses, unless there is an error in its form.
func (l *loop) note(p *expr.Prepared, err error) ([]int, error) {
	if err != nil {
		return nil, err
	}
	for _, i := range p.Variables() {
		l.used[i] = true
	}
	return p.Variables(), nil
}

// compile reads the form of an input.
func (t task) compile(r expr.Reader, text string) (*expr.Prepared, error) {
	if t.whole {
		return r.PrepareEquation(text)
	}
	r.Decimals = t.fractions == input.Anywhere
	return r.Prepare(text)
}

// varies reports whether the value of a flag uses a variable. l may be nil.
func (l *loop) varies(r expr.Reader, text string) bool {
	if l == nil {
		return false
	}
	r.Warn = nil
	variables, _ := l.note(r.Prepare(text)) // the flag reports an error when it is evaluated
	l.lastInFlags = slices.Max(append(variables, l.lastInFlags))
	return variables != nil
}

// readArgument takes the expression, once the task says how to read it.
func (l *loop) readArgument(s *setup, layout input.Options, t task) {
	var items []input.Item
	layout.Fractions, layout.Whole = t.fractions, t.whole
	layout.Syntax.Names = s.Names
	for _, arg := range s.Flags().Args() {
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
	r := layout.Syntax
	r.Work, r.Warn = s.Work, s.Warn
	_, err := l.note(t.compile(r, items[0].Text))
	if err = cmp.Or(items[0].Err, err); err != nil {
		s.fail("%w", err)
	}
	l.text = items[0].Text
	for i, name := range l.names {
		if !l.used[i] {
			s.fail("--for: the variable %s is never used", name)
		}
	}
}

// appendLabel names the first variables of a point.
func (l *loop) appendLabel(w *work.Work, text []byte, point []*big.Int) []byte {
	for i, x := range point {
		if i > 0 {
			text = append(text, ' ')
		}
		text = numeral.AppendInt(w, append(append(text, l.names[i]...), '='), x, 10)
	}
	return text
}

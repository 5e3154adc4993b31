package cli

import (
	"context"
	"errors"
	"fmt"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

// grace is how long a cancelled command may take to write what it has.
const grace = 500 * time.Millisecond

// runs makes a command from a function that reads its flags and says how to answer an input.
func (a *app) runs(prepare func(*setup) task) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		ctx, cancel := context.WithCancel(cmd.Context())
		defer cancel()
		if a.timeout > 0 {
			ctx, cancel = context.WithTimeout(ctx, a.timeout)
			defer cancel()
		}
		result := make(chan error, 1)
		go func() {
			t, err := a.prepare(ctx, cmd, prepare)
			if err == nil {
				err = a.batch(ctx, t, args)
			}
			result <- err
		}()
		select {
		case err := <-result:
			return err
		case <-ctx.Done():
		}
		select { // it may be stuck in a write
		case err := <-result:
			return err
		case <-time.After(grace):
			return ctx.Err()
		}
	}
}

func (a *app) prepare(ctx context.Context, cmd *cobra.Command, prepare func(*setup) task) (t task, err error) {
	s := newSetup(cmd)
	j := &job{Fraction: -1}
	defer a.showWhileRunning(j)()
	ctx = work.Watching(ctx, j.Report)
	err = work.Run(ctx, func(w *work.Work) error {
		s.Reader = eval.Reader{Work: w, MaxBits: 1 << 16, Warn: func(text string) { a.say("warning: " + text) }}
		a.inputFlags(s)
		a.outputFlags(s)
		if s.given("for") && s.err == nil {
			t = a.prepareSearch(s, prepare)
		} else if s.err == nil {
			t = prepare(s)
		}
		return s.err
	})
	return t, err
}

// showWhileRunning shows the progress of a job that has no output, until stop is called.
func (a *app) showWhileRunning(j *job) (stop func()) {
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(tick):
				if j.Status.Load() != nil {
					a.display.show(j)
				}
			}
		}
	}()
	return func() { done <- struct{}{} }
}

// inputFlags reads the shared flags that say how to read. Each may be needed by the next.
func (a *app) inputFlags(s *setup) {
	a.maxBits = eval.DefaultMaxBits
	if s.given("max-bits") {
		a.maxBits = s.between("max-bits", 1, bigint.MaxBits)
	}
	s.MaxBits = a.maxBits
	a.layout.Syntax.MaxBits = a.maxBits
	a.layout.Syntax.Base = int(s.between("input-base", 2, 36))
	if s.given("vars") && s.err == nil {
		s.check("vars", a.readVars(s))
		a.layout.Syntax.Names = s.Names
	}
	if s.given("field") {
		a.fieldFlag(s)
	}
	if s.given("delimiter") {
		a.delimiterFlag(s)
	}
	s.exclude("field", "join")
}

// fieldFlag takes a number, or an expression without names, for a position.
func (a *app) fieldFlag(s *setup) {
	if text := s.expression("field"); text != "" && !(eval.Reader{}).Valid(text) {
		a.layout.FieldName = text
	} else {
		a.layout.Field = s.atLeast("field", 1)
	}
}

func (a *app) delimiterFlag(s *setup) {
	text := s.text("delimiter")
	if named, ok := map[string]string{"tab": "\t", `\t`: "\t", "space": " "}[text]; ok {
		text = named
	}
	r, size := utf8.DecodeRuneInString(text)
	if size != len(text) || !input.ValidDelimiter(r) {
		s.check("delimiter", fmt.Errorf("expected tab, space, or one character other than a letter, a digit or a quote, not %s", syntax.Quote(text)))
	}
	if !s.given("field") {
		s.check("delimiter", errors.New("a delimiter splits a table, so --field must say which column to take"))
	}
	a.layout.Delimiter = r
}

func (a *app) outputFlags(s *setup) {
	a.base = int(s.between("base", 2, 36))
	if a.json && a.base != 10 {
		s.fail("--json prints decimal numbers, so it cannot be used with --base")
	}
	if a.base != 10 {
		s.exclude("text", "base")
	}
}

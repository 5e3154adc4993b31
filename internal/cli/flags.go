package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

// A duration also takes a bare number of seconds.
type duration time.Duration

func (d *duration) Type() string { return "duration" }

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *duration) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	v, err := time.ParseDuration(text)
	if err != nil || v < 0 {
		return errors.New("expected a time such as 30s or 2m")
	}
	*d = duration(v)
	return nil
}

// A setup reads a command's flags. It keeps the first error, after which its results mean nothing.
type setup struct {
	*cobra.Command
	problem.Solver
	flags map[string]*flagValue
	err   error

	// The flags of a search are first checked while its variables have no values. They are read again at its points.
	atPoint bool
	uses    uint64 // a bit for each variable in a flag
}

// A flagValue is what cobra has parsed. Unlike cobra's flags, these may be read by all the workers at once.
type flagValue struct {
	text   string
	given  bool
	tidied string // the text as an expression, once that has been asked for
}

func newSetup(cmd *cobra.Command) *setup {
	s := &setup{Command: cmd, flags: map[string]*flagValue{}}
	cmd.Flags().VisitAll(func(f *pflag.Flag) { s.flags[f.Name] = &flagValue{text: f.Value.String(), given: f.Changed} })
	return s
}

func (s *setup) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf(format, args...)
	}
}

func (s *setup) given(name string) bool { return s.flags[name] != nil && s.flags[name].given }

func (s *setup) text(name string) string { return s.flags[name].text }

// all returns the values of a flag that may be repeated.
func (s *setup) all(name string) []string {
	values, err := s.Flags().GetStringArray(name)
	s.check(name, err)
	return values
}

// on reports whether a switch is set, or another flag is given.
func (s *setup) on(name string) bool { return s.given(name) && s.text(name) != "false" }

func (s *setup) check(name string, err error) {
	if err != nil {
		s.fail("%s: %w", spelling(name), err)
	}
}

// exclude refuses a flag together with any of the others.
func (s *setup) exclude(name string, others ...string) {
	for _, other := range others {
		if !s.atPoint && s.on(name) && s.on(other) {
			s.fail("%w", problem.Conflict(name, other))
		}
	}
}

// decimalOnly refuses a flag whose results cannot be printed in the base of --base.
func (s *setup) decimalOnly(name string) {
	if s.text("base") != "10" {
		s.exclude(name, "base")
	}
}

// written returns the text of a flag that takes a number, tidied as any other input is.
func (s *setup) written(name string) string {
	f := s.flags[name]
	if f.text == "" && !f.given {
		s.fail("%s needs --%s; see %s --help", s.Name(), name, s.CommandPath())
	}
	if !s.atPoint {
		input.Argument(f.text, input.Options{Whole: true}, func(item input.Item) {
			f.tidied = item.Text
			s.check(name, item.Err)
		})
	}
	return f.tidied
}

// expression is written, but while a variable in the flag has no value, 2 stands for the whole.
func (s *setup) expression(name string) string {
	text := s.written(name)
	if s.Variables == nil || s.atPoint {
		return text
	}
	if t, err := s.Quiet().ParseNumber(text); err == nil && t.Root.Uses != 0 { // an error comes when the flag is evaluated
		s.uses |= t.Root.Uses
		for _, warning := range t.Warnings {
			s.Warn(warning)
		}
		return "2"
	}
	return text
}

// optional is expression, or "" for a flag that is not given.
func (s *setup) optional(name string) string {
	if !s.given(name) {
		return ""
	}
	return cmp.Or(s.expression(name), "''")
}

func (s *setup) integer(name string) *big.Int {
	x, err := s.Integer(s.expression(name))
	if s.check(name, err); err != nil {
		return big.NewInt(2)
	}
	return x
}

func (s *setup) between(name string, least, most int64) int64 {
	limit := s.MaxBits
	s.MaxBits = max(limit, 64)
	x, err := problem.Between(s.integer(name), least, most)
	s.MaxBits = limit
	s.check(name, err)
	return x
}

func (s *setup) atLeast(name string, least int64) int {
	return int(s.between(name, least, math.MaxInt))
}

func (s *setup) degree() int {
	k, err := problem.Degree(s.integer("degree"))
	s.check("degree", err)
	return k
}

// roomFor refuses a flag that asks for a result of that many bits.
func (s *setup) roomFor(name string, bits float64) { s.check(name, cause.CheckBits(bits, s.MaxBits)) }

// choices offers the values of a flag for completion.
func choices(cmd *cobra.Command, name string, values ...string) {
	// The one error is a flag that does not exist, which the completion test would show.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

var roundings = map[string]big.RoundingMode{
	"zero": big.ToZero, "nearest": big.ToNearestEven, "floor": big.ToNegativeInf, "ceil": big.ToPositiveInf,
}

func roundFlag(cmd *cobra.Command) {
	cmd.Flags().String("round", "zero", "round toward `MODE`: zero, nearest, floor or ceil")
	choices(cmd, "round", "zero", "nearest", "floor", "ceil")
}

func (s *setup) rounding() big.RoundingMode {
	mode, known := roundings[s.text("round")]
	if !known {
		s.fail("--round takes zero, nearest, floor or ceil, not %s", syntax.Quote(s.text("round")))
	}
	return mode
}

// digits reads --digits, --base and --round.
func (s *setup) digits() reals.Digits {
	s.exclude("digits", "text")
	d := reals.Digits{Count: s.atLeast("digits", 0), Base: int(s.between("base", 2, 36)), Mode: s.rounding()}
	s.roomFor("digits", d.ScaleBits())
	return d
}

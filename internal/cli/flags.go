package cli

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/text/expr"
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
	expr.Reader
	loop *loop // while its flags are first checked, and its variables have no values
	err  error
}

func (s *setup) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf(format, args...)
	}
}

func (s *setup) given(name string) bool { return s.Flag(name).Changed }

func (s *setup) text(name string) string { return s.Flag(name).Value.String() }

// on reports whether a switch is set, or another flag is given.
func (s *setup) on(name string) bool { return s.given(name) && s.text(name) != "false" }

func (s *setup) check(name string, err error) {
	if err != nil {
		s.fail("%s: %w", spelling(s.Flag(name)), err)
	}
}

// exclude refuses a flag together with any of the others.
func (s *setup) exclude(name string, others ...string) {
	for _, other := range others {
		if s.on(name) && s.on(other) {
			s.fail("--%s and --%s cannot be used together", name, other)
		}
	}
}

// decimalOnly refuses a flag whose results cannot be printed in the base of --base.
func (s *setup) decimalOnly(name string) {
	if s.text("base") != "10" {
		s.exclude(name, "base")
	}
}

// expression returns the text of a flag that takes a number, tidied as any other input is.
func (s *setup) expression(name string) (text string) {
	if s.text(name) == "" && !s.given(name) {
		s.fail("%s needs --%s; see %s --help", s.Name(), name, s.CommandPath())
	}
	input.Argument(s.text(name), input.Options{Whole: true}, func(item input.Item) {
		text = item.Text
		s.check(name, item.Err)
	})
	return text
}

func (s *setup) integer(name string) *big.Int {
	text := s.expression(name)
	if s.loop.varies(s.Reader, text) {
		return big.NewInt(2)
	}
	x, err := s.Integer(text)
	s.check(name, err)
	if err != nil {
		return big.NewInt(2)
	}
	return x
}

func (s *setup) between(name string, least, most int64) int64 {
	reader := s.Reader
	s.MaxBits = max(s.MaxBits, 64)
	x, err := problem.Between(s.integer(name), least, most)
	s.Reader = reader
	s.check(name, err)
	return x
}

func (s *setup) atLeast(name string, least int64) int {
	return int(s.between(name, least, math.MaxInt))
}

// degree returns the value of -k, and an int that gives the same root of any number that can be held.
func (s *setup) degree() (*big.Int, int) {
	degree := s.integer("degree")
	k, err := problem.Degree(degree)
	s.check("degree", err)
	return degree, k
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
		s.fail("--round takes zero, nearest, floor or ceil, not %s", expr.Quote(s.text("round")))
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

package problem

import (
	"fmt"
	"math/big"
	"strings"
)

// A Flag is the text of one, under its name. The page's fields are flags too. The text is empty if it is not given.
type Flag struct{ Name, Text string }

// Given reports whether it has a text.
func (f Flag) Given() bool { return strings.TrimSpace(f.Text) != "" }

// Wrap names the flag in an error about its value. err may be nil.
func (f Flag) Wrap(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	return nil
}

// IntegerOf evaluates a flag that a job needs.
func (s Solver) IntegerOf(job string, f Flag) (*big.Int, error) {
	if !f.Given() {
		return nil, fmt.Errorf("%s needs %s", job, f.Name)
	}
	x, err := s.Integer(f.Text)
	return x, f.Wrap(err)
}

// CountOf is IntegerOf for a flag that must lie in a range, whatever the limit on bits.
func (s Solver) CountOf(job string, f Flag, least, most int64) (int, error) {
	s.MaxBits = max(s.MaxBits, 64)
	x, err := s.IntegerOf(job, f)
	if err != nil {
		return int(least), err
	}
	n, err := Between(x, least, most)
	return int(n), f.Wrap(err)
}

// Conflict returns the error for two flags that exclude each other.
func Conflict(a, b string) error { return fmt.Errorf("--%s and --%s cannot be used together", a, b) }

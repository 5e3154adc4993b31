package cli

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/introot/introot"
	"github.com/introot/introot/method"
)

func (a *app) methodsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "methods",
		Short: "List the published methods, or compare them on a number",
		Long: `List the methods that root and power take with --method, and what each accepts.
With --compare, take one root by each and by the default engine.`,
		Example: `  introot methods
  introot methods --compare 6177847762549 -k 3
  introot methods --compare '(10^5000+7)^2'`,
		Args: cobra.NoArgs,
		RunE: a.runs(func(s *setup) task {
			if !s.given("compare") {
				if s.given("degree") {
					s.fail("-k needs --compare")
				}
				return task{answer: listMethods, inputs: []string{""}}
			}
			k := s.degree()
			return task{answer: func(r *reply, text string) error { return compare(r, text, k) }, inputs: []string{s.text("compare")}}
		}),
	}
	cmd.Flags().String("compare", "", "time every method on `N`")
	cmd.Flags().StringP("degree", "k", "2", "compare on the `K`-th root")
	return cmd
}

type methodRow struct {
	Name         string `json:"name"`
	Summary      string `json:"summary"`
	Rounds       bool   `json:"rounds"`
	MaxRootBits  int    `json:"max_root_bits,omitempty"`
	MaxPowerBits int    `json:"max_power_bits,omitempty"`
}

func listMethods(r *reply, _ string) error {
	limit := func(bits int) string {
		if bits == 0 {
			return "any size"
		}
		return fmt.Sprint("to ", bits, " bits")
	}
	rows := [][]string{{"method", "roots", "root input", "power input", "algorithm"}}
	for _, m := range method.All() {
		info := m.Info()
		roots := "exact"
		if info.Rounds {
			roots = "exact, rounded"
		}
		rows = append(rows, []string{info.Name, roots, limit(info.MaxRootBits), limit(info.MaxPowerBits), info.Summary})
		if r.json {
			r.print(marshal(methodRow(info)) + "\n")
		}
	}
	if !r.json {
		r.table(false, rows...)
	}
	return nil
}

type comparisonRow struct {
	Method  string  `json:"method"`
	Root    *string `json:"root"`
	Exact   bool    `json:"exact"`
	Steps   *int    `json:"steps,omitempty"`
	Seconds float64 `json:"seconds,omitempty"`
	Refused string  `json:"refused,omitempty"`
}

// timing is how long a quick method is repeated for; its best time counts.
const timing = 20 * time.Millisecond

func compare(r *reply, text string, k int) error {
	x, err := r.integer(text)
	if err != nil {
		return err
	}
	rows := [][]string{{"method", "answer", "steps", "time"}}
	for _, m := range append([]*method.Method{nil}, method.All()...) {
		row, err := timeMethod(r, m, x, k)
		if err != nil {
			return r.about(err)
		}
		if r.json {
			r.print(marshal(row) + "\n")
			r.send()
		}
		rows = append(rows, row.cells())
	}
	if !r.json {
		r.table(false, rows...)
	}
	return nil
}

// timeMethod runs m, or for nil the default engine.
func timeMethod(r *reply, m *method.Method, x *big.Int, k int) (comparisonRow, error) {
	row := comparisonRow{Method: "default"}
	var z *big.Int
	var accuracy big.Accuracy
	var err error
	for first := time.Now(); row.Seconds == 0 || time.Since(first) < timing; {
		start := time.Now()
		if m == nil {
			z, accuracy, err = introot.RootRound(nil, x, k, big.ToZero)
		} else {
			steps := method.Steps{CountOnly: true}
			z, accuracy, err = m.Root(r.ctx, x, k, big.ToZero, &steps)
			row.Method = m.Info().Name
			row.Steps = &steps.Count
		}
		if seconds := max(time.Since(start), 1).Seconds(); row.Seconds == 0 || seconds < row.Seconds {
			row.Seconds = seconds
		}
	}
	switch {
	case errors.Is(err, introot.ErrTooLarge):
		return comparisonRow{Method: row.Method, Refused: err.Error()}, nil
	case errors.Is(err, method.ErrInexact):
		return row, nil
	case err != nil:
		return row, err
	}
	start := len(r.text)
	r.digits(z)
	row.Root = new(string(r.text[start:]))
	row.Exact = accuracy == big.Exact
	r.text = r.text[:start]
	return row, nil
}

func (row comparisonRow) cells() []string {
	if row.Refused != "" {
		return []string{row.Method, "above its size limit", "-", "-"}
	}
	answer := "not exact"
	steps := "-"
	if row.Root != nil && row.Exact {
		answer = *row.Root
	} else if row.Root != nil {
		answer = *row.Root + " (not exact)"
	}
	if row.Steps != nil {
		steps = strconv.Itoa(*row.Steps)
	}
	elapsed := time.Duration(row.Seconds * 1e9)
	unit := time.Duration(1)
	for elapsed/unit >= 1000 {
		unit *= 10
	}
	return []string{row.Method, answer, steps, elapsed.Round(unit).String()}
}

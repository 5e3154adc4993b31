package cli

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/introot/introot/method"
)

// A chosenMethod is --method and --steps. A nil Method is the default engine.
type chosenMethod struct {
	*method.Method
	show bool
}

func methodFlags(cmd *cobra.Command) {
	cmd.Flags().String("method", "", "use the published method `NAME`; see introot methods")
	cmd.Flags().Bool("steps", false, "show the method's steps")
	var names []string
	for _, m := range method.All() {
		names = append(names, m.Info().Name)
	}
	choices(cmd, "method", names...)
}

func (s *setup) method() chosenMethod {
	c := chosenMethod{show: s.on("steps")}
	if s.given("method") {
		var err error
		c.Method, err = method.Lookup(s.text("method"))
		s.check("method", err)
	} else if c.show {
		s.fail("--steps needs a --method; introot methods lists them")
	}
	return c
}

// steps returns where to record, or nil if the steps are not to be shown.
func (c chosenMethod) steps() *method.Steps {
	if !c.show {
		return nil
	}
	return new(method.Steps)
}

const (
	longDigits = 32
	keptDigits = 10
)

// shortenNumbers cuts the middle out of each long run of digits.
func shortenNumbers(text string) string {
	var short strings.Builder
	for text != "" {
		n := len(text) - len(strings.TrimLeft(text, "0123456789"))
		if n > longDigits {
			fmt.Fprintf(&short, "%s..[%d digits]..%s", text[:keptDigits], n, text[n-keptDigits:n])
		} else {
			n = max(n, 1)
			short.WriteString(text[:n])
		}
		text = text[n:]
	}
	return short.String()
}

// Write lets a tabwriter print lines.
func (r *reply) Write(text []byte) (int, error) {
	r.text = append(r.text, text...)
	return len(text), nil
}

// table prints aligned rows: numbers to the right, or words to the left.
func (r *reply) table(right bool, rows ...[]string) {
	flags := uint(0)
	end := "\n"
	if right {
		flags = tabwriter.AlignRight
		end = "\t\n"
	}
	w := tabwriter.NewWriter(r, 0, 0, 2, ' ', flags)
	for _, row := range rows {
		_, _ = w.Write([]byte(shortenNumbers(strings.Join(row, "\t")) + end)) // r takes everything
	}
	_ = w.Flush()
	r.line = len(r.text)
}

// A stepTable is a method.Table whose rows are made only as they are printed.
type stepTable struct {
	title, outcome string
	columns        []string
	rows           iter.Seq[[]string]
}

// stepTables returns the tables of steps, or nil if steps is.
func stepTables(steps *method.Steps) []stepTable {
	if steps == nil {
		return nil
	}
	tables := make([]stepTable, len(steps.Tables))
	for i, t := range steps.Tables {
		tables[i] = stepTable{t.Title, t.Outcome, t.Columns, slices.Values(t.Rows)}
	}
	return tables
}

// tables prints steps as text, before the result.
func (r *reply) tables(tables []stepTable) {
	if r.json {
		return
	}
	for _, t := range tables {
		r.print(shortenNumbers(t.title) + "\n")
		rows := [][]string{t.columns}
		for row := range t.rows {
			rows = append(rows, []string{shortenNumbers(strings.Join(row, "\t"))})
		}
		if len(rows) > 1 {
			r.table(true, rows...)
		}
		if t.outcome != "" {
			r.print(shortenNumbers(t.outcome) + "\n")
		}
		r.print("\n")
	}
	r.line = len(r.text)
}

// stepsField adds the steps to the object, whole, unless they are nil.
func (r *reply) stepsField(tables []stepTable) {
	if tables == nil || !r.json {
		return
	}
	r.extra("steps", "[")
	for i, t := range tables {
		r.comma(i)
		r.print(`{"title":` + jsonString(t.title))
		if len(t.columns) > 0 {
			r.extra("columns", marshal(t.columns))
		}
		r.rowsField(t.rows)
		if t.outcome != "" {
			r.extra("outcome", jsonString(t.outcome))
		}
		r.print("}")
	}
	r.print("]")
}

func (r *reply) rowsField(rows iter.Seq[[]string]) {
	count := 0
	for row := range rows {
		if count == 0 {
			r.extra("rows", "[")
		}
		r.comma(count)
		r.print(marshal(row))
		r.spill()
		count++
	}
	if count > 0 {
		r.print("]")
	}
}

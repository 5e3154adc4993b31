// Package problem reads equations and expressions as people write them, and puts them to the
// library. The command and the page share it, and so give the same answers and messages.
package problem

import (
	"fmt"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
)

// A Solver reads and solves problems on the Work of its Reader.
type Solver struct{ eval.Reader }

// About names the text in an error that the library gave for it.
func About(text string, err error) error { return fmt.Errorf("%s: %w", syntax.Quote(text), err) }

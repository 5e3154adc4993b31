package method

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/root"
)

// Steps collects what a method did. The zero value is ready for use, and a call
// adds to what is there, also when it ends in an error. If the steps exceed 2^28
// characters, the call fails with [introot.ErrTooLarge].
type Steps struct {
	// CountOnly leaves Tables empty, so that recording takes no time.
	CountOnly bool
	// Count is the number of rows.
	Count  int
	Tables []Table
}

// A Table is one run of an iteration, in the symbols of the method's text.
// Numbers are whole and decimal. A remark has a title and no columns.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]string
	Outcome string
}

const maxStepText = 1 << 28

var one = big.NewInt(1)

// A run is the state of one call.
type run struct {
	*nat.Work
	steps  *Steps
	text   int
	budget *budget
}

// A budget is a context that also ends when the steps grow too long.
type budget struct {
	context.Context
	exceeded error
}

func (b *budget) Err() error { return cmp.Or(b.Context.Err(), b.exceeded) }

func record(ctx context.Context, steps *Steps, f func(r *run) error) error {
	if steps == nil {
		steps = &Steps{CountOnly: true}
	}
	b := &budget{Context: ctx}
	return nat.Run(b, func(w *nat.Work) error { return f(&run{Work: w, steps: steps, budget: b}) })
}

func (r *run) recording() bool { return !r.steps.CountOnly }

// format is Sprintf with subquadratic conversion of big numbers.
func (r *run) format(format string, args ...any) string {
	for i, a := range args {
		if x, ok := a.(*big.Int); ok {
			args[i] = string(r.AppendInt(nil, x, 10))
		}
	}
	s := fmt.Sprintf(format, args...)
	r.text += len(s)
	if r.text > maxStepText {
		r.budget.exceeded = cause.New(introot.ErrTooLarge, "the steps would exceed %d characters", maxStepText)
		r.Poll()
	}
	return s
}

// table starts a table with these columns.
func (r *run) table(columns []string, format string, args ...any) {
	if r.recording() {
		r.steps.Tables = append(r.steps.Tables, Table{Title: r.format(format, args...), Columns: slices.Clone(columns)})
	}
}

func (r *run) note(format string, args ...any) { r.table(nil, format, args...) }

func (r *run) last() *Table { return &r.steps.Tables[len(r.steps.Tables)-1] }

// row adds a step to the last table. Its cells are numbers or text.
func (r *run) row(cells ...any) {
	r.Poll()
	r.steps.Count++
	if r.recording() {
		row := make([]string, len(cells))
		for i, c := range cells {
			row[i] = r.format("%v", c)
		}
		r.last().Rows = append(r.last().Rows, row)
	}
}

func (r *run) outcome(format string, args ...any) {
	if r.recording() {
		r.last().Outcome = r.format(format, args...)
	}
}

// decimal returns x/2^point for a row, cut to that many decimals.
func (r *run) decimal(x *big.Int, point, decimals int) string {
	if !r.recording() {
		return ""
	}
	v := r.MulInt(nil, x, r.PowInt(nil, big.NewInt(10), uint64(decimals)))
	text := r.format("%v", shift(v, -point))
	text = strings.Repeat("0", max(0, decimals+1-len(text))) + text
	return text[:len(text)-decimals] + "." + text[len(text)-decimals:]
}

// compare returns the sign of n - x^k, for x ≥ 1. It gives up early, at doubling precision.
func (r *run) compare(n, x *big.Int, k int) int {
	return root.Compare(r.Work, nat.Limbs(n), nat.Limbs(x), uint64(k))
}

// check ends a table by testing x^k = n, for x ≥ 0.
func (r *run) check(n, x *big.Int, k int) (*big.Int, bool) {
	if x.Sign() == 0 || r.compare(n, x, k) != 0 {
		r.outcome("%v^%d is not n", x, k)
		return nil, false
	}
	r.outcome("%v^%d = n", x, k)
	return x, true
}

// shift sets x = ⌊x·2^by⌋.
func shift(x *big.Int, by int) *big.Int {
	if by < 0 {
		return x.Rsh(x, uint(-by))
	}
	return x.Lsh(x, uint(by))
}

// twoTo returns the modulus 2^bits.
func (r *run) twoTo(bits int) *nat.Modulus { return r.ModulusInt(shift(big.NewInt(1), bits)) }

// withoutFactors takes the exact k-th root of n by removing the given primes,
// whose counts must be multiples of k, and handing the rest to take.
func (r *run) withoutFactors(n *big.Int, k int, take rootFunc, primes ...int64) (*big.Int, bool) {
	part := big.NewInt(1)
	for _, p := range primes {
		var count int
		n, count = r.ValuationInt(nil, n, big.NewInt(p))
		if count%k != 0 {
			r.note("the count of %ds is %d, not a multiple of %d: no root", p, count, k)
			return nil, false
		} else if count > 0 {
			r.note("remove %d^%d, which gives the root a factor %d^%d", p, count, p, count/k)
			r.MulInt(part, part, r.PowInt(nil, big.NewInt(p), uint64(count/k)))
		}
	}
	if n.Cmp(one) == 0 {
		return part, true
	}
	x, exact := take(n, k)
	if !exact {
		return nil, false
	}
	return r.MulInt(x, x, part), true
}

// A powerCell is a cell such as 3^8.
type powerCell struct{ base, exp int }

func (p powerCell) String() string { return fmt.Sprint(p.base, "^", p.exp) }

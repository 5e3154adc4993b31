package published

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/root"
)

const maxStepText = 1 << 28

var one, two, three = big.NewInt(1), big.NewInt(2), big.NewInt(3)

// A run is the state of one call.
type run struct {
	*work.Work
	steps  *Steps
	text   int
	budget *budget

	searching bool // the progress is that of a search over exponents, and not of one iteration
}

// A budget is a context that also ends when the steps grow too long.
type budget struct {
	context.Context
	exceeded error
}

func (b *budget) Err() error { return cmp.Or(b.Context.Err(), b.exceeded) }

// record runs a method whose longest operand has that many bits.
func record(ctx context.Context, bits int64, steps *Steps, f func(r *run) error) error {
	b := &budget{Context: ctx}
	return work.RunWithin(b, bits, func(w *work.Work) error { return f(&run{Work: w, steps: steps, budget: b}) })
}

func (r *run) recording() bool { return !r.steps.CountOnly }

// format is Sprintf with subquadratic conversion of big numbers.
func (r *run) format(format string, args ...any) string {
	for i, a := range args {
		if x, ok := a.(*big.Int); ok {
			args[i] = string(numeral.AppendInt(r.Work, nil, x, 10))
		}
	}
	s := fmt.Sprintf(format, args...)
	r.text += len(s)
	if most := min(maxStepText, r.Limits(bigint.Limits).Held/8); int64(r.text) > most {
		r.budget.exceeded = cause.New(introot.ErrTooLarge, "the steps would exceed %d characters", most)
		r.Poll()
	}
	return s
}

// table starts a table with these columns.
func (r *run) table(columns []string, format string, args ...any) {
	if columns != nil && !r.searching {
		r.Begin("iterating", true)
	}
	if r.recording() {
		r.steps.Tables = append(r.steps.Tables, Table{Title: r.format(format, args...), Columns: slices.Clone(columns)})
	}
}

func (r *run) note(format string, args ...any) { r.table(nil, format, args...) }

func (r *run) last() *Table { return &r.steps.Tables[len(r.steps.Tables)-1] }

// row adds a step to the last table. Its cells are numbers or text.
func (r *run) row(e Estimate, cells ...any) {
	r.Poll()
	r.steps.Count++
	if !r.recording() {
		return
	}
	e.Value = new(big.Int).Set(e.Value)
	row := Row{Estimate: e}
	for _, c := range cells {
		row.Cells = append(row.Cells, r.format("%v", c))
	}
	r.last().Rows = append(r.last().Rows, row)
}

// reached reports that the iteration of the last table has done that much of its work.
func (r *run) reached(done, total int) {
	if !r.searching {
		r.Advance(int64(done), int64(total))
	}
}

func (r *run) outcome(format string, args ...any) {
	if r.recording() {
		r.last().Outcome = r.format(format, args...)
	}
}

// realRow adds a step whose last cell is x/2^point, cut to that many decimals.
func (r *run) realRow(of Quantity, x *big.Int, point, decimals int, cells ...any) {
	if !r.recording() {
		r.row(Estimate{})
		return
	}
	scaled := shift(bigint.Mul(r.Work, nil, x, bigint.Pow(r.Work, nil, big.NewInt(10), uint64(decimals))), -point)
	text := r.format("%v", scaled)
	text = strings.Repeat("0", max(0, decimals+1-len(text))) + text
	text = text[:len(text)-decimals] + "." + text[len(text)-decimals:]
	r.row(Estimate{Of: of, Value: scaled, Digits: decimals}, append(cells, text)...)
}

// compare returns the sign of n - x^k, for x ≥ 1. It gives up early, at doubling precision.
func (r *run) compare(n, x *big.Int, k int) int {
	return root.Compare(r.Work, bigint.Limbs(n), bigint.Limbs(x), uint64(k))
}

// check ends a table by testing x^k = n, for x ≥ 0.
func (r *run) check(n, x *big.Int, k int) (*big.Int, bool) {
	if x.Sign() == 0 || r.compare(n, x, k) != 0 {
		r.outcome("%v^%d is not n", x, k)
		return nil, false
	}
	r.outcome("%v^%d = n", x, k)
	for i, t := range slices.Backward(r.steps.Tables) {
		if len(t.Rows) > 0 {
			r.steps.Tables[i].Root = new(big.Int).Set(x)
			break
		}
	}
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
func (r *run) twoTo(bits int) *bigint.Modulus {
	return bigint.NewModulus(r.Work, shift(big.NewInt(1), bits))
}

// withoutFactors takes the exact k-th root of n by removing the given primes,
// whose counts must be multiples of k, and handing the rest to take.
func (r *run) withoutFactors(n *big.Int, k int, take rootFunc, primes ...int64) (*big.Int, bool) {
	part := big.NewInt(1)
	for _, p := range primes {
		var count int
		whole := n
		n, count = bigint.Valuation(r.Work, nil, n, big.NewInt(p))
		if count%k != 0 {
			r.note("the count of %ds is %d, not a multiple of %d: no root", p, count, k)
			return nil, false
		} else if count > 0 {
			r.note("remove %d^%d, which gives the root a factor %d^%d", p, count, p, count/k)
			if r.recording() {
				r.last().Removed = &Removal{whole, n, p, count, count / k}
			}
			bigint.Mul(r.Work, part, part, bigint.Pow(r.Work, nil, big.NewInt(p), uint64(count/k)))
		}
	}
	r.steps.Restored = new(big.Int).Set(part)
	if n.Cmp(one) == 0 {
		return part, true
	}
	x, exact := take(n, k)
	if !exact {
		return nil, false
	}
	return bigint.Mul(r.Work, x, x, part), true
}

// A powerCell is a cell such as 3^8.
type powerCell struct{ base, exp int }

func (p powerCell) String() string { return fmt.Sprint(p.base, "^", p.exp) }

package explain

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/method"
)

func readingOf(name string, root truth) reading {
	switch name {
	case "newton":
		return root.reading("quadratic", 2, "It starts from a float, with only a few more bits than the error bound needs.",
			"x moves along the tangent of x^k − a, which about doubles its correct digits.")
	case "halley":
		return root.reading("cubic", 2, "It starts from a float, with only a few more bits than the error bound needs.",
			"x moves along a hyperbola that also has the curvature of x^k − a, which about triples its correct digits.")
	case "bach-sorenson":
		return root.reading("quadratic", 1, "It starts from the power of two above the root.",
			"x takes Newton's step, rounded down to an integer, and so never passes the floor of the root.")
	case "explog":
		return reading{mark: root.markExpLog}
	case "hensel":
		return reading{"quadratic", markHensel}
	case "bernstein":
		return reading{"quadratic", markBernstein}
	case "libby":
		return reading{"linear", markLibby}
	}
	return reading{mark: func(f *Frame, _ method.Table, _ int) { f.Sentence = "These are the values after the step." }}
}

func parse(digits string) *big.Int {
	x, _ := new(big.Int).SetString(digits, 10) // the cell is a number of the library's
	return x
}

func choose(i int, first, later string) string {
	if i == 0 {
		return first
	}
	return later
}

// reading is for a method whose approximation in that column is a decimal.
func (t truth) reading(order string, column int, first, later string) reading {
	return reading{order, func(f *Frame, table method.Table, i int) {
		f.Sentence = choose(i, first, later)
		t.mark(f, table.Rows[i][column])
	}}
}

// mark finds the leading digits of x that are the root's. Correct goes by the error, which can
// be far smaller than those show: 1.9999 has no digit of 2.
func (t truth) mark(f *Frame, x string) {
	whole, fraction, _ := strings.Cut(x, ".")
	right := 0
	for len(whole) == strings.IndexByte(t.text, '.') && right < min(len(x), len(t.text)) && x[right] == t.text[right] {
		right++
	}
	f.Parts = &[3]string{"", x[:right], x[right:]}
	f.Base = "decimal"
	scaled := parse(whole + (fraction + strings.Repeat("0", t.decimals))[:t.decimals])
	miss := scaled.Sub(scaled, t.scaled)
	shown := float64(len(whole) + len(fraction))
	f.Correct = shown
	if miss.Sign() != 0 {
		f.Correct = max(0, min(shown, (nat.Log2(t.scaled)-nat.Log2(miss))*math.Log10(2)))
	}
}

func (t truth) markExpLog(f *Frame, table method.Table, i int) {
	switch quantity := table.Rows[i][0]; {
	case i == len(table.Rows)-1:
		f.Sentence = "The exponential, summed in pieces of doubling length, gives all the digits at once."
		t.mark(f, table.Rows[i][1])
	case quantity == "ln m":
		f.Sentence = "It takes the logarithm of a's mantissa m, by Newton's iteration on the exponential."
	case quantity == "ln 2":
		f.Sentence = "It takes the logarithm of 2 in the same way, for a's exponent."
	default:
		f.Sentence = "It divides the logarithm by k, and sets the whole powers of two aside."
	}
}

// markLow shows x modulo p^n, with the low digits that it shares with the limit.
func markLow(f *Frame, x, limit, p *big.Int, n int) {
	digits, wanted := digitsOf(x, p, n), digitsOf(limit, p, n)
	right := 0
	for right < n && digits[n-1-right] == wanted[n-1-right] {
		right++
	}
	f.Parts = &[3]string{strings.Join(digits[:n-right], ""), strings.Join(digits[n-right:], ""), ""}
	f.Base = "base " + brief(p.String())
	f.Correct = float64(right) * nat.Log2(p) * math.Log10(2)
}

// digitsOf returns n digits of x in base p, the highest first. In a base above 10 each ends in a blank.
func digitsOf(x, p *big.Int, n int) []string {
	digits := make([]string, n)
	rest, digit := new(big.Int).Set(x), new(big.Int)
	for i := n - 1; i >= 0; i-- {
		rest.DivMod(rest, p, digit)
		digits[i] = digit.String()
		if p.Cmp(big.NewInt(10)) > 0 {
			digits[i] += " "
		}
	}
	return digits
}

func markHensel(f *Frame, t method.Table, i int) {
	last := t.Rows[len(t.Rows)-1]
	prime, exponent, _ := strings.Cut(last[1], "^")
	n, _ := strconv.Atoi(exponent) // the cell is a power
	markLow(f, parse(t.Rows[i][2]), parse(last[2]), parse(prime), n)
	f.Sentence = choose(i, "Modulo "+prime+" the root is 1, and so its lowest digit is known.",
		"The modulus is squared, to "+t.Rows[i][1]+": x is corrected by its residual times v, and v follows 1 over the slope.")
}

func markBernstein(f *Frame, t method.Table, i int) {
	last := t.Rows[len(t.Rows)-1]
	markLow(f, parse(t.Rows[i][1]), parse(last[1]), big.NewInt(2), int(parse(last[0]).Int64()))
	f.Sentence = choose(i, "An odd number's root is odd, so r starts as 1.",
		"Newton's step for the inverse root of y = 1/n takes r to "+t.Rows[i][0]+" bits, with no division by r.")
}

// markLibby shows the digits 1 to 9 of p. They are right only for the a that leads to the root.
func markLibby(f *Frame, t method.Table, i int) {
	digits := ""
	for _, row := range t.Rows[:i+1] {
		digits = row[2] + digits
	}
	f.Parts = &[3]string{digits, "", ""}
	f.Base = "base 9, of p in the root a + 18p"
	if strings.Contains(t.Outcome, "the root is") {
		f.Parts = &[3]string{"", digits, ""}
		f.Correct = math.Log10(18) + float64(i+1)*math.Log10(9)
	}
	f.Sentence = fmt.Sprintf("The digit b = %s is the one that makes frac_i an integer, and frac_i is then held against f_i.", t.Rows[i][2])
}

func liftReading(order string, p *big.Int, n int, root *big.Int) reading {
	return reading{order, func(f *Frame, t method.Table, i int) {
		column, later := 2, "a takes Newton's step a − f(a)/f′(a), which doubles the digits that are sure."
		if order == "linear" {
			column, later = 1, "a takes the step a − f(a)·u, which makes one more digit sure."
		}
		markLow(f, parse(t.Rows[i][column]), root, p, n)
		f.Sentence = choose(i, "a starts as a simple root modulo p, which is its lowest digit.", later)
	}}
}

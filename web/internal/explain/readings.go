package explain

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/published"
	"github.com/introot/introot/internal/reals"
)

func readingOf(name string, root truth) reading {
	switch name {
	case "newton":
		return root.reading("quadratic", "It starts from a float, with only a few more bits than the error bound needs.",
			"x moves along the tangent of x^k − a, which about doubles its correct digits.")
	case "halley":
		return root.reading("cubic", "It starts from a float, with only a few more bits than the error bound needs.",
			"x moves along a hyperbola that also has the curvature of x^k − a, which about triples its correct digits.")
	case "bach-sorenson":
		return root.reading("quadratic", "It starts from the power of two above the root.",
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
	return reading{mark: func(f *Frame, _ published.Table, _ int) { f.Sentence = "These are the values after the step." }}
}

func choose(i int, first, later string) string {
	if i == 0 {
		return first
	}
	return later
}

// reading is for a method that approximates the real root.
func (t truth) reading(order string, first, later string) reading {
	return reading{order, func(f *Frame, table published.Table, i int) {
		f.Sentence = choose(i, first, later)
		t.mark(f, table.Rows[i].Estimate)
	}}
}

// mark finds the leading digits of x that are the root's. Correct goes by the error, which can
// be far smaller than those show: 1.9999 has no digit of 2. x has no more decimals than t.
func (t truth) mark(f *Frame, x published.Estimate) {
	text := reals.Digits{Count: x.Digits + t.point, Base: 10}.AppendScaled(t.work, nil, x.Value)
	wanted := reals.Digits{Count: t.decimals + t.point, Base: 10}.AppendScaled(t.work, nil, t.scaled)
	shown := len(text) - min(1, x.Digits+t.point) // without the point
	sameMagnitude := shown-x.Digits == len(wanted)-1-t.decimals
	right := 0
	for sameMagnitude && right < min(len(text), len(wanted)) && text[right] == wanted[right] {
		right++
	}
	f.Parts = &[3]string{"", string(text[:right]), string(text[right:])}
	f.Base = "decimal"

	miss := bigint.Pow(t.work, nil, big.NewInt(10), uint64(t.decimals-x.Digits))
	miss.Mul(miss, x.Value)
	miss.Sub(miss, t.scaled)
	f.Correct = float64(shown)
	if miss.Sign() != 0 {
		f.Correct = max(0, min(f.Correct, (bigint.Log2(t.scaled)-bigint.Log2(miss))*math.Log10(2)))
	}
}

func (t truth) markExpLog(f *Frame, table published.Table, i int) {
	switch x := table.Rows[i].Estimate; x.Of {
	case published.RealRoot:
		f.Sentence = "The exponential, summed in pieces of doubling length, gives all the digits at once."
		t.mark(f, x)
	case published.LogOfMantissa:
		f.Sentence = "It takes the logarithm of a's mantissa m, by Newton's iteration on the exponential."
	case published.LogOfTwo:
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
	f.Correct = float64(right) * bigint.Log2(p) * math.Log10(2)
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

// markAdic shows row i of a p-adic iteration against the root that it leads to, and adds to the sentence if that needs a flip.
func markAdic(f *Frame, t published.Table, i int, symbol string) {
	last, x := t.Rows[len(t.Rows)-1], t.Rows[i].Value
	if t.Root == nil {
		f.Parts = &[3]string{strings.Join(digitsOf(x, last.Prime, last.Digits), ""), "", ""}
		f.Base = "base " + last.Prime.String()
		return
	}
	isNegated := !slices.Equal(digitsOf(last.Value, last.Prime, last.Digits), digitsOf(t.Root, last.Prime, last.Digits))
	if isNegated {
		x = new(big.Int).Neg(x)
	}
	markLow(f, x, t.Root, last.Prime, last.Digits)
	if isNegated {
		f.Base += ", of −" + symbol
		f.Sentence += fmt.Sprintf(" A square has two roots, and %s is heading for the negated one, so the digits below are those of −%[1]s.", symbol)
	}
}

func markHensel(f *Frame, t published.Table, i int) {
	x := t.Rows[i]
	f.Sentence = choose(i, fmt.Sprintf("Modulo %v, x = 1 is a root, and so its lowest digit is known.", x.Prime),
		fmt.Sprintf("The modulus is squared, to %v^%d: x is corrected by its residual times v, and v is lifted along with x.", x.Prime, x.Digits))
	markAdic(f, t, i, "x")
}

func markBernstein(f *Frame, t published.Table, i int) {
	f.Sentence = choose(i, "An odd number's root is odd, so r starts as 1.",
		fmt.Sprintf("Newton's step for the inverse root of y = 1/n takes r to %d bits, with no division by r.", t.Rows[i].Digits))
	markAdic(f, t, i, "r")
}

// markLibby shows the digits 1 to 9 of p. They are right only for the a that leads to the root.
func markLibby(f *Frame, t published.Table, i int) {
	digits := ""
	for _, row := range t.Rows[:i+1] {
		digits = row.Value.String() + digits
	}
	f.Parts = &[3]string{digits, "", ""}
	f.Base = "base 9, of p in the root a + 18p"
	if t.Found {
		f.Parts = &[3]string{"", digits, ""}
		f.Correct = math.Log10(18) + float64(i+1)*math.Log10(9)
	}
	f.Sentence = fmt.Sprintf("The digit b = %s is the one that makes frac_i an integer, and frac_i is then compared with f_i.", t.Rows[i].Value)
}

func liftReading(order string, p *big.Int, n int, root *big.Int) reading {
	return reading{order, func(f *Frame, t published.Table, i int) {
		later := "a takes Newton's step a − f(a)/f′(a), which doubles the digits that are sure."
		if order == "linear" {
			later = "a takes the step a − f(a)·u, which makes one more digit sure."
		}
		markLow(f, t.Rows[i].Value, root, p, n)
		f.Sentence = choose(i, "a starts as a simple root modulo p, which is its lowest digit.", later)
	}}
}

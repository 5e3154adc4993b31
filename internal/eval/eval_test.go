package eval

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/syntax"
	kit "github.com/introot/introot/internal/testkit"
)

func reader(maxBits int64) *Reader { return &Reader{Work: work.Get(), MaxBits: maxBits} }

var numbers = map[string]string{
	"+5": "5", "−5": "-5", "007": "7", "0": "0", "-0": "0", "0xFF": "255", "0X1e": "30", "0b101": "5", "0o17": "15",
	"1_000": "1000", "0xff_ff": "65535", "16.0": "16", "1e5": "100000", "1.5e3": "1500", "1.234e3": "1234", "25e-2": "1/4",
	"2^7-1": "127", "2**4": "16", "(6*7)^2": "1764", "5!+1": "121", "0!": "1", "20!": "2432902008176640000", "2³": "8", "2⁻²": "1/4",
	"2^3^2": "512", "-2^2": "-4", "(-2)^3": "-8", "2^-1": "1/2", "3!^2": "36", "2^3!": "64", "0^0": "1", "(-1)^(10^30+1)": "-1",
	"(4-3)^(10^30)": "1", "0^(10^30)": "0", "10-3-2": "5", "12/2/3": "2", "1/2+1/3": "5/6", "6/-4": "-3/2", "2(3+4)": "14", "2 × 3": "6",
	"6,177,847,762,549": "6177847762549", "1'000": "1000", "1\u202f000\u202f000": "1000000", "1\u00a0000": "1000", "1.000.000": "1000000",
	"1,234.000": "1234", "1,000.5": "2001/2", "2.5": "5/2", ".5": "1/2", "0.125": "1/8", "9/4": "9/4", "(10^30-1)/(10^15+1)": "999999999999999",
	"144L": "144", "144n": "144", "0xFFULL": "255", "1<<10": "1024", "1<<2+1": "8", "-5>>1": "-3", "7>>10^30": "0", "0<<10^30": "0", "1<<3<<1": "16",
	"2^{10}": "1024", `2\cdot 3\times\,4`: "24", `\frac{9}{2^{2}}`: "9/4", `2\left(1+2\right)`: "6",
	strings.Repeat("(", syntax.MaxDepth) + "7" + strings.Repeat(")", syntax.MaxDepth): "7", strings.Repeat("1+", 5000) + "1": "5001",
}

func TestNumbers(t *testing.T) {
	for text, want := range numbers {
		if x, err := reader(DefaultMaxBits).Number(text); err != nil || x.Rat().RatString() != want {
			t.Errorf("%.40q = %v, %v", text, x, err)
		}
	}
}

var mistakes = map[string]string{
	"": "text ends", "12x": "column 3", "1 2": "expected an operator", "(1": "or )", "0x": "found 'x'", "0b2": "found 'b'", "1__0": "found '_'",
	"1.000": "1000 with a thousands mark, or 1 with", "1.234": "1234 with a thousands mark, or 1.2340", "1,5": "decimal 1.5, or the two numbers 1 and 5",
	"4,9,16": "not in threes", "1,000'000": "found", "1/0": "division by zero", "0^-1": "division by zero", "2^0.5": "irrational",
	"(-1)!": "not negative", "5!!": "double factorial", "1\x1b[0m": `\x1b`, "1\xa0000": "not UTF-8", "NaN": "expected a number",
	"9^9^9^9": "limit of", "(8+1)^9^9^9": "limit of", "1e99999999999": "limit of", "1e-99999999999": "limit of", "(10^12)!": "limit of", "(9^9^9)!": "limit of",
	"3^(2*10^9)*3^(2*10^9-1)": "limit of", "(1/2)^(2^40)": "limit of", "2^2^32": "limit of",
	strings.Repeat("(", 1_000_000): "limit of 1000", strings.Repeat("-", 5000) + "1": "limit of 1000", strings.Repeat("1^", 5000) + "1": "limit of 1000",
	strings.Repeat("9", 500) + "?" + strings.Repeat("9", 500): `9?9`,
}

func checkMessage(t *testing.T, err error) {
	t.Helper()
	if text := err.Error(); len(text) > 1000 || !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		t.Errorf("unfit to print: %q", text)
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range mistakes {
		_, err := reader(DefaultMaxBits).Number(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("%.40q: %v", text, err)
		}
		checkMessage(t, err)
	}
}

func TestTheLimitIsExact(t *testing.T) {
	for text, fits := range map[string]bool{"2^99": true, "2^100": false, "2^99-1+2^99": true, "2^99+2^99": false, "3^63": true, "3^64": false,
		"1267650600228229401496703205375": true, "1267650600228229401496703205376": false, "28!": true, "29!": false, "1/2^99": true, "1/2^99/2": false} {
		if _, err := reader(100).Number(text); fits != (err == nil) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestTheEstimateRefusesNothingThatFits(t *testing.T) {
	if _, err := reader(1584963).Number("3^1000000"); err != nil {
		t.Error(err)
	}
}

func TestLongFractionsAreReduced(t *testing.T) {
	x, err := reader(DefaultMaxBits).Number("(3^(2*700001)-1)/(3^(3*700001)-1)")
	if err != nil || x.Num.Cmp(kit.Add(kit.Power(3, 700001), 1)) != 0 {
		t.Error(err)
	}
}

func TestProduct(t *testing.T) {
	x, parts, err := reader(1000).Product("7*(3*5^2)^3*(2^5-1)")
	if err != nil || x.Int64() != 7*75*75*75*31 || fmt.Sprint(parts) != "[{7 1} {3 3} {5 6} {31 1}]" {
		t.Error(x, parts, err)
	}
}

var equations = map[string]string{
	"x^3-3": "x^3 - 3", "3x² + 2x": "3*x^2 + 2*x", "(x-1)*(x-3)^2": "x^3 - 7*x^2 + 15*x - 9", "x**2 = 2": "x^2 - 2", "X^2 ≡ -1": "x^2 + 1",
	"t(t+1)(t-1)": "x^3 - x", "-y^2": "-x^2", "e^2+2e+1": "x^2 + 2*x + 1", "1e3x": "1000*x", "0x^2 + 0x10": "16", "2 θ": "2*x", "x-x": "0",
	"(2x+4)/2": "x + 2", "x^0": "1", "2^3x": "8*x", "x^(10^20) - x^(10^20) + x": "x",
	"2n+1": "2*x + 1", "2L+1": "2*x + 1", "x^2 = 144L": "x^2 - 144", `x^{3} \equiv 3`: "x^3 - 3",
	"x^2/2 + x/3": "3*x^2 + 2*x", "x+0.5": "2*x + 1", "x^-3 = 5": "-5*x^3 + 1", "(x+1/x)^2": "x^4 + 2*x^2 + 1", "(x/2+1)^2": "x^2 + 4*x + 4", "1/(2x) = 3": "-6*x + 1",
}

func TestPolynomials(t *testing.T) {
	for text, want := range equations {
		f, err := reader(DefaultMaxBits).Equation(text, nil)
		if dense, _ := f.Polynomial.Dense(); err != nil || hensel.Poly(dense).String() != want {
			t.Errorf("%q = %v, %v", text, hensel.Poly(dense), err)
		}
	}
	for text, want := range map[string]string{
		"(x+1)^(10^9)+x": "limit of 100000", "(x+1)^60000*(x-1)^60000": "limit of", "(x+1)^100000": "limit of", "x*y": "one variable",
		"1/(x+1)": "divide by a sum", "x/(x-x)": "by zero", "x<<1": "shift", "2^x": "exponent", "x!": "factorial", "x=1=2": "found '='", "x^2 = 1 (mod 7)": "only solve", "x 2": "operator",
	} {
		if _, err := reader(DefaultMaxBits).Equation(text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// randomExpression returns text and its value by math/big.
func randomExpression(r kit.Rand, depth int) (string, *big.Rat) {
	if depth == 0 {
		x := r.Int(r.Size(80))
		return x.String(), new(big.Rat).SetInt(x)
	}
	a, x := randomExpression(r, depth-1)
	b, y := randomExpression(r, r.IntN(depth))
	switch k := r.IntN(4); r.IntN(8) {
	case 5:
		forms := []string{"sqrt(%s^2)", "√(%s^2)", `\sqrt{%s^2}`, `\sqrt[1+3]{%s^4}`, "(%s^4)^0.25", "cbrt(%s^6)^(1/2)"}
		return "(" + fmt.Sprintf(forms[r.IntN(len(forms))], a) + ")", x.Abs(x)
	case 6:
		if x.IsInt() && x.Sign() >= 0 {
			return fmt.Sprintf([]string{"isqrt(%s)", "iroot(%s,2)"}[k%2], a), x.SetInt(new(big.Int).Sqrt(x.Num()))
		}
	case 7:
		if x.IsInt() && x.Sign() > 0 {
			return fmt.Sprintf("ilog(%s, %d^^10)", a, 7*k+2), x.SetInt64(int64(len(x.Num().Text(7*k+2)) - 1))
		}
	case 0:
		return "(" + a + "+" + b + ")", x.Add(x, y)
	case 1:
		return "(" + a + "-" + b + ")", x.Sub(x, y)
	case 2:
		return fmt.Sprint("(", a, "^", k, ")"), x.SetFrac(kit.Pow(x.Num(), k), kit.Pow(x.Denom(), k))
	case 3:
		if y.Sign() != 0 {
			return "(" + a + "/" + b + ")", x.Quo(x, y)
		}
	}
	return "(" + a + "*" + b + ")", x.Mul(x, y)
}

func TestRandomExpressions(t *testing.T) {
	r := kit.NewRand(1)
	for range 3000 {
		text, want := randomExpression(r, r.IntN(5))
		if x, err := reader(1 << 16).Number(text); err != nil || x.Num.Cmp(want.Num()) != 0 || x.Denom().Cmp(want.Denom()) != 0 {
			t.Fatalf("%s = %v, %v", text, x, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := work.Run(ctx, func(w *work.Work) error {
		cancel()
		_, err := (&Reader{Work: w, MaxBits: DefaultMaxBits}).Number("(10^7)!")
		return err
	})
	if err == nil || err.Error() != context.Canceled.Error() {
		t.Error(err)
	}
}

func addSeeds(f *testing.F, tables ...map[string]string) {
	f.Helper()
	for _, table := range tables {
		for text := range table {
			f.Add(text[:min(len(text), 200)])
		}
	}
}

const fuzzBits = 1 << 14

// FuzzNumber holds plain literals to math/big's reading of them.
func FuzzNumber(f *testing.F) {
	addSeeds(f, numbers)
	f.Fuzz(func(t *testing.T, text string) {
		x, err := reader(fuzzBits).Number(text)
		if err != nil || strings.Trim(strings.ToLower(text), "0123456789.+-e") != "" {
			return
		}
		if want, ok := new(big.Rat).SetString(text); ok && want.Cmp(x.Rat()) != 0 {
			t.Errorf("%q = %v", text, x)
		}
	})
}

// FuzzExpression checks that a value is in lowest terms and within the limit, and
// that the estimate refuses nothing that the evaluation would take.
func FuzzExpression(f *testing.F) {
	addSeeds(f, numbers, mistakes, functionValues, functionMistakes)
	f.Fuzz(func(t *testing.T, text string) {
		r := reader(fuzzBits)
		x, err := r.Number(text)
		if err == nil {
			if max(x.Num.BitLen(), x.Denom().BitLen()) > fuzzBits || new(big.Int).GCD(nil, nil, x.Num, x.Denom()).BitLen() != 1 || x.Denom().Sign() < 1 {
				t.Errorf("%q = %v", text, x)
			}
			return
		}
		checkMessage(t, err)
		tree, errParse := r.ParseNumber(text)
		if errParse != nil {
			return
		}
		defer syntax.Catch(&err)
		e := r.evaluator(tree)
		e.estimated = true
		e.rational(tree.Root)
		t.Errorf("%q was refused needlessly: %v", text, err)
	})
}

// FuzzPolynomial checks a polynomial in x against the same text with 3 for x.
func FuzzPolynomial(f *testing.F) {
	addSeeds(f, equations)
	f.Fuzz(func(t *testing.T, text string) {
		r := reader(fuzzBits)
		p, err := r.Equation(text, nil)
		if err != nil {
			checkMessage(t, err)
			return
		}
		dense, ok := p.Polynomial.Dense()
		want, err := r.Integer(strings.ReplaceAll(text, "x", "(3)"))
		if ok && err == nil && !p.Inverts && p.Denominator.BitLen() == 1 && !strings.Contains(text, "0x") && !strings.ContainsAny(text, "nlLuU") && dense.Eval(r.Work, big.NewInt(3)).Cmp(want) != 0 {
			t.Errorf("%q = %v", text, hensel.Poly(dense))
		}
	})
}

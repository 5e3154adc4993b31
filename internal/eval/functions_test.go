package eval

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/surd"
	kit "github.com/introot/introot/internal/testkit"
)

var functionValues = map[string]string{
	"sqrt(9/4)": "3/2", "cbrt(-8)": "-2", "2√9": "6", "√ 16/9": "4/9", "∛-27": "-3", "∜16": "2", "√√16": "2", `2\sqrt[3]{27}`: "6", "3sqrt (4)": "6",
	"(-8)^(2/3)": "4", "4^-1.5": "1/8", "0^0.5": "0", "1.5+2.5": "4", "(-1)^(1/3^50)": "-1", "isqrt(99)": "9", "iroot(-28, 3)": "-3", "iroot(5,10^30)": "1",
	"gcd(12, -18)": "6", "gcd(0, 0)": "0", "gcd(2^300-1, 2^200-1, 2^150-1)": "1125899906842623", "GCD(100,200)": "100",
	"ilog(100,100)": "1", "ilog(1, 2)": "0", "sqrt(1,000,000)": "1000", `1\,000\,000`: "1000000", "1{,}024": "1024", "16^^fF": "255", "2^^101^2": "25",
}

var functionMistakes = map[string]string{
	"sqrt(2)": "isqrt", "2^0.5": "eval", "sqrt(-4)": "negative", "isqrt(-1)": "negative", "0^-0.5": "by zero", "isqrt(1/4)": "integers",
	"iroot(8)": "two arguments", "iroot(1,000,000,3)": "two arguments", "iroot(8, 0)": "at least 1", "ilog(0, 2)": "x ≥ 1", "ilog(8, 1)": "b ≥ 2",
	"gcd(6)": "two or more", "gcd(1/2, 3)": "integers",
	"√4!": "ambiguous", "exp(1)": "not a function", "sqrt 4": "in parentheses", "√": "the text ends", `\sqrt[0]{2}`: "by zero", "37^^1": "from 2 to 36", "8^^78": "base 8", "16^^": "base 16",
	strings.Repeat("√", 2000) + "1": "nesting",
}

func TestFunctions(t *testing.T) {
	for text, want := range functionValues {
		if x, err := reader(DefaultMaxBits).Number(text); err != nil || x.Rat().RatString() != want {
			t.Errorf("%q = %v, %v", text, x, err)
		}
	}
	for text, want := range functionMistakes {
		if _, err := reader(DefaultMaxBits).Number(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestDefinitions(t *testing.T) {
	for text, want := range map[string]string{
		"f = x^2 + 1": "f", "f(x) = x^2 + 1": "f", "P (t) := t - 1": "P", "poly = x = 2": "poly", "g(x) = 5": "g", "y = x^2 (mod 7)": "y",
		"f = f^2 + 1": "", "x(x) = x^2": "", "y = 5": "", "y = 2L": "", "x = 2n": "", "f(x) = t": "", "2f = x": "", "xy = 1": "", "xy = x": "", "abc = 1": "",
	} {
		if got := reader(DefaultMaxBits).DefinedName(text); got != want {
			t.Errorf("%q defines %q", text, got)
		}
	}
}

// randomRadicals returns text with a positive value, and that value by package math.
func randomRadicals(r kit.Rand, depth int) (string, float64) {
	if depth == 0 {
		x := float64(r.Size(4000)) / 100
		return fmt.Sprint(x), x
	}
	a, x := randomRadicals(r, depth-1)
	b, y := randomRadicals(r, r.IntN(depth))
	k := 1 + r.IntN(9)
	forms := []struct {
		text  string
		value float64
	}{
		{a + "+" + b, x + y}, {a + "/" + b, x / y}, {a + "√" + b, x * math.Sqrt(y)}, {"1+" + a + "-1/(1+" + b + ")", 1 + x - 1/(1+y)},
		{"-cbrt(-" + a + ")", math.Cbrt(x)}, {fmt.Sprintf(`\sqrt[%d]{%s}`, k, a), math.Pow(x, 1/float64(k))},
		{fmt.Sprintf("%s^-0.%d5", a, k), math.Pow(x, -float64(10*k+5)/100)},
	}
	form := forms[r.IntN(len(forms))]
	return "(" + form.text + ")", form.value
}

func decimalOf(r *Reader, text string, d reals.Digits) (*big.Rat, error) {
	c := &surd.Calculator{Work: r.Work, Limits: r.Limits()}
	tree, err := r.ParseNumber(text)
	if err != nil {
		return nil, err
	}
	x, radical, err := r.Real(tree, false)
	if err != nil {
		return nil, err
	}
	if radical == nil {
		radical = surd.Rational(x)
	}
	digits, err := c.Append(nil, radical, d)
	z, _ := new(big.Rat).SetString(string(digits))
	return z, err
}

func TestRandomRadicals(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(3000) {
		text, want := randomRadicals(r, r.IntN(5))
		z, err := decimalOf(reader(1<<20), text, reals.Digits{Count: 40, Base: 10})
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got, _ := z.Float64(); math.Abs(got/want-1) > 1e-11 {
			t.Fatalf("%s = %g, not %g", text, got, want)
		}
	}
}

// FuzzReal checks that fewer digits are the start of more, and that a refusal is a clear error.
func FuzzReal(f *testing.F) {
	addSeeds(f, functionValues, functionMistakes, map[string]string{"sqrt(2)*sqrt(8)": "", "1/(√2√3-√6)": "", "1.5^0.123456789012345678": ""})
	f.Fuzz(func(t *testing.T, text string) {
		r := reader(fuzzBits)
		long, err := decimalOf(r, text, reals.Digits{Count: 60, Base: 10, Mode: big.ToNegativeInf})
		if err != nil {
			checkMessage(t, err)
			return
		}
		short, err := decimalOf(r, text, reals.Digits{Count: 3, Base: 10, Mode: big.ToNegativeInf})
		if err == nil && (long.Sub(long, short).Sign() < 0 || long.Cmp(big.NewRat(1, 1000)) >= 0) {
			t.Errorf("%q is %v, and then differs by %v", text, short, long)
		}
	})
}

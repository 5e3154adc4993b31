package eval

import (
	"fmt"
	"strings"
	"testing"

	"github.com/introot/introot/hensel"
)

// outcome is the value of text, or its error, and then any warnings.
func outcome(r Reader, text string, polynomial bool) string {
	warnings := ""
	r.Warn = func(warning string) { warnings += " warning: " + warning }
	if polynomial {
		q, err := r.Equation(text, nil)
		if err != nil {
			return err.Error()
		}
		dense, _ := q.Polynomial.Dense()
		return hensel.Poly(dense).String() + warnings
	}
	x, err := r.Number(text)
	if err != nil {
		return err.Error()
	}
	return x.Rat().RatString() + warnings
}

// expect takes a wanted text that starts with ~ for a part of the outcome.
func expect(t *testing.T, r *Reader, polynomial bool, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got := outcome(*r, text, polynomial)
		if part, loose := strings.CutPrefix(want, "~"); got != want && (!loose || !strings.Contains(got, part)) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	r := reader(DefaultMaxBits)
	r.Names = new(Names)
	for _, line := range []string{"e=3", "p=5", "q_1=7", "n=p*q_1^2", "half=1/2"} {
		name, text, _ := strings.Cut(line, "=")
		if err := r.Define(name, text); err != nil {
			t.Fatal(err)
		}
	}
	expect(t, r, false, map[string]string{
		"n": "245", "2^e*half": "4", "1e5": "100000", "-n": "-245", "n+n": "490", "m": "~the name m has no value",
		"2n": "~2 warning: the n in", "12345678901n": "12345678901", "2e+1": "~marks a power of ten", "n^n^n^n": "~exceeds the limit",
	})
	expect(t, r, true, map[string]string{
		"x^e = n": "x^3 - 245", "msg^e = 2n": `x^3 - 490 warning: "msg" is taken as the unknown, not as a product of letters`, "2e x": "6*x", "x = c": "~neither x nor c", "px = 1": "~5*x - 1 warning",
	})
	for range 2 { // a product must not write to the parts of a name
		if _, parts, err := r.Product("n*11"); err != nil || fmt.Sprint(parts) != "[{5 1} {7 2} {11 1}]" {
			t.Error(parts, err)
		}
	}
	r.Base = 16
	expect(t, r, false, map[string]string{"e": `~3 warning: "e" is taken as the name`, "0e": "14"})
}

func TestInputBases(t *testing.T) {
	r := reader(DefaultMaxBits)
	r.Base = 16
	expect(t, r, false, map[string]string{
		"e1": "225", "1e5": "485", "0x10": "16", "0b1f": "2847", "0b11": "~2833 warning", "00:ad:36": "44342", "ffL": "255", "2^a": "1024", "fg": "~found 'g'", "1.8": "~found '.'",
	})
	expect(t, r, true, map[string]string{"x^2 = e": "x^2 - 14"})
	r.Base = 2
	expect(t, r, false, map[string]string{"1001": "9", "12": "~a digit in base 2", "2": "~a digit in base 2", "0xf": "15"})
}

func TestSecondReadings(t *testing.T) {
	r := reader(DefaultMaxBits)
	expect(t, r, false, map[string]string{"0777L": "~ambiguous: octal", "3.375": "~ambiguous", "1<<-1": "~not negative", "1<<2^40": "~exceeds the limit"})
	r.Decimals = true
	expect(t, r, false, map[string]string{"3.375": "~27/8 warning: 3.375 is taken as a decimal, not as 3375"})
}

func TestValuesHeldTogetherAreBounded(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("2^(10^8)+(", depth) + "1" + strings.Repeat(")", depth) }
	if _, err := reader(1 << 27).Number(nested(400)); err == nil || !strings.Contains(err.Error(), "held at one time") {
		t.Error(err)
	}
	hidden := strings.ReplaceAll(nested(400), "2^", "(2+0)^") // from the estimate
	if _, err := reader(1 << 27).Number(hidden); err == nil || !strings.Contains(err.Error(), "held at one time") {
		t.Error(err)
	}
	if x, err := reader(1 << 27).Number(nested(4)); err != nil || x.Num.BitLen() != 1e8+3 {
		t.Error(err)
	}
}

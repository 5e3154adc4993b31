package radical_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/radical"
)

func parse(t *testing.T, text string) radical.Number {
	t.Helper()
	x, err := radical.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestSimplestForms(t *testing.T) {
	for text, want := range map[string]string{
		"0*sqrt(2)":                                         "0",
		"-cbrt(2)/3":                                        "-2^(1/3)/3",
		"1/(1+2^(1/5))":                                     "1/3 - 2^(1/5)/3 + 4^(1/5)/3 - 8^(1/5)/3 + 16^(1/5)/3",
		"100*1.05^0.123457*1.05^0.876543":                   "105",
		"sqrt(3+sqrt(5-sqrt(13+sqrt(48))))":                 "sqrt(2)/2 + sqrt(6)/2",
		"sqrt(10+sqrt(24)+sqrt(40)+sqrt(60))":               "sqrt(2) + sqrt(3) + sqrt(5)",
		"cbrt(7+sqrt(50))+cbrt(7-sqrt(50))":                 "2",
		"cbrt(4+2*sqrt(5))":                                 "2^(1/3)/2 + 500^(1/6)/2",
		"(41-29*sqrt(2))^(1/5)":                             "1 - sqrt(2)",
		"(17+12*sqrt(2))^(3/4)":                             "7 + 5*sqrt(2)",
		"sqrt(2+sqrt(2))*sqrt(2-sqrt(2))":                   "sqrt(2)",
		"sqrt(2+sqrt(2))+sqrt(2-sqrt(2))-sqrt(4+2*sqrt(2))": "0",
		"sqrt(2)/(1+sqrt(1+sqrt(2)))-sqrt(1+sqrt(2))":       "-1",
		"sqrt((2^127-1)^3/(2^521-1)^2*4)/sqrt(2^127-1)*(2^521-1)/(2^127-1)": "2",
		"sqrt(2+sqrt(2))":   "none",
		"cbrt(1+sqrt(2))":   "none",
		"(1+sqrt(2))^0.123": "none",
	} {
		sum, ok, err := parse(t, text).Simplify(t.Context())
		got := sum.String()
		if !ok {
			got = "none"
		}
		if got != want || err != nil {
			t.Errorf("%s: %s, %v", text, got, err)
		}
	}
}

func TestABuiltProductIsNotFactored(t *testing.T) {
	r := kit.NewRand(1)
	p, q := r.Prime(400), r.Prime(400)
	x, y := radical.Rat(new(big.Rat).SetInt(p)), radical.Rat(new(big.Rat).SetInt(q))
	sum, _, err := x.Mul(x).Mul(y).Pow(big.NewRat(1, 2)).Simplify(t.Context())
	if err != nil || sum.String() != fmt.Sprintf("%v*sqrt(%v)", p, q) {
		t.Error(sum, err)
	}
}

func TestTheCostDoesNotFollowTheValueOfAnExponent(t *testing.T) {
	for text, want := range map[string]string{
		"(1+10^-30)^(10^30)":                    "2.71828",
		"1.0000001^(10^9+0.5)/1.0000001^(10^9)": "1.00000",
		"2^(10^9+0.5)-2*2^(10^9-0.5)+1":         "1.00000",
		"1-0.5^(10^9+0.5)":                      "0.99999",
		"1+0.5^(10^9+0.5)-0.5^(10^9+0.75)":      "1.00000",
		"sqrt(1+0.5^70000.123457)":              "1.00000",
		"sqrt(1-0.5^70000.123457)":              "0.99999",
		"0.5^(10^-3000)":                        "0.99999",
	} {
		if got, err := parse(t, text).Text(t.Context(), 10, 5, big.ToZero); got != want || err != nil {
			t.Errorf("%s: %s, %v", text, got, err)
		}
	}
}

func TestAProductOfManySumsIsNotExpanded(t *testing.T) {
	var factors []string
	for _, p := range word.Primes(300) {
		factors = append(factors, fmt.Sprintf("(1+sqrt(%d))", p))
	}
	x := parse(t, strings.Join(factors, "*"))
	slices.Reverse(factors)
	if text, err := x.Quo(parse(t, strings.Join(factors, "*"))).Text(t.Context(), 10, 3, big.ToZero); text != "1.000" {
		t.Error(text, err)
	}
}

func TestEachMethodReportsAnUndefinedNumber(t *testing.T) {
	var zero radical.Number
	hidden := parse(t, "sqrt(2)*sqrt(3)-sqrt(6)")
	for i, c := range []struct {
		x    radical.Number
		want error
	}{
		{zero.Quo(zero), introot.ErrRange}, {zero.Quo(hidden).Pow(new(big.Rat)), introot.ErrRange},
		{radical.Rat(nil), introot.ErrRange}, {zero.Pow(nil), introot.ErrRange},
		{zero.Mul(parse(t, "sqrt(2)-2").Pow(big.NewRat(1, 2))), introot.ErrNegative},
		{parse(t, "sqrt(2)").Pow(big.NewRat(1<<40, 1)), introot.ErrTooLarge},
		{hidden.Pow(big.NewRat(1, 2)), nil}, {zero, nil},
	} {
		_, signErr := c.x.Sign(t.Context())
		_, textErr := c.x.Text(t.Context(), 10, 3, big.ToZero)
		_, floatErr := c.x.Float(t.Context(), nil)
		_, _, sumErr := c.x.Simplify(t.Context())
		for _, err := range []error{signErr, textErr, floatErr, sumErr} {
			if !errors.Is(err, c.want) {
				t.Errorf("number %d: %v", i, err)
			}
		}
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	for text, want := range map[string]error{"": introot.ErrSyntax, "2+x": introot.ErrSyntax, "1/0": introot.ErrRange, "sqrt(-2)": introot.ErrNegative, "9^9^99": introot.ErrTooLarge} {
		if _, err := radical.Parse(t.Context(), text); !errors.Is(err, want) {
			t.Errorf("%q: %v", text, err)
		}
	}
	for _, c := range [][3]int{{1, 0, 0}, {37, 0, 0}, {10, -1, 0}, {10, 0, 6}} {
		if _, err := (radical.Number{}).Text(t.Context(), c[0], c[1], big.RoundingMode(c[2])); !errors.Is(err, introot.ErrRange) {
			t.Errorf("%v: %v", c, err)
		}
	}
	if _, _, err := parse(t, "1/(1+2^(1/1025))").Simplify(t.Context()); !errors.Is(err, introot.ErrTooLarge) {
		t.Error(err)
	}
}

func TestANumberSharesNoMemoryWithTheCaller(t *testing.T) {
	x, e := big.NewRat(9, 2), big.NewRat(1, 2)
	n := radical.Rat(x).Pow(e)
	x.Num().SetInt64(5)
	e.Denom().SetInt64(3)
	for range 2 {
		sum, _, _ := n.Simplify(t.Context())
		if sum.String() != "3*sqrt(2)/2" {
			t.Fatal(sum)
		}
		sum[0].Radicand.SetInt64(7)
		sum[0].Coefficient.Num().SetInt64(7)
	}
}

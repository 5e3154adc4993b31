package eval

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/reals"
	kit "github.com/introot/introot/internal/testkit"
)

func TestImpliedProducts(t *testing.T) {
	r := reader(DefaultMaxBits)
	r.Variables, r.Point = []string{"n", "a", "b", "prime"}, []*big.Int{big.NewInt(5), big.NewInt(2), big.NewInt(7), big.NewInt(3)}
	expect(t, r, false, map[string]string{
		"2n": "10", "13n^2": "325", "n(n+1)(2n+1)/6": "55", "3ab": "42", "ab^2": "98", "2 n": "10", "n!a": "240", "a^n(n)": "160", "prime(2)": "6", "Prime(2)": "3",
		"n sqrt(4)": "10", "2m": "~the name m has no value", "abc": "~the name abc has no value",
		"1/2n": `5/2 warning: "1/2n" is taken as "(1/2)*n", not as "1/(2*n)"`, "6/2(1+2)": "~9 warning", "6/2*n": "15", `\frac{1}{2}n`: "5/2",
		"2^2n": `20 warning: "2^2n" is taken as "2^2*n", not as "2^(2*n)"`, "3^ab": "~63 warning",
	})
	expect(t, r, true, map[string]string{"ax^2+bx+n": "2*x^2 + 7*x + 5", "xx=nx": "x^2 - 5*x", "msg^2=n": "~x^2 - 5 warning"})
}

func TestTheMarkOfJavaScript(t *testing.T) {
	r := reader(DefaultMaxBits)
	expect(t, r, false, map[string]string{"2n+1": "3", "2n**64n": "18446744073709551616"})
	r.Names = new(Names)
	r.Names.Set("n", big.NewInt(5))
	expect(t, r, false, map[string]string{
		"2n+1": "11", "2n²": "50", "144n": "~144 warning: the n in", "2n**3n": "~8 warning", "12345678901n+1": "~61728394506 warning", "2L+1": "3",
	})
}

func TestOtherSpellings(t *testing.T) {
	expect(t, reader(DefaultMaxBits), false, map[string]string{
		"Sqrt[16]": "4", "POW(2, 5)": "32", "Power[2,5]": "32", "Math.cbrt(8)": "2", "MATH.isqrt (8)": "2", "sqrtint(99)": "9", "sqrtnint(30,3)": "3",
		"ceiling(1/2)": "1", "Fibonacci[10]": "55", "eulerphi(9)": "6", "EulerPhi[9]": "6", "totient(10)": "4", "factorial(5)": "120",
		"³√27": "3", "2³√16": "32", "2*⁵√32": "4", `\sqrt 9`: "3", `\sqrt[3] 8`: "2", "Sqrt[4)": "~expected an operator or ]",
		"Poly(x, x)": "~column 1: Poly is not a function", "2sqr(4)": "~column 2: sqr is not a function; the nearest name of one is sqrt", "2::decimal": "~column 2",
		"Math.exp(1)": "~exp is not a function", "factorail(3)": "~is factorial",
	})
	expect(t, reader(DefaultMaxBits), true, map[string]string{
		"_x**2 - 1": "x^2 - 1", "sum^2 = 4": "~x^2 - 4 warning", "x + sqr(4)": "~sqr is not a function; the nearest name of one is sqrt", "xsqrt(4) = eulerphi(9) + 1e1": "2*x - 16",
		"prod(k=1, 3, x-k)": "x^3 - 6*x^2 + 11*x - 6", "sum(kx^k, k=0..2)": "2*x^2 + x", "2^(x^0)x": "2*x", "sum(k=1, x, k)": "~the unknown cannot be",
	})
}

func TestFunctionsOfRealNumbers(t *testing.T) {
	expect(t, reader(DefaultMaxBits), false, map[string]string{
		"floor(10^20*(1+sqrt(5))/2)": "161803398874989484820", "floor(sqrt(2)*sqrt(8))": "4", "ceil(sqrt(2)*sqrt(8))": "4", "floor(-7/2)": "-4", "ceil(-7/2)": "-3",
		"floor(-sqrt(2))": "-2", "ceil(-1/sqrt(2))": "0", "floor(sqrt(10^40-1))": "99999999999999999999", "abs(-3/4)": "3/4", "floor(abs(1-sqrt(5))*10)": "12",
		"abs(sqrt(2))": "~irrational", "floor(7^999999999/10^845098031)": "147624619", "ceil(0.7^9000000000)": "1", "floor(-0.5^(10^30))": "-1",
		"abs((-1/2)^20001)*2^20001": "1", "floor(9^9^9^9)": "~exceeds the limit", "floor(sqrt(-2))": "~negative", "2^floor(sqrt(10))": "8",
	})
}

func TestDigitsOfAPowerThatIsTooLongToBuild(t *testing.T) {
	for text, want := range map[string]string{"0.7^9000000000": "0", "7^999999999/10^845098031": "14762461931/100", "(0.7^9000000000)^(1/9000000000)+1/1000": "7/10", "2^(2^35)/2^(2^35-3)": "8"} {
		if z, err := decimalOf(reader(1<<20), text, reals.Digits{Count: 2, Base: 10, Mode: big.ToZero}); err != nil || z.RatString() != want {
			t.Errorf("%s = %v, %v", text, z, err)
		}
	}
}

func TestDivisorFunctionsAgreeWithCounting(t *testing.T) {
	r, primes := reader(1<<10), int64(0)
	for n := int64(1); n <= 600; n++ {
		sum, coprime := int64(0), int64(0)
		for d := int64(1); d <= n; d++ {
			if n%d == 0 {
				sum += d
			}
			if new(big.Int).GCD(nil, nil, big.NewInt(d), big.NewInt(n)).Int64() == 1 {
				coprime++
			}
		}
		cases := map[string]string{fmt.Sprintf("sigma(%d)", n): fmt.Sprint(sum), fmt.Sprintf("phi(%d*6/2/3)", n): fmt.Sprint(coprime)}
		if sum == n+1 {
			primes++
			cases[fmt.Sprintf("prime(%d)", primes)] = fmt.Sprint(n)
		}
		expect(t, r, false, cases)
	}
	expect(t, reader(1<<20), false, map[string]string{
		"prime(10^6)+prime(23000)+prime(23001)": "16010149", "sigma(2^10*6^2)": "106483", "sigma((-3)*(-4))": "28", "phi((2^521-1)^2*(2^607-1))/(2^521-1)/(2^521-2)/(2^607-2)": "1",
		"sigma(0)": "~positive", "phi(1/2)": "~positive", "prime(0)": "~from 1 to 10^8", "prime(10^8+1)": "~from 1 to 10^8",
	})
}

func TestSeries(t *testing.T) {
	expect(t, reader(1<<20), false, map[string]string{
		"sum(k=1,100,k)": "5050", "sum(k^2, k=1..24)": "4900", "prod(k=1,5,k)": "120", "Prod[1+1/j, j = 1..9]": "10", "sum(k=3,2,1/0)": "0", "prod(k=3,2,k)": "1",
		"sum(n=1,4,sum(k=1,n,2nk))": "130", "sum(k=1,3,sum(k=1,k,k))": "10", "sum(k=-2,2,1/k)": "~division by zero", "sum(k=1,1/2,k)": "~must be integers",
		"sum(1,2)": "~expected the form", "sum(k=1,3,k)+k": "~expected a number", "prod(k=1,10^11,k)": "~exceeds the limit", "sum(k=1,10^11,2^k)": "~exceeds the limit",
		"sum(k=1,10^13,k)": "~at most", "floor(sum(k=1,3,sqrt(k))*100)": "414", "prod(k=1,10^6,2+(-1)^k)*prod(k=1,10^6,3+(-1)^k)": "~exceeds the limit",
	})
}

// A carried series and the short values are both checked against a reader that has neither.
func TestMemoryChangesNoValue(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(1500) {
		text, plain := r.Formula(r.IntN(3), 2), reader(1<<16)
		plain.Variables = []string{"a", "n"}
		keeping := *plain
		keeping.Memory = new(Memory)
		for n, i := r.Int64N(30), 0; i < 12; n, i = n+r.Int64N(7)-2, i+1 {
			keeping.Point = []*big.Int{big.NewInt(r.Int64N(3)), big.NewInt(n)}
			plain.Point = keeping.Point
			got, err := keeping.Borrow(text)
			if want, errWant := plain.Number(text); (err == nil) != (errWant == nil) || err == nil && !got.Equal(want) {
				t.Fatalf("%s at %v is %v, not %v; %v", text, plain.Point, got, want, err)
			}
		}
	}
}

// The operands lie around the ends of a word.
func TestShortValuesAgreeWithMathBig(t *testing.T) {
	r := kit.NewRand(2)
	var random func(depth int) (string, *big.Rat)
	random = func(depth int) (string, *big.Rat) {
		if depth == 0 {
			x := kit.Add(kit.Power(2, r.IntN(65)>>r.IntN(4)), r.Int64N(2)-1+int64(r.IntN(2)))
			return x.String(), new(big.Rat).SetInt(x)
		}
		a, x := random(depth - 1)
		b, y := random(r.IntN(depth))
		switch k := r.Size(70) - 1; r.IntN(6) {
		case 0:
			return "(" + a + "+" + b + ")", x.Add(x, y)
		case 1:
			return "(" + a + "-" + b + ")", x.Sub(x, y)
		case 2:
			return "(" + a + "*" + b + ")", x.Mul(x, y)
		case 3:
			return "(" + a + "^" + strconv.Itoa(k) + ")", x.SetFrac(kit.Pow(x.Num(), k), kit.Pow(x.Denom(), k))
		case 4:
			if y.Sign() != 0 {
				return "(" + a + "/" + b + ")", x.Quo(x, y)
			}
		}
		return "(-" + a + ")", x.Neg(x)
	}
	rd := reader(1 << 30)
	rd.Memory = new(Memory)
	for range kit.Rounds(30000) {
		text, want := random(1 + r.IntN(2))
		if got, err := rd.Borrow(text); err != nil || !got.Equal(ratio.FromRat(want)) {
			t.Fatalf("%s is %v, not %v; %v", text, want, got, err)
		}
	}
}

func TestValuesInComments(t *testing.T) {
	r := reader(DefaultMaxBits)
	r.Names = new(Names)
	r.Names.Set("e", big.NewInt(3))
	for _, line := range []string{"c=8", "e=5", "x=1", "big=9^9^9"} {
		name, text, _ := strings.Cut(line, "=")
		r.DefineInComment(name, text)
	}
	expect(t, r, false, map[string]string{"e": "3", "c+e": "~11 warning: c has a value only in a comment", "big": "~has no value"})
	expect(t, r, true, map[string]string{"x^e = 8": "x^3 - 8", "m^e = c": "~x^3 - 8 warning: c has", "x^e = c": "~neither x nor c"})
}

package radical_test

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/radical"
)

var (
	expressions = flag.Int("expressions", 3000, "the number of random expressions")
	seed        = flag.Uint64("seed", 1, "their seed")
)

// A sample is an expression, the same with its operands in another order, and its value by math/big's floats.
type sample struct {
	text, reordered string
	value           *big.Float
	plain           bool // it is known to be a sum of radicals
}

const precision = 1500

func newFloat() *big.Float { return new(big.Float).SetPrec(precision) }

// rootOf takes a real root by Newton's iteration.
func rootOf(x *big.Float, k int) *big.Float {
	if x.Sign() <= 0 {
		if x.Sign() == 0 {
			return x
		}
		return newFloat().Neg(rootOf(newFloat().Neg(x), k))
	}
	mantissa := new(big.Float)
	exp := x.MantExp(mantissa)
	m, _ := mantissa.Float64()
	z := newFloat().SetFloat64(math.Pow(m, 1/float64(k)) * math.Exp2(float64(exp%k)/float64(k)))
	z.SetMantExp(z, exp/k)
	for range 6 {
		step := newFloat().Quo(x, powerOf(z, k-1))
		z.Add(z, step.Quo(step.Sub(step, z), big.NewFloat(float64(k))))
	}
	return z
}

func powerOf(x *big.Float, n int) *big.Float {
	z := newFloat().SetInt64(1)
	for range max(n, -n) {
		z.Mul(z, x)
	}
	if n < 0 {
		z.Quo(big.NewFloat(1), z)
	}
	return z
}

// isZero takes a value far below any that these short expressions can have for 0.
func isZero(x *big.Float) bool { return x.Sign() == 0 || x.MantExp(nil) < -900 }

func number(n int) sample {
	return sample{strconv.Itoa(n), strconv.Itoa(n), newFloat().SetInt64(int64(n)), true}
}

func (x sample) join(op string, y sample) sample {
	z := sample{"(" + x.text + op + y.text + ")", "(" + y.reordered + op + x.reordered + ")", newFloat(), x.plain && y.plain}
	switch op {
	case "+":
		z.value.Add(x.value, y.value)
	case "-":
		z.value.Sub(x.value, y.value)
		z.reordered = "(-" + y.reordered + "+" + x.reordered + ")"
	default:
		z.value.Mul(x.value, y.value)
	}
	if isZero(z.value) {
		z.value.SetInt64(0)
	}
	return z
}

// pow leaves x alone where the power is not real.
func (x sample) pow(n, k int) sample {
	if x.value.Sign() < 0 && k%2 == 0 || x.value.Sign() == 0 && n < 0 {
		return x
	}
	e := fmt.Sprintf("^(%d/%d))", n, k)
	isInteger := strings.Trim(x.text, "0123456789") == ""
	return sample{"(" + x.text + e, "(" + x.reordered + e, powerOf(rootOf(x.value, k), n), x.plain && (k == 1 || isInteger)}
}

// sumOfRoots returns a sum of multiples of roots of small integers.
func sumOfRoots(r kit.Rand, terms, k int) sample {
	s := number(r.IntN(4))
	for range terms {
		s = s.join([]string{"+", "-"}[r.IntN(2)], number(1+r.IntN(4)).join("*", number(2+r.IntN(14)).pow(1, k)))
	}
	return s
}

// hiddenPower returns a root of c·s^k, in which the power is written as a sum so that it must be denested.
func hiddenPower(r kit.Rand) sample {
	k := []int{2, 2, 2, 3, 3, 4, 5, 6}[r.IntN(8)]
	a, b := sumOfRoots(r, r.IntN(2), 2), sumOfRoots(r, 1+r.IntN(2), 2)
	lower := a.join("+", b).pow(k-1, 1).join("*", number(1+r.IntN(6)).pow(1, 1+r.IntN(2)))
	x := a.join("*", lower).join("+", b.join("*", lower)).pow(1, k)
	x.plain = true
	return x
}

func randomSample(r kit.Rand, depth int) sample {
	if depth == 0 {
		switch r.IntN(8) {
		case 0:
			return hiddenPower(r)
		case 1:
			return sumOfRoots(r, 2, 2+r.IntN(2))
		case 2, 3:
			return number(r.IntN(20))
		}
		return number(1+r.IntN(24)).pow([]int{1, 1, -1, 2, 3}[r.IntN(5)], []int{2, 2, 2, 2, 3, 4}[r.IntN(6)])
	}
	x := randomSample(r, depth-1)
	switch r.IntN(8) {
	case 0:
		return x.pow([]int{-1, -1, 2, 3}[r.IntN(4)], 1)
	case 1:
		return x.pow([]int{1, 1, -1}[r.IntN(3)], 2+r.IntN(2))
	case 2: // an exact value in disguise
		y := randomSample(r, 0)
		return x.join("+", y).join("*", x.join("-", y)).join("+", y.pow(2, 1)).join("-", x.pow(2, 1)).join("+", number(r.IntN(3)))
	}
	return x.join([]string{"+", "-", "*"}[r.IntN(3)], randomSample(r, r.IntN(depth)))
}

// scaled returns x·base^digits, rounded by math/big. A value that is within the error of the floats from a boundary is taken to be on it.
func scaled(x *big.Float, base, digits int, mode big.RoundingMode) *big.Int {
	z := newFloat().Mul(x, newFloat().SetInt(kit.Power(int64(base), digits)))
	offset := newFloat().SetMantExp(big.NewFloat(float64(x.Sign())), 700)
	z.Add(z, offset).SetPrec(1200)
	z.SetMode(mode).SetPrec(701)
	result, _ := newFloat().Sub(z, offset).Int(nil)
	return result
}

func checkDigits(t *testing.T, r kit.Rand, s sample, x radical.Number) {
	base, digits, mode := []int{10, 2, 16, 7}[r.IntN(4)], r.IntN(30), big.RoundingMode(r.IntN(6))
	text, err := x.Text(t.Context(), base, digits, mode)
	got, _ := new(big.Int).SetString(strings.Replace(text, ".", "", 1), base)
	if err != nil || got.Cmp(scaled(s.value, base, digits, mode)) != 0 {
		t.Fatalf("%s to %d digits of base %d, %v: %s, not %v; %v", s.text, digits, base, mode, text, s.value, err)
	}
	prec := uint(1 + r.IntN(100))
	want := new(big.Float).SetPrec(prec).SetMode(mode).Set(new(big.Float).SetPrec(700).Set(s.value))
	z, err := x.Float(t.Context(), new(big.Float).SetPrec(prec).SetMode(mode))
	if err != nil || z.Cmp(want) != 0 || z.Acc() != want.Acc() {
		t.Fatalf("%s to %d bits, %v: %v, not %v; %v", s.text, prec, mode, z, want, err)
	}
}

// isSimplest checks a term whose radicand has only short primes.
func isSimplest(term radical.Term) bool {
	rest, common := new(big.Int).Set(term.Radicand), term.Degree
	for p, remainder := big.NewInt(2), new(big.Int); rest.BitLen() > 1 && p.BitLen() < 10; p.Add(p, big.NewInt(1)) {
		count := 0
		for ; remainder.Mod(rest, p).Sign() == 0; count++ {
			rest.Quo(rest, p)
		}
		if count >= term.Degree {
			return false
		}
		common = int(word.GCD(uint64(common), uint64(count)))
	}
	return term.Coefficient.Sign() != 0 && (rest.BitLen() > 1 || common == 1)
}

func checkSimplified(t *testing.T, s sample, x, reordered radical.Number) (found bool) {
	sum, ok, err := x.Simplify(t.Context())
	if errors.Is(err, introot.ErrTooLarge) && strings.Contains(err.Error(), "degree") {
		return false
	}
	other, otherOK, otherErr := reordered.Simplify(t.Context())
	if err != nil || otherErr != nil || ok != otherOK || sum.String() != other.String() || s.plain && !ok {
		t.Fatalf("%s: %v, %v, %v; reordered: %v, %v, %v", s.text, sum, ok, err, other, otherOK, otherErr)
	}
	miss, largest := newFloat().Set(s.value), 0
	for i, term := range sum {
		value := newFloat().Mul(newFloat().SetRat(term.Coefficient), rootOf(newFloat().SetInt(term.Radicand), term.Degree))
		miss.Sub(miss, value)
		largest = max(largest, value.MantExp(nil))
		ascends := i == 0 || cmp.Or(cmp.Compare(sum[i-1].Degree, term.Degree), sum[i-1].Radicand.Cmp(term.Radicand)) < 0
		if !ascends || !isSimplest(term) {
			t.Fatalf("%s: term %d of %v", s.text, i, sum)
		}
	}
	if ok && !isZero(miss.SetMantExp(miss, -largest)) {
		t.Fatalf("%s is not %v", s.text, sum)
	}
	return ok
}

func TestRandomExpressions(t *testing.T) {
	r, found := kit.NewRand(*seed), 0
	for range kit.Rounds(*expressions) {
		s := randomSample(r, r.IntN(3))
		x, reordered := parse(t, s.text), parse(t, s.reordered)
		checkDigits(t, r, s, x)
		if sign, err := x.Sub(reordered).Sign(t.Context()); sign != 0 || err != nil {
			t.Fatalf("%s is not itself: %d, %v", s.text, sign, err)
		}
		if checkSimplified(t, s, x, reordered) {
			found++
		}
	}
	t.Logf("%d of %d were simplified", found, kit.Rounds(*expressions))
}

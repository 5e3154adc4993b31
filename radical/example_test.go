package radical_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/radical"
)

// A Decimal is Units/10^18, as in many packages for money.
type Decimal struct{ Units *big.Int }

var scale = new(big.Int).Exp(big.NewInt(10), big.NewInt(18), nil)

func (d Decimal) rat() *big.Rat { return new(big.Rat).SetFrac(d.Units, scale) }

func (d Decimal) String() string { return d.rat().FloatString(18) }

// Pow returns d^e, correctly rounded.
func (d Decimal) Pow(e Decimal) (Decimal, error) {
	units, _, err := introot.PowDigitsRat(context.Background(), nil, d.rat(), e.rat(), 18, big.ToNearestEven)
	return Decimal{units}, err
}

// Sqrt returns √d, correctly rounded.
func (d Decimal) Sqrt() (Decimal, error) {
	units, _, err := introot.RootDigitsRat(context.Background(), nil, d.rat(), 2, 18, big.ToNearestEven)
	return Decimal{units}, err
}

// A single power or root of a decimal is one call of package introot. This package rounds a whole formula once.
func Example_decimal() {
	rate, half := Decimal{big.NewInt(1_050_000_000_000_000_000)}, Decimal{big.NewInt(500_000_000_000_000_000)}
	fmt.Println(rate.Pow(half))
	fmt.Println(rate.Sqrt())

	// The interest on 1000 for 30 days, at 5% a year.
	principal := radical.Rat(big.NewRat(1000, 1))
	interest := radical.Rat(rate.rat()).Pow(big.NewRat(30, 365)).Mul(principal).Sub(principal)
	fmt.Println(interest.Text(context.Background(), 10, 18, big.ToNearestEven))
	// Output:
	// 1.024695076595959838 <nil>
	// 1.024695076595959838 <nil>
	// 4.018201891974921042 <nil>
}

// Three points lie on a line just if one distance is the sum of the other two. Floats cannot tell.
func Example_geometry() {
	distance := func(dx, dy int64) radical.Number {
		return radical.Rat(big.NewRat(dx*dx+dy*dy, 1)).Pow(big.NewRat(1, 2))
	}
	detour := func(x, y, endX, endY int64) radical.Number {
		return distance(x, y).Add(distance(endX-x, endY-y)).Sub(distance(endX, endY))
	}
	fmt.Println(detour(1, 1, 3, 3).Sign(context.Background()))
	fmt.Println(detour(1_000_000, 1_000_001, 2_000_001, 2_000_003).Sign(context.Background()))
	// Output:
	// 0 <nil>
	// 1 <nil>
}

func ExampleParse() {
	_, err := radical.Parse(context.Background(), "sqrt(2) +")
	fmt.Println(err)
	// Output: "sqrt(2) +", column 10: expected a number, but the text ends
}

func ExampleNumber_Sign() {
	x, _ := radical.Parse(context.Background(), "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)")
	fmt.Println(x.Sign(context.Background()))
	// Output: 0 <nil>
}

func ExampleNumber_Text() {
	// The fraction of √2 is the first constant of SHA-256.
	x := radical.Rat(big.NewRat(2, 1)).Pow(big.NewRat(1, 2))
	fmt.Println(x.Text(context.Background(), 16, 8, big.ToZero))
	// Output: 1.6a09e667 <nil>
}

func ExampleNumber_Float() {
	x, _ := radical.Parse(context.Background(), "(1 + sqrt(5))/2")
	z, err := x.Float(context.Background(), new(big.Float).SetPrec(53))
	fmt.Println(z, z.Acc(), err)
	// Output: 1.618033988749895 Above <nil>
}

func ExampleNumber_Simplify() {
	x, _ := radical.Parse(context.Background(), "cbrt(2 + sqrt(5))")
	sum, ok, err := x.Simplify(context.Background())
	fmt.Println(sum, ok, err)
	fmt.Println(sum[1].Coefficient, sum[1].Radicand, sum[1].Degree)
	// Output:
	// 1/2 + sqrt(5)/2 true <nil>
	// 1/2 5 2
}

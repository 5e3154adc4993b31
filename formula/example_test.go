package formula_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/formula"
	"github.com/introot/introot/hensel"
)

// Brocard's problem asks for which n the number n! + 1 is a square.
func ExampleRoots() {
	for hit, err := range formula.Roots(context.Background(), "n! + 1", 2, "n=0..10^5") {
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Printf("%v! + 1 = %v^2\n", hit.Point[0], hit.Base.RatString())
	}
	// Output:
	// 4! + 1 = 5^2
	// 5! + 1 = 11^2
	// 7! + 1 = 71^2
}

// A service evaluates its users' expressions under a limit and a deadline.
func Example_service() {
	evaluate := func(text string) (string, error) {
		ctx, cancel := context.WithTimeout(introot.WithMaxBits(context.Background(), 1<<16), 10*time.Second)
		defer cancel()
		f, err := formula.Parse(text)
		if err != nil {
			return "", err
		}
		for _, warning := range f.Warnings() {
			fmt.Println("warning:", warning)
		}
		x, err := f.Radical(ctx)
		if err != nil {
			return "", err
		}
		return x.Text(ctx, 10, 6, big.ToNearestEven)
	}
	for _, text := range []string{"(1 + √5)/2", "6/2√3", "9^9^9", "2 +* 3"} {
		switch digits, err := evaluate(text); {
		case errors.Is(err, introot.ErrTooLarge):
			fmt.Println(text, "is too large")
		case err != nil:
			fmt.Println(err)
		default:
			fmt.Println(digits)
		}
	}
	// Output:
	// 1.618034
	// warning: "6/2√3" is taken as "(6/2)*√3", not as "6/(2*√3)"
	// 5.196152
	// 9^9^9 is too large
	// "2 +* 3", column 4: expected a number or a letter, found '*'
}

func ExamplePowers() {
	for hit, err := range formula.Powers(context.Background(), "(b^n-1)/(b-1)", "b=2..100", "n=3..30") {
		if err == nil {
			fmt.Println(hit.Point, hit.Base.RatString(), hit.Exp)
		}
	}
	// Output:
	// [3 5] 11 2
	// [7 4] 20 2
	// [18 3] 7 3
}

func ExampleParse() {
	f, _ := formula.Parse("n(n+1)(2n+1)/6", "n")
	fmt.Println(f.Rat(context.Background(), big.NewInt(24)))
	// Output: 4900/1 <nil>
}

func ExampleFormula_Poly() {
	ctx := context.Background()
	f, _ := formula.Parse("x²/2 = a", "a")
	p, _ := f.Poly(ctx, big.NewInt(1))
	fmt.Println(p)
	fmt.Println(hensel.Roots(ctx, p, big.NewInt(7), 4))
	// Output:
	// x^2 - 2
	// [235 2166] <nil>
}

func ExampleFormula_System() {
	ctx := context.Background()
	f, _ := formula.Parse("x + y = 2; xy = c", "c")
	s, unknowns, _ := f.System(ctx, big.NewInt(8))
	roots, _ := hensel.SystemRoots(ctx, s, big.NewInt(2), 8)
	fmt.Println(unknowns, roots)
	// Output: [x y] [[76 182] [182 76]]
}

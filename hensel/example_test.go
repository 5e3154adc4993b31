package hensel_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot/hensel"
)

func ExampleLift() {
	f := hensel.NewPoly(-3, 0, 0, 1) // x³ - 3
	fmt.Println(hensel.Lift(context.Background(), f, big.NewInt(2), big.NewInt(5), 2))
	fmt.Println(hensel.Lift(context.Background(), f, big.NewInt(3), big.NewInt(7), 2))
	// Output:
	// 12 <nil>
	// <nil> 3 is not a root modulo 7, so there is nothing to lift
}

func ExampleRoots() {
	fmt.Println(hensel.Roots(context.Background(), hensel.NewPoly(7, 0, 1), big.NewInt(2), 10))
	// Output: [181 843] <nil>
}

func ExampleInverse() {
	fmt.Println(hensel.Inverse(context.Background(), big.NewInt(7), big.NewInt(10), 6))
	// Output: 857143 <nil>
}

func ExampleInverseRoot2() {
	fmt.Println(hensel.InverseRoot2(context.Background(), big.NewInt(5), 3, 16))
	// Output: 62965 <nil>
}

func ExampleInverseSqrt2() {
	fmt.Println(hensel.InverseSqrt2(context.Background(), big.NewInt(17), 16))
	// Output: 4441 <nil>
}

func ExampleRationalRoots() {
	f := hensel.NewPoly(2, -9, 7, 6) // 6x³ + 7x² - 9x + 2
	fmt.Println(hensel.RationalRoots(context.Background(), f))
	// Output: [-2/1 1/3 1/2] <nil>
}

func ExampleFactors() {
	factors, _ := hensel.Factors(context.Background(), hensel.NewPoly(-2, 0, 0, 1), big.NewInt(5), 3)
	for _, g := range factors {
		fmt.Println(g)
	}
	// Output:
	// x + 72
	// x^2 + 53*x + 59
}

func ExampleLiftFactors() {
	// Modulo 3, x⁴ + 1 is (x² + x + 2)·(x² + 2x + 2).
	known := []hensel.Poly{hensel.NewPoly(2, 1, 1), hensel.NewPoly(2, 2, 1)}
	lifted, _ := hensel.LiftFactors(context.Background(), hensel.NewPoly(1, 0, 0, 0, 1), known, big.NewInt(3), 4)
	fmt.Printf("(%v)(%v)\n", lifted[0], lifted[1])
	// Output: (x^2 + 22*x + 80)(x^2 + 59*x + 80)
}

func ExampleRootsQp() {
	// 75x = 7 has no root in Z_5, and one in Q_5.
	roots, err := hensel.RootsQp(context.Background(), hensel.NewPoly(-7, 75), big.NewInt(5), 3)
	fmt.Println(roots, err)
	// Output: [1044/25] <nil>
}

func ExampleRootsRadix() {
	// The automorphic numbers of six digits end in themselves when they are squared.
	roots, err := hensel.RootsRadix(context.Background(), hensel.NewPoly(0, -1, 1), big.NewInt(10), 6)
	fmt.Println(roots, err)
	// Output: [0 1 109376 890625] <nil>
}

func ExampleFactorize() {
	// 6x⁵ - 6x⁴ - 6x³ + 6x²
	content, factors, _ := hensel.Factorize(context.Background(), hensel.NewPoly(0, 0, 6, -6, -6, 6))
	fmt.Println(content)
	for _, g := range factors {
		fmt.Printf("(%v)^%d\n", g.Poly, g.Exp)
	}
	// Output:
	// 6
	// (x - 1)^2
	// (x)^2
	// (x + 1)^1
}

func ExampleFactorizeQp() {
	// x² + 7 is a square modulo 2, so Factors leaves it whole. It has two roots in Z_2.
	_, factors, _ := hensel.FactorizeQp(context.Background(), hensel.NewPoly(7, 0, 1), big.NewInt(2), 6)
	for _, g := range factors {
		fmt.Println(g.Poly)
	}
	// Output:
	// x + 11
	// x + 53
}

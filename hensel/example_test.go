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

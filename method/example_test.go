package method_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot/hensel"
	"github.com/introot/introot/method"
)

func ExampleMethod_ExactRoot() {
	libby, _ := method.Lookup("libby")
	var steps method.Steps
	fmt.Println(libby.ExactRoot(context.Background(), big.NewInt(1429822969), 2, &steps))
	table := steps.Tables[0]
	fmt.Println(table.Columns, table.Rows[0])
	// Output:
	// 37813 true <nil>
	// [i N_i b p_i frac_i f_i] [0 39717300 3 3 4413029 9]
}

func ExampleMethod_PerfectPower() {
	halley, _ := method.Lookup("halley")
	fmt.Println(halley.PerfectPower(context.Background(), big.NewInt(256), nil))
	// Output: 2 8 <nil>
}

func ExampleLiftLinear() {
	fmt.Println(method.LiftLinear(context.Background(), hensel.NewPoly(-3, 0, 0, 1), big.NewInt(2), big.NewInt(5), 2, nil))
	// Output: 12 <nil>
}

func ExampleTwinProduct() {
	p, _ := method.TwinProduct(context.Background(), big.NewInt(10403))
	fmt.Println(p, method.TwinType(p), method.Class(big.NewInt(10403)))
	// Output: 101 B 17
}

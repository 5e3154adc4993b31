package congruence_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
)

func ExampleSolve() {
	set, _ := congruence.Solve(context.Background(), hensel.NewPoly(-2, 2), big.NewInt(4)) // 2x - 2
	fmt.Println(set.Sorted(100))
	// Output: [1 3] <nil>
}

func ExampleRoot() {
	factors := []congruence.Factor{{Prime: big.NewInt(2), Exp: 1}, {Prime: big.NewInt(7), Exp: 1}} // optional
	set, _ := congruence.Root(context.Background(), big.NewInt(11), big.NewInt(4), big.NewInt(14), factors...)
	fmt.Println(set.Sorted(100))
	fmt.Println(set.Contains(big.NewInt(-3)))
	// Output:
	// [3 11] <nil>
	// true
}

// x² ≡ 0 has 2^40 roots modulo 2^80, and they are one class.
func ExampleSet_Parts() {
	set, _ := congruence.Root(context.Background(), big.NewInt(0), big.NewInt(2), new(big.Int).Lsh(big.NewInt(1), 80))
	fmt.Println(set.Count())
	for class := range set.Parts()[0].Classes() {
		fmt.Println(class.Residue, "modulo", class.Modulus)
	}
	// Output:
	// 1099511627776
	// 0 modulo 1099511627776
}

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

func ExampleField() {
	field, _ := congruence.NewField(context.Background(), big.NewInt(1_000_003))
	fmt.Println(field.Sqrt(nil, big.NewInt(1_000_003+49)))
	fmt.Println(field.Sqrt(nil, big.NewInt(-1)))
	fmt.Println(field.Root(context.Background(), nil, big.NewInt(32), big.NewInt(5)))
	// Output:
	// 7 true
	// <nil> false
	// 2 true <nil>
}

func ExampleFactorize() {
	n := new(big.Int).Lsh(big.NewInt(1), 128)
	fmt.Println(congruence.Factorize(context.Background(), n.Add(n, big.NewInt(1))))
	// Output: [{59649589127497217 1} {5704689200685129054721 1}] <nil>
}

func ExampleIntersect() {
	ctx := context.Background()
	a, _ := congruence.Solve(ctx, hensel.NewPoly(-2, 1), big.NewInt(6))
	b, _ := congruence.Root(ctx, big.NewInt(4), big.NewInt(2), big.NewInt(10))
	both, _ := congruence.Intersect(ctx, a, b)
	fmt.Println(both.Sorted(10))
	// Output: [2 8] <nil>
}

func ExampleSmallRoot() {
	// 1234³ is 1879080904, which wraps around this modulus 18 times.
	class := congruence.Class{Residue: big.NewInt(79080778), Modulus: big.NewInt(100000007)}
	fmt.Println(congruence.SmallRoot(context.Background(), nil, 3, 100, class))
	// Output: 1234 <nil>
}

func ExampleSolveLinear() {
	c, ok, err := congruence.SolveLinear(context.Background(), big.NewInt(6), big.NewInt(4), big.NewInt(10))
	fmt.Println(c.Residue, "modulo", c.Modulus, ok, err)
	// Output: 4 modulo 5 true <nil>
}

func ExampleCombine() {
	c, ok, err := congruence.Combine(context.Background(),
		congruence.Class{Residue: big.NewInt(3), Modulus: big.NewInt(4)},
		congruence.Class{Residue: big.NewInt(5), Modulus: big.NewInt(6)})
	fmt.Println(c.Residue, "modulo", c.Modulus, ok, err)
	// Output: 11 modulo 12 true <nil>
}

func ExamplePowerValues() {
	// The integer points of the Mordell curve y² = x³ + 17.
	for x, err := range congruence.PowerValues(context.Background(), hensel.NewPoly(17, 0, 0, 1), 2, big.NewInt(-10), big.NewInt(1e9)) {
		if err != nil {
			panic(err)
		}
		fmt.Print(x, " ")
	}
	// Output: -2 -1 2 4 8 43 52 5234
}

func ExampleSet_String() {
	few, _ := congruence.Solve(context.Background(), hensel.NewPoly(-11, 0, 0, 0, 1), big.NewInt(14))
	many, _ := congruence.Solve(context.Background(), hensel.NewPoly(0, 0, 1), big.NewInt(4096))
	fmt.Println(few, many)
	// Output: {3, 11} (mod 14) {64 solutions} (mod 4096)
}

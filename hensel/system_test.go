package hensel_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

// x² + y² = 5 and x³ + y = 2.
var curves = hensel.System{
	{{Coefficient: big.NewInt(1), Degrees: []int{2, 0}}, {Coefficient: big.NewInt(1), Degrees: []int{0, 2}}, {Coefficient: big.NewInt(-5)}},
	{{Coefficient: big.NewInt(1), Degrees: []int{3, 0}}, {Coefficient: big.NewInt(1), Degrees: []int{0, 1}}, {Coefficient: big.NewInt(-2)}},
}

func ExampleLiftSystem() {
	start := []*big.Int{big.NewInt(2), big.NewInt(1)}
	fmt.Println(hensel.LiftSystem(context.Background(), curves, start, big.NewInt(7), 3))
	// Output: [310 267] <nil>
}

func ExampleSystemRoots() {
	fmt.Println(hensel.SystemRoots(context.Background(), curves, big.NewInt(7), 3))
	// Output: [[310 267]] <nil>
}

// A root is planted in random equations, and must come back from its residues at every precision.
func TestLiftSystemFindsAPlantedRoot(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(200) {
		unknowns, digits, p := r.Size(6), r.Size(300), []*big.Int{big.NewInt(2), big.NewInt(7), r.Prime(70)}[r.IntN(3)]
		var root, start []*big.Int
		for range unknowns {
			x := r.Uniform(digits*p.BitLen() + 1)
			root, start = append(root, x), append(start, new(big.Int).Mod(x, p))
		}
		var s hensel.System
		for i := range unknowns { // modulo p the Jacobian is the identity
			terms := []hensel.Term{{Coefficient: big.NewInt(1), Degrees: append(make([]int, i), 1)}}
			value := new(big.Int).Set(root[i])
			for range 4 {
				term := hensel.Term{Coefficient: kit.Mul(p, big.NewInt(r.Int64N(99)-49))}
				product := term.Coefficient
				for _, x := range root {
					term.Degrees = append(term.Degrees, r.IntN(3))
					product = kit.Mul(product, kit.Pow(x, term.Degrees[len(term.Degrees)-1]))
				}
				terms, value = append(terms, term), value.Add(value, product)
			}
			s = append(s, append(terms, hensel.Term{Coefficient: value.Neg(value)}))
		}
		got, err := hensel.LiftSystem(t.Context(), s, start, p, digits)
		modulus := kit.Pow(p, digits)
		if err != nil || !slices.EqualFunc(got, root, func(x, y *big.Int) bool { return x.Cmp(new(big.Int).Mod(y, modulus)) == 0 }) {
			t.Fatal(unknowns, p, digits, err)
		}
	}
}

func TestBadSystems(t *testing.T) {
	one, seven := big.NewInt(1), big.NewInt(7)
	for _, c := range []struct {
		s     hensel.System
		start []*big.Int
		want  error
	}{
		{nil, nil, introot.ErrRange},
		{curves, []*big.Int{one}, introot.ErrRange},
		{curves, []*big.Int{one, nil}, introot.ErrRange},
		{curves[:1], []*big.Int{one, one}, introot.ErrRange},
		{curves, []*big.Int{one, one}, hensel.ErrNotRoot},
		{hensel.System{{{Degrees: []int{1}}}}, []*big.Int{one}, introot.ErrRange},
		{hensel.System{{{Coefficient: one, Degrees: []int{-1}}}}, []*big.Int{one}, introot.ErrDegree},
		{hensel.System{{{Coefficient: one, Degrees: []int{2}}, {Coefficient: seven}}}, []*big.Int{seven}, hensel.ErrNoLift},
	} {
		if _, err := hensel.LiftSystem(t.Context(), c.s, c.start, seven, 5); !errors.Is(err, c.want) {
			t.Error(c, err)
		}
	}
}

package congruence_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot/congruence"
	kit "github.com/introot/introot/internal/testkit"
)

func TestAnOperandMayBeAViewIntoTheDestination(t *testing.T) {
	p := new(big.Int).Lsh(big.NewInt(1), 255)
	p.Sub(p, big.NewInt(19))
	field, err := congruence.NewField(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	a := kit.Pow(kit.NewRand(1).Uniform(40), 6)
	for name, f := range map[string]func(z, a *big.Int) *big.Int{
		"Sqrt": func(z, a *big.Int) *big.Int { z, _ = field.Sqrt(z, a); return z },
		"Root": func(z, a *big.Int) *big.Int { z, _, _ = field.Root(t.Context(), z, a, big.NewInt(3)); return z },
		"SmallRoot": func(z, a *big.Int) *big.Int {
			z, _ = congruence.SmallRoot(t.Context(), z, 1, 1, congruence.Class{Residue: a, Modulus: p})
			return z
		},
	} {
		for start := range 5 {
			array := make([]big.Word, 40)
			words := array[2:][:len(a.Bits())]
			copy(words, a.Bits())
			if got := f(new(big.Int).SetBits(array[start:start]), new(big.Int).SetBits(words)); got.Cmp(f(nil, a)) != 0 {
				t.Errorf("%s, with the destination at word %d", name, start)
			}
		}
	}
}

package poly_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
	kit "github.com/introot/introot/internal/testkit"
)

// Equal coefficients of all ones fill the slots the most.
func TestProductAtEveryHeight(t *testing.T) {
	w := work.Get()
	for height := 1; height < 140; height++ {
		for _, terms := range []int{1, 3, 7, 15} {
			f := slices.Repeat([]*big.Int{kit.Add(kit.Power(2, height), -1)}, terms)
			g := slices.Repeat([]*big.Int{kit.Add(kit.Power(-2, 61), 1)}, terms)
			if !kit.Equal(poly.Mul(w, f, g), kit.MulPoly(f, g)) {
				t.Fatalf("%d terms of %d bits", terms, height)
			}
		}
	}
}

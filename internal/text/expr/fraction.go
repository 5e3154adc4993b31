package expr

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
)

// A Fraction is a rational value.
type Fraction = ratio.Ratio

func (e *evaluator) addFractions(x, y Fraction) Fraction {
	if x.Den != nil || y.Den != nil {
		e.roomFor(max(bigint.Log2(x.Num), bigint.Log2(x.Denom())) + bigint.Log2(y.Denom()))
		e.roomFor(bigint.Log2(y.Num) + bigint.Log2(x.Denom()))
	}
	return x.Add(e.Work, y)
}

func (e *evaluator) multiplyFractions(x, y Fraction) Fraction {
	a, d := ratio.Cancel(e.Work, x.Num, y.Denom())
	b, c := ratio.Cancel(e.Work, y.Num, x.Denom())
	return ratio.Coprime(e.multiplyInts(a, b), e.multiplyInts(c, d))
}

// Integers returns integers as Fractions.
func Integers(list []*big.Int) []Fraction {
	fractions := make([]Fraction, len(list))
	for i, x := range list {
		fractions[i].Num = x
	}
	return fractions
}

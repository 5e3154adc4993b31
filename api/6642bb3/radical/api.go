package radical

import (
	"context"
	"math/big"
)

type Number struct {
	_ int
}

type Sum []Term

type Term struct {
	Coefficient *big.Rat
	Radicand    *big.Int
	Degree      int
}

func (Number) Add(y Number) Number                            { panic(0) }
func (Number) Sub(y Number) Number                            { panic(0) }
func (Number) Mul(y Number) Number                            { panic(0) }
func (Number) Quo(y Number) Number                            { panic(0) }
func (Number) Pow(e *big.Rat) Number                          { panic(0) }
func (Number) Sign(ctx context.Context) (sign int, err error) { panic(0) }
func (Number) Text(ctx context.Context, base int, digits int, mode big.RoundingMode) (string, error) {
	panic(0)
}
func (Number) Float(ctx context.Context, z *big.Float) (result *big.Float, err error) { panic(0) }
func (Number) Simplify(ctx context.Context) (s Sum, ok bool, err error)               { panic(0) }
func Parse(ctx context.Context, s string) (x Number, err error)                       { panic(0) }
func Rat(x *big.Rat) Number                                                           { panic(0) }
func (Sum) String() string                                                            { panic(0) }

package hensel

import (
	"context"
	"math/big"
)

var (
	ErrNotPrime error
	ErrNotRoot  error
	ErrNoLift   error
	ErrNotUnit  error
)

type Poly []*big.Int

func (f Poly) Degree() int                                                                  { panic(0) }
func (f Poly) Eval(x *big.Int) *big.Int                                                     { panic(0) }
func (f Poly) String() string                                                               { panic(0) }
func Factors(ctx context.Context, f Poly, p *big.Int, n int) (factors []Poly, err error)    { panic(0) }
func Inverse(ctx context.Context, a, p *big.Int, n int) (inverse *big.Int, err error)       { panic(0) }
func InverseRoot2(ctx context.Context, a *big.Int, k, n int) (*big.Int, error)              { panic(0) }
func InverseSqrt2(ctx context.Context, a *big.Int, n int) (*big.Int, error)                 { panic(0) }
func Lift(ctx context.Context, f Poly, start, p *big.Int, n int) (root *big.Int, err error) { panic(0) }
func LiftFactors(ctx context.Context, f Poly, factors []Poly, p *big.Int, n int) (lifted []Poly, err error) {
	panic(0)
}
func NewPoly(coefficients ...int64) Poly                                                 { panic(0) }
func RationalRoots(ctx context.Context, f Poly) (roots []*big.Rat, err error)            { panic(0) }
func Roots(ctx context.Context, f Poly, p *big.Int, n int) (roots []*big.Int, err error) { panic(0) }

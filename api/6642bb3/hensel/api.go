package hensel

import (
	"context"
	"math/big"
)

var (
	ErrNoLift   error
	ErrNotPrime error
	ErrNotRoot  error
	ErrNotUnit  error
)

type Factor struct {
	Poly Poly
	Exp  int
}

type Poly []*big.Int

func Factorize(ctx context.Context, f Poly) (content *big.Int, factors []Factor, err error) { panic(0) }
func FactorizeQp(ctx context.Context, f Poly, p *big.Int, n int) (content *big.Int, factors []Factor, err error) {
	panic(0)
}
func Factors(ctx context.Context, f Poly, p *big.Int, n int) (factors []Poly, err error) { panic(0) }
func Inverse(ctx context.Context, a *big.Int, p *big.Int, n int) (inverse *big.Int, err error) {
	panic(0)
}
func InverseRoot2(ctx context.Context, a *big.Int, k int, n int) (*big.Int, error) { panic(0) }
func InverseSqrt2(ctx context.Context, a *big.Int, n int) (*big.Int, error)        { panic(0) }
func Lift(ctx context.Context, f Poly, start *big.Int, p *big.Int, n int) (root *big.Int, err error) {
	panic(0)
}
func LiftFactors(ctx context.Context, f Poly, factors []Poly, p *big.Int, n int) (lifted []Poly, err error) {
	panic(0)
}
func NewPoly(coefficients ...int64) Poly                                                   { panic(0) }
func (Poly) Degree() int                                                                   { panic(0) }
func (Poly) Eval(x *big.Int) *big.Int                                                      { panic(0) }
func (Poly) String() string                                                                { panic(0) }
func RationalRoots(ctx context.Context, f Poly) (roots []*big.Rat, err error)              { panic(0) }
func Roots(ctx context.Context, f Poly, p *big.Int, n int) (roots []*big.Int, err error)   { panic(0) }
func RootsQp(ctx context.Context, f Poly, p *big.Int, n int) (roots []*big.Rat, err error) { panic(0) }
func RootsRadix(ctx context.Context, f Poly, radix *big.Int, n int) (roots []*big.Int, err error) {
	panic(0)
}

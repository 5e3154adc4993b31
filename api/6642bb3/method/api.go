package method

import (
	"context"
	"github.com/introot/introot/hensel"
	"math/big"
)

var (
	ErrInexact error
	ErrUnknown error
)

type Info struct {
	Name         string
	Summary      string
	Rounds       bool
	MaxRootBits  int
	MaxPowerBits int
}

type Method struct {
	_ int
}

type Partial struct {
	E int
	F int
	A *big.Int
	G int
}

type Steps struct {
	CountOnly bool
	Count     int
	Tables    []Table
}

type Table struct {
	Title   string
	Columns []string
	Rows    [][]string
	Outcome string
}

func All() []*Method       { panic(0) }
func Class(n *big.Int) int { panic(0) }
func LiftLinear(ctx context.Context, f hensel.Poly, start *big.Int, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	panic(0)
}
func LiftQuadratic(ctx context.Context, f hensel.Poly, start *big.Int, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	panic(0)
}
func Lookup(name string) (*Method, error) { panic(0) }
func (*Method) Info() Info                { panic(0) }
func (*Method) Root(ctx context.Context, x *big.Int, k int, mode big.RoundingMode, steps *Steps) (z *big.Int, accuracy big.Accuracy, err error) {
	panic(0)
}
func (*Method) ExactRoot(ctx context.Context, x *big.Int, k int, steps *Steps) (*big.Int, bool, error) {
	panic(0)
}
func (*Method) PerfectPower(ctx context.Context, x *big.Int, steps *Steps) (base *big.Int, exp int, err error) {
	panic(0)
}
func PartialFactorization(ctx context.Context, n *big.Int, steps *Steps) (p Partial, err error) {
	panic(0)
}
func TwinProduct(ctx context.Context, n *big.Int) (p *big.Int, err error) { panic(0) }
func TwinType(p *big.Int) string                                          { panic(0) }
